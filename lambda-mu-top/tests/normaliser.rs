//! The fast normaliser on λμ-top. Its own crate tests it on random expressions.

use lambda_mu_top::compile::COMPILER;
use lambda_mu_top::{NOTATION, SYSTEM};
use testing::normaliser::Normaliser;

static FAST: Normaliser = Normaliser(&COMPILER, &NOTATION);

#[test]
fn top_is_a_name_that_nothing_binds() {
    let pairs = [
        (r"[top] mu a. [a] f (mu d. [a] x)", r"[top] f (mu d. [top] x)"),
        (r"(mu a. [top] x) y z", r"mu a. [top] x"),
    ];
    FAST.assert_gives(SYSTEM.reductions(false), &pairs);
}
