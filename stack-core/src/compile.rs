//! What the stack calculus means to the fast normaliser.

use normalise::{Compiler, Form, Mode};
use rewrite::RuleSet;

use crate::syntax::{CAR, CDR, CONS, CUT, MU, NIL, VAR};

/// Compiles under the plain rules, and under the plain and extensional rules together.
pub static COMPILER: Compiler = Compiler::new(
    &[
        (&MU, Form::Mu),
        (&CUT, Form::Cut),
        (&VAR, Form::StackVariable),
        (&CAR, Form::Car),
        (&CONS, Form::Cons),
        (&CDR, Form::Cdr),
        (&NIL, Form::Nil),
    ],
    mode,
);

fn mode(rules: RuleSet) -> Option<Mode> {
    let extensional: bool = rules.iter().any(|rule| rule.extensional);
    rules.is_confluent().then_some(if extensional { Mode::ExtensionalStack } else { Mode::Stack })
}
