//! `stackcalc sweep` beside Maude and PLT Redex, as whole processes.
//!
//! `cargo bench --bench sweep [-- --redex-size N | --files | --wrong | --baseline BINARY]`. It needs `maude`
//! and `racket`, and leaves out a peer that is missing. Redex takes minutes at size 8, so its default size is 5.
//! `--files` measures only Maude and what is read from files, `--wrong` only the wrong encodings, and
//! `--baseline` only the jobs beside an earlier release. A figure that misses its target is marked.

mod baseline;
mod measure;
mod wrong;

use std::fmt::Display;
use std::ops::RangeInclusive;
use std::process::Command;
use std::time::{Duration, Instant};

use measure::{Measured, medians, once, root, stackcalc};
use serde_json::Value;

const ROUNDS: usize = 15;
const NO_TARGET: RangeInclusive<f64> = 0.0..=f64::INFINITY;
const FILE: [&str; 2] = ["--encoding", "examples/encodings/paper.enc"];

fn main() {
    let args: Vec<String> = std::env::args().collect();
    if args.iter().any(|arg| arg == "--wrong") {
        return wrong::measure();
    }
    let value_of = |flag: &str| args.windows(2).find(|pair| pair[0] == flag).map(|pair| pair[1].as_str());
    if let Some(earlier) = value_of("--baseline") {
        return baseline::measure(earlier);
    }
    let redex_size: &str = value_of("--redex-size").unwrap_or("5");
    println!("| size | program | CPU time | against stackcalc |\n|--:|---|--:|--:|");
    against_maude();
    if args.iter().any(|arg| arg == "--files") {
        return from_files();
    }
    against_redex(redex_size);
    from_files();
    println!("\n| size | terms | steps | CPU time | memory |\n|--:|--:|--:|--:|--:|");
    for size in ["9", "10", "11"] {
        let run: Measured = once(&mut sweep(size, "1"));
        let [terms, steps] = counts(&run);
        println!(
            "| {size} | {terms} | {steps} | {:.2} s | {:.0} MiB |",
            run.cpu.as_secs_f64(),
            run.mebibytes()
        );
    }
    threads();
    wrong::measure();
}

fn sweep(size: &str, jobs: &str) -> Command {
    stackcalc(&["sweep", "--json", "--max-size", size, "--jobs", jobs])
}

/// The terms and the steps of a sweep, all of which must hold.
fn counts(run: &Measured) -> [u64; 2] {
    assert_eq!(run.code, Some(0), "{}", run.stdout);
    let report: Value = serde_json::from_str(&run.stdout).expect("the report is JSON");
    ["terms", "holds"].map(|field| report[field].as_u64().expect("a count"))
}

fn is_installed(program: &str) -> bool {
    let is_installed: bool = Command::new(program).arg("--version").output().is_ok();
    if !is_installed {
        eprintln!("{program} is missing");
    }
    is_installed
}

/// The mark of a figure that misses its target.
fn against(is_met: bool, target: impl Display) -> String {
    if is_met { String::new() } else { format!(" MISSED: {target}") }
}

fn print_row(size: &str, program: &str, run: &Measured, own: &Measured, target: RangeInclusive<f64>) {
    let ratio: f64 = run.milliseconds() / own.milliseconds();
    let standing: String = against(target.contains(&ratio), format_args!("{target:?}"));
    println!("| {size} | {program} | {:.1} ms | {ratio:.1}×{standing} |", run.milliseconds());
}

fn assert_same_counts(peer: &Measured, own: &Measured) {
    let [terms, steps] = counts(own);
    assert_eq!(peer.stdout.trim(), format!("terms={terms} steps={steps} joined={steps}"));
}

fn against_maude() {
    if !is_installed("maude") {
        return;
    }
    let mut maude = Command::new("sh");
    maude.current_dir(root()).args(["bench/peers/sweep-maude", "8"]);
    let [own, from_file, maude] =
        medians(ROUNDS, [&mut sweep("8", "1"), sweep("8", "1").args(FILE), &mut maude]);
    assert_same_counts(&maude, &own);
    assert_same_counts(&maude, &from_file);
    print_row("8", "stackcalc", &own, &own, NO_TARGET);
    print_row("8", "stackcalc, the encoding from a file", &from_file, &own, NO_TARGET);
    print_row("8", "Maude", &maude, &own, 20.0..=f64::INFINITY);
}

/// What a user's own calculi and helpers cost, on the same terms and steps.
fn from_files() {
    const HELPERS: [&str; 2] = ["curien-herbelin-natural", "erasing-continuation"];
    let by = |encoding: &str| {
        let mut command = sweep("9", "1");
        command.args(["--encoding", encoding]);
        command
    };
    let [mut first, mut second] = HELPERS.map(|name| by(&format!("examples/published/{name}.enc")));
    let runs =
        medians(ROUNDS, [&mut sweep("9", "1"), &mut by("bench/paper-files.enc"), &mut first, &mut second]);
    println!("\n| size | encoding | CPU time | against the built-in one |\n|--:|---|--:|--:|");
    let names = ["paper", "paper, with both calculi from files"].iter().chain(&HELPERS);
    for ((name, run), most) in names.zip(&runs).zip([1.0, 2.0, 10.0, 10.0]) {
        assert_eq!(counts(run), counts(&runs[0]));
        print_row("9", name, run, &runs[0], 0.0..=most);
    }
}

fn against_redex(size: &str) {
    if !is_installed("racket") {
        return;
    }
    // A compiled copy, so that Redex is not charged for expanding its macros.
    let scratch = tempfile::tempdir().expect("a scratch folder");
    let model = scratch.path().join("sweep.rkt");
    std::fs::copy(root().join("bench/peers/sweep.rkt"), &model).expect("the scratch folder is writable");
    once(Command::new("raco").arg("make").arg(&model));
    let redex: Measured = once(Command::new("racket").arg(&model).arg(size));
    let [own] = medians(ROUNDS, [&mut sweep(size, "1")]);
    assert_same_counts(&redex, &own);
    print_row(size, "Redex", &redex, &own, NO_TARGET);
}

/// Wall time, so the least of several runs is the one that other work disturbed least.
fn threads() {
    let mut least: [Duration; 2] = [Duration::MAX; 2];
    for _ in 0..5 {
        for (least, jobs) in least.iter_mut().zip(["1", "2"]) {
            let started: Instant = Instant::now();
            counts(&once(&mut sweep("10", jobs)));
            *least = started.elapsed().min(*least);
        }
    }
    let [one, two] = least.map(|time| time.as_secs_f64());
    println!("\nsize 10, wall time: {one:.2} s on one thread, {two:.2} s on two: {:.2}×", one / two);
}
