//! How `prove` and `type` grow: `cargo bench --bench prove`. It fails if the chain misses its target.

mod measure;

use std::fs;
use std::process::ExitCode;

use measure::{Measured, medians, stackcalc};

/// The most that a chain of 1,000 implications may take.
const TARGET_MILLISECONDS: f64 = 1_000.0;

/// A command, the status that it should end with, and its input of a size.
struct Job {
    name: &'static str,
    command: &'static str,
    code: i32,
    size: usize,
    input: fn(usize) -> String,
}

const JOBS: [Job; 6] = [
    Job {
        name: "chain",
        command: "prove",
        code: 0,
        size: 1_000,
        input: |n| format!("{} -> p0 -> p{n}", links(n, " -> ")),
    },
    Job {
        name: "chain with &",
        command: "prove",
        code: 0,
        size: 1_000,
        input: |n| format!("{} -> p0 -> p{n}", links(n, " & ")),
    },
    Job {
        name: "false chain",
        command: "prove",
        code: 1,
        size: 1_000,
        input: |n| format!("{} -> p{n} -> p0", links(n, " -> ")),
    },
    Job { name: "nested arguments", command: "type", code: 0, size: 10_000, input: |n| nested(n, "x") },
    Job {
        name: "nested binders",
        command: "type",
        code: 0,
        size: 10_000,
        input: |n| r"\x. ".repeat(n) + "x",
    },
    Job { name: "deep type error", command: "type", code: 1, size: 10_000, input: |n| nested(n, "x x") },
];

fn links(count: usize, connective: &str) -> String {
    (0..count).map(|link| format!("(p{link} -> p{})", link + 1)).collect::<Vec<String>>().join(connective)
}

fn nested(depth: usize, core: &str) -> String {
    format!(r"\f x. {}{core}{}", "f (".repeat(depth), ")".repeat(depth))
}

/// The job at its size, and at ten times that.
fn measure(job: &Job) -> [Measured; 2] {
    let folder = tempfile::tempdir().expect("there is a place for temporary files");
    let [mut small, mut large] = [job.size, 10 * job.size].map(|size| {
        let path = folder.path().join(size.to_string());
        fs::write(&path, (job.input)(size)).expect("the input can be written");
        let mut command = stackcalc(&[job.command]);
        command.arg(path).stderr(std::process::Stdio::null());
        command
    });
    let runs: [Measured; 2] = medians(5, [&mut small, &mut large]);
    assert!(runs.iter().all(|run| run.code == Some(job.code)), "{} gave a wrong answer", job.name);
    runs
}

fn main() -> ExitCode {
    println!("{:24}{:>8}{:>12}{:>16}{:>8}", "job", "size", "CPU time", "at 10× the size", "ratio");
    let mut is_on_target: bool = true;
    for job in &JOBS {
        let [small, large] = measure(job).map(|run| run.milliseconds());
        let name: String = format!("{}: {}", job.command, job.name);
        println!("{name:24}{:>8}{small:>9.1} ms{large:>13.1} ms{:>8.1}", job.size, large / small);
        is_on_target &= job.command != "prove" || small < TARGET_MILLISECONDS;
    }
    if is_on_target { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
