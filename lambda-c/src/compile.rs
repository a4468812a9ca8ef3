//! What λC means to the fast normaliser.

use normalise::{Compiler, Form, Mode};
use rewrite::RuleSet;
use rewrite::lambda::BETA;

use crate::syntax::{APP, LAMBDA, VAR};

/// Compiles pure λ-terms, by name. The rules for `C` are not known to be confluent.
pub static COMPILER: Compiler =
    Compiler::new(&[(&APP, Form::Apply), (&VAR, Form::Variable), (&LAMBDA, Form::Lambda)], mode);

fn mode(rules: RuleSet, pure: bool) -> Option<Mode> {
    (pure && rules.iter().any(|rule| *rule == BETA)).then_some(Mode::LambdaMu)
}
