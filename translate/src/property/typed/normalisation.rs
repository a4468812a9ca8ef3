//! Strong normalisation: the reduction graph of a typable expression is finite, and has no cycle.

use std::time::Duration;

use rewrite::{Budget, Expr, Limit, RuleSet};

use super::{perpetual, recurrence};
use crate::TranslateError;
use crate::property::{Checker, Report, Subject};
use crate::searched::Searched;

/// The default limits on the steps of each method, in the order in which they are tried.
const SMALL_GRAPH_STEPS: u64 = 5_000;
const PERPETUAL_STEPS: u64 = 1_000_000;
const RECURRENCE_STEPS: u64 = 20_000;
const LARGE_GRAPH_STEPS: u64 = 200_000;

/// A search that keeps each reduct gets no more steps than this over the size of the input.
const KEPT_NODES: u64 = 10_000_000;
const MAX_NODES: u64 = 1_000_000;
const TIMEOUT: Duration = Duration::from_secs(10);

/// What settles the question.
enum Evidence {
    /// The whole graph, with this many nodes and no cycle.
    Graph(usize),
    /// The perpetual reduction, of this length.
    Perpetual(u64),
    Cycle(Expr),
    Recurrence(Expr),
}

pub(in crate::property) fn normalisation(
    checker: &Checker,
    report: &mut Report,
    clock: &Budget,
) -> Result<(), TranslateError> {
    let Some(own) = checker.principal(report, clock)? else { return Ok(()) };
    let clock: Budget = clock.limits().or_timeout(TIMEOUT).start(0, 0);
    let evidence: Evidence = decide(&own.expr, checker.source_rules(), &clock)?;
    let print = |expr: &Expr| checker.translation.source().print(expr, checker.style);
    let holds: bool = matches!(evidence, Evidence::Graph(_) | Evidence::Perpetual(_));
    report.record(checker.decided(Subject::Whole, holds, || match &evidence {
        Evidence::Graph(nodes) => format!("its reduction graph has no cycle, and this many nodes: {nodes}"),
        Evidence::Perpetual(steps) => {
            format!("its perpetual reduction ends after {steps} steps, so every reduction ends")
        }
        Evidence::Cycle(reduct) => format!("this reduct reduces to itself: {}", print(reduct)),
        Evidence::Recurrence(part) => {
            format!(
                "a reduct holds this part, which reduces to an expression that holds it again:\n{}",
                print(part)
            )
        }
    }));
    Ok(())
}

fn decide(expr: &Expr, rules: RuleSet, clock: &Budget) -> Result<Evidence, Limit> {
    let budget = |steps: u64| clock.renewed(steps, MAX_NODES + expr.size());
    let keeping = |steps: u64| budget(steps.min(KEPT_NODES / expr.size()));
    if let Ok(evidence) = by_graph(expr, rules, &mut keeping(SMALL_GRAPH_STEPS)) {
        return Ok(evidence);
    }
    let recurring =
        || recurrence::find(expr, rules, &mut keeping(RECURRENCE_STEPS)).map(Evidence::Recurrence);
    match perpetual::orthogonal_core(rules) {
        Some(core) => perpetual::length(expr, core, &mut budget(PERPETUAL_STEPS))
            .map(Evidence::Perpetual)
            .or_else(|limit| recurring().ok_or(limit)),
        None => recurring().map_or_else(|| by_graph(expr, rules, &mut keeping(LARGE_GRAPH_STEPS)), Ok),
    }
}

fn by_graph(expr: &Expr, rules: RuleSet, budget: &mut Budget) -> Result<Evidence, Limit> {
    let graph = Searched::graph(expr, rules, budget);
    match graph.find(|graph| graph.node(*graph.cycles().first()?.first()?).cloned())? {
        Some(reduct) => Ok(Evidence::Cycle(reduct)),
        None => Ok(Evidence::Graph(graph.whole()?.nodes().len())),
    }
}
