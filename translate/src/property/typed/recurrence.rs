//! Finds a reduction that grows for ever: that of a part which reduces to an expression that holds it
//! again, up to the names of its free variables.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use logic::nth_name;
use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};
use rewrite::{Budget, Expr, Limit, Name, Namespace, RuleSet, Var};
use rustc_hash::FxHashMap;

/// The smallest such part of a reduct of `expr` that the search meets. It goes from an expression to
/// its reducts and to its children, smallest first. Children shrink, so any cycle has a step in it.
pub(super) fn find(expr: &Expr, rules: RuleSet, budget: &mut Budget) -> Option<Expr> {
    let mut search = Search::default();
    search.node(expr);
    while let Some(Reverse((_, node))) = search.unexplored.pop() {
        if search.expand(node, rules, budget).is_err() {
            break;
        }
    }
    let cycles = kosaraju_scc(&search.graph).into_iter().filter(|group| group.len() > 1);
    cycles.flatten().map(|node| search.graph[node].clone()).min_by_key(Expr::size)
}

#[derive(Default)]
struct Search {
    graph: DiGraph<Expr, ()>,
    nodes: FxHashMap<Expr, NodeIndex>,
    unexplored: BinaryHeap<Reverse<(u64, NodeIndex)>>,
}

impl Search {
    fn node(&mut self, expr: &Expr) -> NodeIndex {
        *self.nodes.entry(with_standard_names(expr)).or_insert_with_key(|expr| {
            let node: NodeIndex = self.graph.add_node(expr.clone());
            self.unexplored.push(Reverse((expr.size(), node)));
            node
        })
    }

    fn expand(&mut self, node: NodeIndex, rules: RuleSet, budget: &mut Budget) -> Result<(), Limit> {
        let expr: Expr = self.graph[node].clone();
        // No standard name has a prime, so this one is fresh.
        let opened = |child: &Expr| {
            if expr.constructor().binds() { child.renamed("x'".into()) } else { child.clone() }
        };
        let children = expr.children().iter().map(|child| Ok(opened(child)));
        let redexes = rules.redexes_within(&expr, budget);
        for next in children.chain(redexes.map(|redex| redex.map(|redex| redex.reduct(&expr)))) {
            let next: Expr = next.map_err(|(_, limit)| limit)?;
            budget.spend(1).and_then(|()| budget.admit(next.size()))?;
            let target: NodeIndex = self.node(&next);
            self.graph.add_edge(node, target, ());
        }
        Ok(())
    }
}

/// Names the free variables `a`, `b`, … in order of first occurrence.
fn with_standard_names(expr: &Expr) -> Expr {
    let names: FxHashMap<(Namespace, Name), Name> =
        expr.free_variables().into_iter().zip((0..).map(nth_name)).collect();
    expr.map_all_free(&mut |node, free, _| node.with_var(Var::Free(names[&free])))
}
