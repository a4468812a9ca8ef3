//! Strong normalisation: the reduction graph of a typable expression is finite, and has no cycle.

use std::time::Duration;

use rewrite::{Budget, Expr, Graph, RuleSet};

use super::perpetual;
use crate::property::{Case, Checker, Report, Subject};
use crate::{Calculus, TranslateError};

/// The default limit on the steps in a graph…
const GRAPH_STEPS: u64 = 200_000;
/// …and where the perpetual reduction can take over.
const SMALL_GRAPH_STEPS: u64 = 5_000;
/// The default limit on the steps of that reduction.
const PERPETUAL_STEPS: u64 = 1_000_000;
/// A graph keeps each reduct, so it gets no more steps than this over the size of the input.
const GRAPH_NODES: u64 = 10_000_000;
const MAX_NODES: u64 = 1_000_000;
const TIMEOUT: Duration = Duration::from_secs(10);

pub(in crate::property) fn normalisation(
    checker: &Checker,
    report: &mut Report,
    clock: &Budget,
) -> Result<(), TranslateError> {
    let Some(own) = checker.principal(report, clock)? else { return Ok(()) };
    let (expr, rules) = (&own.expr, checker.source_rules());
    let clock: Budget = checker.limits.or_timeout(TIMEOUT).start(0, 0);
    let budget = |steps: u64| clock.renewed(steps, MAX_NODES + expr.size());
    let core: Option<RuleSet> = perpetual::orthogonal_core(rules);
    let graph_steps: u64 = if core.is_some() { SMALL_GRAPH_STEPS } else { GRAPH_STEPS };
    let graph =
        Graph::explore(expr, rules, usize::MAX, &mut budget(graph_steps.min(GRAPH_NODES / expr.size())));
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
            let steps: u64 = perpetual::length(expr, core.ok_or(limit)?, &mut budget(PERPETUAL_STEPS))?;
            checker.decided(Subject::Whole, true, || {
                format!("its perpetual reduction ends after {steps} steps, so every reduction ends")
            })
        }
    };
    report.record(case);
    Ok(())
}
