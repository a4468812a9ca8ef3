//! The rules of the simply typed λ-calculus, which λμ and λC both extend.

use rewrite::lambda::{APP, LAMBDA, VAR};

use crate::Schema::{A, Arrow, B};
use crate::{Instance, TypingRule};

/// `x : A`, if the context says so.
pub static AXIOM: TypingRule = TypingRule::new("ax", &VAR, &[], A);
/// `λx.t : A → B`, if `t : B` where `x : A`.
pub static ARROW_INTRO: TypingRule = TypingRule::new("→i", &LAMBDA, &[B], Arrow(&A, &B));
/// `t s : B`, if `t : A → B` and `s : A`.
pub static ARROW_ELIM: TypingRule = TypingRule::new("→e", &APP, &[Arrow(&A, &B), A], B);

/// The same three rules, for the checker.
pub fn follows(instance: &Instance<'_>) -> bool {
    let Instance { rule, expr, variable, premisses, conclusion } = *instance;
    match (rule, variable, premisses) {
        ("ax", Some(x), []) => expr.is(&VAR) && conclusion == x,
        ("→i", Some(x), [body]) => expr.is(&LAMBDA) && *conclusion == x.implies(body),
        ("→e", None, [function, argument]) => expr.is(&APP) && *function == argument.implies(conclusion),
        _ => false,
    }
}
