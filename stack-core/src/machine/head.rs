//! Head reduction that can tell a loop: what the model unfolds, and what bounds the machine's check.

use rewrite::{Budget, Confluence, Expr, Limit, Rule, RuleSet, Step, Stop, Strategy, System};
use rustc_hash::FxHashSet;

use crate::SYSTEM;
use crate::syntax::{CAR, CDR, CONS, CUT, Process};

/// The steps that copy no term, which always come to an end.
static TIDYING: System = System::new(&[], &[&TIDY], Confluence::Unproved, |_| None);

static TIDY: Rule =
    Rule::new("tidy", "car, cdr, or mu on a stack with no term", &[&CUT, &CAR, &CDR], |expr| {
        let passes_term = |process: &Process| process.view().1.descendants().any(|part| part.is(&CONS));
        if Process::of(expr).is_some_and(passes_term) {
            return None;
        }
        SYSTEM.reductions(false).iter().find_map(|rule| rule.contract(expr))
    });

/// Looking through this many nodes costs as much of the budget as one step.
const NODES_PER_STEP: u64 = 16;

/// The normal form by rules that terminate, and the steps to it.
pub(super) fn exhaust(rules: RuleSet, expr: &Expr, budget: &mut Budget) -> Result<(Expr, Vec<Step>), Limit> {
    budget.admit(expr.size())?;
    budget.spend(expr.size() / NODES_PER_STEP)?;
    let reduction = rules.trace(expr, Strategy::Normal, budget);
    match reduction.stop {
        Stop::Limit(limit) => Err(limit),
        Stop::Normal | Stop::Cycle => Ok((reduction.result, reduction.steps)),
    }
}

/// Takes the steps that copy no term. No `car` or `cdr` redex is left.
pub(crate) fn tidy(expr: &Expr, budget: &mut Budget) -> Result<(Expr, Vec<Step>), Limit> {
    exhaust(TIDYING.reductions(false), expr, budget)
}

/// The `mu` step at the root, if there is one, and its result.
pub(super) fn head_step(process: &Expr, budget: &mut Budget) -> Result<Option<(Step, Expr)>, Limit> {
    let Some(mu) = SYSTEM.rule("mu") else { return Ok(None) };
    let Some(contractum) = mu.contract_within(process, budget)? else { return Ok(None) };
    budget.spend(1)?;
    Ok(Some((Step::new(mu, Vec::new()), contractum)))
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
