//! The leaf that stands in an outline for any expression of its sort.

use std::sync::{Mutex, PoisonError};

use crate::{Constructor, Expr, Label, Role, Sort};

/// No production is written so.
const BLANK: &str = "";

pub(super) fn blank(sort: Sort) -> Expr {
    static KNOWN: Mutex<Vec<&Constructor>> = Mutex::new(Vec::new());
    let mut known = KNOWN.lock().unwrap_or_else(PoisonError::into_inner);
    let position = known.iter().position(|blank| blank.sort == sort).unwrap_or_else(|| {
        known.push(Box::leak(Box::new(Constructor::new(BLANK, sort, Role::Plain, &[]))));
        known.len() - 1
    });
    Expr::new(known[position], Label::None, [])
}

pub(super) fn is_blank(expr: &Expr) -> bool {
    expr.constructor().form == BLANK
}
