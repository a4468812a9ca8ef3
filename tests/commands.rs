//! `translate`, `reduce`, `join`, `check` and `verify`: their text, their JSON and their exit codes.

use std::fs;
use std::io::Read;
use std::process::{Command, Stdio};

use insta::assert_snapshot;
use serde_json::json;
use tempfile::TempDir;

use crate::support::{BINARY, root, run, run_on};

const OMEGA: &str = r"(\x. x x) (\x. x x)";
const GROWING: &str = r"(\x. x x x) (\x. x x x)";
const RHO: &str = r"\x. mu a. [a] mu b. [a] x";

#[test]
fn translate_gives_the_contracts_fields() {
    let object = run(&["translate", "--json", "--ascii", "--simplify", "-e", r"\x. x"]).exits(0).object();
    let wanted = json!({
        "input": r"\x. x", "from": "lambda-mu", "to": "stack", "output": "mu x. car(x) * cdr(x)",
        "route": ["lambda-mu", "stack"],
    });
    assert_eq!(object, wanted);
}

#[test]
fn translate_tells_its_route_its_renamings_and_its_refusals() {
    assert_snapshot!(
        "route",
        run(&["translate", "-v", "--from", "stack", "--to", "lambda-c", "-e", "car(a) * b"])
    );
    assert_snapshot!("renaming", run(&["translate", "-e", "[k] k nil"]));
    assert_snapshot!(
        "top",
        run(&["translate", "--from", "lambda-c", "--to", "lambda-mu", "-e", r"\f. f (C f)", "-e", "x"])
    );
    assert_snapshot!(
        "bare_stack",
        run(&["translate", "--from", "stack", "--to", "lambda-c", "-e", "cdr(a)"])
    );
}

#[test]
fn an_encoding_gives_the_source_and_the_target() {
    let with = |more: &[&str]| {
        run(&[&["translate", "--ascii", "--encoding", "examples/encodings/control-as-callcc.enc"], more]
            .concat())
    };
    assert!(with(&["-e", "C x"]).exits(0).stdout.ends_with(":: a\n"));
    assert!(with(&["--to", "lambda-mu", "-e", "x"]).exits(2).stderr.contains("contradicts"));
    assert!(with(&["corpus/rules.lmu"]).exits(2).stderr.contains("no expression of lambda-c"));
    assert_eq!(with(&["bench/jobs/nat5m.lam"]).exits(0).stderr, "");
    assert!(with(&["corpus"]).exits(0).stderr.contains("rules.lmu is passed over"));
}

#[test]
fn reduce_traces_each_rule_and_marks_each_redex() {
    let term = "(mu a. [a] f (mu b. [a] g)) x";
    assert_snapshot!(run(&["reduce", "--trace", "-e", term, "-e", OMEGA]));
    let object = run(&["reduce", "--trace", "--json", "--ascii", "-e", r"\z. (\x. x) z"]).exits(0).object();
    assert_eq!(object["steps"], json!([{ "rule": "beta", "path": [0], "result": r"\z. z" }]));
}

#[test]
fn reduce_tells_a_cycle_from_a_limit() {
    let objects = run(&["reduce", "--json", "--max-steps", "50", "-e", OMEGA, "-e", GROWING, "-e", "x"])
        .exits(3)
        .objects();
    let ends: Vec<_> =
        objects.iter().map(|object| (object["status"].as_str(), object["limit"].as_str())).collect();
    assert_eq!(ends, [(Some("cycle"), None), (Some("limit"), Some("max-steps")), (Some("normal"), None)]);
}

#[test]
fn rules_may_be_chosen_and_an_expansion_is_used_only_when_named() {
    let reduce = |more: &[&str]| run(&[&["reduce", "--ascii", "-e", r"mu a. [a] (\x. x) y"], more].concat());
    assert_eq!(reduce(&["--rules", "theta"]).exits(0).stdout, "(\\x. x) y\n");
    assert_eq!(reduce(&["--extensional"]).exits(0).stdout, "y\n");
    assert!(reduce(&["--rules", "nu", "--max-steps", "3"]).exits(3).stderr.contains("3 steps (--max-steps)"));
    assert!(reduce(&["--rules", "car"]).exits(2).stderr.contains("beta, mu, rho, theta, eta, nu"));
}

