//! Sweeps of wrong encodings, which make terms diverge: four known to be hard, and seeded mutants.

use std::path::Path;
use std::process::{Command, Stdio};

use serde_json::Value;
use translate::{BuiltIn, Encoding};

use crate::measure::{Measured, once, root};
use crate::{against, sweep};

/// For each built-in encoding.
const MUTANTS: usize = 20;
const TARGET_SECONDS: f64 = 3.0;
/// A sweep is ended after this much CPU time, so that the benchmark always ends.
const MOST_SECONDS: u32 = 30;

pub fn measure() {
    println!("\n| wrong encoding, size 7 | steps | fail | unknown | CPU time |\n|---|--:|--:|--:|--:|");
    for name in ["slow-1", "slow-2", "slow-3", "slow-4"] {
        print_row(name, &swept(&root().join(format!("bench/wrong/{name}.enc"))));
    }
    let scratch = tempfile::tempdir().expect("a scratch folder");
    let file = scratch.path().join("mutant.enc");
    let run = |mutant: Encoding| {
        let text: String = mutant.text().to_owned();
        std::fs::write(&file, &text).expect("the scratch folder is writable");
        (swept(&file), text)
    };
    let mut runs: Vec<(Measured, String)> = Vec::new();
    for original in BuiltIn::all().iter().map(BuiltIn::encoding) {
        let own: Vec<(Measured, String)> = mutants::of(original, 1).take(MUTANTS).map(run).collect();
        let (slowest, _) = own.iter().max_by_key(|(run, _)| run.cpu).expect("it has mutants");
        print_row(&format!("the slowest mutant of {}", original.name()), slowest);
        runs.extend(own);
    }
    runs.sort_by_key(|(run, _)| run.cpu);
    print_row(&format!("the median of all {} mutants", runs.len()), &runs[runs.len() / 2].0);
    let undecided = runs.iter().filter(|(run, _)| report(run)["verdict"] == "unknown");
    println!("\nmutants that neither hold nor fail: {}", undecided.count());
    for (run, text) in runs.iter().filter(|(run, _)| run.cpu.as_secs_f64() > TARGET_SECONDS) {
        println!("\nover {TARGET_SECONDS} s, with {:.1} s:\n{text}", run.cpu.as_secs_f64());
    }
}

fn swept(encoding: &Path) -> Measured {
    let (sweep, mut capped) = (sweep("7", "1"), Command::new("sh"));
    capped.args(["-c", &format!(r#"ulimit -t {MOST_SECONDS} && exec "$@""#), "sh"]);
    capped.arg(sweep.get_program()).args(sweep.get_args()).arg("--encoding").arg(encoding);
    once(capped.stderr(Stdio::null()))
}

/// Null for a sweep that was ended.
fn report(run: &Measured) -> Value {
    run.code.map_or(Value::Null, |_| serde_json::from_str(&run.stdout).expect("the report is JSON"))
}

fn print_row(name: &str, run: &Measured) {
    let report: Value = report(run);
    let [steps, fails, unknown] = ["steps", "fails", "unknown"].map(|field| &report[field]);
    let seconds: f64 = run.cpu.as_secs_f64();
    let standing: String = against(seconds <= TARGET_SECONDS, format_args!("at most {TARGET_SECONDS} s"));
    println!("| {name} | {steps} | {fails} | {unknown} | {seconds:.2} s{standing} |");
}
