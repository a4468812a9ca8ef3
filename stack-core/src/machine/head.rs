//! Head reduction that can tell a loop: what the model unfolds, and what bounds the machine's check.

use rewrite::{Budget, Expr, Limit, Reduction, RuleSet, Step, Stop, Strategy};
use rustc_hash::FxHashSet;

use crate::SYSTEM;
use crate::rules::MU;

/// Looking through this many nodes costs as much of the budget as one step.
const NODES_PER_STEP: u64 = 16;

/// The normal form by rules that terminate, and the steps to it.
pub(super) fn exhaust(rules: RuleSet, expr: &Expr, budget: &mut Budget) -> Result<(Expr, Vec<Step>), Limit> {
    ended(expr, budget, |budget| rules.trace(expr, Strategy::Normal, budget))
}

fn ended(
    expr: &Expr,
    budget: &mut Budget,
    reduce: impl FnOnce(&mut Budget) -> Reduction,
) -> Result<(Expr, Vec<Step>), Limit> {
    budget.admit(expr.size())?;
    budget.spend(expr.size() / NODES_PER_STEP)?;
    let reduction = reduce(budget);
    match reduction.stop {
        Stop::Limit(limit) => Err(limit),
        Stop::Normal | Stop::Cycle => Ok((reduction.result, reduction.steps)),
    }
}

/// Takes the steps that copy no term. No `car` or `cdr` redex is left.
pub(crate) fn tidy(expr: &Expr, budget: &mut Budget) -> Result<(Expr, Vec<Step>), Limit> {
    ended(expr, budget, |budget| SYSTEM.reductions(false).trace_administrative(expr, budget))
}

/// The `mu` step at the root, if there is one, and its result.
pub(super) fn head_step(process: &Expr, budget: &mut Budget) -> Result<Option<(Step, Expr)>, Limit> {
    let Some(contractum) = MU.contract_within(process, budget)? else { return Ok(None) };
    budget.spend(1)?;
    Ok(Some((Step::new(&MU, Vec::new()), contractum)))
}

/// A head normal form of a tidy process and the steps to it, or `None` if it comes back to itself by
/// way of a head step, and so has none. Without tidying, wrappers would pile up and hide that.
pub(crate) fn head_normal_form(
    process: &Expr,
    budget: &mut Budget,
) -> Result<Option<(Expr, Vec<Step>)>, Limit> {
    let (mut current, mut steps) = (process.clone(), Vec::new());
    let mut passed: FxHashSet<Expr> = FxHashSet::default();
    while let Some((step, contractum)) = head_step(&current, budget)? {
        let (next, tidying) = tidy(&contractum, budget)?;
        if !passed.insert(std::mem::replace(&mut current, next)) {
            return Ok(None);
        }
        steps.push(step);
        steps.extend(tidying);
    }
    Ok(Some((current, steps)))
}
