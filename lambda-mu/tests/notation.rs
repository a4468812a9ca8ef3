//! Reading and printing.

use insta::assert_snapshot;
use lambda_mu::syntax::Term;
use lambda_mu::{NOTATION, SYSTEM, parse};
use notation::Style;
use rewrite::{Sort, Var};
use testing::round_trip;

testing::round_trip_tests!(NOTATION, SYSTEM);

#[test]
fn three_styles() {
    assert_snapshot!(round_trip::printed(&NOTATION, r"\f x_1. mu α'. [α'] f (\k. mu k. [k] k) (f x_1)"), @r"
    λf.λx_1.μα'.[α']f (λk.μk.[k]k) (f x_1)
    \f. \x_1. mu α'. [α'] f (\k. mu k. [k] k) (f x_1)
    \lambda f.\lambda x_{1}.\mu \alpha'.[\alpha']f\,(\lambda k.\mu k.[k]k)\,(f\,x_{1})
    ");
}

#[test]
fn latex_tells_names_apart_and_has_only_ascii() {
    let expr = parse("x1 x_1 é 中").unwrap();
    let expected = r"x_{1}\,\mathit{x\_1}\,\acute{e}\,{\scriptstyle\mathtt{U4E2D}}";
    assert_eq!(NOTATION.print(&expr, Style::LATEX), expected);
}

#[test]
fn latex_reads_back() {
    for text in [
        r"\x_1 x1. x_1 x1",
        r"\x1 x_1. x_1 x1",
        "k = x\n\\x_1. \\x. k x x_1",
        "é été ά 中 a中1 й x̄ x_é a_b_c a_bc φ ϕ ε ϵ",
    ] {
        let expr = parse(text).unwrap();
        let latex: String = NOTATION.print(&expr, Style::LATEX);
        assert!(parse(&format!("${latex}$")).unwrap() == expr, "{latex}");
    }
}

#[test]
fn a_binder_is_renamed_only_where_it_would_capture() {
    let expr = parse("k = y\n(\\y. k y y1) (\\y. y) (\\y. \\y. k)").unwrap();
    assert_eq!(NOTATION.print(&expr, Style::ASCII), r"(\y2. y y2 y1) (\y. y) (\y2. \y3. y)");
}

#[test]
fn a_dangling_index_is_shown() {
    let body = parse(r"\x. \y. x y").unwrap().children()[0].clone();
    assert_eq!(NOTATION.print(&body, Style::ASCII), r"\y. #0 y");
}

#[test]
fn typed_wrappers_parse_and_display() {
    let term: Term = "mu a. [a] x".parse().unwrap();
    assert_eq!(format!("{term} {term:#}"), "μa.[a]x mu a. [a] x");
    assert!("[a] x".parse::<Term>().is_err());
}

#[test]
fn deep_terms() {
    for shape in [["f (", "f x", ")"], ["", "f", " x"], ["\\x. ", "x", ""], ["mu a. [a] ", "x", ""]] {
        round_trip::assert_nests(&NOTATION, shape, Sort::TERM);
    }
}

#[test]
fn many_binders_of_one_name_that_all_must_be_renamed() {
    const LEVELS: u32 = 100_000;
    let uses = (0..LEVELS).map(|index| Term::variable(Var::Bound(index)));
    let term = (0..LEVELS).fold(uses.reduce(Term::app).unwrap(), |body, _| Term::lambda_over("x", body));
    assert!(parse(&term.to_string()).unwrap() == *term);
}

#[test]
fn a_deep_error_is_found_with_no_backtracking() {
    let text = r"f (\x. mu a. [a] let y = ".repeat(60) + "." + &" in y)".repeat(60);
    assert_eq!(parse(&text).unwrap_err().line_column(), Some((1, 60 * 25 + 1)));
}

#[test]
fn a_display_has_names_for_parts_and_the_binder_of_each_variable() {
    let expr = lambda_mu::parse(r"\x. (\y. y) x (\I. \y. y)").unwrap();
    let identity = lambda_mu::parse(r"\y. y").unwrap();
    let name_of = |node: &rewrite::Expr| (*node == identity).then_some("I");
    let shown = lambda_mu::NOTATION.print_annotated(&expr, notation::Style::ASCII, [[0, 0, 0, 0]], &name_of);
    assert_eq!((&shown.text[..], &shown.text[shown.marks[0].clone()]), (r"\x. I x (\I. \y. y)", "I"));
    let variables: Vec<_> =
        shown.variables.iter().map(|it| (it.range.start, it.variable, it.is_binder)).collect();
    assert_eq!(variables, [(1, 0, true), (6, 0, false), (10, 1, true), (14, 2, true), (17, 2, false)]);
}
