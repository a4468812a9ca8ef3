//! The pure λ-calculus, which λμ and λC both extend.

use crate::{Constructor, Expr, Label, Name, Namespace, Role, Rule, Sort, Var, Weight};

/// The namespace of λ-variables.
pub const VARIABLES: Namespace = Namespace("variable");

/// `x`
pub static VAR: Constructor = Constructor::new("x", Sort::TERM, Role::Refers(VARIABLES), &[]);
/// `λx.t`
pub static LAMBDA: Constructor =
    Constructor::new("\\x. t", Sort::TERM, Role::Binds(VARIABLES), &[Sort::TERM]);
/// `t s`
pub static APP: Constructor = Constructor::new("t s", Sort::TERM, Role::Plain, &[Sort::TERM, Sort::TERM]);

/// Builds `x`.
pub fn var(var: Var) -> Expr {
    Expr::new(&VAR, Label::Var(var), [])
}

/// Builds `λx.t`, where `x` is index 0 in `body`.
pub fn lambda(hint: Name, body: Expr) -> Expr {
    Expr::new(&LAMBDA, Label::Hint(hint), [body])
}

/// Builds `t s`.
pub fn app(function: Expr, argument: Expr) -> Expr {
    Expr::new(&APP, Label::None, [function, argument])
}

/// The `t` of `λx.t`.
pub fn as_lambda(expr: &Expr) -> Option<&Expr> {
    expr.children().first().filter(|_| expr.is(&LAMBDA))
}

/// The `t` and `s` of `t s`.
pub fn as_app(expr: &Expr) -> Option<(&Expr, &Expr)> {
    let [function, argument] = expr.children() else { return None };
    expr.is(&APP).then_some((function, argument))
}

/// β-reduction.
pub static BETA: Rule = Rule::new("beta", "(λx.t) s → t{s/x}", &[&APP], beta).weighed_by(beta_weight);

/// η-reduction.
pub static ETA: Rule = Rule::new("eta", "λx.t x → t, if x is not free in t", &[&LAMBDA], eta)
    .extensional()
    .administrative()
    .conditional(|expr| eta_function(expr).is_some());

fn beta(expr: &Expr) -> Option<Expr> {
    let (function, argument) = as_app(expr)?;
    Some(as_lambda(function)?.instantiated(argument))
}

/// A β-step whose argument is a variable only renames.
pub fn beta_weight(redex: &Expr) -> Weight {
    match as_app(redex) {
        Some((_, argument)) if argument.is(&VAR) => Weight::Administrative,
        _ => Weight::Real,
    }
}

fn eta(expr: &Expr) -> Option<Expr> {
    eta_function(expr)?.strengthened()
}

/// The `t` of `λx.t x`.
fn eta_function(expr: &Expr) -> Option<&Expr> {
    let (function, argument) = as_app(as_lambda(expr)?)?;
    (argument.var() == Some(Var::Bound(0))).then_some(function)
}
