//! Reduction graphs, up to α.

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, EdgeIndex, NodeIndex};
use petgraph::visit::EdgeRef;
use rustc_hash::FxHashMap;

use crate::{Budget, Expr, Limit, RuleSet, Step};

/// The reducts of an expression, breadth first. Node 0 is the expression itself.
#[derive(Clone, Debug)]
pub struct Graph {
    rules: RuleSet,
    graph: DiGraph<Expr, Step>,
    positions: FxHashMap<Expr, NodeIndex>,
    /// The edge by which each node was first reached.
    arrivals: Vec<Option<EdgeIndex>>,
    /// Nodes before this one have all their edges.
    expanded: usize,
    limit: Option<Limit>,
    /// The clock that it was explored on, which also bounds the look at a node that has no edges yet.
    clock: Option<Budget>,
}

impl Graph {
    /// Explores until no reduct is new, the graph has `max_expressions` nodes, or a limit is hit.
    /// Each edge counts as a step.
    pub fn explore(expr: &Expr, rules: RuleSet, max_expressions: usize, budget: &mut Budget) -> Self {
        let mut graph = Self { clock: Some(budget.clone()), ..Self::of(expr, rules) };
        while !graph.is_complete() && graph.limit.is_none() {
            graph.limit = graph.expand(max_expressions, budget).err();
        }
        graph
    }

    /// The part that has been walked: the `taken` steps, each from an expression that an earlier one reached, and
    /// then the other steps from all those expressions, as far as they lead to at most `more` new ones. The nodes
    /// are in the order in which they were met, and [`steps_to`](Self::steps_to) follows the walk.
    pub fn around(
        expr: &Expr,
        rules: RuleSet,
        taken: &[(Expr, Step)],
        more: usize,
        budget: &mut Budget,
    ) -> Self {
        let mut graph: Self = Self::of(expr, rules);
        let mut walked: Vec<(NodeIndex, NodeIndex, &Step)> = Vec::new();
        for (before, step) in taken {
            if let Some((&source, after)) = graph.positions.get(before).zip(step.apply(before)) {
                walked.push((source, graph.node_of(after), step));
            }
        }
        let visited: usize = graph.len();
        graph.arrivals.resize(visited, None);
        while graph.expanded < visited && graph.limit.is_none() {
            graph.limit = graph.expand(visited + more, budget).err();
        }
        // A limit may have been in the way, and a rule about the whole program is in no set of rules.
        for (source, target, step) in walked {
            let known = graph.graph.edges(source).find(|edge| edge.weight() == step).map(|edge| edge.id());
            let edge: EdgeIndex = known.unwrap_or_else(|| graph.graph.add_edge(source, target, step.clone()));
            if source < target {
                graph.arrivals[target.index()].get_or_insert(edge);
            }
        }
        graph
    }

    fn node_of(&mut self, expr: Expr) -> NodeIndex {
        *self.positions.entry(expr).or_insert_with_key(|expr| self.graph.add_node(expr.clone()))
    }

    pub(crate) fn of(expr: &Expr, rules: RuleSet) -> Self {
        let mut graph: DiGraph<Expr, Step> = DiGraph::new();
        let positions = FxHashMap::from_iter([(expr.clone(), graph.add_node(expr.clone()))]);
        Self { rules, graph, positions, arrivals: vec![None], expanded: 0, limit: None, clock: None }
    }

