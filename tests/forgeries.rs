//! `verify` and `--merge` accept no false claim.

use serde_json::{Value, json};

use crate::support::{run, run_on};

const NO_CDR: &str = "--encoding examples/encodings/no-cdr.enc";

fn printed(command: &str) -> Value {
    run(&command.split_whitespace().chain(["--json"]).collect::<Vec<&str>>()).object()
}

fn edited(object: &Value, edit: impl FnOnce(&mut Value)) -> String {
    let mut object: Value = object.clone();
    edit(&mut object);
    object.to_string()
}

#[test]
fn known_forgeries_are_rejected() {
    let files = ["confluence-forged-holds", "sweep-forged-holds", "sweep-forged-fails", "empty-rules"];
    let verified =
        files.map(|file| run(&["verify", &format!("tests/data/faults/{file}.json")]).exits(1).stdout);
    let merged = run(&["sweep", "--merge", "tests/data/faults/shards-by-rule.jsonl"]).exits(2).stderr;
    insta::assert_snapshot!(verified.concat() + &merged);
}

#[test]
fn a_sweep_that_contradicts_itself_is_neither_verified_nor_merged() {
    let sweep: Value = printed(&format!("sweep --max-size 5 {NO_CDR}"));
    let larger: Value =
        run(&["check", "--json", "--encoding", "examples/encodings/no-cdr.enc", "-e", r"\y z. (\x. x) y"])
            .object();
    let verified: Value = run_on(sweep.to_string(), &["verify", "--json"]).exits(0).object();
    assert!(verified["established"].as_str().unwrap().contains("neither the counts"));
    let forgeries = [
        edited(&sweep, |it| it["counterexample"] = larger),
        edited(&sweep, |it| it["counterexample_index"] = 0.into()),
        edited(&sweep, |it| it["by_rule"]["beta"]["holds"] = 7.into()),
        edited(&sweep, |it| it["by_rule"]["eta"] = it["by_rule"]["mu"].clone()),
        edited(&sweep, |it| it["verdict"] = "unknown".into()),
        edited(&sweep, |it| it["rules"] = json!(["beta"])),
        edited(&sweep, |it| it["from"] = "lambda-c".into()),
        edited(&sweep, |it| it["max_size"] = 4.into()),
    ];
    for forgery in forgeries {
        run_on(forgery.clone(), &["verify"]).exits(1);
        run_on(forgery, &["sweep", "--merge"]).exits(2);
    }
}

#[test]
fn a_shrunk_counterexample_must_come_from_a_term_that_fails() {
    let sweep: Value = printed(&format!("sweep --random 60 --size 6 {NO_CDR}"));
    run_on(sweep.to_string(), &["verify"]).exits(0);
    let first_term = |seed: &u64| printed(&format!("sweep --random 1 --size 6 --seed {seed} {NO_CDR}"));
    let seed: u64 = (1..).find(|seed| first_term(seed)["verdict"] == "holds").unwrap();
    let forgery: String =
        edited(&sweep, |it| (it["seed"], it["counterexample_index"]) = (seed.into(), 0.into()));
    assert!(run_on(forgery, &["verify"]).exits(1).stdout.contains("does not fail"));
}

#[test]
fn a_sample_may_not_be_narrowed_or_called_whole() {
    let certificate =
        run(&["check", "--json", "--property", "confluence", "-e", r"(\x. x x x) (\x. x x x)"]).object();
    assert_eq!(run_on(certificate.to_string(), &["verify", "--json"]).exits(0).object()["sample"], true);
    run_on(edited(&certificate, |it| it["sample"] = false.into()), &["verify"]).exits(1);
    let mut narrowed: Value = certificate.clone();
    (narrowed["reducts"], narrowed["pairs"]) = (json!([certificate["reducts"][0]]), json!([]));
    run_on(narrowed.to_string(), &["verify"]).exits(1);
    // The first release wrote this under a limit, and what it claims is true.
    narrowed.as_object_mut().unwrap().remove("sample");
    run_on(narrowed.to_string(), &["verify"]).exits(0);
}

#[test]
fn a_case_with_no_witness_is_checked_again() {
    let certificate =
        run(&["check", "--json", "--property", "subject-reduction", "-e", r"(\x. x) y"]).object();
    run_on(certificate.to_string(), &["verify"]).exits(0);
    run_on(edited(&certificate, |it| it["cases"][0]["verdict"] = "fails".into()), &["verify"]).exits(1);
    run_on(edited(&certificate, |it| it["cases"][0]["path"] = json!([1])), &["verify"]).exits(1);
}

#[test]
fn a_large_seed_is_written_as_digits_and_read_either_way() {
    let sweep: Value = printed("sweep --random 5 --size 9 --seed 9007199254740993");
    assert_eq!(sweep["seed"], "9007199254740993");
    let as_number: String = edited(&sweep, |it| it["seed"] = 9_007_199_254_740_993_u64.into());
    for stored in [sweep.to_string(), as_number] {
        assert_eq!(run_on(stored, &["sweep", "--json", "--merge"]).exits(0).object(), sweep);
    }
    assert_eq!(printed("sweep --random 5 --size 9 --seed 7")["seed"], 7);
}
