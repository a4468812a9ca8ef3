//! `stackcalc reduce` beside the crate `lambda_calculus`, and `stackcalc translate` on a large file, as whole
//! processes that print their results.
//!
//! `cargo bench --bench normalise`. `STACKCALC_LAMS` names the folder `lams` of lambda-n-ways, for two more jobs.
//! `STACKCALC_BASELINE` names another build of `stackcalc`, to measure in turn with this one.

mod measure;

use std::fs::{self, File};
use std::io::{BufWriter, Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

use lambda_calculus::{Classic, NOR, Term};
use measure::{Measured, medians_by, once, root, silently, stackcalc};
use notation::Style;
use rewrite::Sort;

const OUTSIDE_JOBS: [&str; 2] = ["lennart.lam", "random15.lam"];
const OWN_JOBS: [&str; 2] = ["bench/jobs/nat5m.lam", "bench/jobs/tree2m.lam"];
const ROUNDS: usize = 9;
const LARGE_FILE_BYTES: usize = 64 << 20;
const LARGE_FILE_ROUNDS: usize = 3;
/// With this and a file, the benchmark's own binary is the peer.
const AS_PEER: &str = "--as-peer";

fn main() {
    if let [_, flag, file] = &std::env::args().collect::<Vec<String>>()[..]
        && flag == AS_PEER
    {
        return peer(file);
    }
    let scratch = tempfile::tempdir().expect("a scratch folder");
    let mut jobs: Vec<PathBuf> = match std::env::var_os("STACKCALC_LAMS") {
        Some(folder) => OUTSIDE_JOBS.map(|job| root().join(&folder).join(job)).into(),
        None => {
            eprintln!("without STACKCALC_LAMS, {} are left out", OUTSIDE_JOBS.join(" and "));
            Vec::new()
        }
    };
    jobs.extend(OWN_JOBS.map(|job| root().join(job)));

    println!(
        "| job | crate | `reduce` | speed-up | memory | against `--summary` | stack translation | against λμ |"
    );
    println!("|---|--:|--:|--:|--:|--:|--:|--:|");
    let mut commands: Vec<Command> = jobs.iter().flat_map(|job| reduce(job, scratch.path())).collect();
    println!("\n| job | terms | time | memory | first result |\n|---|--:|--:|--:|--:|");
    commands.push(translate_large_file(scratch.path()));
    if let Some(baseline) = std::env::var_os("STACKCALC_BASELINE") {
        println!("\n| job | baseline | this build | ratio |\n|---|--:|--:|--:|");
        commands.iter_mut().for_each(|command| against_baseline(&root().join(&baseline), command));
    }
}

/// Prints a job's row, and gives the commands of `stackcalc` that it measured.
fn reduce(job: &Path, scratch: &Path) -> [Command; 4] {
    let written = |extension: &str, to: &str| -> PathBuf {
        let path: PathBuf = scratch.join(file_name(job)).with_extension(extension);
        let text: String = succeeded(once(&mut on(job, &["translate", "--ascii", "--to", to]))).stdout;
        fs::write(&path, text).expect("the scratch folder is writable");
        path
    };
    // The crate reads neither definitions nor `let`, so it gets the terms written out.
    let mut peer = Command::new(std::env::current_exe().expect("the benchmark's own path"));
    peer.arg(AS_PEER).arg(written("lam", "lambda-mu"));
    let translation: PathBuf = written("stk", "stack");
    let (mut printed, mut counted) = (on(job, &["reduce"]), on(job, &["reduce", "--summary"]));
    let mut translated: Command = on(&translation, &["reduce"]);
    assert_eq!(sizes(&mut counted), sizes(&mut peer), "the normal forms of {job:?} differ in size");

    let runs = medians_by(silently, ROUNDS, [&mut peer, &mut printed, &mut counted, &mut translated]);
    let memory: f64 = runs[1].mebibytes();
    let [peer_time, time, counted_time, translated_time] = runs.map(|run| succeeded(run).milliseconds());
    println!(
        "| `{}` | {peer_time:.0} ms | {time:.1} ms | {:.1}× | {memory:.0} MiB | {:.1}× | {translated_time:.1} ms | {:.1}× |",
        file_name(job),
        peer_time / time,
        time / counted_time,
        translated_time / time,
    );
    [printed, counted, translated, on(&translation, &["reduce", "--summary"])]
}

/// Prints the row of a large file of small closed terms of λμ, and gives the command.
fn translate_large_file(scratch: &Path) -> Command {
    const DISTINCT: usize = 10_000;
    const NODES: u32 = 12;
    let mut generator = testing::Generator::new(&lambda_mu::SYSTEM, 18).with_names(&["f", "x", "y", "k"]);
    let terms = std::iter::repeat_with(|| generator.expr(Sort::TERM, NODES));
    let closed = terms.filter(|term| term.free_variables().is_empty()).take(DISTINCT);
    let lines: Vec<String> = closed.map(|term| lambda_mu::NOTATION.print(&term, Style::ASCII)).collect();

    let path: PathBuf = scratch.join("large.lmu");
    let mut file = BufWriter::new(File::create(&path).expect("the scratch folder is writable"));
    let (mut bytes, mut count): (usize, usize) = (0, 0);
    while bytes < LARGE_FILE_BYTES {
        let line: &str = &lines[count % DISTINCT];
        writeln!(file, "{line}").expect("the scratch folder has room");
        (bytes, count) = (bytes + line.len() + 1, count + 1);
    }
    file.flush().expect("the scratch folder has room");

    let mut command: Command = on(&path, &["translate"]);
    let [run] = medians_by(silently, LARGE_FILE_ROUNDS, [&mut command]).map(succeeded);
    println!(
        "| `translate`, {} MiB | {count} | {:.1} s | {:.0} MiB | {:.0} ms |",
        LARGE_FILE_BYTES >> 20,
        run.cpu.as_secs_f64(),
        run.mebibytes(),
        milliseconds_to_first_result(&mut command),
    );
    command
}

/// By the wall clock, through a pipe.
fn milliseconds_to_first_result(command: &mut Command) -> f64 {
    let start = Instant::now();
    let mut child = command.stdout(Stdio::piped()).spawn().expect("the command starts");
    child.stdout.take().expect("a pipe").read_exact(&mut [0]).expect("there is a result");
    let waited: f64 = start.elapsed().as_secs_f64() * 1e3;
    child.wait().expect("the closed pipe ends it");
    waited
}

fn against_baseline(baseline: &Path, command: &mut Command) {
    let mut earlier = Command::new(baseline);
    earlier.args(command.get_args());
    let words: Vec<String> = command.get_args().map(|word| file_name(Path::new(word))).collect();
    let rounds: usize = if words[0] == "translate" { LARGE_FILE_ROUNDS } else { ROUNDS };
    let [earlier, now] = medians_by(silently, rounds, [&mut earlier, command]).map(succeeded);
    let shown = |run: &Measured| format!("{:.1} ms, {:.0} MiB", run.milliseconds(), run.mebibytes());
    let ratio: f64 = now.milliseconds() / earlier.milliseconds();
    println!("| `{}` | {} | {} | {ratio:.2} |", words.join(" "), shown(&earlier), shown(&now));
}

fn on(file: &Path, args: &[&str]) -> Command {
    let mut command: Command = stackcalc(args);
    command.arg(file);
    command
}

fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().into_owned()
}

fn succeeded(run: Measured) -> Measured {
    assert_eq!(run.code, Some(0), "{}", run.stdout);
    run
}

/// The number on each line of the output.
fn sizes(command: &mut Command) -> Vec<String> {
    let output: String = succeeded(once(command)).stdout;
    output.lines().map(|line| line.chars().filter(char::is_ascii_digit).collect()).collect()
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
