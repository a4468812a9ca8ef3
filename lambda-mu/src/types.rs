//! The typing rules: the paper's Figure 3.

use logic::Schema::{A, Bot};
use logic::lambda::{self, ARROW_ELIM, ARROW_INTRO, AXIOM};
use logic::{Instance, Stance, Typing, TypingRule};

use crate::syntax::{MU, NAMED, NAMED_TERM};

/// The type system of λμ: natural deduction for classical implication.
pub static TYPING: Typing = Typing::new(
    &[&AXIOM, &ARROW_INTRO, &ARROW_ELIM, &BOT_INTRO, &BOT_ELIM],
    follows,
    &[(NAMED_TERM, Stance::Contradicts)],
);

/// `[α]t` is typed, if `t : A` where `α : A`.
pub static BOT_INTRO: TypingRule = TypingRule::new("⊥i", &NAMED, &[A], Bot);
/// `μα.p : A`, if `p` is typed where `α : A`.
pub static BOT_ELIM: TypingRule = TypingRule::new("⊥e", &MU, &[Bot], A);

/// The same rules, for the checker of derivations.
pub fn follows(instance: &Instance<'_>) -> bool {
    let Instance { rule, expr, variable, premisses, conclusion } = *instance;
    match (rule, variable, premisses) {
        ("⊥i", Some(alpha), [term]) => expr.is(&NAMED) && term == alpha && conclusion.is_bot(),
        ("⊥e", Some(alpha), [_]) => expr.is(&MU) && conclusion == alpha,
        _ => lambda::follows(instance),
    }
}
