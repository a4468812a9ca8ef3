//! From a derivation for a reduct to one for the expression before the step. This finds the points
//! that the cuts of a redex must guess, however heavy they are.

use rewrite::{Budget, Expr, Limit, Step, Var, deep};

use super::Point;
use super::clauses::Derivation;
use super::listing::forced;
use crate::syntax::{CAR, CDR};

/// A derivation for `expr`, given one for its reduct by a plain `step`.
pub(super) fn before(
    step: &Step,
    expr: &Expr,
    after: &Derivation,
    budget: &mut Budget,
) -> Result<Option<Derivation>, Limit> {
    let mut expansion = Expansion { budget, stopped: None };
    let derived: Option<Derivation> = expansion.along(&step.path, expr, after);
    expansion.stopped.map_or(Ok(derived), Err)
}

struct Expansion<'a> {
    budget: &'a mut Budget,
    stopped: Option<Limit>,
}

impl Expansion<'_> {
    /// Follows the path to the redex, into each use that the derivation makes of it.
    fn along(&mut self, path: &[u8], expr: &Expr, after: &Derivation) -> Option<Derivation> {
        let Some((&position, rest)) = path.split_first() else { return self.redex(expr, after) };
        self.rebuild(expr, after, |this, index, child, premiss| {
            if index == usize::from(position) {
                this.along(rest, child, premiss)
            } else {
                Some(premiss.clone())
            }
        })
    }

    fn redex(&mut self, redex: &Expr, after: &Derivation) -> Option<Derivation> {
        let premisses: Vec<Derivation> = match redex.children() {
            // `car(M · π)` uses `M` once, and nothing of `π`.
            [cons] if redex.is(&CAR) => {
                let unused: Derivation = forced(cons.children().last()?, Point::STAR)?;
                vec![self.conclude(cons, vec![after.clone(), unused])?]
            }
            // `cdr(M · π)` does not use `M`.
            [cons] if redex.is(&CDR) => vec![self.conclude(cons, vec![after.clone()])?],
            // `(μα.P) ⋆ π` guesses the sum of the points that the copies of `π` have.
            [mu, stack] => {
                let mut copies: Vec<Derivation> = Vec::new();
                let body: Derivation = self.unsubstitute(mu.children().first()?, 0, after, &mut copies)?;
                vec![self.conclude(mu, vec![body])?, self.sum(stack, &copies)?]
            }
            _ => return None,
        };
        self.conclude(redex, premisses)
    }

    /// From `E{π/α}` to `E`, where `α` has the given index. Collects the derivations for the copies of `π`.
    fn unsubstitute(
        &mut self,
        expr: &Expr,
        index: u32,
        after: &Derivation,
        copies: &mut Vec<Derivation>,
    ) -> Option<Derivation> {
        if expr.reach() <= index {
            return Some(after.clone());
        }
        if expr.var() == Some(Var::Bound(index)) {
            copies.push(after.clone());
        }
        let inner: u32 = index + u32::from(expr.constructor().binds());
        self.rebuild(expr, after, |this, _, child, premiss| this.unsubstitute(child, inner, premiss, copies))
    }

    /// One derivation for a stack, whose points are the sums of those of its copies.
    fn sum(&mut self, stack: &Expr, copies: &[Derivation]) -> Option<Derivation> {
        let Some(rest) = stack.children().last() else {
            let total = copies.iter().try_fold(Point::STAR, |sum, copy| Some(sum.plus(&copy.point()?)))?;
            return Derivation::axiom(stack, total);
        };
        let (mut premisses, mut rests) = (Vec::new(), Vec::new());
        for copy in copies {
            let (last, heads) = copy.premisses().split_last()?;
            rests.push(last.clone());
            for head in heads {
                premisses.push(self.unshift(stack.children().first()?, head)?);
            }
        }
        premisses.push(deep(|| self.sum(rest, &rests))?);
        self.conclude(stack, premisses)
    }

    /// From a copy of `expr` that stands under other binders, to `expr`.
    fn unshift(&mut self, expr: &Expr, copy: &Derivation) -> Option<Derivation> {
        if copy.expr() == expr {
            return Some(copy.clone());
        }
        self.rebuild(expr, copy, |this, _, child, premiss| this.unshift(child, premiss))
    }

    /// The last clause of `model`, applied to `expr`. `change` makes each premiss from the position of
    /// the child that it is about, that child, and the model's premiss.
    fn rebuild(
        &mut self,
        expr: &Expr,
        model: &Derivation,
        mut change: impl FnMut(&mut Self, usize, &Expr, &Derivation) -> Option<Derivation>,
    ) -> Option<Derivation> {
        let Some(last) = expr.children().len().checked_sub(1) else {
            return Derivation::axiom(expr, model.point()?);
        };
        let count: usize = model.premisses().len();
        let mut premisses: Vec<Derivation> = Vec::with_capacity(count);
        for (number, premiss) in model.premisses().iter().enumerate() {
            let position: usize = if number + 1 == count { last } else { 0 };
            premisses.push(deep(|| change(self, position, &expr.children()[position], premiss))?);
        }
        self.conclude(expr, premisses)
    }

    fn conclude(&mut self, expr: &Expr, premisses: Vec<Derivation>) -> Option<Derivation> {
        let cost: u64 = premisses.len() as u64;
        let derived: Derivation = Derivation::by_clause(expr, premisses)?;
        self.stopped = self.budget.spend(cost).and(self.budget.admit(derived.element().weight())).err();
        self.stopped.is_none().then_some(derived)
    }
}
