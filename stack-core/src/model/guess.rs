//! The clauses as they stand, on any expression. The clause for a cut asks for some point that both
//! sides have, and nothing bounds that point, so the search has to.

use std::collections::BTreeMap;

use rewrite::{Budget, Expr, Limit, deep};

use super::clauses::Derivation;
use super::element::{Slot, Usage};
use super::listing::{Lister, Room, distinct, root_of};
use super::{Element, Point};
use crate::syntax::{CAR, CDR, CONS, MU};

/// The elements up to `max_weight` that the clauses derive with no point above `max_guess` at any cut,
/// lightest first. It takes no reduction step. Every element listed is in the interpretation, but some
/// may be missing, unless the expression is normal and `max_guess` is at least `max_weight`.
pub fn points_by_guessing(
    expr: &Expr,
    max_weight: u64,
    max_guess: u64,
    budget: &mut Budget,
) -> Result<Vec<Element>, Limit> {
    budget.admit(expr.size())?;
    let mut search = Search { lister: Lister::new(budget), max_weight, max_guess, binders: Vec::new() };
    let found: Vec<Derivation> = distinct(search.derive(expr, max_weight)?);
    let elements = found.iter().map(|derived| derived.element().clone());
    Ok(elements.filter(|element| element.weight() <= max_weight).collect())
}

struct Search<'a> {
    lister: Lister<'a>,
    max_weight: u64,
    max_guess: u64,
    /// The most that the point of each enclosing `μ`, and so of its variable, may weigh.
    binders: Vec<u64>,
}

impl Search<'_> {
    /// The derivations whose own point weighs at most `own`.
    fn derive(&mut self, expr: &Expr, own: u64) -> Result<Vec<Derivation>, Limit> {
        self.lister.budget.spend(1)?;
        if let Some(root) = root_of(expr) {
            let own: u64 = root.var().map_or(0, |var| own.min(self.allowance(var.into())));
            return self.within(own, |lister, room| lister.chain(expr, root, room));
        }
        deep(|| match expr.children() {
            [body] if expr.is(&MU) => {
                self.binders.push(own);
                let premisses = self.derive(body, 0);
                self.binders.pop();
                self.conclude(expr, premisses?.into_iter().map(|premiss| vec![premiss]), own)
            }
            [stack] if expr.is(&CAR) || expr.is(&CDR) => {
                let premisses = self.derive(stack, own.saturating_add(if expr.is(&CAR) { 2 } else { 1 }))?;
                self.conclude(expr, premisses.into_iter().map(|premiss| vec![premiss]), own)
            }
            [head, tail] if expr.is(&CONS) => {
                let heads = own.checked_sub(2).map_or(Ok(Vec::new()), |own| self.derive(head, own))?;
                let tails: Vec<Derivation> = self.derive(tail, own.saturating_sub(1))?;
                self.within(own, |lister, room| lister.pushes(expr, heads, tails, room))
            }
            [term, stack] => self.cut(expr, term, stack),
            _ => Ok(Vec::new()),
        })
    }

    fn cut(&mut self, expr: &Expr, term: &Expr, stack: &Expr) -> Result<Vec<Derivation>, Limit> {
        let mut by_point: BTreeMap<Option<Point>, Vec<Derivation>> = BTreeMap::new();
        for left in self.derive(term, self.max_guess)? {
            by_point.entry(left.point()).or_default().push(left);
        }
        let rights = if by_point.is_empty() { Vec::new() } else { self.derive(stack, self.max_guess)? };
        let pairs = rights.iter().flat_map(|right| {
            let lefts = by_point.get(&right.point()).into_iter().flatten();
            lefts.map(|left| vec![left.clone(), right.clone()])
        });
        self.conclude(expr, pairs, 0)
    }

    /// Applies the clause for `expr` to each list of premisses.
    fn conclude(
        &mut self,
        expr: &Expr,
        premisses: impl Iterator<Item = Vec<Derivation>>,
        own: u64,
    ) -> Result<Vec<Derivation>, Limit> {
        self.within(own, |lister, room| {
            let mut found: Vec<Derivation> = Vec::new();
            for premisses in premisses {
                lister.budget.spend(1)?;
                found.extend(Derivation::by_clause(expr, premisses).filter(|it| room.fits(it.element())));
            }
            Ok(distinct(found))
        })
    }

    /// Runs `list` with room for what the variables in scope may weigh.
    fn within<T>(&mut self, own: u64, list: impl FnOnce(&mut Lister, &Room) -> T) -> T {
        let (binders, max_weight) = (&self.binders, self.max_weight);
        let admits = |usage: &Usage| {
            let mut entries = usage.entries().iter();
            entries.all(|(slot, point)| point.weight() <= allowance(*slot, binders, max_weight))
        };
        list(&mut self.lister, &Room::Own(own, &admits))
    }

    fn allowance(&self, slot: Slot) -> u64 {
        allowance(slot, &self.binders, self.max_weight)
    }
}

/// The most that a variable's point may weigh.
fn allowance(slot: Slot, binders: &[u64], max_weight: u64) -> u64 {
    match slot {
        Slot::Bound(index) => binders.iter().rev().nth(index as usize).copied().unwrap_or(max_weight),
        Slot::Free(_) => max_weight,
    }
}
