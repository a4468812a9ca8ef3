//! Following a strategy to its end.

use rustc_hash::FxHashSet;

use crate::step::Walk;
use crate::strategy::Stepper;
use crate::{Budget, Expr, Limit, RuleSet, Step, Strategy, Weight};

/// Why a reduction ended.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Stop {
    /// The strategy has no step left.
    Normal,
    /// It came back to an expression that it had passed, up to α.
    Cycle,
    /// It ran into a limit.
    Limit(Limit),
}

impl Stop {
    /// Its name in JSON: `normal`, `cycle` or `limit`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Normal => "normal",
            Self::Cycle => "cycle",
            Self::Limit(_) => "limit",
        }
    }
}

/// Where a reduction ended, and how.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reduction {
    /// The last expression.
    pub result: Expr,
    /// Why it is the last.
    pub stop: Stop,
    /// How many steps were taken.
    pub length: u64,
    /// The steps, if they were traced.
    pub steps: Vec<Step>,
}

impl RuleSet {
    /// Reduces step by step, and keeps only the end.
    pub fn reduce(self, expr: &Expr, strategy: Strategy, budget: &mut Budget) -> Reduction {
        run(Stepper::new(expr, self, strategy, Weight::Real), false, budget)
    }

    /// Reduces step by step, and keeps the steps.
    pub fn trace(self, expr: &Expr, strategy: Strategy, budget: &mut Budget) -> Reduction {
        run(Stepper::new(expr, self, strategy, Weight::Real), true, budget)
    }

    /// Takes the [`Weight::Administrative`] steps in one pass, and keeps them.
    #[doc(hidden)]
    pub fn trace_administrative(self, expr: &Expr, budget: &mut Budget) -> Reduction {
        run(Stepper::new(expr, self, Strategy::Normal, Weight::Administrative), true, budget)
    }

    /// Removes the administrative redexes: every step lighter than [`Weight::Real`].
    pub fn simplify(self, expr: &Expr, budget: &mut Budget) -> Result<Expr, Limit> {
        let mut current: Expr = expr.clone();
        // A step can lighten a redex far above it, which only another pass sees.
        loop {
            let mut stepper = Stepper::new(&current, self, Strategy::Normal, Weight::Push);
            if stepper.advance(budget)?.is_none() {
                return Ok(current);
            }
            while stepper.advance(budget)?.is_some() {}
            current = stepper.current();
        }
    }
}

pub(crate) fn run(mut stepper: impl Walk, traced: bool, budget: &mut Budget) -> Reduction {
    let mut history = History::starting_at(stepper.current());
    let mut steps: Vec<Step> = Vec::new();
    let mut length: u64 = 0;
    let stop: Stop = loop {
        match stepper.advance(budget) {
            Ok(Some(rule)) => steps.extend(traced.then(|| Step::new(rule, stepper.path().to_vec()))),
            Ok(None) => break Stop::Normal,
            Err(limit) => break Stop::Limit(limit),
        }
        length += 1;
        if history.repeats(&stepper, length) {
            break Stop::Cycle;
        }
    };
    Reduction { result: stepper.current(), stop, length, steps }
}

/// Finds cycles: an early one at its first repeat, and a late one by Brent's method, which keeps
/// only the expressions after 2ⁿ steps.
struct History {
    seen: FxHashSet<Expr>,
    kept_nodes: u64,
    checkpoint_size: u64,
}

impl History {
    const EARLY_NODES: u64 = 1 << 20;

    fn starting_at(start: Expr) -> Self {
        Self { checkpoint_size: start.size(), kept_nodes: 0, seen: FxHashSet::from_iter([start]) }
    }

    fn repeats(&mut self, stepper: &impl Walk, length: u64) -> bool {
        self.kept_nodes = self.kept_nodes.saturating_add(stepper.size() + stepper.path().len() as u64);
        if length.is_power_of_two() {
            self.checkpoint_size = stepper.size();
        } else if self.kept_nodes > Self::EARLY_NODES {
            return stepper.size() == self.checkpoint_size && self.seen.contains(&stepper.current());
        }
        !self.seen.insert(stepper.current())
    }
}
