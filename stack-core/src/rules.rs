//! The reduction rules: the paper's Definition 2.

use rewrite::{Confluence, Expr, Rule, System, Var, Weight};

use crate::syntax::{self, Process, Stack, StackView, Term, TermView};

/// The syntax and rules of the stack calculus.
pub static SYSTEM: System = System::new(
    &[&syntax::VAR, &syntax::NIL, &syntax::CONS, &syntax::CDR, &syntax::MU, &syntax::CAR, &syntax::CUT],
    &[&MU, &CAR, &CDR, &ETA1, &ETA2],
    Confluence::PlainAndExtensional,
    |expr| (!expr.is(&syntax::CONS)).then_some(0),
);

static MU: Rule = Rule::new("mu", "(μα.P) ⋆ π → P{π/α}", &[&syntax::CUT], mu).weighed_by(mu_weight);

static CAR: Rule = Rule::new("car", "car(M · π) → M", &[&syntax::CAR], car).administrative();

static CDR: Rule = Rule::new("cdr", "cdr(M · π) → π", &[&syntax::CDR], cdr).administrative();

static ETA1: Rule = Rule::new("eta1", "μα.M ⋆ α → M, if α is not free in M", &[&syntax::MU], eta1)
    .extensional()
    .administrative()
    .conditional(|expr| eta1_term(expr).is_some());

static ETA2: Rule = Rule::new("eta2", "car(π) · cdr(π) → π", &[&syntax::CONS], eta2)
    .extensional()
    .administrative()
    .conditional(|expr| eta2_stacks(expr).is_some());

fn mu(expr: &Expr) -> Option<Expr> {
    let (term, stack) = Process::of(expr)?.view();
    let TermView::Mu(body) = term.view() else { return None };
    Some(body.instantiated(stack))
}

fn car(expr: &Expr) -> Option<Expr> {
    let TermView::Car(stack) = Term::of(expr)?.view() else { return None };
    let StackView::Cons(head, _) = stack.view() else { return None };
    Some(head.clone().into())
}

fn cdr(expr: &Expr) -> Option<Expr> {
    let StackView::Cdr(stack) = Stack::of(expr)?.view() else { return None };
    let StackView::Cons(_, tail) = stack.view() else { return None };
    Some(tail.clone().into())
}

fn eta1(expr: &Expr) -> Option<Expr> {
    eta1_term(expr)?.strengthened()
}

fn eta2(expr: &Expr) -> Option<Expr> {
    let (under_car, under_cdr) = eta2_stacks(expr)?;
    (under_car == under_cdr).then(|| under_cdr.clone().into())
}

/// The `M` of `μα.M ⋆ α`.
fn eta1_term(expr: &Expr) -> Option<&Term> {
    let TermView::Mu(body) = Term::of(expr)?.view() else { return None };
    let (term, stack) = body.view();
    (stack.var() == Some(Var::Bound(0))).then_some(term)
}

/// The two stacks of `car(π) · cdr(ϖ)`.
fn eta2_stacks(expr: &Expr) -> Option<(&Stack, &Stack)> {
    let StackView::Cons(head, tail) = Stack::of(expr)?.view() else { return None };
    let (TermView::Car(under_car), StackView::Cdr(under_cdr)) = (head.view(), tail.view()) else {
        return None;
    };
    Some((under_car, under_cdr))
}

/// A `mu` step that copies no term takes one μ away, so such steps terminate.
fn mu_weight(redex: &Expr) -> Weight {
    let Some((term, stack)) = Process::of(redex).map(Process::view) else { return Weight::Real };
    match term.view() {
        TermView::Mu(_) if holds_no_term(stack) => Weight::Administrative,
        TermView::Mu(body) if only_pushes(body) => Weight::Push,
        _ => Weight::Real,
    }
}

fn holds_no_term(mut stack: &Stack) -> bool {
    while let StackView::Cdr(inner) = stack.view() {
        stack = inner;
    }
    !stack.is(&syntax::CONS)
}

/// Whether the body of `μα` is `M ⋆ N₁ · … · Nₖ · α`, with no other `α`.
fn only_pushes(body: &Process) -> bool {
    let (term, mut stack) = body.view();
    let mut terms: Vec<&Term> = vec![term];
    while let StackView::Cons(head, tail) = stack.view() {
        terms.push(head);
        stack = tail;
    }
    stack.var() == Some(Var::Bound(0)) && !terms.iter().any(|term| term.mentions(0))
}
