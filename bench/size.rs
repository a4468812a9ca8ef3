//! How reading, translating and printing grow with the size of a term, through the binary.
//!
//! `cargo bench --bench size`. Linear growth is a ratio of 10, or less where start-up counts.

mod measure;

use std::fs;
use std::path::Path;
use std::process::Command;

use measure::{Measured, medians, once, stackcalc};

/// What is repeated before and after a variable.
const SHAPES: [(&str, &str, &str); 3] =
    [("nested arguments", "f (", ")"), ("long application", "", " x"), ("nested binders", "\\x. ", "")];
/// Each job does all that the one before does. A definition that is never used is only read.
const JOBS: [(&str, &str, &str, &str); 3] = [
    ("read", "unused = ", "\nx", "lambda-mu"),
    ("read, print", "", "", "lambda-mu"),
    ("read, translate, print", "", "", "stack"),
];
const ROUNDS: usize = 7;

fn main() {
    let scratch = tempfile::tempdir().expect("a scratch folder");
    println!("| term | job | 10,000 | 100,000 | ratio | memory at 100,000 |");
    println!("|---|---|--:|--:|--:|--:|");
    for (shape, before, after) in SHAPES {
        for (job, start, end, target) in JOBS {
            let [mut small, mut large] = [10_000, 100_000].map(|levels: usize| {
                let text: String = [start, &before.repeat(levels), "x", &after.repeat(levels), end].concat();
                translation(&scratch.path().join(format!("{levels}.lmu")), &text, target)
            });
            let [small, large] = medians(ROUNDS, [&mut small, &mut large]);
            assert_eq!((small.code, large.code), (Some(0), Some(0)), "{shape}: {job}");
            let (from, to) = (small.milliseconds(), large.milliseconds());
            println!(
                "| {shape} | {job} | {from:.0} ms | {to:.0} ms | {:.1} | {:.0} MiB |",
                to / from,
                large.mebibytes()
            );
        }
    }
    println!("\n| refused | time | memory |\n|---|--:|--:|");
    let doubling: String = (1..=80).map(|n| format!("d{n} = d{0} d{0}\n", n - 1)).collect();
    for (input, text) in
        [("five million `(`", "(".repeat(5_000_000)), ("80 doubling definitions", doubling + "d80")]
    {
        let mut command: Command = translation(&scratch.path().join("refused.lmu"), &text, "stack");
        let run: Measured = once(command.stderr(std::process::Stdio::null()));
        assert_eq!(run.code, Some(2), "{input}");
        println!("| {input} | {:.0} ms | {:.0} MiB |", run.milliseconds(), run.mebibytes());
    }
}

fn translation(file: &Path, text: &str, target: &str) -> Command {
    fs::write(file, text).expect("the scratch folder can be written");
    let mut command: Command = stackcalc(&["translate", "--to", target]);
    command.arg(file);
    command
}
