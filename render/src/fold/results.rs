//! Results with their names kept. The fast ways to a result build new nodes, which have none.

use rewrite::{Budget, Expr, Limits, Reduction, RuleSet, Stop, Strategy};
use translate::Calculus;

use super::Folds;

/// A computation is followed again only while its steps times its size stay below this.
const WORK: u64 = 10_000_000;
const REDUCTION_STEPS: u64 = 500;

impl Folds {
    /// Where a program's run has ended, with the functions that lack arguments folded.
    #[doc(hidden)]
    pub fn result_of_run(&self, calculus: &Calculus, program: &Expr, run: &Reduction) -> Expr {
        let evaluation =
            calculus.system.evaluation().filter(|_| run.stop == Stop::Normal && !self.is_empty());
        let again = evaluation.map(|evaluation| evaluation.run(program, true, &mut budget(run.length + 1)));
        let again: Option<Reduction> = again.filter(|again| again.stop == Stop::Normal);
        let last = again.and_then(|again| self.evaluation(program, &again.steps).last());
        last.map_or_else(|| run.result.clone(), |frame| frame.expr)
    }

    /// The normal form of `start` with names for its parts, if it is soon reached and has any.
    pub fn normal_form(&self, rules: RuleSet, start: &Expr, known: &Expr) -> Option<Expr> {
        let mut budget: Budget = budget(REDUCTION_STEPS);
        budget.admit(start.size().max(known.size())).ok()?;
        let again: Reduction = rules.reduce(start, Strategy::Normal, &mut budget);
        Some(Self::opened(&again.result)).filter(|result| result == known && self.shows_any_in(result))
    }

    /// The same, which also folds a new copy of any part that has a name in `expr`.
    #[doc(hidden)]
    pub fn with_copies_from(mut self, expr: &Expr) -> Self {
        let parts = self.parts(expr).filter(|(part, _)| part.size() > 1);
        let named: Vec<(Expr, String)> = parts.map(|(part, name)| (part.clone(), name.to_owned())).collect();
        self.by_shape.extend(named.into_iter().rev());
        self
    }
}

fn budget(steps: u64) -> Budget {
    Limits::default().start(steps, WORK / steps)
}
