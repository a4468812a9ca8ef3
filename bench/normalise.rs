//! `stackcalc reduce --summary` beside the crate `lambda_calculus`, as whole processes.
//!
//! `cargo bench --bench normalise`. The jobs in `../shared/lams` are left out where it is missing.

mod measure;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use lambda_calculus::{Classic, NOR, Term};
use measure::{Measured, medians, once, root, silently, stackcalc};

const JOBS: [&str; 4] = [
    "../shared/lams/lennart.lam",
    "../shared/lams/random15.lam",
    "bench/jobs/nat5m.lam",
    "bench/jobs/tree2m.lam",
];
const ROUNDS: usize = 9;
/// With this and a file, the benchmark's own binary is the peer.
const AS_PEER: &str = "--as-peer";

fn main() {
    if let [_, flag, file] = &std::env::args().collect::<Vec<String>>()[..]
        && flag == AS_PEER
    {
        return peer(file);
    }
    let scratch = tempfile::tempdir().expect("a scratch folder");
    println!("| job | crate | stackcalc | speed-up | memory | stack translation | against λμ | printed |");
    println!("|---|--:|--:|--:|--:|--:|--:|--:|");
    for job in JOBS {
        if root().join(job).exists() {
            compare(job, scratch.path());
        } else {
            eprintln!("{job} is missing");
        }
    }
}

fn compare(job: &str, scratch: &Path) {
    let written = |name: &str, to: &str| -> PathBuf {
        let path: PathBuf = scratch.join(name);
        let text: String = succeeded(once(&mut stackcalc(&["translate", "--ascii", "--to", to, job]))).stdout;
        fs::write(&path, text).expect("the scratch folder is writable");
        path
    };
    // The crate reads neither definitions nor `let`, so it gets the terms written out.
    let mut peer = Command::new(std::env::current_exe().expect("the benchmark's own path"));
    peer.arg(AS_PEER).arg(written("plain.lam", "lambda-mu"));
    let mut direct: Command = stackcalc(&["reduce", "--summary", job]);
    let mut translated: Command = stackcalc(&["reduce", "--summary"]);
    translated.arg(written("translated.stk", "stack"));

    let [peer, direct, translated] =
        medians(ROUNDS, [&mut peer, &mut direct, &mut translated]).map(succeeded);
    let printed: Measured = succeeded(silently(&mut stackcalc(&["reduce", job])));
    assert_eq!(sizes(&direct), sizes(&peer), "the normal forms of {job} differ in size");
    println!(
        "| `{}` | {:.0} ms | {:.1} ms | {:.1}× | {:.0} MiB | {:.1} ms | {:.1}× | {:.0} ms, {:.0} MiB |",
        job.rsplit('/').next().unwrap_or(job),
        peer.milliseconds(),
        direct.milliseconds(),
        peer.milliseconds() / direct.milliseconds(),
        direct.mebibytes(),
        translated.milliseconds(),
        translated.milliseconds() / direct.milliseconds(),
        printed.milliseconds(),
        printed.mebibytes(),
    );
}

fn succeeded(run: Measured) -> Measured {
    assert_eq!(run.code, Some(0), "{}", run.stdout);
    run
}

/// The number on each line of the output.
fn sizes(run: &Measured) -> Vec<String> {
    run.stdout.lines().map(|line| line.chars().filter(char::is_ascii_digit).collect()).collect()
}

/// Normalises each line of a file in normal order, and prints its size.
fn peer(file: &str) {
    /// The crate recurses once for each level of a term.
    const STACK_BYTES: usize = 2 << 30;
    let text: String = fs::read_to_string(file).expect("the job is readable");
    let work = move || {
        for line in text.lines() {
            let mut term: Term = lambda_calculus::parse(line, Classic).expect("the crate reads the term");
            term.reduce(NOR, 0);
            println!("{}", size(&term));
            // Freeing the result is no part of the job.
            std::mem::forget(term);
        }
    };
    let worker = std::thread::Builder::new().stack_size(STACK_BYTES).spawn(work);
    worker.expect("a thread").join().expect("the crate finishes");
}

fn size(term: &Term) -> u64 {
    let (mut pending, mut nodes): (Vec<&Term>, u64) = (vec![term], 0);
    while let Some(term) = pending.pop() {
        nodes += 1;
        match term {
            Term::Var(_) => {}
            Term::Abs(body) => pending.push(body),
            Term::App(parts) => pending.extend([&parts.1, &parts.0]),
        }
    }
    nodes
}
