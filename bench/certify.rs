//! How many mutants of right encodings `certify` proves, of those that pass a sweep; and how long it takes.
//!
//! `cargo bench --bench certify [-- COUNT]`, for COUNT mutants of each encoding.

use std::num::NonZeroUsize;
use std::time::{Duration, Instant};

use certify::{Certification, Standing};
use translate::sweep::{Selection, Sweep};
use translate::{BuiltIn, Checker, Property, Translation, Verdict};

const ENCODINGS: [&str; 6] = ["paper", "by-name", "by-value", "control-as-mu", "de-groote", "plotkin-name"];

fn passes(checker: &Checker, max_size: u32) -> bool {
    let sweep = Sweep::new(checker.clone(), Selection::UpTo { max_size }).expect("the size is small");
    sweep.with_fail_fast(true).run(NonZeroUsize::MIN, |_| {}).verdict() == Verdict::Holds
}

fn main() {
    let count: usize = std::env::args().find_map(|argument| argument.parse().ok()).unwrap_or(150);
    println!(
        "| mutants of | pass to size 7 | proved | refuted | open | slowest proof |\n|---|--:|--:|--:|--:|--:|"
    );
    let (mut passed, mut proved, mut open) = (0, 0, Vec::new());
    for name in ENCODINGS {
        let original = BuiltIn::named(name).expect("it is built in").encoding();
        let (mut standings, mut slowest) = (Vec::new(), Duration::ZERO);
        for mutant in mutants::of(original, 1).take(count) {
            let text = mutant.text().to_owned();
            let checker = Checker::new(Property::Simulation, Translation::by(mutant));
            if !passes(&checker, 7) {
                continue;
            }
            let started = Instant::now();
            let standing =
                Certification::of(&checker, NonZeroUsize::MIN).expect("it is about steps").standing();
            match standing {
                Standing::Proved => slowest = slowest.max(started.elapsed()),
                Standing::Unknown => open.push(text),
                Standing::Fails => {}
            }
            standings.push(standing);
        }
        let [a, b, c] = [Standing::Proved, Standing::Fails, Standing::Unknown]
            .map(|wanted| standings.iter().filter(|standing| **standing == wanted).count());
        println!("| {name} | {} | {a} | {b} | {c} | {} ms |", standings.len(), slowest.as_millis());
        (passed, proved) = (passed + standings.len(), proved + a);
    }
    println!(
        "\n{proved} of {passed} proved: {:.0}%. The open ones:\n\n{}",
        100.0 * proved as f64 / passed as f64,
        open.join("\n")
    );
}
