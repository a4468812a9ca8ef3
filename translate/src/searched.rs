//! The results of searches that a limit may have cut short.

use rewrite::{Budget, Expr, Graph, Limit, Limits, Reduction, RuleSet, Stop, Strategy};

/// What a search found. It shows that something exists, but that nothing else does only if the search
/// ran to its end. So each way to take it out also hands over the limit.
#[must_use]
pub(crate) struct Searched<T> {
    found: T,
    cut: Option<Limit>,
}

impl<T> Searched<T> {
    /// The result, if nothing is missing from it.
    pub(crate) fn whole(self) -> Result<T, Limit> {
        self.cut.map_or(Ok(self.found), Err)
    }

    /// A witness among what was found; `None` only if the whole search has none.
    pub(crate) fn find<W>(&self, witness: impl FnOnce(&T) -> Option<W>) -> Result<Option<W>, Limit> {
        match (witness(&self.found), self.cut) {
            (None, Some(limit)) => Err(limit),
            (witness, _) => Ok(witness),
        }
    }

    /// Some things among what was found, and then the limit that may hide more of them.
    pub(crate) fn list<W>(&self, things: impl FnOnce(&T) -> Vec<W>) -> Vec<Result<W, Limit>> {
        things(&self.found).into_iter().map(Ok).chain(self.cut.map(Err)).collect()
    }
}

impl Searched<Graph> {
    /// The whole reduction graph.
    pub(crate) fn graph(expr: &Expr, rules: RuleSet, budget: &mut Budget) -> Self {
        let graph: Graph = Graph::explore(expr, rules, usize::MAX, budget);
        Self { cut: graph.limit(), found: graph }
    }

    /// The part of the graph around `expr` that has so many reducts or so many steps. These bounds say
    /// what is wanted, so reaching one cuts nothing short.
    pub(crate) fn nearest(
        expr: &Expr,
        rules: RuleSet,
        reducts: usize,
        steps: u64,
        budget: &mut Budget,
    ) -> Self {
        let graph: Graph = budget.lend(steps, |budget| Graph::explore(expr, rules, 1 + reducts, budget));
        let is_full: bool = graph.nodes().len() > reducts || graph.edges().count() as u64 == steps;
        Self { cut: graph.limit().filter(|_| !is_full), found: graph }
    }
}

impl Searched<Reduction> {
    /// The first `steps` steps of a strategy, or all that it has.
    pub(crate) fn prefix(
        expr: &Expr,
        rules: RuleSet,
        strategy: Strategy,
        steps: u64,
        budget: &mut Budget,
    ) -> Self {
        let reduction: Reduction = budget.lend(steps, |budget| rules.trace(expr, strategy, budget));
        let cut: Option<Limit> = match reduction.stop {
            Stop::Limit(limit) if reduction.length < steps => Some(limit),
            _ => None,
        };
        Self { found: reduction, cut }
    }
}

/// Whether the limit is the user's or the clock's. A result that is defined by a default bound says so;
/// one that such a limit has changed is no answer.
pub(crate) fn is_imposed(limit: Limit, limits: &Limits) -> bool {
    match limit {
        Limit::Steps(_) => limits.max_steps.is_some(),
        Limit::Nodes(_) => limits.max_nodes.is_some(),
        _ => true,
    }
}
