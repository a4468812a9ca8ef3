//! Theorems 3 and 4: reducts have a common reduct pairwise.

use rewrite::{Budget, Expr, Graph, Join, Limit, RuleSet, Strategy};
use rustc_hash::FxHashSet;

use super::simulation::max_nodes;
use super::{Case, Checker, Reduct, Report, Subject};
use crate::TranslateError;

/// A reduction graph this small is checked whole. Of a larger one, this many of the nearest nodes are.
const NEAREST: usize = 10;
/// The normal and the applicative strategy each give their reduct after this many steps.
const STRATEGY_STEPS: u64 = 5;
/// Where the rules may not be confluent, this many nodes are searched for normal forms…
const SEARCHED: usize = 1_000;
/// …and this many of those are taken.
const NORMAL_FORMS: usize = 3;
/// The default limit on the work of making pairs. A pair costs 1, and 1 for each level of its steps.
const PAIRING_STEPS: u64 = 50_000_000;

pub(super) fn check(checker: &Checker, report: &mut Report, clock: &Budget) -> Result<(), TranslateError> {
    let (rules, input) = (checker.source_rules(), report.input.clone());
    let mut budget: Budget = clock.renewed(PAIRING_STEPS, max_nodes(&input));
    let further: Vec<Reduct> = further_reducts(&input, rules, clock);
    let mut seen: FxHashSet<Expr> = FxHashSet::default();
    for reduct in one_step_reducts(&input, rules, &budget).chain(further.into_iter().map(Ok)) {
        let reduct: Reduct = reduct?;
        if !seen.insert(reduct.expr.clone()) {
            continue;
        }
        let last: usize = report.reducts.len();
        report.reducts.push(reduct);
        for earlier in 0..last {
            let pair: [&Reduct; 2] = [&report.reducts[earlier], &report.reducts[last]];
            budget.spend(1 + pair.iter().map(|reduct| reduct.steps[0].path.len() as u64).sum::<u64>())?;
            let join: Join =
                rules.join_reducts(&input, pair.map(|reduct| (&reduct.steps[..], &reduct.expr)), clock);
            report.record(Case::of_join(Subject::Pair([earlier, last]), join));
        }
    }
    Ok(())
}

pub(crate) fn one_step_reducts<'a>(
    input: &'a Expr,
    rules: RuleSet,
    budget: &Budget,
) -> impl Iterator<Item = Result<Reduct, Limit>> + use<'a> {
    rules.redexes_within(input, budget).map(|redex| {
        let redex = redex.map_err(|(_, limit)| limit)?;
        Ok(Reduct { expr: redex.reduct(input), steps: vec![redex.step] })
    })
}

/// A sample of the reducts that are several steps away.
fn further_reducts(input: &Expr, rules: RuleSet, clock: &Budget) -> Vec<Reduct> {
    let mut budget: Budget = clock.renewed(u64::MAX, 1_000 + 4 * input.size());
    let searched: usize = if rules.is_confluent() { NEAREST } else { SEARCHED };
    let graph: Graph =
        budget.lend(20 * searched as u64, |budget| Graph::explore(input, rules, 1 + searched, budget));
    let count: usize = graph.nodes().len();
    let normal = (NEAREST + 1..count).filter(|&position| graph.is_normal(position)).take(NORMAL_FORMS);
    let in_graph = (1..count.min(NEAREST + 1)).chain(normal).filter_map(|position| {
        Some(Reduct { steps: graph.steps_to(position), expr: graph.node(position)?.clone() })
    });
    let by_strategy = [Strategy::Normal, Strategy::Applicative].map(|strategy| {
        let reduction = budget.lend(STRATEGY_STEPS, |budget| rules.trace(input, strategy, budget));
        Reduct { steps: reduction.steps, expr: reduction.result }
    });
    in_graph.chain(by_strategy).filter(|reduct| reduct.steps.len() > 1).collect()
}
