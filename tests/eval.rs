//! `eval`, and where the other commands use it.

use serde_json::{Value, json};
use tempfile::TempDir;

use crate::support::{Run, run};

pub const JUMP: &str = r"plus 1 (callcc (\k. plus 3 (k 2)))";

/// It has a node with three children, and one that binds two variables.
pub const CONDITIONALS: &str = "calculus conditionals extends lambda-value
sort term: t s u
  yes
  no
  if t then s else u
  both t s
  split t as x, y in s   @binds x y in s
subset value of term: v w
  yes
  no
  both v w
context E
  if [] then s else u
  split [] as x, y in s
rule yes: if yes then s else u -> s
rule no: if no then s else u -> u
rule split: split both v w as x, y in s -> s{x := v}{y := w}
";

fn eval(from: &str, term: &str, flags: &[&str]) -> Run {
    run(&[&["eval", "--prelude", "--from", from, "-e", term], flags].concat())
}

fn outcome(from: &str, term: &str) -> [Value; 2] {
    let object: Value = eval(from, term, &["--json", "--ascii"]).object();
    [object["status"].clone(), object["output"].clone()]
}

#[test]
fn a_jump_fits_a_screen_and_shows_its_contexts() {
    let trace = eval("lambda-c-value", JUMP, &["--trace"]).exits(0).stdout;
    assert!(trace.lines().count() < 36 && trace.lines().all(|line| line.chars().count() <= 80), "{trace}");
    insta::assert_snapshot!(trace);
}

#[test]
fn shift_takes_only_the_context_up_to_its_reset() {
    insta::assert_snapshot!(
        eval("shift-reset", r"f (reset (g (shift k. k)))", &["--trace", "--ascii"]).exits(0)
    );
}

#[test]
fn a_continuation_returns_by_name_and_by_value() {
    for from in ["lambda-c", "lambda-c-value", "lambda-mu", "lambda-mu-top"] {
        assert_eq!(outcome(from, r"callcc (\k. k y)"), ["halted", "y"], "{from}");
    }
    let parting = run(&["compare", "--json", "--prelude", "--from", "lambda-c", "-e", r"callcc (\k. k y)"]);
    let parting: &Value = &parting.exits(0).object()["parting"];
    assert_eq!([&parting["by_name"]["normal_form"], &parting["by_value"]["normal_form"]], ["y", "y"]);
}

#[test]
fn a_thunk_delays_a_loop() {
    assert_eq!(outcome("lambda-c-value", r"(\t. z) (\u. Omega)"), ["halted", "z"]);
    assert_eq!(outcome("lambda-c-value", r"(\t. z) Omega")[0], "cycle");
    assert_eq!(eval("lambda-c", r"\u. Omega", &[]).exits(0).stdout, "λu.Omega\n");
}

#[test]
fn a_limit_is_named_and_a_trace_has_each_step() {
    let cut: Value =
        eval("lambda-c", r"Y (\f. f x)", &["--json", "--trace", "--max-steps", "7"]).exits(3).object();
    assert_eq!(
        [&cut["status"], &cut["limit"], &cut["output"]],
        [&json!("limit"), &json!("max-steps"), &cut["steps"][6]["result"]]
    );
    let abort: Value = eval("lambda-c", "A x y", &["--json", "--trace"]).exits(0).object();
    assert_eq!(abort["steps"], json!([{ "rule": "abort", "path": [], "result": "x" }]));
}

#[test]
fn reduce_points_to_eval_only_where_that_goes_on() {
    let note = |term: &str| run(&["reduce", "--prelude", "--from", "lambda-c", "-e", term]).exits(0).stderr;
    assert!(note(r"callcc (\k. k y)").contains("stackcalc eval"));
    assert_eq!([note(r"\x. A x"), note("f (A x)")], ["", ""]);
}

#[test]
fn a_calculus_with_no_evaluation_says_so() {
    assert!(eval("stack", "car(x)", &[]).exits(2).stderr.contains("stackcalc run"));
}

#[test]
fn every_view_works_on_a_calculus_from_a_file() {
    let folder = TempDir::new().unwrap();
    let path = folder.path().join("conditionals.calc");
    std::fs::write(&path, CONDITIONALS).unwrap();
    let program: &str = "two = both no (K yes)\nif (split two as x, y in y x) then I else K";
    let show = |command: &[&str]| {
        run(&[command, &["--prelude", "--from", path.to_str().unwrap(), "-e", program]].concat())
    };
    let program_runs = show(&["eval", "--trace"]).exits(0).stdout;
    insta::assert_snapshot!(
        [program_runs, show(&["graph"]).exits(0).stdout, show(&["compare"]).exits(0).stdout].join("\n")
    );
    let page: String = show(&["compare", "--format", "html"]).exits(0).stdout;
    assert!(page.contains("<dfn data-v=2>y</dfn> in <var data-v=2>y</var> <var data-v=1>x</var>"), "{page}");
    assert!(show(&["type"]).exits(2).stderr.contains("no types"));
}

#[test]
fn a_function_that_lacks_arguments_stays_folded_wherever_it_stands() {
    let result = |from: &str, term: &str| eval(from, term, &[]).exits(0).stdout;
    assert_eq!(result("shift-reset", "reset (plus 1 (shift k. k (k 2)))"), "plus 1 (plus 1 2)  -- 4\n");
    assert_eq!(result("shift-reset", "reset (pair 1 2)"), "pair 1 2\n");
    assert_eq!(result("lambda-c-value", "not true"), "false\n");
    let factorial = result("lambda-c", r"Y (\f n. if (iszero n) 1 (mult n (f (pred n)))) 4");
    assert!(factorial.starts_with("24  -- "), "{factorial}");
}

#[test]
fn by_value_a_number_is_named_unless_it_hides_a_loop() {
    assert_eq!(eval("lambda-value", "mult 2 (plus 1 2)", &[]).stdout, "mult 2 (plus 1 2)  -- 6\n");
    let factorial = r"Z (\f n. if (iszero n) (\u. 1) (\u. mult n (f (pred n))) I) 5";
    assert!(eval("lambda-value", factorial, &[]).stdout.ends_with("  -- 120\n"));
    assert!(eval("lambda-c-value", factorial, &[]).stdout.starts_with("120  -- in place of a long term"));
    assert!(eval("lambda-c-value", factorial, &["--unfold"]).stdout.ends_with(" f x)  -- 120\n"));
    assert_eq!(eval("lambda-mu-value", JUMP, &[]).stdout, "plus 1 2  -- 3\n");
    assert!(!eval("lambda-value", r"\f x. K x Omega", &[]).stdout.contains("--"));
}

#[test]
fn a_comparison_names_the_sum_that_is_left() {
    let compare = |format: &str| {
        let flags = ["--from", "lambda-c-value", "--steps", "1", "--format", format, "-e", JUMP];
        run(&[&["compare", "--prelude"], &flags[..]].concat()).stdout
    };
    assert!(compare("text").contains("plus 1 2  -- 3"));
    assert!(compare("html").contains(">which is 3<"));
}

#[test]
fn a_name_in_a_body_is_no_parameter_and_a_defined_number_is_told() {
    assert_eq!(eval("lambda-c-value", "constant = \\u. 1\nconstant z", &[]).stdout, "1\n");
    assert_eq!(eval("lambda-c-value", "x = 2\nx", &[]).stdout, "x  -- 2\n");
}
