//! λμ's rules, in which the name of `rho` may be `top`.

use rewrite::{Confluence, System};

use crate::syntax;

/// The syntax and rules of λμ-top.
pub static SYSTEM: System = System::new(
    &[&syntax::VAR, &syntax::LAMBDA, &syntax::APP, &syntax::NAMED, &syntax::TOP, &syntax::MU],
    lambda_mu::RULES,
    Confluence::Plain,
    |_| Some(0),
);
