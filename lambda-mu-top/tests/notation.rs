//! Reading and printing.

use insta::assert_snapshot;
use lambda_mu_top::{NOTATION, SYSTEM, parse};
use notation::Style;
use rewrite::Sort;
use testing::round_trip;

/// The expression in Unicode, ASCII and LaTeX, a line each.
fn printed(text: &str) -> String {
    let expr = parse(text).unwrap();
    [Style::UNICODE, Style::ASCII, Style::LATEX].map(|style| NOTATION.print(&expr, style)).join("\n")
}

#[test]
fn random_expressions_read_back() {
    round_trip::assert_reads_back(&NOTATION, &SYSTEM);
}

#[test]
fn forbidden_names_are_replaced() {
    round_trip::assert_renames_forbidden_names(&NOTATION, &SYSTEM);
}

#[test]
fn the_reader_finds_each_part_where_the_printer_put_it() {
    round_trip::assert_places_agree(&NOTATION, &SYSTEM);
}

#[test]
fn three_styles() {
    assert_snapshot!(printed(r"\top. mu a. [tp] top"), @r"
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
