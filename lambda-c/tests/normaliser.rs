//! The fast normaliser on λC. Its own crate tests it on random expressions.

use lambda_c::compile::COMPILER;
use lambda_c::{NOTATION, SYSTEM};
use testing::normaliser::Normaliser;

static FAST: Normaliser = Normaliser(&COMPILER, &NOTATION);

#[test]
fn pure_terms_are_normalised_by_name() {
    let pairs = [(r"(\x. z) ((\x. x x) (\x. x x))", r"z"), (r"(\f x. f (f x)) g", r"\x. g (g x)")];
    FAST.assert_gives(SYSTEM.reductions(false), &pairs);
}

#[test]
fn control_and_values_are_declined() {
    assert_eq!(FAST.normal_form(SYSTEM.reductions(false), r"(\x. z) (C k)"), None);
    assert_eq!(FAST.normal_form(lambda_c::BY_VALUE.reductions(false), r"(\x. z) (f y)"), None);
}
