//! The paper's clauses for the interpretation. Nothing else can make a [`Derivation`], so a search may
//! miss an element but cannot invent one.

use std::rc::Rc;

use rewrite::{Expr, deep};

use super::element::Usage;
use super::{Element, Point};
use crate::syntax::{Stack, StackView, Term, TermView};

/// A proof that an element is in the interpretation of an expression.
#[derive(Clone)]
pub(super) struct Derivation(Rc<Node>);

struct Node {
    expr: Expr,
    element: Element,
    premisses: Vec<Derivation>,
}

impl Derivation {
    /// The two clauses with no premiss: `α` has any `σ`, where `α` is `σ`; and `nil` has `*`.
    pub(super) fn axiom(expr: &Expr, point: Point) -> Option<Self> {
        let usage: Usage = match Stack::of(expr)?.view() {
            StackView::Var(var) => Usage::default().with(var.into(), point.clone()),
            StackView::Nil if point.is_star() => Usage::default(),
            _ => return None,
        };
        let element = Element { point: Some(point), usage };
        Some(Self(Rc::new(Node { expr: expr.clone(), element, premisses: Vec::new() })))
    }

    /// The clause for the root of `expr`, if these premisses fit it. They are about its children, in
    /// order; `M · π` takes any number about `M`.
    pub(super) fn by_clause(expr: &Expr, premisses: Vec<Self>) -> Option<Self> {
        let (last, others) = premisses.split_last()?;
        let children: &[Expr] = expr.children();
        if Some(last.expr()) != children.last() || others.iter().any(|other| other.expr() != &children[0]) {
            return None;
        }
        let element: Element =
            match (Term::of(expr).map(Term::view), Stack::of(expr).map(Stack::view), others) {
                (Some(TermView::Mu(_)), _, []) => mu(last.element()),
                (Some(TermView::Car(_)), _, []) => car(last.element())?,
                (_, Some(StackView::Cdr(_)), []) => cdr(last.element())?,
                (_, Some(StackView::Cons(..)), heads) => cons(heads, last.element())?,
                (None, None, [term]) => cut(term.element(), last.element())?,
                _ => return None,
            };
        Some(Self(Rc::new(Node { expr: expr.clone(), element, premisses })))
    }

    pub(super) fn expr(&self) -> &Expr {
        &self.0.expr
    }

    pub(super) fn element(&self) -> &Element {
        &self.0.element
    }

    /// The point of the term or the stack that it is about.
    pub(super) fn point(&self) -> Option<Point> {
        self.0.element.point.clone()
    }

    pub(super) fn premisses(&self) -> &[Self] {
        &self.0.premisses
    }
}

/// `μβ.P` has `σ` if `P` holds where `β` is `σ`.
fn mu(body: &Element) -> Element {
    let (point, usage) = body.usage.unbound();
    Element { point: Some(point), usage }
}

/// `car(π)` has `σ` if `π` has `[σ]::*`.
fn car(stack: &Element) -> Option<Element> {
    let ([point], rest) = stack.point()?.split() else { return None };
    rest.is_star().then(|| Element { point: Some(point.clone()), usage: stack.usage.clone() })
}

/// `cdr(π)` has `σ` if `π` has `[]::σ`.
fn cdr(stack: &Element) -> Option<Element> {
    let ([], rest) = stack.point()?.split() else { return None };
    Some(Element { point: Some(rest.clone()), usage: stack.usage.clone() })
}

/// `M · π` has `[σ₁, …, σₖ]::σ` if `M` has each `σᵢ` and `π` has `σ`. The variables' points add up.
fn cons(heads: &[Derivation], tail: &Element) -> Option<Element> {
    let points: Vec<Point> = heads.iter().map(Derivation::point).collect::<Option<_>>()?;
    let usage: Usage = heads.iter().fold(tail.usage.clone(), |sum, head| sum.plus(&head.element().usage));
    Some(Element { point: Some(Point::cons(points, tail.point.clone()?)), usage })
}

/// `M ⋆ π` holds if `M` and `π` have the same point. The variables' points add up.
fn cut(term: &Element, stack: &Element) -> Option<Element> {
    (term.point == stack.point).then(|| Element { point: None, usage: term.usage.clone().plus(&stack.usage) })
}

impl Drop for Node {
    fn drop(&mut self) {
        let premisses: Vec<Derivation> = std::mem::take(&mut self.premisses);
        deep(|| drop(premisses));
    }
}
