//! Typings of terms, stacks and processes.

use logic::{Demands, Derivation, TypeError};
use notation::Style;
use rewrite::Limits;
use stack_core::types::TYPING;
use stack_core::{NOTATION, parse};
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
    let sound: Derivation = derive(r"mu a. car(a) * (mu b. car(b) * cdr(a)) :: nil").unwrap();
    derivations::assert_rejects_any_wrong_type(&TYPING, &sound);
}

#[test]
fn each_sort_has_its_judgement() {
    assert_eq!(typing("car(s)"), "⊢ car(s) : a | s : a → b");
    assert_eq!(typing("car(s) :: nil"), "car(s) · nil : ¬a ⊢ s : a → b");
    assert_eq!(typing("car(s) * k"), "⊢ car(s) ⋆ k | s : a → b, k : a");
    assert_eq!(typing("nil"), "nil : ⊥ ⊢");
}

#[test]
fn call_cc_proves_peirces_law() {
    assert!(typing("mu a. car(a) * (mu b. car(b) * cdr(a)) :: cdr(a)").ends_with(": ((a → b) → a) → a"));
}

#[test]
fn nil_has_no_head_and_no_tail() {
    for text in ["car(nil)", "cdr(nil)"] {
        let Err(TypeError::Clash(clash)) = derive(text) else { panic!("{text} has a type") };
        assert_eq!(
            (clash.path.as_slice(), clash.to_string().as_str()),
            (&[0][..], "a part has type ⊥, where a → b is needed")
        );
    }
}

#[test]
fn the_control_operators_have_their_derived_typings() {
    let types = |text: &str| typing(text).split_once(" : ").unwrap().1.to_owned();
    // A label has its body's type, and gives `e` a continuation that takes that type.
    assert_eq!(types("label e { car(m) }"), "a | m : a → b");
    assert_eq!(types("resume e { car(m) }"), "a | e : (b → a) → c, m : b → d");
    assert_eq!(types("label e { resume e { car(m) } }"), "a | m : a → b");
    // A throw has any type, and its handler takes what is thrown to the type of the body.
    assert_eq!(types("throw e { car(m) }"), "a | e : ¬b → c, m : b → d");
    assert_eq!(types("try e { car(m) } catch { car(h) }"), "a | m : a → b, h : (c → a) → d");
    assert_eq!(types("try e { throw e { car(m) } } catch { car(h) }"), "a | m : b → c, h : (b → a) → d");
}

#[test]
fn the_negative_reading_keeps_the_expression() {
    let negative = |text: &str| derive(text).unwrap().conclusion.print_negative(&NOTATION, Style::UNICODE);
    assert_eq!(negative("mu a. car(a) * cdr(a)"), "⊢ μa.car(a) ⋆ cdr(a) : ¬(¬a ∧ a)");
    assert_eq!(negative("car(s) :: nil"), "s : ¬a ∧ b ⊢ car(s) · nil : ¬a ∧ ¬⊥");
    assert_eq!(negative("car(s) * nil"), "s : ¬¬⊥ ∧ a ⊢ car(s) ⋆ nil : ⊥");
}
