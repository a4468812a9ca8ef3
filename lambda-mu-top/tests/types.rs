//! The type of `top`.

use lambda_mu_top::types::TYPING;
use lambda_mu_top::{NOTATION, parse};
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
    let sound: Derivation = derive(r"\x. mu a. [top] x (\y. mu d. [a] y)").unwrap();
    derivations::assert_rejects_any_wrong_type(&TYPING, &sound);
}

#[test]
fn top_has_type_bot() {
    assert_eq!(typing(r"\x. mu a. [top] x"), "⊢ λx.μa.[top]x : ⊥ → a");
    assert_eq!(typing("[top] f x"), "f : ¬a, x : a ⊢ [top]f x");
    assert!(typing(r"\x. mu a. [top] x (\y. mu d. [a] y)").ends_with(": ¬(a → b) → a"));
    assert!(matches!(derive(r"[top] \x. x"), Err(TypeError::Clash(clash)) if clash.expected.is_bot()));
}
