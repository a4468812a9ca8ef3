//! The types of `C` and `A`.

use lambda_c::NOTATION;
use lambda_c::types::TYPING;
use logic::TypeError;
use testing::derivations::Types;

static TYPES: Types = Types(&TYPING, &NOTATION);

#[test]
fn the_checker_rejects_a_wrong_type_at_any_node() {
    TYPES.assert_rejects_any_wrong_type(r"\f. C (\k. k (f (\x. A (k x))))");
}

#[test]
fn control_eliminates_double_negation() {
    assert_eq!(TYPES.judgement(r"\x. C x"), "⊢ λx.𝒞 x : ¬¬a → a");
    assert_eq!(TYPES.judgement(r"\x. A x"), "⊢ λx.𝒜 x : ⊥ → a");
    assert!(TYPES.judgement(r"\f. C (\k. k (f (\x. A (k x))))").ends_with(": ((a → b) → a) → a"));
    assert!(matches!(TYPES.derive(r"C (\k. k)"), Err(TypeError::Clash(clash)) if clash.path == [0]));
}
