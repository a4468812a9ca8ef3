//! Strong normalisation: the reduction graph of a typable expression is finite, and has no cycle.

use rewrite::{Budget, Graph};

use super::super::{Case, Checker, Report, Subject};
use crate::TranslateError;

pub(in super::super) fn normalisation(
    checker: &Checker,
    report: &mut Report,
    clock: &Budget,
) -> Result<(), TranslateError> {
    let Some(own) = checker.principal(report, clock)? else { return Ok(()) };
    let mut budget: Budget =
        clock.renewed((20_000_000 / own.expr.size()).min(500_000), 1_000_000 + own.expr.size());
    let graph = Graph::explore(&own.expr, checker.source_rules(), usize::MAX, &mut budget);
    let cycle = graph.cycles().first().and_then(|cycle| graph.node(*cycle.first()?));
    report.record(match (cycle, graph.limit()) {
        (None, Some(limit)) => Case::stopped(Subject::Whole, limit),
        _ => checker.decided(Subject::Whole, cycle.is_none(), || match cycle {
            Some(expr) => format!(
                "this reduct reduces to itself: {}",
                checker.translation.source().print(expr, checker.style)
            ),
            None => format!("its reduction graph has {} nodes and no cycle", graph.nodes().len()),
        }),
    });
    Ok(())
}
