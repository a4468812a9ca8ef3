//! `run`, and the property `machine`.

use serde_json::{Value, json};

use crate::support::{Run, run};

const TRY: &str = "try e { throw e { car(v) } } catch { car(h) } * k";
const OMEGA: &str = r"(\x. x x) (\x. x x)";

fn run_stack(text: &str, flags: &[&str]) -> Run {
    run(&[&["run", "--from", "stack", "-e", text], flags].concat())
}

fn output(args: &[&str]) -> Value {
    run(&[&["run", "--json", "--ascii"], args].concat()).exits(0).object()["output"].take()
}

#[test]
fn a_trace_numbers_closures_and_environments() {
    insta::assert_snapshot!(run_stack(TRY, &["--trace"]).to_string());
}

#[test]
fn json_has_the_contracts_fields_and_with_a_trace_each_state() {
    let object = run_stack(TRY, &["--json", "--ascii", "--trace"]).exits(0).object();
    assert_eq!((&object["status"], &object["output"]), (&json!("halted"), &json!("car(h) * car(v) :: k")));
    assert_eq!((&object["transitions"], object["states"].as_array().unwrap().len()), (&json!(5), 6));
}

#[test]
fn a_term_runs_on_nil_or_on_the_given_stack() {
    assert_eq!(output(&["-e", r"\x. x"]), "car(nil) * cdr(nil)");
    assert_eq!(output(&["-e", r"\x. x", "--stack", "car(y) :: k"]), "car(y) * k");
    assert_eq!(
        output(&["--prelude", "-e", "iszero", "--stack", "0 :: car(yes) :: car(no) :: k"]),
        "car(yes) * k"
    );
    assert_eq!(
        output(&["--from", "stack", "-e", "y = car(z)", "-e", "mu a. a[0] * nil", "--stack", "y :: k"]),
        "car(z) * nil"
    );
}

#[test]
fn the_answer_is_in_the_calculus_of_the_program() {
    let answer = |from: &str, text: &str| {
        run(&["run", "--json", "--ascii", "--prelude", "--from", from, "-e", text]).exits(0).object()["answer"].take()
    };
    assert_eq!(answer("lambda-mu", r"callcc (\k. k y z)"), "y");
    assert_eq!(answer("lambda-mu", "K (f x)"), r"\x1. f x");
    assert_eq!(answer("lambda-c", "A y z"), "A y");
    assert_eq!(answer("lambda-c-value", r"K (callcc (\k. k y z))"), r"\y1. y");
    // A captured continuation is the translation of no term.
    assert_eq!(answer("lambda-c-value", r"C (\k. k)"), Value::Null);
    assert_eq!(answer("stack", "car(x)"), Value::Null);
    assert!(run(&["run", "--prelude", "-e", "plus 1 2"]).stdout.ends_with("which is 3\n"));
}

#[test]
fn an_unused_argument_aborts_by_value_only() {
    let term = r"(\x. z) (C (\k. y))";
    assert_eq!(output(&["--from", "lambda-c", "-e", term, "--stack", "k"]), "car(z) * k");
    assert_eq!(output(&["--from", "lambda-c-value", "-e", term, "--stack", "k"]), "car(nil) * car(y) :: nil");
}

#[test]
fn a_loop_ends_at_a_named_limit() {
    for (flag, value, name) in [
        ("--max-steps", "500", "max-steps"),
        ("--max-nodes", "200", "max-nodes"),
        ("--timeout", "50ms", "timeout"),
    ] {
        let object = run(&["run", "--json", "-e", OMEGA, flag, value]).exits(3).object();
        assert_eq!((&object["status"], &object["limit"]), (&json!("limit"), &json!(name)));
        assert!(object["output"].is_string(), "{object}");
    }
}

#[test]
fn what_cannot_run_is_refused() {
    let refusals = [
        run_stack("nil", &[]),
        run_stack("car(x) * k", &["--stack", "nil"]),
        run_stack("car(x)", &["--stack", "car(y)"]),
    ];
    insta::assert_snapshot!(refusals.map(|refusal| refusal.exits(2).stderr).join("\n"));
}

#[test]
fn the_property_holds_of_control_and_of_loops_but_cannot_follow_endless_growth() {
    let files = ["exceptions.stk", "control.lmu", "control.lmt", "control.lc", "control.lcv"];
    for file in files {
        run(&["check", "--property", "machine", &format!("corpus/{file}")]).exits(0);
    }
    run(&["check", "--property", "machine", "-e", OMEGA]).exits(0);
    run(&["check", "--property", "machine", "--max-steps", "5000", "-e", r"(\x. x x x) (\x. x x x)"])
        .exits(3);
}