    /// Adds the edges of the first node that lacks some. After a limit, the next call goes on from there.
    fn expand(&mut self, max_expressions: usize, budget: &mut Budget) -> Result<(), Limit> {
        let source: NodeIndex = NodeIndex::new(self.expanded);
        let Some(expr) = self.graph.node_weight(source).cloned() else { return Ok(()) };
        for redex in self.rules.redexes_within(&expr, budget).skip(self.graph.edges(source).count()) {
            let redex = redex.map_err(|(_, limit)| limit)?;
            let reduct: Expr = redex.reduct(&expr);
            budget.admit(reduct.size())?;
            if self.len() >= max_expressions && !self.positions.contains_key(&reduct) {
                return Err(Limit::Nodes(max_expressions as u64));
            }
            budget.spend(1)?;
            let target: NodeIndex = self.node_of(reduct);
            let edge: EdgeIndex = self.graph.add_edge(source, target, redex.step);
            self.arrivals.resize(self.graph.node_count(), Some(edge));
        }
        self.expanded += 1;
        Ok(())
    }

    /// Like [`expand`](Self::expand), but large expressions cost more steps, which bounds the memory.
    pub(crate) fn expand_by_size(&mut self, budget: &mut Budget) -> Result<(), Limit> {
        // An expression has up to `size` reducts, each with up to `size` new nodes.
        let size: u64 = self.node(self.expanded).map_or(0, Expr::size);
        budget.spend(size / 8 + size * size / 1024)?;
        self.expand(usize::MAX, budget)
    }

    pub(crate) fn len(&self) -> usize {
        self.graph.node_count()
    }

    /// The expressions, nearest first.
    pub fn nodes(&self) -> impl ExactSizeIterator<Item = &Expr> {
        self.graph.raw_nodes().iter().map(|node| &node.weight)
    }

    /// The expression at a position.
    pub fn node(&self, position: usize) -> Option<&Expr> {
        self.graph.raw_nodes().get(position).map(|node| &node.weight)
    }

    /// Each step, with the positions of the nodes that it leads from and to.
    pub fn edges(&self) -> impl Iterator<Item = (usize, usize, &Step)> {
        self.graph.edge_references().map(|edge| (edge.source().index(), edge.target().index(), edge.weight()))
    }

    /// The position of an expression, if the graph holds it.
    pub fn position(&self, expr: &Expr) -> Option<usize> {
        self.positions.get(expr).map(|index| index.index())
    }

    /// Whether the graph holds every reduct and every step.
    pub fn is_complete(&self) -> bool {
        self.expanded == self.len()
    }

    /// The limit that cut the graph short.
    pub fn limit(&self) -> Option<Limit> {
        self.limit
    }

    /// Whether the node is a normal form. After a timeout, a large one may not be seen to be.
    pub fn is_normal(&self, position: usize) -> bool {
        if position < self.expanded {
            return self.graph.edges(NodeIndex::new(position)).next().is_none();
        }
        self.node(position).is_some_and(|expr| match &self.clock {
            Some(clock) => self.rules.is_normal_within(expr, &clock.renewed(0, 0)) == Ok(true),
            None => self.rules.is_normal(expr),
        })
    }

    /// Whether the node has steps that the graph does not show.
    pub fn is_frontier(&self, position: usize) -> bool {
        (self.expanded..self.len()).contains(&position) && !self.is_normal(position)
    }

    /// The groups of nodes that all reduce to one another, each in order.
    pub fn cycles(&self) -> Vec<Vec<usize>> {
        let mut cycles: Vec<Vec<usize>> = kosaraju_scc(&self.graph)
            .into_iter()
            .filter(|group| group.len() > 1 || group.iter().any(|&node| self.graph.contains_edge(node, node)))
            .map(|group| group.into_iter().map(NodeIndex::index).collect())
            .collect();
        cycles.iter_mut().for_each(|cycle| cycle.sort_unstable());
        cycles.sort_unstable();
        cycles
    }

    /// A shortest reduction from node 0 to a node.
    pub fn steps_to(&self, mut position: usize) -> Vec<Step> {
        let mut steps: Vec<Step> = Vec::new();
        while let Some(Some(arrival)) = self.arrivals.get(position) {
            let edge = &self.graph.raw_edges()[arrival.index()];
            steps.push(edge.weight.clone());
            position = edge.source().index();
        }
        steps.reverse();
        steps
    }
}
