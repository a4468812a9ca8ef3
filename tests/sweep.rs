//! `stackcalc sweep`

use std::fs;

use serde_json::{Value, json};

use crate::support::{Run, root, run, run_on};

const NO_CDR: &str = "--encoding examples/encodings/no-cdr.enc";
const BARE_VARIABLE: &str = "--encoding examples/encodings/bare-variable.enc";

fn sweep(flags: &str) -> Run {
    run(&["sweep"].into_iter().chain(flags.split_whitespace()).collect::<Vec<&str>>())
}

fn counts(report: &Value) -> [u64; 5] {
    ["terms", "steps", "holds", "fails", "unknown"].map(|field| report[field].as_u64().unwrap())
}

fn shards(flags: &str, of: u32) -> Vec<String> {
    (1..=of).map(|number| sweep(&format!("{flags} --shard {number}/{of} --json")).stdout).collect()
}

#[test]
fn the_papers_encoding_holds_on_every_small_term() {
    let report: Value = sweep("--max-size 8 --json").exits(0).object();
    assert_eq!(counts(&report), [22_165, 74_468, 74_468, 0, 0]);
    assert_eq!(report["counterexample"], Value::Null);
    let by_rule = ["beta", "mu", "rho", "theta"].map(|rule| report["by_rule"][rule]["holds"].clone());
    assert_eq!(by_rule, [1_728, 1_748, 49_262, 21_730]);
}

#[test]
fn each_example_encoding_gets_the_result_on_its_first_line() {
    let files = fs::read_dir(root().join("examples/encodings")).unwrap().map(|entry| entry.unwrap().path());
    let mut tried: usize = 0;
    for file in files {
        let text: String = fs::read_to_string(&file).unwrap();
        let claim: &str = text.lines().next().unwrap();
        let swept =
            |size: &str| run(&["sweep", "--json", "--max-size", size, "--encoding", file.to_str().unwrap()]);
        let size: &str = &claim.split("size ").nth(1).unwrap()[..1];
        tried += 1;
        if claim.starts_with("-- holds") {
            swept(size).exits(0);
            continue;
        }
        swept(&(size.parse::<u32>().unwrap() - 1).to_string()).exits(0);
        let failed: Run = swept(size).exits(1);
        let verified: Value = run_on(failed.stdout, &["verify", "--json"]).exits(0).object();
        assert_eq!((&verified["valid"], &verified["verdict"]), (&json!(true), &json!("fails")));

        let (rule, term) = claim.split_once("such as the ").unwrap().1.split_once(" step of ").unwrap();
        let checked: Value =
            run(&["check", "--json", "--encoding", file.to_str().unwrap(), "-e", term]).exits(1).object();
        let mut steps = checked["steps"].as_array().unwrap().iter();
        assert!(steps.any(|step| step["rule"] == rule && step["verdict"] == "fails"), "{claim}");
    }
    assert_eq!(tried, 8);
}

#[test]
fn a_bare_variable_fails_only_where_the_context_does_not_repair_it() {
    let report: Value = sweep(&format!("--max-size 8 --json {BARE_VARIABLE}")).exits(1).object();
    assert_eq!(counts(&report), [22_165, 74_468, 74_169, 299, 0]);
    sweep(&format!("--max-size 5 --extensional {BARE_VARIABLE}")).exits(0);
}

#[test]
fn the_report_is_the_same_for_any_number_of_jobs() {
    for terms in [
        "--max-size 7",
        "--max-size 9 --fail-fast",
        "--random 60 --size 12",
        "--random 999 --size 6 --fail-fast",
    ] {
        let [one, two, many] =
            [1, 2, 7].map(|jobs| sweep(&format!("{terms} {BARE_VARIABLE} --json -j {jobs}")).exits(1).stdout);
        assert_eq!([&two, &many], [&one, &one]);
    }
}

