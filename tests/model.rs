//! `denote`, and the property `model`.

use rewrite::{Confluence, Expr, Rule, System};
use serde_json::{Value, json};
use stack_core::syntax::CAR;
use translate::{Calculus, Checker, Property, Translation, Verdict};

use crate::support::{Run, run};

const OMEGA: &str = r"(\x. x x) (\x. x x)";

fn denote(text: &str, flags: &[&str]) -> Run {
    run(&[&["denote", "--prelude", "-e", text], flags].concat())
}

/// The points, and whether they are exact.
fn listed(text: &str, flags: &[&str]) -> (Value, bool) {
    let mut object = denote(text, &[flags, &["--json"]].concat()).exits(0).object();
    (object["points"].take(), object["exact"] == true)
}

#[test]
fn the_identity_and_callcc_have_their_counts_in_every_calculus_by_name() {
    for from in ["lambda-mu", "lambda-mu-top", "lambda-c", "stack"] {
        for (term, count) in [("I", 21), ("callcc", 18)] {
            let (points, exact) = listed(term, &["--from", from, "--max-weight", "12"]);
            assert_eq!((points.as_array().unwrap().len(), exact), (count, true), "{from}: {term}");
        }
    }
}

#[test]
fn an_open_term_shows_the_points_of_its_variables() {
    insta::assert_snapshot!(denote("f x", &["--max-weight", "7"]).to_string());
}

#[test]
fn a_list_by_the_clauses_is_never_called_exact() {
    assert_eq!(listed("I I", &["--max-weight", "2"]), (json!(["[*]::*"]), true));
    assert_eq!(listed("I I", &["--max-weight", "2", "--direct"]), (json!(["[*]::*"]), false));
    assert_eq!(listed("I I", &["--max-weight", "2", "--max-guess", "5"]), (json!([]), false));
    assert_eq!(listed(OMEGA, &["--max-weight", "2"]), (json!([]), false));
    assert_eq!(listed("Y", &["--max-weight", "2", "--lazy"]), (json!(["[*]::*"]), true));
}

#[test]
fn a_list_that_a_limit_cut_short_is_no_answer() {
    let object = denote("Y", &["--max-weight", "2", "--max-steps", "20000", "--json"]).exits(3).object();
    assert_eq!((&object["points"], &object["limit"]), (&json!(["[*]::*"]), &json!("max-steps")));
}

#[test]
fn a_point_is_in_or_out_or_unknown() {
    denote("I", &["--point", "[[*]::*]::[*]::*"]).exits(0);
    denote("x", &["--point", "* | x = [*]::*"]).exits(0);
    denote("I", &["--point", "[*, *]::*"]).exits(1);
    denote(OMEGA, &["--point", "*"]).exits(1);
    denote("I I", &["--point", "[*]::*", "--max-guess", "5"]).exits(3);
    denote(r"(\x. x x x) (\x. x x x)", &["--point", "[*]::*", "--max-steps", "2000"]).exits(3);
}

#[test]
fn a_point_of_the_wrong_shape_is_refused() {
    let cases = [("I", "[*]"), ("I", "x = *"), ("I", "* | y = [*]::*"), ("[a] x", "*")];
    insta::assert_snapshot!(
        cases.map(|(term, point)| denote(term, &["--point", point]).exits(2).stderr).join("\n")
    );
}

#[test]
fn a_heavy_bound_ends_at_a_named_limit() {
    let object = denote("I", &["--max-weight", "1000", "--max-steps", "9000", "--json"]).exits(3).object();
    assert_eq!((&object["exact"], &object["limit"]), (&json!(false), &json!("max-steps")));
}

#[test]
fn the_property_holds_of_every_rule_and_of_loops() {
    let files =
        ["corpus/rules.lmu", "corpus/rules.lc", "corpus/rules.lcv", "corpus/rules.stk", "corpus/paper.stk"];
    run(&[&["check", "--property", "model", "--extensional"], &files[..]].concat()).exits(0);
    run(&["check", "--property", "model", "--prelude", "-e", "Y f", "-e", OMEGA]).exits(0);
    run(&["check", "--property", "model", "--max-steps", "5000", "-e", r"(\x. x x x) (\x. x x x)"]).exits(3);
}

/// `car(M :: s)` gives `car(s)`, as if it counted from the wrong place.
static WRONG_CAR: Rule = Rule::new("car", "car(M · π) → car(π)", &[&CAR], |expr: &Expr| {
    let [_, tail] = expr.at(&[0])?.children() else { return None };
    Some(expr.with_children([tail.clone()]))
});
static FAULTY: System = System::new(&[], &[&WRONG_CAR], Confluence::Unproved, |_| None);

#[test]
fn the_property_catches_a_wrong_rule() {
    let identity = Translation::between(Calculus::STACK, Calculus::STACK).unwrap();
    let checker = Checker::new(Property::Model, identity).with_source_rules(Some(FAULTY.reductions(false)));
    let report = checker.check(&stack_core::parse("car(car(x) :: k)").unwrap()).unwrap();
    assert_eq!(report.verdict(), Verdict::Fails);
    assert_eq!(report.cases[0].reason.as_deref(), Some("the step gains * | x = *, k = [*]::*"));
}
