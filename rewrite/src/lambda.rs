//! The pure λ-calculus, which λμ and λC both extend.

use crate::pattern::{Letters, Syntax};
use crate::{Constructor, Expr, Label, Name, Namespace, Role, Rule, Sort, Var, Weight, rule};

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

/// Gives a [`sorted_type!`](crate::sorted_type) of terms the constructors of the λ-calculus.
#[macro_export]
#[doc(hidden)]
macro_rules! lambda_constructors {
    ($type:ident) => {
        impl $type {
            /// `x`
            pub fn variable(var: impl Into<$crate::Var>) -> Self {
                Self($crate::lambda::var(var.into()))
            }

            /// `λx.t`, which binds the free variable `name` of `body`.
            pub fn lambda(name: impl Into<$crate::Name>, body: Self) -> Self {
                let name: $crate::Name = name.into();
                Self::lambda_over(name, Self(body.abstracted($crate::lambda::VARIABLES, name)))
            }

            /// `λx.t`, where `x` is already index 0 in `body`.
            pub fn lambda_over(hint: impl Into<$crate::Name>, body: Self) -> Self {
                Self($crate::lambda::lambda(hint.into(), body.0))
            }

            /// `t s`
            pub fn app(function: Self, argument: Self) -> Self {
                Self($crate::lambda::app(function.0, argument.0))
            }
        }
    };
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

/// The letters of terms.
#[doc(hidden)]
pub const TERM_LETTERS: (Sort, Letters) = (Sort::TERM, &["t", "s", "u"]);
/// The letters of λ-variables.
#[doc(hidden)]
pub const VARIABLE_LETTERS: (Namespace, Letters) = (VARIABLES, &["x", "y", "z"]);

static SYNTAX: Syntax = Syntax {
    constructors: &[&VAR, &LAMBDA, &APP],
    sorts: &[TERM_LETTERS],
    variables: &[VARIABLE_LETTERS],
    ..Syntax::EMPTY
};

/// β-reduction.
pub static BETA: Rule = rule!("beta" in SYNTAX: "(λx.t) s → t{x := s}").weighed_by(beta_weight);
/// η-reduction.
pub static ETA: Rule = rule!("eta" in SYNTAX: "λx.t x → t if x not in t").extensional().administrative();

/// A β-step whose argument is a variable only renames.
pub fn beta_weight(redex: &Expr) -> Weight {
    match as_app(redex) {
        Some((_, argument)) if argument.is(&VAR) => Weight::Administrative,
        _ => Weight::Real,
    }
}
