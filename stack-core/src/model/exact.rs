//! The whole interpretation up to a weight.
//!
//! In a normal process `α[n] ⋆ π`, the point that the cut guesses becomes part of the point of `α`, so
//! the bound on the result bounds the guess. Any other process is brought to that form first, if the
//! bound lets the search get as far as it.

use rewrite::{Budget, Expr, Limit, Step, deep};
use thiserror::Error;

use super::clauses::Derivation;
use super::listing::{Lister, Room, distinct, forced, root_of};
use super::{Element, Point, expansion};
use crate::machine::head::{head_normal_form, tidy};
use crate::syntax::{CONS, STACK};

/// Why there is no list.
#[derive(Clone, Copy, PartialEq, Eq, Debug, Error)]
#[non_exhaustive]
pub enum Unlisted {
    /// The search ran into a limit.
    #[error(transparent)]
    Limit(#[from] Limit),
    /// The clauses refused a derivation that was carried back over a step. The paper's
    /// invariance theorem rules that out, so it shows a fault in a rule or in a clause.
    #[error("a derivation that the clauses refuse before a step")]
    Refused,
}

/// Every element of the interpretation up to `max_weight`, lightest first.
///
/// Each one is derived by the paper's clauses for `expr` itself. That none is missing follows from the
/// clauses alone if `expr` is normal, and otherwise from their invariance under the head steps taken.
/// A part whose head reduction cycles has no element.
pub fn points(expr: &Expr, max_weight: u64, budget: &mut Budget) -> Result<Vec<Element>, Unlisted> {
    let (tidied, steps) = tidy(expr, budget)?;
    let mut lister = Lister::new(budget);
    let found: Vec<Derivation> = derive(&mut lister, &tidied, max_weight)?;
    let found: Vec<Derivation> = distinct(carry_back(found, expr, &steps, lister.budget)?);
    Ok(found.iter().map(|derived| derived.element().clone()).collect())
}

/// Every element of a term or a process uses some variable, whose point is then at least `[*]::*`.
const LIGHTEST_USE: u64 = 2;

/// The derivations up to a total weight, for an expression with no `car` or `cdr` redex.
fn derive(lister: &mut Lister, expr: &Expr, total: u64) -> Result<Vec<Derivation>, Unlisted> {
    lister.budget.spend(1)?;
    let room = Room::Total(total);
    if total < LIGHTEST_USE {
        return Ok(Vec::from_iter((expr.sort() == STACK).then(|| forced(expr, Point::STAR)).flatten()));
    }
    if let Some(root) = root_of(expr) {
        return Ok(lister.chain(expr, root, &room)?);
    }
    deep(|| match expr.children() {
        [body] => {
            let premisses = derive(lister, body, total)?.into_iter();
            Ok(premisses.filter_map(|premiss| Derivation::by_clause(expr, vec![premiss])).collect())
        }
        [head, tail] if expr.is(&CONS) => {
            let (heads, tails) = (derive(lister, head, total - 2)?, derive(lister, tail, total - 1)?);
            Ok(lister.pushes(expr, heads, tails, &room)?)
        }
        _ => derive_process(lister, expr, total),
    })
}

fn derive_process(lister: &mut Lister, process: &Expr, total: u64) -> Result<Vec<Derivation>, Unlisted> {
    let Some((normal, steps)) = head_normal_form(process, lister.budget)? else { return Ok(Vec::new()) };
    let [term, stack] = normal.children() else { return Ok(Vec::new()) };
    // `α[n]` has `n + 2` nodes, and makes the point of `α` at least that heavy.
    if root_of(term).and_then(Expr::var).is_none() || term.size() > total {
        return Ok(Vec::new());
    }
    let mut found: Vec<Derivation> = Vec::new();
    for right in derive(lister, stack, total - 1)? {
        lister.budget.spend(term.size())?;
        let left: Option<Derivation> = right.point().and_then(|guess| forced(term, guess));
        let derived = left.and_then(|left| Derivation::by_clause(&normal, vec![left, right]));
        found.extend(derived.filter(|derived| derived.element().weight() <= total));
    }
    carry_back(distinct(found), process, &steps, lister.budget)
}

/// Turns derivations for the end of a reduction into derivations of the same elements for its start.
fn carry_back(
    mut derivations: Vec<Derivation>,
    start: &Expr,
    steps: &[Step],
    budget: &mut Budget,
) -> Result<Vec<Derivation>, Unlisted> {
    if derivations.is_empty() {
        return Ok(derivations);
    }
    let mut passed: Vec<Expr> = vec![start.clone()];
    for step in steps {
        let next: Option<Expr> = passed.last().and_then(|expr| step.apply(expr));
        passed.push(next.ok_or(Unlisted::Refused)?);
    }
    for (step, before) in steps.iter().zip(&passed).rev() {
        for derived in &mut derivations {
            let earlier: Option<Derivation> = expansion::before(step, before, derived, budget)?;
            let same = earlier.filter(|earlier| earlier.element() == derived.element());
            *derived = same.ok_or(Unlisted::Refused)?;
        }
    }
    Ok(derivations)
}
