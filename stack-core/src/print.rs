//! From expressions to text.

use notation::print::Part::{Child, Count, Symbol};
use notation::print::{Level, Part, Shape, Site};
use rewrite::Expr;

use crate::syntax::{CAR, CDR, CONS, CUT, MU, NIL};

const PROCESS: &[Part] = &[Child(Level::Atom), Symbol(" ⋆ ", " * ", " \\star "), Child(Level::Infix)];
const PUSH: &[Part] = &[Child(Level::Atom), Symbol(" · ", " :: ", " \\cdot "), Child(Level::Infix)];
const EMPTY: &[Part] = &[Symbol("nil", "nil", "\\mathsf{nil}")];
const HEAD: &[Part] = &[Symbol("car(", "car(", "\\mathsf{car}("), Child(Level::Open), Part::text(")")];
const TAIL: &[Part] = &[Symbol("cdr(", "cdr(", "\\mathsf{cdr}("), Child(Level::Open), Part::text(")")];
const NTH: &[Part] = &[Child(Level::Atom), Part::text("["), Count, Part::text("]")];
const NTH_TAIL: &[Part] = &[Child(Level::Atom), Part::text("["), Count, Part::text(")")];

pub(crate) fn shape(site: Site<'_>) -> Shape {
    let abbreviates: bool = site.style().is_abbreviated();
    match site.expr() {
        expr if expr.is(&MU) => Shape::MU,
        expr if expr.is(&CUT) => Shape::new(Level::Open, PROCESS),
        expr if expr.is(&CONS) => Shape::new(Level::Infix, PUSH),
        expr if expr.is(&NIL) => Shape::new(Level::Atom, EMPTY),
        expr if expr.is(&CAR) && abbreviates => indexed(expr, NTH, 0),
        expr if expr.is(&CDR) && abbreviates => indexed(expr, NTH_TAIL, 1),
        expr if expr.is(&CAR) => Shape::new(Level::Atom, HEAD),
        expr if expr.is(&CDR) => Shape::new(Level::Atom, TAIL),
        _ => Shape::VARIABLE,
    }
}

/// `s[n]` or `s[n)`, which takes in all the `cdr`s directly below the node.
fn indexed(expr: &Expr, parts: &'static [Part], own_cdrs: u32) -> Shape {
    let below = std::iter::successors(expr.children().first(), |stack| stack.children().first());
    let cdrs: u32 = below.take_while(|stack| stack.is(&CDR)).count() as u32;
    Shape::new(Level::Atom, parts).hiding(cdrs).counting(cdrs + own_cdrs)
}
