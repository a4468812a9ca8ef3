//! The type of `top`.

use lambda_mu_top::NOTATION;
use lambda_mu_top::types::TYPING;
use logic::TypeError;
use testing::derivations::Types;

static TYPES: Types = Types(&TYPING, &NOTATION);

#[test]
fn the_checker_rejects_a_wrong_type_at_any_node() {
    TYPES.assert_rejects_any_wrong_type(r"\x. mu a. [top] x (\y. mu d. [a] y)");
}

#[test]
fn top_has_type_bot() {
    assert_eq!(TYPES.judgement(r"\x. mu a. [top] x"), "⊢ λx.μa.[top]x : ⊥ → a");
    assert_eq!(TYPES.judgement("[top] f x"), "f : ¬a, x : a ⊢ [top]f x");
    assert!(TYPES.judgement(r"\x. mu a. [top] x (\y. mu d. [a] y)").ends_with(": ¬(a → b) → a"));
    assert!(matches!(TYPES.derive(r"[top] \x. x"), Err(TypeError::Clash(clash)) if clash.expected.is_bot()));
}
