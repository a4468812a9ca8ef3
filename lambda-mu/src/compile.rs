//! What λμ and λμ-top mean to the fast normaliser.

use normalise::{Compiler, Form, Mode};
use rewrite::RuleSet;

use crate::syntax::{APP, LAMBDA, MU, NAMED, TOP, VAR};

/// Compiles under the plain rules, and a pure λ-term under any rules that have `beta`.
pub static COMPILER: Compiler = Compiler::new(
    &[
        (&APP, Form::Apply),
        (&VAR, Form::Variable),
        (&LAMBDA, Form::Lambda),
        (&MU, Form::Mu),
        (&NAMED, Form::Named),
        (&TOP, Form::Top),
    ],
    mode,
);

/// With `eta`, a term that has a μ may have two normal forms.
fn mode(rules: RuleSet) -> Option<Mode> {
    rules.is_confluent().then_some(Mode::LambdaMu)
}
