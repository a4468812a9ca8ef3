//! Pieces of a page in which the reader chooses the steps. They take their look from `page.css`.

mod redexes;

use certify::Certification;
use minijinja::{Value, context};
use notation::Style;
use rewrite::{Expr, Limits, Step};
use translate::compare::Comparison;
use translate::{Calculus, TranslateError, Translation};

use crate::excerpt::Excerpt;
use crate::view::{Line, Pen, Square};
use crate::{Arrival, Folds, Frame, templates};

const STYLE: Style = Style::UNICODE;

/// Shows the expressions of one calculus.
#[derive(Clone, Copy, Debug)]
pub struct Panels<'a> {
    pub calculus: &'static Calculus,
    pub folds: &'a Folds,
}

impl Panels<'_> {
    /// An expression in which each of the `steps` can be clicked, and a list of them. In both, `data-redex` is the
    /// position of the step. The one at `next` is marked.
    pub fn redexes(self, expr: &Expr, steps: &[Step], next: Option<usize>) -> String {
        templates::render(
            "explore/redexes.html",
            redexes::values(self.calculus, self.pen(), expr, steps, next),
        )
    }

    /// An expression, shortened if it is long.
    pub fn expression(self, expr: &Expr) -> String {
        templates::render(
            "explore/expression.html",
            context! { literal => self.pen().plain(self.calculus, expr) },
        )
    }

    /// The number that a normal form stands for. This takes no room on the call stack, however large that is.
    pub fn number(self, normal_form: &Expr) -> Option<String> {
        self.folds.number(normal_form)
    }

    /// The translation of an expression, literal and simplified.
    pub fn translation(
        self,
        expr: &Expr,
        translation: &Translation,
        limits: &Limits,
    ) -> Result<String, TranslateError> {
        let translated = translation.apply(expr, limits)?;
        let folds: Folds = self.folds.translated(&[expr], translation, STYLE);
        let print = |expr: &Expr| Pen::new(STYLE, &folds).plain(translation.target(), expr);
        let simplified: Option<Expr> = translation.simplify(&translated.expr, false, limits).ok();
        let values = context! {
            literal => print(&translated.expr),
            simplified => simplified.filter(|simplified| *simplified != translated.expr).as_ref().map(print),
            remarks => translated.renamings.iter().take(4).map(ToString::to_string).collect::<Value>(),
        };
        Ok(templates::render("explore/expression.html", values))
    }

    /// The last step of a comparison, above the meeting of its translations.
    pub fn square(self, comparison: &Comparison) -> String {
        let (mut squares, _) = Square::of_comparison(comparison, self.pen(), true);
        let target: &str = comparison.translation.target().title;
        templates::render(
            "explore/square.html",
            context! { square => squares.pop(), source => self.calculus.title, target },
        )
    }

    /// The last lines of a reduction. In each, `data-steps` is the number of steps that lie behind it.
    pub fn trace(self, start: &Expr, steps: &[Step], is_evaluation: bool) -> String {
        const STEPS: usize = 30;
        let frames: &mut dyn Iterator<Item = Frame> = if is_evaluation {
            &mut self.folds.evaluation(start, steps)
        } else {
            &mut self.folds.trace(start, steps)
        };
        let hidden: usize = steps.len().saturating_sub(STEPS);
        let line = |frame: Frame| {
            let is_step: bool = !matches!(frame.arrival, Arrival::Unfolding(_));
            (frame.position, is_step, self.pen().line(self.calculus, &frame))
        };
        let lines: Vec<(usize, bool, Line)> =
            frames.filter(|frame| frame.position >= hidden).map(line).collect();
        templates::render("explore/trace.html", context! { lines, hidden, is_evaluation })
    }

    fn pen(&self) -> Pen<'_> {
        Pen::new(STYLE, self.folds)
    }
}

/// A comment, which is written in Markdown.
pub fn prose(comment: &str) -> String {
    crate::html::prose::html(comment, &mut Vec::new())
}

/// The verdict, rule by rule, a button for the counterexample, and the argument as `certify` writes it.
pub fn verdict(certification: &Certification) -> String {
    let by_rule = certification.by_rule().into_iter();
    let rules: Vec<[&str; 2]> = by_rule.map(|(rule, standing)| [rule.name, standing.name()]).collect();
    let source: &Calculus = certification.checker().translation().source();
    let counterexample: Option<Excerpt> = certification
        .counterexample()
        .map(|report| Pen::new(STYLE, &Folds::default()).plain(source, &report.input));
    let values = context! {
        rules,
        counterexample,
        ..crate::proof::page::values(certification, STYLE)
    };
    templates::render("explore/verdict.html", values)
}
