//! Reducing an expression of any calculus, by the quickest reducer that gives the right result.

use std::time::Duration;

use rewrite::{Expr, Limits, RuleSet, Stop, Strategy};

use crate::Calculus;

/// How to reduce.
#[derive(Clone, Copy, Debug)]
pub struct Reducer {
    rules: RuleSet,
    strategy: Strategy,
    limits: Limits,
}

/// Where a reduction ended.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reduced<T> {
    /// The last expression, or what was asked of it.
    pub result: T,
    /// Why it is the last.
    pub stop: Stop,
}

impl Reducer {
    /// Reduces expressions of the calculus by these of its rules.
    pub fn new(_calculus: &'static Calculus, rules: RuleSet, strategy: Strategy, limits: Limits) -> Self {
        Self { rules, strategy, limits: limits.or_timeout(Duration::from_secs(8)) }
    }

    /// The last expression.
    pub fn reduce(&self, expr: &Expr) -> Reduced<Expr> {
        let reduction = self.rules.reduce(expr, self.strategy, &mut self.limits.start(5_000_000, 5_000_000));
        Reduced { result: reduction.result, stop: reduction.stop }
    }

    /// The number of nodes of the last expression, which may be found without building it.
    pub fn measure(&self, expr: &Expr) -> Reduced<u64> {
        let Reduced { result, stop } = self.reduce(expr);
        Reduced { result: result.size(), stop }
    }
}