#[test]
fn by_value_the_default_strategy_runs_recursive_programs() {
    let factorial = r"Z (\f n. if (iszero n) (\u. 1) (\u. mult n (f (pred n))) I) 3";
    let result = run(&[
        "reduce",
        "--from",
        "lambda-c-value",
        "--prelude",
        "-e",
        &format!("{factorial} (\\u. u) done"),
    ]);
    assert_eq!(result.exits(0).stdout, "done\n");
}

#[test]
fn join_has_three_verdicts() {
    assert_snapshot!("joined", run(&["join", "-e", r"(\x. x x) ((\y. y) z)", "-e", r"(\y. y) z z"]).exits(0));
    assert_snapshot!("distinct", run(&["join", "--prelude", "-e", "Y f", "-e", "Y g"]).exits(1));
    let unknown =
        run(&["join", "--json", "--max-steps", "500", "-e", GROWING, "-e", OMEGA]).exits(3).object();
    assert_eq!(
        [&unknown["verdict"], &unknown["common"], &unknown["limit"]],
        [&json!("unknown"), &json!(null), &json!("max-steps")]
    );
    assert!(run(&["join", "-e", "x"]).exits(2).stderr.contains("two expressions"));
}

#[test]
fn check_shows_a_failure_whole() {
    assert_snapshot!("rho", run(&["check", "--to", "lambda-c", "-e", RHO]).exits(1));
    let david_and_py = r"\x. mu a. [a] \y. (mu b. [a] x) y";
    assert_snapshot!(
        "david_and_py",
        run(&["check", "--property", "confluence", "--extensional", "-e", david_and_py]).exits(1)
    );
}

#[test]
fn bad_input_stops_no_other_input_and_decides_the_status() {
    let checked = run_on(
        format!("{RHO}\nf (\\x x\n\n"),
        &["check", "--json", "--to", "lambda-c", "-", "missing.lmu", "-e", "x"],
    )
    .exits(2);
    let verdicts: Vec<_> = checked.objects().iter().map(|object| object["verdict"].clone()).collect();
    assert_eq!(verdicts, ["fails", "holds"]);
    assert!(checked.stderr.contains("<stdin>:2:") && checked.stderr.contains("missing.lmu"), "{checked}");
    run(&["check", "--to", "lambda-c", "--max-steps", "200", "-e", RHO, "-e", &format!("{RHO} ({GROWING})")])
        .exits(1);
}

#[test]
fn an_input_with_no_expression_is_bad_input() {
    for text in ["", "-- only a comment", r"id = \x. x"] {
        run(&["check", "-e", text]).exits(2);
        run_on(text, &["reduce"]).exits(2);
    }
    run(&["check", TempDir::new().unwrap().path().to_str().unwrap()]).exits(2);
    assert_eq!(run(&["reduce", "-e", r"id = \x. x", "-e", "id y"]).exits(0).stdout, "y\n");
}

#[test]
fn verify_confirms_the_corpus_and_names_the_first_bad_step() {
    let certificates = run(&["check", "--json", "corpus"]).exits(0).stdout;
    let results = run_on(certificates.clone(), &["verify", "--json"]).exits(0).objects();
    assert_eq!(results.len(), certificates.lines().count());
    assert!(results.iter().all(|result| result["valid"] == true));

    let mut cut = run(&["check", "--json", "-e", &format!("f ({OMEGA}) ((\\x. x) y)")]).exits(0).object();
    cut["steps"][1]["left_steps"].as_array_mut().unwrap().pop();
    let result = run_on(format!("{cut:#}"), &["verify", "--json"]).exits(1).object();
    assert_eq!((&result["valid"], &result["bad_step"]["index"]), (&json!(false), &json!(1)));
}

#[test]
fn verify_never_shows_unknown_or_nothing_as_success() {
    let unknown = run(&["check", "--json", "--max-steps", "1", "-e", GROWING]).exits(3).stdout;
    run_on(unknown, &["verify"]).exits(3);
    for text in ["", "[]", "{}", "{\"input\": ", "not json"] {
        run_on(text, &["verify"]).exits(2);
    }
}

