//! The reduction rules, in David and Py's notation.

use rewrite::lambda::{self, BETA, ETA};
use rewrite::{Confluence, Copies, Expr, Label, Rule, System, Var};

use crate::syntax::{self, Named, Term, TermView};

/// The syntax and rules of λμ.
pub static SYSTEM: System = System::new(
    &[&syntax::VAR, &syntax::LAMBDA, &syntax::APP, &syntax::NAMED, &syntax::MU],
    RULES,
    Confluence::Plain,
    |_| Some(0),
);

/// The rules, which are also those of λμ-top.
pub static RULES: &[&Rule] = &[&BETA, &MU, &RHO, &THETA, &ETA, &NU];

static MU: Rule = Rule::new("mu", "(μα.p) s → μα.p{s/*α}: each [α]u becomes [α]u s", &[&syntax::APP], mu);

static RHO: Rule =
    Rule::new("rho", "[β]μα.p → p{β/α}", &[&syntax::NAMED, &syntax::TOP], rho).administrative();

static THETA: Rule = Rule::new("theta", "μα.[α]t → t, if α is not free in t", &[&syntax::MU], theta)
    .administrative()
    .conditional(|expr| theta_term(expr).is_some());

static NU: Rule = Rule::new("nu", "μα.p → λx.μα.p{x/*α}", &[&syntax::MU], nu).extensional().expansion();

fn mu(expr: &Expr) -> Option<Expr> {
    let TermView::App(function, argument) = Term::of(expr)?.view() else { return None };
    let TermView::Mu(body) = function.view() else { return None };
    Some(function.with_children([passing(body, argument)]))
}

fn rho(expr: &Expr) -> Option<Expr> {
    let (name, term) = Named::of(expr)?.view();
    let TermView::Mu(body) = term.view() else { return None };
    Some(match name {
        Some(name) => body.renamed(name),
        None => body.unbound(|named, _| Expr::new(&syntax::TOP, Label::None, named.children().to_vec())),
    })
}

fn theta(expr: &Expr) -> Option<Expr> {
    theta_term(expr)?.strengthened()
}

fn nu(expr: &Expr) -> Option<Expr> {
    let applied: Expr = lambda::app(expr.shifted(1), lambda::var(Var::Bound(0)));
    Some(lambda::lambda("x".into(), mu(&applied)?))
}

/// The `t` of `μα.[α]t`.
fn theta_term(expr: &Expr) -> Option<&Term> {
    let TermView::Mu(body) = Term::of(expr)?.view() else { return None };
    let (name, term) = body.view();
    (name == Some(Var::Bound(0))).then_some(term)
}

/// The structural substitution `body{argument/*α}`, where `body` is that of `μα`.
fn passing(body: &Named, argument: &Term) -> Expr {
    let mut copies = Copies::of(argument);
    body.map_escaping(&mut |node, index, depth| match (index, node.children()) {
        (0, [term]) => node.with_children([lambda::app(term.clone(), copies.under(depth + 1))]),
        _ => node,
    })
}
