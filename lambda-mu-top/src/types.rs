//! The typing rules: those of λμ, and `top : ⊥`.

use lambda_mu::types::{BOT_ELIM, BOT_INTRO};
use logic::Schema::Bot;
use logic::lambda::{ARROW_ELIM, ARROW_INTRO, AXIOM};
use logic::{Instance, Stance, Typing, TypingRule};

use crate::syntax::{NAMED_TERM, TOP};

/// The type system of λμ-top: natural deduction for classical implication and falsity.
pub static TYPING: Typing = Typing::new(
    &[&AXIOM, &ARROW_INTRO, &ARROW_ELIM, &BOT_INTRO, &BOT_ELIM, &TypingRule::new("top", &TOP, &[Bot], Bot)],
    follows,
    &[(NAMED_TERM, Stance::Contradicts)],
);

/// The same rules, for the checker of derivations.
fn follows(instance: &Instance<'_>) -> bool {
    match (instance.rule, instance.premisses) {
        ("top", [term]) => instance.expr.is(&TOP) && term.is_bot() && instance.conclusion.is_bot(),
        _ => lambda_mu::types::follows(instance),
    }
}
