//! Sweeps of wrong encodings, which make terms diverge: four known to be hard, and seeded mutants.

use std::path::Path;

use translate::{BuiltIn, Encoding};

use crate::measure::{Measured, once, root};
use crate::{against, sweep};

/// For each built-in encoding.
const MUTANTS: usize = 20;
const TARGET_SECONDS: f64 = 3.0;

pub fn measure() {
    println!("\n| wrong encoding, size 7 | steps | fail | unknown | CPU time |\n|---|--:|--:|--:|--:|");
    for name in ["slow-1", "slow-2", "slow-3", "slow-4"] {
        print_row(name, &swept(&root().join(format!("bench/wrong/{name}.enc"))));
    }
    let scratch = tempfile::tempdir().expect("a scratch folder");
    let file = scratch.path().join("mutant.enc");
    let mutants =
        BuiltIn::all().iter().flat_map(|original| mutants::of(original.encoding(), 1).take(MUTANTS));
    let run = |mutant: Encoding| {
        let text: String = mutant.text().to_owned();
        std::fs::write(&file, &text).expect("the scratch folder is writable");
        (swept(&file), text)
    };
    let mut runs: Vec<(Measured, String)> = mutants.map(run).collect();
    runs.sort_by_key(|(run, _)| run.cpu);
    print_row(&format!("the median of {} mutants", runs.len()), &runs[runs.len() / 2].0);
    print_row("the slowest of them", &runs[runs.len() - 1].0);
    for (run, text) in runs.iter().filter(|(run, _)| run.cpu.as_secs_f64() > TARGET_SECONDS) {
        println!("\nover {TARGET_SECONDS} s, with {:.1} s:\n{text}", run.cpu.as_secs_f64());
    }
}

fn swept(encoding: &Path) -> Measured {
    once(sweep("7", "1").arg("--encoding").arg(encoding).stderr(std::process::Stdio::null()))
}

fn print_row(name: &str, run: &Measured) {
    let report: serde_json::Value = serde_json::from_str(&run.stdout).expect("the report is JSON");
    let [steps, fails, unknown] = ["steps", "fails", "unknown"].map(|field| &report[field]);
    let seconds: f64 = run.cpu.as_secs_f64();
    let standing: String = against(seconds <= TARGET_SECONDS, format_args!("at most {TARGET_SECONDS} s"));
    println!("| {name} | {steps} | {fails} | {unknown} | {seconds:.2} s{standing} |");
}
