//! Reading and printing.

use insta::assert_snapshot;
use lambda_mu_top::{NOTATION, SYSTEM, parse};
use rewrite::Sort;
use testing::round_trip;

testing::round_trip_tests!(NOTATION, SYSTEM);

#[test]
fn three_styles() {
    assert_snapshot!(round_trip::printed(&NOTATION, r"\top. mu a. [tp] top"), @r"
    λtop.μa.[top]top
    \top. mu a. [top] top
    \lambda \mathit{top}.\mu a.[\mathsf{top}]\mathit{top}
    ");
}

#[test]
fn top_is_a_constant() {
    assert_eq!(parse("[top] x").unwrap().free_variables().len(), 1);
    assert!(parse("mu top. [top] x").is_err());
}

#[test]
fn deep_terms() {
    round_trip::assert_nests(&NOTATION, ["mu a. [top] ", "x", ""], Sort::TERM);
}