#[test]
fn merged_shards_give_the_unsharded_report() {
    let sweeps = [
        ("--max-size 6".to_owned(), 3),
        ("--max-size 3 --from lambda-c --to lambda-mu".to_owned(), 7),
        (format!("--max-size 6 {NO_CDR}"), 4),
        (format!("--random 30 --size 12 --seed 5 --extensional --rules theta,beta {NO_CDR}"), 3),
        ("--max-size 5 --max-steps 2 --timeout 99.5".to_owned(), 2),
        ("--max-size 5 --property subject-reduction".to_owned(), 2),
    ];
    for (flags, of) in sweeps {
        let results: String = shards(&flags, of).into_iter().rev().collect();
        for format in ["--json", "--ascii"] {
            let merged: Run = run_on(results.clone(), &["sweep", format, "--merge"]);
            assert_eq!(merged.to_string(), sweep(&format!("{flags} {format}")).to_string());
        }
    }
}

#[test]
fn shards_are_even() {
    let steps =
        shards("--max-size 8", 4).into_iter().map(|shard| counts(&serde_json::from_str(&shard).unwrap())[1]);
    for steps in steps {
        assert!(steps.abs_diff(74_468 / 4) < 74_468 / 4 / 20, "{steps}");
    }
}

#[test]
fn merging_refuses_all_but_a_whole_sweep() {
    let [first, second] = <[String; 2]>::try_from(shards("--max-size 5", 2)).unwrap();
    let other = |flags: &str| first.clone() + &sweep(&format!("{flags} --json")).stdout;
    let edited = |old: &str, new: &str| first.clone() + &second.replacen(old, new, 1);
    let refused = [
        first.clone(),
        first.clone() + &second + &first,
        other("--max-size 4 --shard 2/2"),
        other("--max-size 5 --shard 2/3"),
        other("--max-size 5 --shard 2/2 --extensional"),
        other("--max-size 5 --shard 2/2 --max-steps 9000"),
        edited(r#""partial":false"#, r#""partial":true"#),
        sweep(&format!("--max-size 6 --fail-fast --json {NO_CDR}")).stdout,
        edited(r#""terms":49"#, r#""terms":48"#),
        edited(r#""version":1"#, r#""version":3"#),
        first.clone() + &second[..40],
        sweep("--max-size 3").stdout,
        run(&["check", "--json", "-e", "x"]).stdout,
    ];
    let errors = refused.map(|results| run_on(results, &["sweep", "--merge"]).exits(2).stderr);
    insta::assert_snapshot!(errors.concat());
}

/// A result of version 1, which every later release must merge.
#[test]
fn a_stored_shard_is_still_read() {
    let stored: &str = r#"{"version":1,"from":"lambda-mu","to":"stack","property":"simulation",
        "extensional":false,"rules":["theta"],"chosen_rules":["theta"],"max_size":3,"shard":"1/1",
        "partial":false,"stopped_by":null,"verdict":"holds","terms":5,"steps":2,"holds":2,"fails":0,
        "unknown":0,"skipped":0,"by_rule":{"theta":{"holds":2,"fails":0,"unknown":0,"skipped":0}},
        "term_verdicts":{"holds":5,"fails":0,"unknown":0,"skipped":0},"untranslatable":0,
        "counterexample_index":null,"counterexample":null,"undecided_index":null,"undecided":null}"#;
    let merged: Run = run_on(stored, &["sweep", "--merge"]).exits(0);
    assert_eq!(merged.stdout, sweep("--max-size 3 --rules theta").stdout);
}

#[test]
fn skipped_terms_are_no_passes() {
    let report: Value = sweep("--max-size 4 --property typing --json").exits(0).object();
    // λx.x x and μa.[a]λx.μb.[a]x have no type.
    assert_eq!((counts(&report), &report["skipped"]), ([21, 19, 19, 0, 0], &json!(2)));
    let report: Value = sweep("--max-size 5 --from lambda-mu-top --to lambda-mu --json").exits(0).object();
    assert_eq!((counts(&report), &report["untranslatable"]), ([254, 134, 134, 0, 0], &json!(254 - 98)));
}

#[test]
fn reports_explain_themselves() {
    let reports = [
        "--max-size 3 --max-steps 1".to_owned(),
        "--max-size 1".to_owned(),
        "--max-size 8 --from stack --shard 2/3".to_owned(),
        "--max-size 5 --property normalisation".to_owned(),
        "--random 9 --size 20 --fail-fast --ascii --encoding examples/encodings/named-to-nil.enc".to_owned(),
    ];
    insta::assert_snapshot!(reports.map(|flags| format!("$ {flags}\n{}", sweep(&flags))).join("\n"));
}

#[test]
fn bad_usage_is_refused() {
    let flags = [
        "",
        "--max-size 99",
        "--max-size 3 --seed 1",
        "--max-size 3 --jobs 0",
        "--max-size 3 --shard 0/2",
        "--max-size 3 --shard 3/2",
        "--max-size 3 --random 5 --size 4",
        "--random 5",
        "--random 5 --size 1",
        "--random 5 --size 4000000000",
        "--merge nowhere.json",
        "--merge --extensional",
        "--merge tests/data/shards-v1 --target-rules mu",
    ];
    for flags in flags {
        assert!(sweep(flags).exits(2).stderr.starts_with("error"), "{flags}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn an_interrupt_prints_what_there_is() {
    assert_stops_with_counts("INT");
    assert_stops_with_counts("TERM");
}

#[test]
fn the_counterexample_is_shown_while_the_rest_are_counted() {
    use std::io::{BufRead, BufReader};
    use std::process::{Command, Stdio};

    let mut command = Command::new(crate::support::BINARY);
    command.current_dir(root()).args(["sweep", "--max-size", "16", "-j", "1"]).args(NO_CDR.split(' '));
    let mut child = command.stdout(Stdio::piped()).spawn().unwrap();
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines();
    let is_shown: bool = lines.any(|line| line.unwrap().starts_with("smallest counterexample (size 5)"));
    child.kill().unwrap();
    child.wait().unwrap();
    assert!(is_shown);
}

#[test]
fn a_hurried_sweep_is_the_same_for_any_jobs_and_shards() {
    let flags: &str = "--max-size 5 --encoding bench/wrong/slow-2.enc";
    let [one, many] = [1, 3].map(|jobs| sweep(&format!("{flags} --json -j {jobs}")).exits(1).object());
    assert!(one["hurried"] == true && one["unknown"] != 0);
    let merged: Value = run_on(shards(flags, 3).concat(), &["sweep", "--json", "--merge"]).exits(1).object();
    assert_eq!([&many, &merged], [&one, &one]);
}

#[cfg(target_os = "linux")]
fn assert_stops_with_counts(signal: &str) {
    use std::process::{Command, Stdio};

    const SIGINT_BIT: u64 = 1 << 1;
    let mut command = Command::new(crate::support::BINARY);
    let child = command.args(["sweep", "--max-size", "16", "--json"]).stdout(Stdio::piped()).spawn().unwrap();
    let catches_interrupts = || {
        let status: String = fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap();
        let mask: &str = status.lines().find_map(|line| line.strip_prefix("SigCgt:")).unwrap();
        u64::from_str_radix(mask.trim(), 16).unwrap() & SIGINT_BIT != 0
    };
    while !catches_interrupts() {
        std::thread::sleep(std::time::Duration::from_millis(10));
    }
    Command::new("sh").args(["-c", &format!("kill -{signal} {}", child.id())]).status().unwrap();
    let output = child.wait_with_output().unwrap();
    let report: Value = serde_json::from_slice(&output.stdout).unwrap();
    assert_eq!(output.status.code(), Some(3));
    assert_eq!((&report["partial"], &report["verdict"]), (&json!(true), &json!("unknown")));
}

/// What a release wrote must be read by every later one, so these files are never made anew.
#[test]
fn shards_of_version_1_are_merged() {
    let merged = run(&["sweep", "--json", "--merge", "tests/data/shards-v1"]).exits(1).object();
    assert_eq!([&merged["terms"], &merged["steps"]], [98, 134]);
    assert_eq!(merged["counterexample"]["input"], "λx.μa.[a]x");
}

/// Nor are these. The counterexample is confirmed only if it shrinks from the term that the seed gives.
#[test]
fn shards_with_a_seed_that_no_double_holds_are_merged() {
    let merged = run(&["sweep", "--json", "--merge", "tests/data/shards-wide-seed"]).exits(1);
    assert_eq!(
        (&merged.object()["seed"], &merged.object()["steps"]),
        (&json!("9007199254740993"), &json!(31))
    );
    run_on(merged.stdout, &["verify"]).exits(0);
}

#[test]
fn a_claim_that_is_named_needs_no_size() {
    assert_eq!(sweep("--json --to stack").exits(0).object()["max_size"], 7);
    assert_eq!(sweep("--json --from lambda-c").exits(0).object()["max_size"], 8);
}
