//! Translations that lose everything: by induction, each reduces to one closed expression of its sort.

use rewrite::{Budget, Constructor, Expr, RuleSet, Sort, Step, Stop, Strategy};

use crate::clauses::{Clause, Clauses};
use crate::unknown;

/// The induction so far. The first clause of a sort gives its constant, and the others must reach it.
pub struct Collapse<'a> {
    clauses: &'a Clauses,
    constants: Vec<(Sort, Expr)>,
    done: Vec<Clause>,
}

impl<'a> Collapse<'a> {
    pub fn new(clauses: &'a Clauses) -> Self {
        Self { clauses, constants: Vec::new(), done: Vec::new() }
    }

    /// The clauses as constants, in the order in which they were shown to be, if the normal forms are.
    pub fn find(clauses: &'a Clauses, rules: RuleSet, budget: &Budget) -> Option<Clauses> {
        let mut collapse = Self::new(clauses);
        while let Some((production, start)) = clauses
            .clauses
            .iter()
            .find_map(|clause| Some((clause.production, collapse.start(clause.production)?)))
        {
            let reduction = rules.trace(&start, Strategy::Normal, &mut budget.clone());
            (reduction.stop == Stop::Normal).then_some(())?;
            collapse.add(production, reduction.steps, rules, budget)?;
        }
        collapse.finish()
    }

    fn constant(&self, sort: Sort) -> Option<&Expr> {
        self.constants.iter().find(|(own, _)| *own == sort).map(|(_, constant)| constant)
    }

    /// A clause that is still to do, with the constant for each subterm, once those are known.
    fn start(&self, production: &Constructor) -> Option<Expr> {
        let is_it = |clause: &&Clause| clause.production == production;
        let clause = self
            .clauses
            .clauses
            .iter()
            .find(is_it)
            .filter(|_| !self.done.iter().any(|clause| is_it(&clause)))?;
        self.filled(&clause.body, production)
    }

    fn filled(&self, part: &Expr, production: &Constructor) -> Option<Expr> {
        if unknown::name_of(part).is_some() {
            return self.constant(production.children[self.clauses.child(production, part)?.0]).cloned();
        }
        let children: Option<Vec<Expr>> =
            part.children().iter().map(|child| self.filled(child, production)).collect();
        Some(part.with_children(children?))
    }

    /// Takes the case of one production, if the steps lead from it to the constant.
    pub fn add(
        &mut self,
        production: &'static Constructor,
        steps: Vec<Step>,
        rules: RuleSet,
        budget: &Budget,
    ) -> Option<()> {
        let start = self.start(production)?;
        let body = rules.replay(&start, &steps, budget).ok().filter(|end| end.free_variables().is_empty())?;
        match self.constant(production.sort) {
            Some(constant) => (*constant == body).then_some(())?,
            None => self.constants.push((production.sort, body.clone())),
        }
        self.done.push(Clause { production, start, tidying: steps, body });
        Some(())
    }

    /// The clauses as constants, unless one is missing.
    pub fn finish(self) -> Option<Clauses> {
        let mut collapsed = self.clauses.clone();
        (collapsed.is_collapsed, collapsed.clauses) = (true, self.done);
        (collapsed.clauses.len() == self.clauses.clauses.len()).then_some(collapsed)
    }
}
