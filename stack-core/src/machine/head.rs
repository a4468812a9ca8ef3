//! Head reduction by the plain rules: what the machine is compared with, and what the model unfolds.

use std::sync::LazyLock;

use rewrite::{Budget, Expr, Limit, RuleSet, Step, Stop, Strategy};
use rustc_hash::FxHashSet;

use crate::SYSTEM;

static PROJECTIONS: LazyLock<RuleSet> =
    LazyLock::new(|| SYSTEM.select(&["car", "cdr"]).expect("both are rules of the stack calculus"));

/// Looking through this many nodes costs as much of the budget as one step.
const NODES_PER_STEP: u64 = 64;

/// Reduces every `car` and `cdr` that can be, which always ends.
pub(crate) fn project(expr: &Expr, budget: &mut Budget) -> Result<(Expr, Vec<Step>), Limit> {
    budget.admit(expr.size())?;
    budget.spend(expr.size() / NODES_PER_STEP)?;
    let reduction = PROJECTIONS.trace(expr, Strategy::Normal, budget);
    match reduction.stop {
        Stop::Limit(limit) => Err(limit),
        Stop::Normal | Stop::Cycle => Ok((reduction.result, reduction.steps)),
    }
}

/// A sequence of `mu` steps at the root, with [`project`] after each. Without that, spent arguments
/// would pile up under `cdr`s and hide every cycle.
pub(crate) struct HeadReduction {
    current: Expr,
    passed: FxHashSet<Expr>,
}

impl HeadReduction {
    /// Starts from an expression that is projected already.
    pub(crate) fn of(projected: &Expr) -> Self {
        Self { current: projected.clone(), passed: FxHashSet::default() }
    }

    pub(crate) fn current(&self) -> &Expr {
        &self.current
    }

    /// Whether it has been here before.
    pub(crate) fn has_cycled(&self) -> bool {
        self.passed.contains(&self.current)
    }

    /// Takes the next `mu` step and its projections, unless the head is normal.
    pub(crate) fn advance(&mut self, budget: &mut Budget) -> Result<Option<Vec<Step>>, Limit> {
        let Some(mu) = SYSTEM.rule("mu") else { return Ok(None) };
        let Some(contractum) = mu.contract_within(&self.current, budget)? else { return Ok(None) };
        budget.spend(1)?;
        let (next, mut steps) = project(&contractum, budget)?;
        steps.insert(0, Step::new(mu, Vec::new()));
        self.passed.insert(std::mem::replace(&mut self.current, next));
        Ok(Some(steps))
    }
}
