//! Reading and printing.

use insta::assert_snapshot;
use lambda_c::{NOTATION, SYSTEM, parse};
use rewrite::Sort;
use testing::round_trip;

testing::round_trip_tests!(NOTATION, SYSTEM);

#[test]
fn three_styles() {
    assert_snapshot!(round_trip::printed(&NOTATION, r"C (\k. C (\d. k x)) (C y) C"), @r"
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
