//! A reduction as it is shown: its steps, with the unfoldings that they need between them.

use std::collections::HashMap;

use notation::{Notation, Style};
use rewrite::{Expr, Path, Rule, Step, deep};

use super::{Folds, Needs};
use crate::excerpt::{Excerpt, Zone};

/// What led to a [`Frame`].
#[derive(Clone, Debug)]
#[non_exhaustive]
#[doc(hidden)]
pub enum Arrival {
    /// Nothing.
    Start,
    /// A step.
    Step(&'static Rule),
    /// These names were replaced by their bodies, which counts as no step.
    Unfolding(Vec<String>),
}

/// One line of a trace.
#[derive(Clone, Debug)]
#[non_exhaustive]
#[doc(hidden)]
pub struct Frame {
    /// What led here.
    pub arrival: Arrival,
    /// The expression, to be printed with the [`Folds`].
    pub expr: Expr,
    /// The parts that the next line is about. A later mark lies on top of an earlier one.
    pub marks: Vec<(Path, Zone)>,
    /// How many steps lie behind it, once those that are not shown are taken.
    pub position: usize,
    /// Whether it is the first line of an evaluation on which only names are left to compute with, as in
    /// `plus 1 2`. Its [`meaning`](Folds::meaning) is then worth showing.
    pub is_down_to_names: bool,
}

impl Folds {
    /// The lines of a reduction.
    pub fn trace<'a>(&'a self, start: &Expr, steps: &'a [Step]) -> impl Iterator<Item = Frame> + use<'a> {
        Frames::new(self, start, steps, false)
    }

    /// The lines of an evaluation. The context of each redex is marked too. A defined function that lacks
    /// arguments stays folded, so the steps that give it the first ones have no line.
    pub fn evaluation<'a>(
        &'a self,
        start: &Expr,
        steps: &'a [Step],
    ) -> impl Iterator<Item = Frame> + use<'a> {
        Frames::new(self, start, steps, true)
    }
}

struct Frames<'a> {
    folds: &'a Folds,
    steps: &'a [Step],
    is_evaluation: bool,
    position: usize,
    was_down_to_names: bool,
    next: Option<(Arrival, Expr)>,
    /// The functions that have some of their arguments, by [`Expr::id`].
    partial: HashMap<usize, Partial>,
}

struct Partial {
    /// It is kept, so that no other node gets its id.
    _node: Expr,
    shown: Expr,
    name: String,
}

impl<'a> Frames<'a> {
    fn new(folds: &'a Folds, start: &Expr, steps: &'a [Step], is_evaluation: bool) -> Self {
        let next = Some((Arrival::Start, start.clone()));
        Self {
            folds,
            steps,
            is_evaluation,
            position: 0,
            was_down_to_names: false,
            next,
            partial: HashMap::new(),
        }
    }

    fn name_of(&self, node: &Expr) -> Option<&str> {
        self.folds.name_of(node).or_else(|| Some(&self.partial.get(&node.id())?.name))
    }

    fn shown(&self, expr: &Expr) -> Expr {
        match self.partial.get(&expr.id()) {
            Some(partial) => partial.shown.clone(),
            None if self.partial.is_empty() || self.folds.name_of(expr).is_some() => expr.clone(),
            None => expr.with_children(expr.children().iter().map(|child| deep(|| self.shown(child)))),
        }
    }

