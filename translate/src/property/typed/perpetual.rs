//! One reduction that ends only if every reduction does: normal order, in which each argument that a
//! step throws away is normalised too.

use rewrite::{Budget, Expr, Limit, RuleSet};

/// The system's core, if it has one and `rules` has no expansion. Where it ends, `rules` do.
pub(super) fn orthogonal_core(rules: RuleSet) -> Option<RuleSet> {
    let system = rules.system();
    let core = system.steps(false).filtered(|rule| system.core().contains(&rule));
    (!system.core().is_empty() && rules == rules.without_expansions()).then_some(core)
}

/// The length of the reduction by the rules of an [`orthogonal_core`].
pub(super) fn length(expr: &Expr, core: RuleSet, budget: &mut Budget) -> Result<u64, Limit> {
    let mut pending: Vec<Expr> = vec![expr.clone()];
    let mut steps: u64 = 0;
    // The nodes above the focus, which is the first child of the last of them.
    let mut spine: Vec<Expr> = Vec::new();
    while let Some(mut focus) = pending.pop() {
        loop {
            let contractum = core.iter().find_map(|rule| rule.contract_within(&focus, budget).transpose());
            if let Some(contractum) = contractum.transpose()? {
                budget.spend(1).and_then(|()| budget.admit(contractum.size()))?;
                steps += 1;
                pending.extend(erased_by(&focus, &contractum).cloned());
                // The step may have made a redex of the parent, and of no other node.
                focus = spine.pop().map_or(contractum.clone(), |parent| parent.with_child(0, contractum));
            } else if let Some(first) = focus.children().first().cloned() {
                spine.push(std::mem::replace(&mut focus, first));
            } else {
                break;
            }
        }
        pending.extend(spine.drain(..).filter_map(|parent| parent.children().get(1).cloned()));
        budget.poll()?;
    }
    Ok(steps)
}

/// The argument of a binder that ignores it, or the half of a pair that a projection drops.
fn erased_by<'a>(redex: &'a Expr, contractum: &Expr) -> Option<&'a Expr> {
    match redex.children() {
        [binder, argument] => (!binder.at(&[0])?.mentions(0)).then_some(argument),
        [pair] => pair.children().iter().find(|half| half.sort() != contractum.sort()),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use rewrite::{Graph, Limits};

    use super::*;
    use crate::property::typed::recurrence;
    use crate::{Calculus, Translation};

    /// Each term with this many constructors over two leaves, one of which applies its argument to itself.
    fn terms(size: usize) -> Vec<String> {
        let Some(rest) = size.checked_sub(1) else { return vec!["x".into(), r"(\w. w w)".into()] };
        let wrap =
            |body: String| [r"\x.", "mu a. [a]", "mu b. [a]"].map(|binder| format!("({binder} {body})"));
        let mut all: Vec<String> = terms(rest).into_iter().flat_map(wrap).collect();
        for left in 0..size {
            for function in terms(left) {
                all.extend(terms(rest - left).iter().map(|argument| format!("({function} {argument})")));
            }
        }
        all
    }

    #[test]
    fn it_ends_exactly_where_all_reductions_do() {
        let limits = Limits::default();
        let to_stack = Translation::between(Calculus::LAMBDA_MU, Calculus::STACK).unwrap();
        let mut endless_with_a_normal_form: usize = 0;
        for text in terms(3) {
            let term: Expr = lambda_mu::parse(&text).unwrap();
            let translation: Expr = to_stack.apply_simplified(&term, &limits).unwrap().expr;
            for (expr, calculus) in [(term, Calculus::LAMBDA_MU), (translation, Calculus::STACK)] {
                let rules: RuleSet = calculus.system.reductions(true);
                let graph = Graph::explore(&expr, rules, usize::MAX, &mut limits.start(300, 1_000));
                let steps = length(&expr, orthogonal_core(rules).unwrap(), &mut limits.start(300, 1_000));
                let (ends, has_cycle) = (steps.is_ok(), !graph.cycles().is_empty());
                if has_cycle || graph.is_complete() {
                    assert_eq!(ends, !has_cycle, "{text} in {calculus}");
                }
                let recurs = recurrence::find(&expr, rules, &mut limits.start(100, 1_000));
                assert!(!ends || recurs.is_none(), "{text} in {calculus}");
                let has_normal_form: bool = (0..graph.nodes().len()).any(|node| graph.is_normal(node));
                endless_with_a_normal_form += usize::from(has_cycle && has_normal_form);
            }
        }
        assert!(endless_with_a_normal_form > 0);
    }
}
