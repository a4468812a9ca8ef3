//! Sweeps of wrong encodings, which make terms diverge: four known to be hard, and seeded mutants.

use std::path::Path;

use notation::Source;
use testing::Generator;
use translate::{BuiltIn, Calculus, Encoding};

use crate::measure::{Measured, once, root};
use crate::sweep;

const MUTANTS: usize = 200;
const TARGET_SECONDS: f64 = 3.0;

/// What replaces a letter `X` of a right side, where `Y` is any letter of that clause.
const FAULTS: [&str; 11] = [
    "Y",
    "(X Y)",
    "(Y X X)",
    r"(\q. X q q)",
    "(mu q. [q] X Y)",
    "(C X)",
    "cdr(X)",
    "(Y :: X)",
    "(mu q. X * Y :: q)",
    "(mu q. X * X :: Y :: q)",
    "(mu q. car(q) * X :: q)",
];

pub fn measure() {
    println!("\n| wrong encoding, size 7 | steps | fail | unknown | CPU time |\n|---|--:|--:|--:|--:|");
    for name in ["slow-1", "slow-2", "slow-3", "slow-4"] {
        print_row(name, &swept(&root().join(format!("bench/wrong/{name}.enc"))));
    }
    let scratch = tempfile::tempdir().expect("a scratch folder");
    let file = scratch.path().join("mutant.enc");
    let mut random = Generator::new(Calculus::STACK.system, 1);
    let mutants = std::iter::repeat_with(|| mutant(&mut random)).flatten().take(MUTANTS);
    let run = |text: String| {
        std::fs::write(&file, &text).expect("the scratch folder is writable");
        (swept(&file), text)
    };
    let mut runs: Vec<(Measured, String)> = mutants.map(run).collect();
    runs.sort_by_key(|(run, _)| run.cpu);
    print_row(&format!("the median of {MUTANTS} mutants"), &runs[MUTANTS / 2].0);
    print_row("the slowest of them", &runs[MUTANTS - 1].0);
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
    println!("| {name} | {steps} | {fails} | {unknown} | {:.2} s |", run.cpu.as_secs_f64());
}

/// A built-in encoding with one fault, unless that leaves it ill-formed.
fn mutant(random: &mut Generator) -> Option<String> {
    let mut text: String = random.pick(&Vec::from_iter(BuiltIn::all())).text();
    let arrow: usize = random.pick(&Vec::from_iter(text.match_indices("=>"))).0;
    let end: usize = arrow + text[arrow..].find('\n')?;
    let is_letter = |at: usize| text.as_bytes()[at].is_ascii_lowercase();
    let letters: Vec<usize> =
        (arrow..end).filter(|&at| is_letter(at) && !is_letter(at - 1) && !is_letter(at + 1)).collect();
    let [x, y] = [random.pick(&letters), random.pick(&letters)];
    let fault: String = random.pick(&FAULTS).replace('X', &text[x..=x]).replace('Y', &text[y..=y]);
    text.replace_range(x..=x, &fault);
    Encoding::read(&Source::new("mutant", text.as_str())).ok().map(|_| text)
}
