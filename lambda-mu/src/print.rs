//! From expressions to text.

use notation::print::Part::{Child, Symbol, Variable};
use notation::print::{Level, Part, Shape, Site};

use crate::syntax::{MU, NAMED, TOP};

const NAMED_TERM: &[Part] = &[Part::text("["), Variable, Symbol("]", "] ", "]"), Child(Level::Open)];
const TOP_TERM: &[Part] = &[Symbol("[top]", "[top] ", "[\\mathsf{top}]"), Child(Level::Open)];

/// How a node of λμ or λμ-top is printed.
pub fn shape(site: Site<'_>) -> Shape {
    match site.expr() {
        expr if expr.is(&MU) => Shape::MU,
        expr if expr.is(&NAMED) => Shape::new(Level::Open, NAMED_TERM),
        expr if expr.is(&TOP) => Shape::new(Level::Open, TOP_TERM),
        expr => Shape::of_lambda(expr),
    }
}
