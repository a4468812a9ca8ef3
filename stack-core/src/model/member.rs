//! Whether one element is in an interpretation, without listing the lighter ones.
//!
//! The variables' points are a stock that the expression must use up exactly. Each function gives every
//! stock that can be left once its part has taken what it needs.

use std::collections::BTreeSet;

use rewrite::{Budget, Expr, Limit, deep};

use super::element::{Slot, Usage};
use super::listing::{forced, root_of};
use super::{Element, Point};
use crate::machine::head::{head_normal_form, tidy};
use crate::syntax::{CONS, PROCESS};

/// Whether the element is in the interpretation of the expression. The answer is exact, in the sense of
/// [`points`](super::points).
pub fn contains(expr: &Expr, element: &Element, budget: &mut Budget) -> Result<bool, Limit> {
    if element.point.is_none() != (expr.sort() == PROCESS) {
        return Ok(false);
    }
    let (tidied, _) = tidy(expr, budget)?;
    let point: Point = element.point.clone().unwrap_or_default();
    Ok(take(&tidied, &point, &element.usage, budget)?.contains(&Usage::default()))
}

type Leftovers = Result<BTreeSet<Usage>, Limit>;

/// `point` is the one that `expr` must have; a process ignores it.
fn take(expr: &Expr, point: &Point, stock: &Usage, budget: &mut Budget) -> Leftovers {
    budget.spend(1 + stock.entries().len() as u64)?;
    if root_of(expr).is_some() {
        return Ok(BTreeSet::from_iter(take_for_chain(expr, point, stock)));
    }
    deep(|| match expr.children() {
        [body] => {
            let inside: BTreeSet<Usage> = take(body, point, &stock.bound(point.clone()), budget)?;
            let outside = inside.iter().map(Usage::unbound);
            Ok(outside.filter_map(|(unused, left)| unused.is_star().then_some(left)).collect())
        }
        [head, tail] if expr.is(&CONS) => {
            let (members, rest) = point.split();
            let mut stocks: BTreeSet<Usage> = take(tail, rest, stock, budget)?;
            for member in members {
                for stock in std::mem::take(&mut stocks) {
                    stocks.extend(take(head, member, &stock, budget)?);
                }
            }
            Ok(stocks)
        }
        _ => take_for_process(expr, stock, budget),
    })
}

fn take_for_chain(chain: &Expr, point: &Point, stock: &Usage) -> Option<Usage> {
    let derived = forced(chain, point.clone())?;
    let mut needs = derived.element().usage.entries().iter();
    needs.try_fold(stock.clone(), |stock, (slot, needed)| {
        let left: Point = stock.of(*slot).minus(needed)?;
        Some(stock.with(*slot, left))
    })
}

/// The cut of `α[n] ⋆ π` can only guess a member of multiset `n` of the point of `α`.
fn take_for_process(process: &Expr, stock: &Usage, budget: &mut Budget) -> Leftovers {
    let mut stocks: BTreeSet<Usage> = BTreeSet::new();
    if stock.entries().is_empty() {
        return Ok(stocks);
    }
    let Some((normal, _)) = head_normal_form(process, budget)? else { return Ok(stocks) };
    let [term, stack] = normal.children() else { return Ok(stocks) };
    let Some(var) = root_of(term).and_then(Expr::var) else { return Ok(stocks) };
    let available: Point = stock.of(Slot::from(var));
    let from_position: &Point = (2..term.size()).fold(&available, |point, _| point.split().1);
    for guess in BTreeSet::from_iter(from_position.split().0) {
        if let Some(left) = take_for_chain(term, guess, stock) {
            stocks.extend(take(stack, guess, &left, budget)?);
        }
    }
    Ok(stocks)
}
