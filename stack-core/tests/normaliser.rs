//! The fast normaliser on the stack calculus. Its own crate tests it on random expressions.

use stack_core::compile::COMPILER;
use stack_core::{NOTATION, SYSTEM};
use testing::normaliser::Normaliser;

static FAST: Normaliser = Normaliser(&COMPILER, &NOTATION);

#[test]
fn every_sort_is_normalised_and_keeps_its_names() {
    let pairs = [
        (r"(mu a. car(a) * cdr(a)) * (mu a. car(a) * cdr(a)) :: nil", r"car(nil) * cdr(nil)"),
        (r"cdr(car(a) :: car(car(b) :: c) :: cdr(nil))", r"car(b) :: cdr(nil)"),
        (
            r"mu k. car(k) * (mu j. car(k) * j) :: car(k) :: cdr(k)",
            r"mu k. car(k) * (mu j. car(k) * j) :: car(k) :: cdr(k)",
        ),
        (
            r"(mu a. car(f) * (mu i. car(x) * a) :: (mu j. car(y) * a) :: nil) * car(v) :: k",
            r"car(f) * (mu i. car(x) * car(v) :: k) :: (mu j. car(y) * car(v) :: k) :: nil",
        ),
    ];
    FAST.assert_gives(SYSTEM.reductions(false), &pairs);
}

#[test]
fn eta1_and_eta2_make_redexes_for_each_other() {
    let pairs = [
        (r"mu a. car(f) * (mu b. car(a) * b) :: car(cdr(a)) :: cdr(cdr(a))", r"car(f)"),
        (r"mu a. car(a) * car(a) :: cdr(a)", r"mu a. car(a) * a"),
        (r"car(a) :: cdr(b)", r"car(a) :: cdr(b)"),
    ];
    FAST.assert_gives(SYSTEM.reductions(true), &pairs);
}

#[test]
fn a_part_of_the_rules_is_declined() {
    assert_eq!(FAST.normal_form(SYSTEM.select(&["mu", "car"]).unwrap(), r"car(a) * a"), None);
}