    /// Takes the next step unseen, if it only gives a folded function an argument, and others are yet to come.
    fn apply_partly<'e>(&mut self, expr: &'e Expr, folded: &[Path]) -> Option<Expr> {
        let (step, later) = self.steps[self.position..].split_first()?;
        let [path] = folded else { return None };
        let (function, (&side, above)) = (expr.at(path)?, path.split_last()?);
        let is_function = |node: &&Expr| node.is(function.constructor()) && node.constructor().binds();
        // In `\u. 1`, the binders of the numeral are no parameters.
        let body =
            |node: &&'e Expr| node.children().first().filter(|body| self.folds.name_of(body).is_none());
        let arity: usize = std::iter::successors(Some(function), body).take_while(is_function).count();
        let mut spine: &[u8] = above;
        let feeds_it = |next: &&Step| {
            spine.split_off_last() == Some(&side) && next.path == spine && next.rule == step.rule
        };
        let given: usize = 1 + later.iter().take_while(feeds_it).count();
        if !self.is_evaluation || above != step.path || given >= arity {
            return None;
        }
        let after: Expr = step.apply(expr)?;
        let rest: &Expr = after.at(above).filter(|rest| is_function(rest) && rest.reach() == 0)?;
        // The rest may be a node of the definition's body, which its other uses share.
        let node: Expr = Folds::opened(rest);
        let (shown, name) = (self.shown(expr.at(above)?), self.name_of(function)?.to_owned());
        self.partial.insert(node.id(), Partial { _node: node.clone(), shown, name });
        self.position += 1;
        after.replaced(above, node)
    }
}

impl Iterator for Frames<'_> {
    type Item = Frame;

    fn next(&mut self) -> Option<Frame> {
        let (arrival, mut expr) = self.next.take()?;
        let mut marks: Vec<(Path, Zone)> = Vec::new();
        while let Some(step) = self.steps.get(self.position) {
            let needs: Needs = Needs::of(&expr, step);
            let folded: Vec<Path> = needs.folded(&expr, |node| self.name_of(node).is_some());
            if let Some(after) = self.apply_partly(&expr, &folded) {
                expr = after;
                continue;
            }
            if folded.is_empty() {
                marks.extend(self.is_evaluation.then(|| (Path::new(), Zone::Context)));
                marks.extend((needs.focus != step.path).then(|| (step.path.clone(), Zone::Captured)));
                marks.push((needs.focus, Zone::Redex));
                self.next = step.apply(&expr).map(|after| (Arrival::Step(step.rule), after));
            } else {
                let mut names: Vec<String> =
                    folded.iter().filter_map(|path| Some(self.name_of(expr.at(path)?)?.to_owned())).collect();
                names.dedup();
                let open = |expr: Expr, path: &Path| expr.replaced(path, Folds::opened(expr.at(path)?));
                self.next =
                    folded.iter().try_fold(expr.clone(), open).map(|open| (Arrival::Unfolding(names), open));
                marks.extend(folded.into_iter().map(|path| (path, Zone::Redex)));
            }
            break;
        }
        let expr: Expr = self.shown(&expr);
        let is_under_way: bool = self.is_evaluation && self.position > 0 && !marks.is_empty();
        let is_down_to_names: bool =
            is_under_way && !self.was_down_to_names && self.folds.is_all_names(&expr);
        self.was_down_to_names |= is_down_to_names;
        let frame = Frame { arrival, expr, marks, position: self.position, is_down_to_names };
        self.position += usize::from(matches!(self.next, Some((Arrival::Step(_), _))));
        Some(frame)
    }
}

impl Arrival {
    /// As in `→ beta`, or `= unfold`.
    pub fn label(&self, style: Style) -> String {
        match self {
            Self::Start => String::new(),
            Self::Step(rule) => format!("{} {}", style.choose("→", "->", "->"), rule.name),
            Self::Unfolding(_) => "= unfold".into(),
        }
    }
}

impl Frame {
    /// The expression, with one part marked.
    pub fn marking(expr: &Expr, path: Option<&[u8]>) -> Self {
        let marks: Vec<(Path, Zone)> = path.map(|path| (path.to_vec(), Zone::Redex)).into_iter().collect();
        Self { arrival: Arrival::Start, expr: expr.clone(), marks, position: 0, is_down_to_names: false }
    }

    /// Its text, in pieces that each lie in one zone.
    pub fn runs(&self, notation: &Notation, style: Style, folds: &Folds) -> Vec<(String, Zone)> {
        Excerpt::printed(notation, style, folds, &self.expr, &self.marks).runs().collect()
    }
}
