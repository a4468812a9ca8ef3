//! What `graph` finds.

use notation::Style;
use rewrite::{Graph, Path, RuleSet, Step};
use serde::Serialize;

use crate::Calculus;

/// A reduction graph. A node is known by its position.
#[derive(Clone, Debug, Serialize)]
pub struct GraphRecord {
    input: Option<String>,
    from: &'static str,
    rules: Vec<&'static str>,
    nodes: Vec<String>,
    edges: Vec<Edge>,
    complete: bool,
    normal_forms: Vec<usize>,
    cycles: Vec<Vec<usize>>,
    frontier: Vec<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    limit: Option<&'static str>,
}

#[derive(Clone, Debug, Serialize)]
struct Edge {
    from: usize,
    to: usize,
    rule: &'static str,
    path: Path,
}

impl GraphRecord {
    /// Prints a graph by these rules of a calculus. `limit` is the name of the one that cut it short.
    pub fn new(
        graph: &Graph,
        calculus: &Calculus,
        rules: RuleSet,
        limit: Option<&'static str>,
        style: Style,
    ) -> Self {
        let nodes: Vec<String> = graph.nodes().map(|node| calculus.print(node, style)).collect();
        let edge = |(from, to, step): (usize, usize, &Step)| Edge {
            from,
            to,
            rule: step.rule.name,
            path: step.path.clone(),
        };
        let those =
            |test: fn(&Graph, usize) -> bool| (0..nodes.len()).filter(|&node| test(graph, node)).collect();
        Self {
            input: nodes.first().cloned(),
            from: calculus.name,
            rules: rules.names(),
            edges: graph.edges().map(edge).collect(),
            complete: graph.is_complete(),
            normal_forms: those(Graph::is_normal),
            cycles: graph.cycles(),
            frontier: those(Graph::is_frontier),
            nodes,
            limit,
        }
    }
}
