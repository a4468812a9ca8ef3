//! Weak head reduction.

use crate::{Budget, Expr, Limit, Path, RuleSet, Step, Weight};

/// The first redex on the head spine, looking only below nodes that are `open`, and the reduct.
pub(super) fn head_step(
    rules: RuleSet,
    expr: &Expr,
    open: impl Fn(&Expr) -> bool,
    budget: &mut Budget,
) -> Result<Option<(Step, Expr)>, Limit> {
    let mut path = Path::new();
    let mut node: &Expr = expr;
    loop {
        if let Some((rule, contractum)) = rules.contract_root(node, Weight::Real, budget)? {
            budget.spend(step_cost(&path))?;
            let Some(reduct) = expr.replaced(&path, contractum) else { return Ok(None) };
            budget.admit(reduct.size())?;
            return Ok(Some((Step::new(rule, path), reduct)));
        }
        let Some((position, child)) = head_child(rules, node).filter(|_| open(node)) else { return Ok(None) };
        path.push(position);
        node = child;
    }
}

/// Whether a limit ends the whole search, and not only one way in it. A refutation by a file's claim stands
/// only because nothing shows the claim false, so a chosen number of nodes may hide no reduct.
pub(super) fn is_fatal(limit: Limit, rules: RuleSet, budget: &Budget) -> bool {
    match limit {
        Limit::Steps(_) => false,
        Limit::Nodes(_) => budget.limits().max_nodes.is_some() && rules.is_claimed_confluent(),
        _ => true,
    }
}

/// A deep step costs more, which bounds the memory that paths take.
pub(super) fn step_cost(path: &[u8]) -> u64 {
    1 + path.len() as u64 / 32
}

pub(super) fn head_child(rules: RuleSet, expr: &Expr) -> Option<(u8, &Expr)> {
    let position: u8 = rules.system().head_child(expr)?;
    Some((position, expr.at(&[position])?))
}

/// Whether some rule's redexes start with this constructor.
pub(super) fn may_become_redex(rules: RuleSet, expr: &Expr) -> bool {
    rules.iter().any(|rule| rule.starts_like(expr))
}
