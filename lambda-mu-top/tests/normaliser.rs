//! The fast normaliser on λμ-top. Its own crate tests it on random expressions.

use lambda_mu_top::compile::COMPILER;
use lambda_mu_top::{NOTATION, SYSTEM, parse};
use notation::Style;
use rewrite::{Limits, RuleSet};

/// `None` if the small-step reducer has to do it.
fn normal_form(rules: RuleSet, text: &str) -> Option<String> {
    let mut budget = Limits::default().start(10_000, 10_000);
    let job = COMPILER.compile(&parse(text).unwrap(), rules, &budget)?;
    Some(NOTATION.print(&job.normal_form(&mut budget).unwrap(), Style::ASCII))
}

#[test]
fn top_is_a_name_that_nothing_binds() {
    for (text, normal) in [
        (r"[top] mu a. [a] f (mu d. [a] x)", r"[top] f (mu d. [top] x)"),
        (r"(mu a. [top] x) y z", r"mu a. [top] x"),
    ] {
        assert_eq!(normal_form(SYSTEM.reductions(false), text).as_deref(), Some(normal));
    }
}
