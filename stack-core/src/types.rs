//! The typing rules: the paper's Figure 2.

use logic::Schema::{A, Arrow, B, Bot};
use logic::{Instance, Shape, Stance, Typing, TypingRule};

use crate::syntax::{CAR, CDR, CONS, CUT, MU, NIL, PROCESS, STACK, VAR};

/// The type system of the stack calculus. A term proves its type, and a stack refutes it.
pub static TYPING: Typing = Typing::new(
    &[
        &TypingRule::new("ax", &VAR, &[], A),
        &TypingRule::new("⊥i", &NIL, &[], Bot),
        &TypingRule::new("→i", &CONS, &[A, B], Arrow(&A, &B)),
        &TypingRule::new("→e_l", &CDR, &[Arrow(&A, &B)], B),
        &TypingRule::new("→e_r", &CAR, &[Arrow(&A, &B)], A),
        &TypingRule::new("μ", &MU, &[Bot], A),
        &TypingRule::new("cut", &CUT, &[A, A], Bot),
    ],
    follows,
    &[(STACK, Stance::Refutes), (PROCESS, Stance::Contradicts)],
);

/// The same rules, for the checker of derivations.
fn follows(instance: &Instance<'_>) -> bool {
    let Instance { rule, expr, variable, premisses, conclusion } = *instance;
    match (rule, variable, premisses) {
        ("ax", Some(alpha), []) => expr.is(&VAR) && conclusion == alpha,
        ("⊥i", None, []) => expr.is(&NIL) && conclusion.is_bot(),
        ("→i", None, [head, tail]) => expr.is(&CONS) && *conclusion == head.implies(tail),
        ("→e_l", None, [stack]) => {
            expr.is(&CDR) && matches!(stack.shape(), Shape::Implies(_, tail) if tail == conclusion)
        }
        ("→e_r", None, [stack]) => {
            expr.is(&CAR) && matches!(stack.shape(), Shape::Implies(head, _) if head == conclusion)
        }
        ("μ", Some(alpha), [_]) => expr.is(&MU) && conclusion == alpha,
        ("cut", None, [term, stack]) => expr.is(&CUT) && term == stack && conclusion.is_bot(),
        _ => false,
    }
}