/// What a release wrote must be read by every later one, so this file is never made anew.
#[test]
fn certificates_of_version_1_are_confirmed() {
    let file = "tests/data/certificates-v1.jsonl";
    let results = run(&["verify", "--json", file]).exits(0).objects();
    assert_eq!(results.len(), fs::read_to_string(root().join(file)).unwrap().lines().count());
}

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    let mut command = Command::new(BINARY);
    let command =
        command.args(["reduce", "--trace", "-e", GROWING]).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), String::from_utf8_lossy(&output.stderr).as_ref()), (Some(141), ""));
}

#[test]
fn completions_and_the_manual_know_every_command() {
    let folder = TempDir::new().unwrap();
    run(&["man", "--into", folder.path().to_str().unwrap()]).exits(0);
    let [script, manual] = [&["completions", "bash"][..], &["man"]].map(|args| run(args).exits(0).stdout);
    for command in ["translate", "sweep", "denote"] {
        assert!(script.contains(command) && manual.contains(command));
        assert!(
            fs::read_to_string(folder.path().join(format!("stackcalc-{command}.1")))
                .unwrap()
                .contains("ascii")
        );
    }
}

#[test]
fn verify_ends_at_a_limit_on_a_graph_that_is_claimed_finite_and_is_not() {
    let distinct = run(&["join", "--json", "-e", &format!("x ({GROWING})"), "-e", "y z"]).exits(1).stdout;
    let result = run_on(distinct.replace("heads", "graphs"), &["verify", "--json"]).exits(3).object();
    assert_eq!((&result["valid"], &result["limit"]), (&json!(null), &json!("max-steps")));
}

#[test]
fn verify_holds_a_sweep_to_its_counterexample() {
    let mut sweep = run(&["sweep", "--json", "--max-size", "4", "--to", "lambda-c"]).exits(1).object();
    run_on(sweep.to_string(), &["verify"]).exits(0);
    sweep["verdict"] = "holds".into();
    run_on(sweep.to_string(), &["verify"]).exits(1);
    sweep["counterexample"] = json!(null);
    assert!(run_on(sweep.to_string(), &["verify"]).exits(2).stderr.contains("no counterexample"));
}

#[test]
fn each_step_is_unknown_where_the_translation_is_past_the_limit() {
    let checked = run(&["check", "--json", "--max-nodes", "9", "-e", r"(\x. x) ((\x. x) y)"]).exits(3);
    assert_eq!(checked.object()["steps"].as_array().unwrap().len(), 2);
    run_on(checked.stdout, &["verify"]).exits(3);
}

/// The table in docs/calculi.md.
#[test]
fn each_translation_preserves_what_the_manual_says() {
    // The exit status for simulation, round-trip and typing.
    let table = [
        ("lambda-mu-top", "stack", [0, 0, 0]),
        ("lambda-c", "stack", [0, 0, 0]),
        ("lambda-c-value", "stack", [0, 0, 3]),
        ("lambda-c", "lambda-mu-top", [0, 0, 0]),
        ("lambda-mu-top", "lambda-c", [1, 0, 0]),
        ("stack", "lambda-mu-top", [1, 0, 0]),
    ];
    for (from, to, statuses) in table {
        let size = if from == "lambda-mu-top" { "5" } else { "6" };
        for (property, status) in ["simulation", "round-trip", "typing"].into_iter().zip(statuses) {
            run(&["sweep", "--from", from, "--to", to, "--property", property, "--max-size", size])
                .exits(status);
        }
    }
}

#[test]
fn with_an_encoding_the_rules_to_choose_from_are_its_sources() {
    let folder = TempDir::new().unwrap();
    let file = folder.path().join("pure.lam");
    fs::write(&file, r"(\x. x) y").unwrap();
    for command in ["check", "compare"] {
        let with = |rule| run(&[command, "--encoding", "by-value", "--rules", rule, file.to_str().unwrap()]);
        with("beta-v").exits(0);
        with("rho").exits(2);
    }
}
