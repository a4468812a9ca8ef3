//! The encodings from the literature get the verdicts that a separate model computed for them.

use serde_json::{Value, json};

use crate::support::{run, run_on};

fn rows(is_large: bool) -> impl Iterator<Item = Value> {
    let rows =
        include_str!("data/published.jsonl").lines().map(|line| serde_json::from_str::<Value>(line).unwrap());
    rows.filter(move |row| (row["max_size"].as_u64().unwrap() > 7) == is_large)
}

fn sweep(row: &Value, size: u64) -> crate::support::Run {
    let encoding = row["encoding"].as_str().unwrap();
    let folder = if encoding.ends_with(".enc") { "examples/published/" } else { "" };
    let mut flags = format!(
        "sweep --json --encoding {folder}{encoding} --max-size {size} --property {}",
        row["property"].as_str().unwrap()
    );
    for (field, flag) in [("rules", "--rules"), ("target_rules", "--target-rules")] {
        if let Some(rules) = row[field].as_array() {
            flags += &format!(
                " {flag} {}",
                rules.iter().map(|rule| rule.as_str().unwrap()).collect::<Vec<_>>().join(",")
            );
        }
    }
    run(&flags.split(' ').collect::<Vec<_>>())
}

fn confirm(row: Value) {
    let swept = sweep(&row, row["max_size"].as_u64().unwrap());
    let report = swept.object();
    assert_eq!((&report["terms"], &report["unknown"]), (&row["terms"], &json!(0)), "{row}");
    for (rule, counts) in report["by_rule"].as_object().unwrap() {
        let expected = ["hold", "fail"].map(|field| row[field][rule].as_u64().unwrap_or(0));
        assert_eq!(
            ["holds", "fails"].map(|field| counts[field].as_u64().unwrap()),
            expected,
            "{rule} in {row}"
        );
    }
    let steps = ["hold", "fail"].iter().flat_map(|field| row[field].as_object().unwrap().values());
    assert_eq!(report["steps"], steps.map(|count| count.as_u64().unwrap()).sum::<u64>(), "{row}");
    let Some(smallest) = row["smallest"].as_u64() else {
        swept.exits(0);
        return;
    };
    run_on(swept.exits(1).stdout, &["verify"]).exits(0);
    sweep(&row, smallest - 1).exits(0);
    assert_eq!(sweep(&row, smallest).exits(1).object()["counterexample"], report["counterexample"], "{row}");
}

#[test]
fn each_gets_the_models_counts_and_smallest_counterexample() {
    assert_eq!(rows(false).map(confirm).count(), 43);
}

#[test]
#[ignore = "it sweeps 173,432 terms"]
fn an_erased_step_first_shows_at_size_nine() {
    assert_eq!(rows(true).map(confirm).count(), 1);
}

#[test]
fn the_built_in_routes_have_the_published_clauses() {
    let routes = [
        ("curien-herbelin", "lambda-mu", "lambda-bar-mu-name"),
        ("pairs", "lambda-mu", "lambda-pairs"),
        ("de-groote", "lambda-mu", "lambda"),
        ("plotkin-name", "lambda", "lambda-value"),
        ("plotkin-value", "lambda-value", "lambda"),
    ];
    for (name, from, to) in routes {
        let term =
            if from == "lambda-mu" { r"\k. mu b. [b] k (\m. mu a. [c] m c)" } else { r"\k. k (\m. m n)" };
        let by_file =
            run(&["translate", "--encoding", &format!("examples/published/{name}.enc"), "-e", term]);
        assert_eq!(
            run(&["translate", "--from", from, "--to", to, "-e", term]).exits(0).stdout,
            by_file.exits(0).stdout
        );
    }
}
