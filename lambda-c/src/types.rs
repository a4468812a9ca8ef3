//! The typing rules: those of the λ-calculus, and `C t : A` when `t : ¬¬A`.

use logic::Schema::{A, Arrow, Bot};
use logic::lambda::{self, ARROW_ELIM, ARROW_INTRO, AXIOM};
use logic::{Instance, Typing, TypingRule};

use crate::syntax::CONTROL;

/// The type system of λC, by name and by value: natural deduction with double negation.
pub static TYPING: Typing = Typing::new(
    &[
        &AXIOM,
        &ARROW_INTRO,
        &ARROW_ELIM,
        &TypingRule::new("¬¬e", &CONTROL, &[Arrow(&Arrow(&A, &Bot), &Bot)], A),
    ],
    follows,
    &[],
);

/// The same rules, for the checker of derivations.
fn follows(instance: &Instance<'_>) -> bool {
    match (instance.rule, instance.premisses) {
        ("¬¬e", [term]) => instance.expr.is(&CONTROL) && *term == instance.conclusion.negated().negated(),
        _ => lambda::follows(instance),
    }
}
