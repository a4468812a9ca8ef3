//! Theorems 3 and 4: reducts have a common reduct pairwise.

use rewrite::{Budget, Expr, Graph, Join, Limit, RuleSet, Strategy};
use rustc_hash::FxHashSet;

use super::simulation::max_nodes;
use super::{Case, Checker, Reduct, Report, Subject};
use crate::TranslateError;
use crate::searched::Searched;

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
    let further: Further = Further::of(&input, rules, clock);
    report.is_sample = !further.are_all;
    let mut seen: FxHashSet<Expr> = FxHashSet::default();
    for reduct in one_step_reducts(&input, rules, &budget).chain(further.reducts) {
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

/// A sample of the reducts that are several steps away. It is the same under any limits that let it be taken.
pub(crate) struct Further {
    /// If a limit cut the sample short, it comes last.
    pub(crate) reducts: Vec<Result<Reduct, Limit>>,
    /// Whether the input has no others, but for those one step away.
    pub(crate) are_all: bool,
}

impl Further {
    pub(crate) fn of(input: &Expr, rules: RuleSet, clock: &Budget) -> Self {
        let budget = || clock.renewed(u64::MAX, 20_000 + 10 * input.size());
        let searched: usize = if rules.is_confluent() { NEAREST } else { SEARCHED };
        let graph = Searched::nearest(input, rules, searched, 20 * searched as u64, &mut budget());
        let mut reducts: Vec<Result<Reduct, Limit>> = graph.list(nearest_and_normal);
        reducts.extend([Strategy::Normal, Strategy::Applicative].map(|strategy| {
            let reduction =
                Searched::prefix(input, rules, strategy, STRATEGY_STEPS, &mut budget()).whole()?;
            Ok(Reduct { steps: reduction.steps, expr: reduction.result })
        }));
        reducts.retain(|reduct| !reduct.as_ref().is_ok_and(|reduct| reduct.steps.len() <= 1));
        reducts.sort_by_key(Result::is_err);
        let is_small = |graph: Graph| graph.is_complete() && graph.nodes().len() <= NEAREST + 1;
        Self { reducts, are_all: graph.whole().is_ok_and(is_small) }
    }
}

fn nearest_and_normal(graph: &Graph) -> Vec<Reduct> {
    let count: usize = graph.nodes().len();
    let normal = (NEAREST + 1..count).filter(|&position| graph.is_normal(position)).take(NORMAL_FORMS);
    let reduct = |position: usize| {
        Some(Reduct { steps: graph.steps_to(position), expr: graph.node(position)?.clone() })
    };
    (1..count.min(NEAREST + 1)).chain(normal).filter_map(reduct).collect()
}
