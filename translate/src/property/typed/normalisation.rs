//! Strong normalisation: the reduction graph of a typable expression is finite, and has no cycle.

use rewrite::{Budget, Expr, Graph, Limit, RuleSet, Stop, Strategy};

use crate::property::{Case, Checker, Report, Subject};
use crate::{Calculus, TranslateError};

/// The default limit on the steps in a graph…
const GRAPH_STEPS: u64 = 200_000;
/// …and where the perpetual reduction can take over.
const SMALL_GRAPH_STEPS: u64 = 5_000;
/// The default limit on the steps of that reduction.
const PERPETUAL_STEPS: u64 = 1_000_000;
/// A step may rebuild the whole expression, so large ones get fewer steps: this many over their size.
const WORK: u64 = 200_000_000;
const MAX_NODES: u64 = 1_000_000;

pub(in crate::property) fn normalisation(
    checker: &Checker,
    report: &mut Report,
    clock: &Budget,
) -> Result<(), TranslateError> {
    let Some(own) = checker.principal(report, clock)? else { return Ok(()) };
    let (expr, rules) = (&own.expr, checker.source_rules());
    let budget = |steps: u64| clock.renewed(steps.min(WORK / expr.size()), MAX_NODES + expr.size());
    let core: Option<RuleSet> = orthogonal_core(rules);
    let graph_steps: u64 = if core.is_some() { SMALL_GRAPH_STEPS } else { GRAPH_STEPS };
    let graph = Graph::explore(expr, rules, usize::MAX, &mut budget(graph_steps));
    let cycle: Option<&Expr> = graph.cycles().first().and_then(|cycle| graph.node(*cycle.first()?));
    let source: &Calculus = checker.translation.source();
    let case: Case = match (cycle, graph.limit()) {
        (Some(reduct), _) => checker.decided(Subject::Whole, false, || {
            format!("this reduct reduces to itself: {}", source.print(reduct, checker.style))
        }),
        (None, None) => checker.decided(Subject::Whole, true, || {
            format!("its reduction graph has no cycle, and this many nodes: {}", graph.nodes().len())
        }),
        (None, Some(limit)) => {
            let steps: u64 =
                perpetual_steps(expr, core.ok_or(limit)?, &mut budget(PERPETUAL_STEPS))?.ok_or(limit)?;
            checker.decided(Subject::Whole, true, || {
                format!("its perpetual reduction ends after {steps} steps, so every reduction ends")
            })
        }
    };
    report.record(case);
    Ok(())
}

/// Rules that do not overlap, and that end on an expression only if all of `rules` do. The other
/// rules of λμ and of the stack calculus shrink the expression, and can be postponed until after these.
/// λC has no such rules.
fn orthogonal_core(rules: RuleSet) -> Option<RuleSet> {
    let cores: [&[&str]; 2] = [&["beta", "mu"], &["mu", "car", "cdr"]];
    let core = cores.into_iter().find_map(|names| rules.system().select(names).ok());
    core.filter(|_| rules == rules.without_expansions())
}

/// Normalises in normal order, and with it each argument that a step throws away. By orthogonal rules,
/// this ends only if every reduction does. `None` if it runs in a cycle.
fn perpetual_steps(expr: &Expr, core: RuleSet, budget: &mut Budget) -> Result<Option<u64>, Limit> {
    let mut pending: Vec<Expr> = vec![expr.clone()];
    let mut steps: u64 = 0;
    while let Some(start) = pending.pop() {
        let reduction = core.trace(&start, Strategy::Normal, budget);
        match reduction.stop {
            Stop::Normal => steps += reduction.length,
            Stop::Cycle => return Ok(None),
            Stop::Limit(limit) => return Err(limit),
        }
        let redexes = start.along(&reduction.steps).zip(&reduction.steps);
        let erased = redexes.filter_map(|(whole, step)| {
            let redex: &Expr = whole.at(&step.path)?;
            erased_by(redex, &step.rule.contract(redex)?).cloned()
        });
        pending.extend(erased.filter(|part| !core.is_normal(part)));
    }
    Ok(Some(steps))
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
    use rewrite::Limits;

    use super::*;
    use crate::Translation;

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
    fn the_perpetual_reduction_ends_exactly_where_all_do() {
        let limits = Limits::default();
        let to_stack = Translation::between(Calculus::LAMBDA_MU, Calculus::STACK).unwrap();
        let mut endless_with_a_normal_form: usize = 0;
        for text in terms(3) {
            let term: Expr = lambda_mu::parse(&text).unwrap();
            let translation: Expr = to_stack.apply_simplified(&term, &limits).unwrap().expr;
            for (expr, calculus) in [(term, Calculus::LAMBDA_MU), (translation, Calculus::STACK)] {
                let rules: RuleSet = calculus.system.reductions(true);
                let graph = Graph::explore(&expr, rules, usize::MAX, &mut limits.start(300, 1_000));
                let steps =
                    perpetual_steps(&expr, orthogonal_core(rules).unwrap(), &mut limits.start(300, 1_000));
                let (ends, has_cycle) = (matches!(steps, Ok(Some(_))), !graph.cycles().is_empty());
                if has_cycle || graph.is_complete() {
                    assert_eq!(ends, !has_cycle, "{text} in {calculus}");
                }
                let has_normal_form: bool = (0..graph.nodes().len()).any(|node| graph.is_normal(node));
                endless_with_a_normal_form += usize::from(has_cycle && has_normal_form);
            }
        }
        assert!(endless_with_a_normal_form > 0);
    }
}
