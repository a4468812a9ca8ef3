//! The types of `C` and `A`.

use lambda_c::types::TYPING;
use lambda_c::{NOTATION, parse};
use logic::{Demands, Derivation, TypeError};
use notation::Style;
use rewrite::Limits;
use testing::derivations;

fn derive(text: &str) -> Result<Derivation, TypeError> {
    TYPING.derive(&parse(text).unwrap(), &Demands::default(), &Limits::default().start(0, 1_000))
}

fn typing(text: &str) -> String {
    let derivation: Derivation = derive(text).unwrap();
    TYPING.check(&derivation).unwrap();
    derivation.conclusion.print(&NOTATION, Style::UNICODE)
}

#[test]
fn the_checker_rejects_a_wrong_type_at_any_node() {
    let sound: Derivation = derive(r"\f. C (\k. k (f (\x. A (k x))))").unwrap();
    derivations::assert_rejects_any_wrong_type(&TYPING, &sound);
}

#[test]
fn control_eliminates_double_negation() {
    assert_eq!(typing(r"\x. C x"), "⊢ λx.𝒞 x : ¬¬a → a");
    assert_eq!(typing(r"\x. A x"), "⊢ λx.𝒜 x : ⊥ → a");
    assert!(typing(r"\f. C (\k. k (f (\x. A (k x))))").ends_with(": ((a → b) → a) → a"));
    assert!(matches!(derive(r"C (\k. k)"), Err(TypeError::Clash(clash)) if clash.path == [0]));
}
