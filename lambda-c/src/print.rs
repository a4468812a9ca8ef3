//! From expressions to text.

use notation::print::Part::{Child, Symbol};
use notation::print::{Level, Part, SPACE, Shape, Site};

use crate::syntax::CONTROL;

const CAPTURE: &[Part] = &[Symbol("𝒞", "C", "\\mathcal{C}"), SPACE, Child(Level::Atom)];
const ABORT: &[Part] = &[Symbol("𝒜", "A", "\\mathcal{A}"), SPACE, Child(Level::Atom)];

pub(crate) fn shape(site: Site<'_>) -> Shape {
    match site.expr() {
        expr if !expr.is(&CONTROL) => Shape::of_lambda(expr),
        _ if site.child_binds_nothing() => Shape::new(Level::Infix, ABORT).hiding(1),
        _ => Shape::new(Level::Infix, CAPTURE),
    }
}
