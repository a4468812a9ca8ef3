//! The fast normaliser on λC. Its own crate tests it on random expressions.

use lambda_c::compile::COMPILER;
use lambda_c::{NOTATION, SYSTEM, parse};
use notation::Style;
use rewrite::{Limits, RuleSet};

/// `None` if the small-step reducer has to do it.
fn normal_form(rules: RuleSet, text: &str) -> Option<String> {
    let mut budget = Limits::default().start(10_000, 10_000);
    let job = COMPILER.compile(&parse(text).unwrap(), rules, &budget)?;
    Some(NOTATION.print(&job.normal_form(&mut budget).unwrap(), Style::ASCII))
}

#[test]
fn pure_terms_are_normalised_by_name() {
    for (text, normal) in [(r"(\x. z) ((\x. x x) (\x. x x))", r"z"), (r"(\f x. f (f x)) g", r"\x. g (g x)")] {
        assert_eq!(normal_form(SYSTEM.reductions(false), text).as_deref(), Some(normal));
    }
}

#[test]
fn control_and_values_are_declined() {
    assert_eq!(normal_form(SYSTEM.reductions(false), r"(\x. z) (C k)"), None);
    assert_eq!(normal_form(lambda_c::BY_VALUE.reductions(false), r"(\x. z) (f y)"), None);
}
