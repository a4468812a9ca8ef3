//! Results in words and excerpts of bounded length, ready for a page or a terminal.

mod course;
mod letters;
mod names;
mod sheet;
mod square;

pub(crate) use course::{Course, Fork};
pub(crate) use sheet::{Row, Sheet};
pub(crate) use square::{Meeting, Side, SourceStep, Square};

use notation::Style;
use rewrite::{Expr, Path, Step};
use serde::Serialize;
use translate::Calculus;

use crate::excerpt::{Excerpt, Zone};
use crate::fold::{Arrival, Folds, Frame};
use crate::words::{counted, grouped};

/// Printing takes time in proportion to the size, however little of the text is kept.
const MAX_PRINTED_NODES: u64 = 4_000_000;

/// How expressions are printed.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Pen<'a> {
    pub style: Style,
    /// The characters that are kept of each.
    pub room: usize,
    pub folds: &'a Folds,
}

/// A line of a reduction.
#[derive(Serialize)]
pub(crate) struct Line {
    /// What led here, with its arrow; empty on the first line.
    pub by: String,
    /// That rule's definition, or the names that were unfolded.
    pub detail: String,
    /// The expression, with its next redex marked.
    pub expr: Excerpt,
    /// What it comes to, once only names are left in it.
    pub meaning: Option<String>,
}

impl<'a> Pen<'a> {
    pub fn new(style: Style, folds: &'a Folds) -> Self {
        Self { style, room: 480, folds }
    }

    pub fn text(self, text: &str) -> Excerpt {
        Excerpt::plain(text).clipped(self.room, self.style)
    }

    pub fn plain(self, calculus: &Calculus, expr: &Expr) -> Excerpt {
        self.marked(calculus, expr, None::<&[u8]>)
    }

    /// The expression, with the parts at some paths marked.
    pub fn marked(
        self,
        calculus: &Calculus,
        expr: &Expr,
        paths: impl IntoIterator<Item = impl AsRef<[u8]>>,
    ) -> Excerpt {
        const MAX_MARKS: usize = 32;
        let marks = paths.into_iter().take(MAX_MARKS).map(|path| (path.as_ref().to_vec(), Zone::Redex));
        self.zoned(calculus, expr, &marks.collect::<Vec<(Path, Zone)>>())
    }

    fn zoned(self, calculus: &Calculus, expr: &Expr, marks: &[(Path, Zone)]) -> Excerpt {
        if expr.size() > MAX_PRINTED_NODES {
            return Excerpt::plain(&format!("(an expression of {})", counted(expr.size(), "node")));
        }
        Excerpt::printed(calculus.notation, self.style, self.folds, expr, marks)
            .clipped(self.room, self.style)
    }

    pub fn line(self, calculus: &'static Calculus, frame: &Frame) -> Line {
        let detail: String = match &frame.arrival {
            Arrival::Start => String::new(),
            Arrival::Step(rule) => rule.definition.into(),
            Arrival::Unfolding(names) => names.join(", "),
        };
        Line {
            by: frame.arrival.label(self.style),
            detail,
            expr: self.zoned(calculus, &frame.expr, &frame.marks),
            meaning: frame.is_down_to_names.then(|| self.folds.meaning(calculus, &frame.expr)).flatten(),
        }
    }

    /// The first lines of a reduction, one for each step. A redex in a folded part marks the name.
    pub fn lines(self, calculus: &'static Calculus, start: &Expr, steps: &[Step], count: usize) -> Vec<Line> {
        const LINKED: usize = 160;
        let none = Folds::default();
        let line = |frame: Frame| {
            let line: Line = self.line(calculus, &frame);
            // These lines are most of a page, and markup for their variables would make it five times as large.
            if line.expr.len() > LINKED { Line { expr: line.expr.unlinked(), ..line } } else { line }
        };
        none.trace(start, steps).take(count).map(line).collect()
    }
}

/// The rules of some steps in order, as in `mu, car ×2`.
fn rule_names(steps: &[Step], style: Style) -> String {
    const MAX_RUNS: usize = 16;
    let mut runs = steps.chunk_by(|first, second| first.rule == second.rule);
    let name = |run: &[Step]| match run.len() {
        1 => run[0].rule.name.to_owned(),
        count => format!("{} {}{count}", run[0].rule.name, style.choose("×", "x", "x")),
    };
    let names: String = runs.by_ref().take(MAX_RUNS).map(name).collect::<Vec<String>>().join(", ");
    match runs.map(|run| run.len() as u64).sum() {
        0 if steps.is_empty() => "no step".into(),
        0 => names,
        more => format!("{names} and {} more", grouped(more)),
    }
}
