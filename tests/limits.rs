//! Every limit holds, and none changes an answer.

use serde_json::{Value, json};

use crate::support::{BINARY, Run, finish, root, run, run_on};

const FAULTS: &str = "tests/data/faults";

fn words(command: &str) -> Vec<&str> {
    command.split_whitespace().collect()
}

/// Asserts that under each smaller limit the command has no answer, or the same status and `fields`.
fn assert_monotone(command: &str, input: &str, fields: &[&str]) {
    let answer = |limit: &str| {
        let ran: Run = run_on(input, &words(&format!("{command} --json {limit}")));
        let of = |object: &Value| fields.iter().map(|&field| object[field].clone()).collect::<Value>();
        (ran.code, ran.objects().iter().map(of).collect::<Vec<Value>>())
    };
    let wanted = answer("");
    assert!(wanted.0 < 2, "{command} has no answer on {input}");
    let limits =
        [0, 1, 3, 12, 40, 300].map(|most| [format!("--max-steps {most}"), format!("--max-nodes {most}")]);
    for limit in limits.into_iter().flatten().chain(["--timeout 0".into(), "--timeout 0.0003".into()]) {
        let found = answer(&limit);
        assert!(found.0 == 3 || found == wanted, "{command} {limit} on {input}: {found:?}, not {wanted:?}");
    }
}

#[test]
fn a_smaller_limit_gives_the_same_answer_or_none() {
    let term: &str = r"(\f x. f (f x)) (\y. y) (\x. mu a. [a] mu b. [a] x)";
    let commands: [(&str, &[&str]); 14] = [
        ("translate", &["output"]),
        ("translate --simplify", &["output"]),
        ("reduce", &["status", "output"]),
        ("reduce --summary", &["status", "nodes"]),
        ("reduce --trace --strategy applicative", &["status", "steps"]),
        ("reduce --strategy head", &["status", "output"]),
        ("check", &["verdict"]),
        ("check --to lambda-c", &["verdict"]),
        ("compare --to lambda-c", &["verdict"]),
        ("type", &["type"]),
        ("run", &["status", "output"]),
        ("denote --max-weight 5", &["points", "exact"]),
        ("denote --point [*]::*", &["member"]),
        ("graph", &["nodes", "complete"]),
    ];
    for (command, fields) in commands {
        assert_monotone(command, term, fields);
    }
    assert_monotone("join", &format!("{term}\n\\x. x"), &["verdict"]);
    assert_monotone("join", &format!("{term}\n\\x y. x"), &["verdict"]);
    assert_monotone("prove", "((a -> b) -> a) -> a", &["verdict"]);
    assert_monotone("prove", "(a -> b) -> a", &["verdict"]);
    assert_monotone("sweep --max-size 4", "", &["verdict", "holds"]);
    assert_monotone("sweep --max-size 4 --encoding examples/encodings/named-to-nil.enc", "", &["verdict"]);
    for property in ["simulation", "confluence", "typing"] {
        let certificate: String = run_on(term, &["check", "--json", "--property", property]).stdout;
        assert_monotone("verify", &certificate, &["valid", "verdict"]);
    }
}

#[test]
fn terms_with_two_normal_forms_are_never_called_confluent() {
    for file in ["confluence-default.lcv", "confluence-limit.lcv"] {
        let command: String = format!("check --property confluence {FAULTS}/{file}");
        run(&words(&command)).exits(1);
        assert_monotone(&command, "", &["verdict"]);
    }
}

#[test]
fn a_report_says_where_holds_is_about_a_sample() {
    let growing: &str = r"(\x. x x x) (\x. x x x)";
    for command in
        ["check --property confluence", "sweep --random 3 --size 5", "sweep --max-size 3 --property model"]
    {
        assert!(run_on(growing, &words(command)).exits(0).stdout.contains("a sample"), "{command}");
        assert_eq!(run_on(growing, &words(&format!("{command} --json"))).object()["sample"], true);
    }
    assert!(!run_on(r"(\x. x) y", &words("check --property confluence")).stdout.contains("sample"));
}

#[test]
fn the_timeout_covers_writing_the_witnesses() {
    let checked: Run = run(&words(&format!("check --json --timeout 0.3 {FAULTS}/wide.lmu"))).exits(3);
    let certificate: Value = checked.object();
    assert_eq!([&certificate["verdict"], &certificate["limit"]], ["unknown", "timeout"]);
    assert!(certificate["steps"].as_array().unwrap().len() < 1_024);
    run_on(checked.stdout, &["verify"]).exits(3);
}

#[test]
fn a_sweep_of_a_divergent_encoding_ends() {
    let flags: String = format!("sweep --json --max-size 2 --timeout 0.01 --encoding {FAULTS}/diverge.enc");
    assert_eq!(run(&words(&flags)).object()["terms"], json!(1));
}

#[cfg(target_os = "linux")]
#[test]
fn input_too_deep_for_the_memory_is_refused_and_the_rest_is_tried() {
    let folder = tempfile::tempdir().unwrap();
    let deep = folder.path().join("deep.lmu");
    std::fs::write(&deep, "(".repeat(900_000) + "x" + &")".repeat(900_000)).unwrap();
    let mut command = assert_cmd::Command::new("sh");
    command.current_dir(root()).args(["-c", r#"ulimit -v 600000 && exec "$@""#, "sh", BINARY, "reduce"]);
    let ran: Run = finish(command.arg(deep).args(["-e", r"(\x. x) y"])).exits(2);
    assert!(
        ran.stderr.contains("nested too deeply for the memory") && !ran.stderr.contains("panicked"),
        "{ran}"
    );
    assert_eq!(ran.stdout, "y\n");
}
