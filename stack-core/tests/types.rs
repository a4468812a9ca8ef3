//! Typings of terms, stacks and processes.

use logic::TypeError;
use notation::Style;
use stack_core::NOTATION;
use stack_core::types::TYPING;
use testing::derivations::Types;

static TYPES: Types = Types(&TYPING, &NOTATION);

#[test]
fn the_checker_rejects_a_wrong_type_at_any_node() {
    TYPES.assert_rejects_any_wrong_type(r"mu a. car(a) * (mu b. car(b) * cdr(a)) :: nil");
}

#[test]
fn each_sort_has_its_judgement() {
    assert_eq!(TYPES.judgement("car(s)"), "⊢ car(s) : a | s : a → b");
    assert_eq!(TYPES.judgement("car(s) :: nil"), "car(s) · nil : ¬a ⊢ s : a → b");
    assert_eq!(TYPES.judgement("car(s) * k"), "⊢ car(s) ⋆ k | s : a → b, k : a");
    assert_eq!(TYPES.judgement("nil"), "nil : ⊥ ⊢");
}

#[test]
fn call_cc_proves_peirces_law() {
    assert!(
        TYPES.judgement("mu a. car(a) * (mu b. car(b) * cdr(a)) :: cdr(a)").ends_with(": ((a → b) → a) → a")
    );
}

#[test]
fn nil_has_no_head_and_no_tail() {
    for text in ["car(nil)", "cdr(nil)"] {
        let Err(TypeError::Clash(clash)) = TYPES.derive(text) else { panic!("{text} has a type") };
        assert_eq!(
            (clash.path.as_slice(), clash.to_string().as_str()),
            (&[0][..], "a part has type ⊥, where a → b is needed")
        );
    }
}

#[test]
fn the_control_operators_have_their_derived_typings() {
    let types = |text: &str| TYPES.judgement(text).split_once(" : ").unwrap().1.to_owned();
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
    let negative =
        |text: &str| TYPES.derive(text).unwrap().conclusion.print_negative(&NOTATION, Style::UNICODE);
    assert_eq!(negative("mu a. car(a) * cdr(a)"), "⊢ μa.car(a) ⋆ cdr(a) : ¬(¬a ∧ a)");
    assert_eq!(negative("car(s) :: nil"), "s : ¬a ∧ b ⊢ car(s) · nil : ¬a ∧ ¬⊥");
    assert_eq!(negative("car(s) * nil"), "s : ¬¬⊥ ∧ a ⊢ car(s) ⋆ nil : ⊥");
}
