//! One step of reduction, as traces and certificates record it.

use std::fmt;

use crate::{Budget, Expr, Limit, Path, Rule};

/// A rule and the place where it applies.
#[derive(Clone, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub struct Step {
    /// The rule.
    pub rule: &'static Rule,
    /// The place of the redex.
    pub path: Path,
}

impl Step {
    /// A step.
    pub fn new(rule: &'static Rule, path: Path) -> Self {
        Self { rule, path }
    }

    /// The expression after the step, if the step applies.
    pub fn apply(&self, expr: &Expr) -> Option<Expr> {
        expr.replaced(&self.path, self.rule.contract(expr.at(&self.path)?)?)
    }

    /// The same step, in a context whose hole is at `hole`.
    pub fn under(&self, hole: &[u8]) -> Self {
        Self::new(self.rule, [hole, &self.path].concat())
    }
}

impl Expr {
    /// This expression, and then the one after each step, for as long as the steps apply.
    pub fn along<'a>(&self, steps: &'a [Step]) -> impl Iterator<Item = Expr> + use<'a> {
        let mut steps = steps.iter();
        std::iter::successors(Some(self.clone()), move |expr| steps.next()?.apply(expr))
    }
}

impl fmt::Display for Step {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{} at {:?}", self.rule.name, self.path)
    }
}

/// Something that takes one step after another.
pub(crate) trait Walk {
    /// Takes a step and gives its rule, unless there is none to take.
    fn advance(&mut self, budget: &mut Budget) -> Result<Option<&'static Rule>, Limit>;
    /// The whole expression.
    fn current(&self) -> Expr;
    /// Its size, which is quicker to get.
    fn size(&self) -> u64;
    /// The place of the last step.
    fn path(&self) -> &[u8];
}
