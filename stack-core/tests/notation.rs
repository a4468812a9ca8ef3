//! Reading and printing.

use insta::assert_snapshot;
use notation::Style;
use rewrite::Sort;
use stack_core::{NOTATION, SYSTEM, parse};
use testing::round_trip;

testing::round_trip_tests!(NOTATION, SYSTEM);

#[test]
fn three_styles() {
    assert_snapshot!(round_trip::printed(&NOTATION, "mu α. α[0] * (mu b. b[1] * nil) :: α[1)"), @r"
    μα.car(α) ⋆ (μb.car(cdr(b)) ⋆ nil) · cdr(α)
    mu α. car(α) * (mu b. car(cdr(b)) * nil) :: cdr(α)
    \mu \alpha.\mathsf{car}(\alpha) \star (\mu b.\mathsf{car}(\mathsf{cdr}(b)) \star \mathsf{nil}) \cdot \mathsf{cdr}(\alpha)
    ");
}

#[test]
fn indices_are_printed_on_request() {
    let expr = parse("car(cdr(cdr(a))) * cdr(car(a) :: nil)").unwrap();
    assert_eq!(NOTATION.print(&expr, Style::ASCII.abbreviated()), "a[2] * (a[0] :: nil)[1)");
}

#[test]
fn control_forms_capture_nothing() {
    let written = parse("mu b. try d { throw d { car(b) } } catch { car(d) } * b").unwrap();
    let body = "mu e. (mu g. car(e) * car(k) :: nil) * r";
    let expected = format!("mu k. (mu r. ({body}) * (mu v. car(d) * car(v) :: r) :: nil) * k");
    assert_eq!(written, parse(&expected).unwrap());
}

#[test]
fn deep_expressions() {
    round_trip::assert_nests(&NOTATION, ["mu a. car(a) * (", "mu a. car(a) * a", ") :: a"], Sort::TERM);
    round_trip::assert_nests(&NOTATION, ["car(a) :: ", "nil", ""], stack_core::syntax::STACK);
}

#[test]
fn a_deep_error_is_found_with_no_backtracking() {
    for (before, after) in [("mu a. car(a) * ", ""), ("mu a. a :: car (", ")"), ("label e { cdr ", "}")] {
        let text = before.repeat(60) + "(=)" + &after.repeat(60);
        assert_eq!(parse(&text).unwrap_err().line_column(), Some((1, 60 * before.len() + 2)));
    }
}
