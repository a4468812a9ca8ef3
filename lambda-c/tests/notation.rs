//! Reading and printing.

use insta::assert_snapshot;
use lambda_c::{NOTATION, SYSTEM, parse};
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
    assert_snapshot!(printed(r"C (\k. C (\d. k x)) (C y) C"), @r"
    𝒞 (λk.𝒜 (k x)) (𝒞 y) (λx.𝒞 x)
    C (\k. A (k x)) (C y) (\x. C x)
    \mathcal{C}\,(\lambda k.\mathcal{A}\,(k\,x))\,(\mathcal{C}\,y)\,(\lambda x.\mathcal{C}\,x)
    ");
}

#[test]
fn abort_captures_nothing() {
    assert_eq!(parse(r"\x. A (x y)").unwrap(), parse(r"\x. C (\k. x y)").unwrap());
}

#[test]
fn deep_terms() {
    round_trip::assert_nests(&NOTATION, ["A (", "A x", ")"], Sort::TERM);
}

#[test]
fn a_deep_error_is_found_with_no_backtracking() {
    let text = r"C (A \x. C \y. ".repeat(60) + "." + &")".repeat(60);
    assert_eq!(parse(&text).unwrap_err().line_column(), Some((1, 60 * 15 + 1)));
}
