//! The reduction rules, by name and by value, in the style of Felleisen and Hieb.

use rewrite::lambda::{BETA, ETA, beta_weight};
use rewrite::{Confluence, Constructor, Expr, Rule, System, Var};

use crate::syntax::{APP, CONTROL, LAMBDA, Term, TermView, VAR};

static CONSTRUCTORS: &[&Constructor] = &[&VAR, &LAMBDA, &APP, &CONTROL];

/// The syntax and rules of λC, by name.
pub static SYSTEM: System = System::new(
    CONSTRUCTORS,
    &[&BETA, &C_LEFT, &C_IDEM, &C_ELIM, &C_TOP, &ETA],
    Confluence::Unproved,
    |_| Some(0),
);

/// The syntax and rules of λC, by value.
pub static BY_VALUE: System = System::new(
    CONSTRUCTORS,
    &[&BETA_V, &C_LEFT, &C_RIGHT, &C_IDEM, &C_ELIM, &C_TOP],
    Confluence::Unproved,
    head_child_by_value,
);

static BETA_V: Rule = Rule::new("beta-v", "(λx.t) v → t{v/x}, if v is a variable or a λ", &[&APP], beta_v)
    .weighed_by(beta_weight);

static C_LEFT: Rule = Rule::new("c-left", "(𝒞 t) s → 𝒞 (λk.t (λf.𝒜 (k (f s))))", &[&APP], c_left);

static C_RIGHT: Rule =
    Rule::new("c-right", "v (𝒞 t) → 𝒞 (λk.t (λx.𝒜 (k (v x)))), if v is a variable or a λ", &[&APP], c_right);

static C_IDEM: Rule = Rule::new("c-idem", "𝒞 (λk.𝒞 t) → 𝒞 (λk.t (λx.𝒜 x))", &[&CONTROL], c_idem);

static C_ELIM: Rule = Rule::new("c-elim", "𝒞 (λk.k t) → t, if k is not free in t", &[&CONTROL], c_elim)
    .administrative()
    .conditional(|expr| c_elim_term(expr).is_some());

static C_TOP: Rule = Rule::new("c-top", "𝒞 t → 𝒞 (λk.t (λx.𝒜 (k x)))", &[&CONTROL], c_top).expansion();

fn beta_v(expr: &Expr) -> Option<Expr> {
    let TermView::App(_, argument) = Term::of(expr)?.view() else { return None };
    if argument.is_value() { BETA.contract(expr) } else { None }
}

fn c_left(expr: &Expr) -> Option<Expr> {
    let TermView::App(function, argument) = Term::of(expr)?.view() else { return None };
    let TermView::Control(term) = function.view() else { return None };
    Some(capturing(term, "f", |hole| Term::app(hole, argument.under(2))))
}

fn c_right(expr: &Expr) -> Option<Expr> {
    let TermView::App(function, argument) = Term::of(expr)?.view() else { return None };
    let TermView::Control(term) = argument.view() else { return None };
    function.is_value().then(|| capturing(term, "x", |hole| Term::app(function.under(2), hole)))
}

fn c_idem(expr: &Expr) -> Option<Expr> {
    let (lambda, body) = control_lambda(expr)?;
    let TermView::Control(term) = body.view() else { return None };
    let abort: Term = Term::lambda_over("x", Term::abort(Term::variable(Var::Bound(0))));
    Some(expr.with_children([lambda.with_children([Term::app(term.clone(), abort).into()])]))
}

fn c_elim(expr: &Expr) -> Option<Expr> {
    c_elim_term(expr)?.strengthened()
}

fn c_top(expr: &Expr) -> Option<Expr> {
    let TermView::Control(term) = Term::of(expr)?.view() else { return None };
    Some(capturing(term, "x", |hole| hole))
}

/// `C (λk.t (λx.A (k E[x])))`, where `frame` builds `E[x]` under the binders of `k` and `x`.
fn capturing(term: &Term, hole: &str, frame: impl FnOnce(Term) -> Term) -> Expr {
    let resumed: Term = Term::app(Term::variable(Var::Bound(1)), frame(Term::variable(Var::Bound(0))));
    let continuation: Term = Term::lambda_over(hole, Term::abort(resumed));
    Term::control(Term::lambda_over("k", Term::app(term.under(1), continuation))).into()
}

/// The `λk.t` and the `t` of `C (λk.t)`.
fn control_lambda(expr: &Expr) -> Option<(&Term, &Term)> {
    let TermView::Control(lambda) = Term::of(expr)?.view() else { return None };
    let TermView::Lambda(body) = lambda.view() else { return None };
    Some((lambda, body))
}

/// The `t` of `C (λk.k t)`.
fn c_elim_term(expr: &Expr) -> Option<&Term> {
    let TermView::App(function, argument) = control_lambda(expr)?.1.view() else { return None };
    (function.var() == Some(Var::Bound(0))).then_some(argument)
}

/// By value, an argument is evaluated once the function is a value.
fn head_child_by_value(expr: &Expr) -> Option<u8> {
    match Term::of(expr)?.view() {
        TermView::App(function, argument) if function.is_value() && !argument.is_value() => Some(1),
        _ => Some(0),
    }
}
