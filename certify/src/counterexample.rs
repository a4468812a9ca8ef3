//! Looking for a concrete term that refutes what could not be proved.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::num::NonZeroUsize;

use rewrite::pattern::{Pattern, Range, Syntax};
use rewrite::{Expr, Limit};
use translate::sweep::{Selection, Shard, Sweep, Terms};
use translate::{Checker, Report, Verdict};

use crate::sketch::{By, Sketch};

/// How far the search for a counterexample went.
#[derive(Clone, Copy, Default, Debug, serde::Serialize)]
pub struct Searched {
    /// How many instances of the open cases were checked.
    pub instances: u64,
    /// Every closed term up to this size was checked.
    pub max_size: u32,
    /// How many closed terms were: those, and a share of the next size.
    pub terms: u64,
    /// How many of all these were left undecided.
    pub unknown: u64,
    /// The limit that ended it early.
    #[serde(serialize_with = "limit_name")]
    pub limit: Option<Limit>,
}

fn limit_name<S: serde::Serializer>(limit: &Option<Limit>, serializer: S) -> Result<S::Ok, S::Error> {
    serde::Serialize::serialize(&limit.map(Limit::name), serializer)
}

/// The size of a term, as a sweep counts it.
pub fn size(expr: &Expr) -> u64 {
    expr.descendants().map(|node| u64::from(node.constructor().size())).sum()
}

/// How much to try.
#[derive(Clone, Copy)]
pub struct Effort {
    pub instances: u64,
    pub terms: u64,
    pub jobs: NonZeroUsize,
}

/// The smallest counterexample among the first closed terms and the small instances of the sketches.
pub fn find(
    checker: &Checker,
    sketches: &[Sketch],
    effort: Effort,
    searched: &mut Searched,
) -> Option<Report> {
    /// Most wrong encodings fail on one of so many terms, and then nothing else need be tried.
    const FIRST_TERMS: u64 = 3_000;
    let found = sweep(checker, effort.terms.min(FIRST_TERMS), u32::MAX, effort.jobs, searched);
    let is_smallest = |report: &Report| size(&report.input) <= u64::from(searched.max_size) + 1;
    if searched.limit.is_some() || found.as_ref().is_some_and(is_smallest) {
        return found;
    }
    let counted_twice = searched.unknown;
    let bound = found.as_ref().map_or(u64::MAX, |report| size(&report.input));
    let found = fill(checker, sketches, effort.instances, bound, searched).or(found);
    let below = found.as_ref().map_or(u32::MAX, |report| (size(&report.input) as u32).saturating_sub(1));
    if searched.limit.is_some() || effort.terms <= FIRST_TERMS || below <= searched.max_size {
        return found;
    }
    searched.unknown -= counted_twice;
    sweep(checker, effort.terms, below, effort.jobs, searched).or(found)
}

/// Checks at least `wanted` closed terms, if there are so many up to `largest`, smallest first.
fn sweep(
    checker: &Checker,
    wanted: u64,
    largest: u32,
    jobs: NonZeroUsize,
    searched: &mut Searched,
) -> Option<Report> {
    /// A calculus may have few terms, or none of most sizes.
    const LARGEST: u32 = 40;
    let count = |max_size| {
        Terms::new(checker.translation().source(), Selection::UpTo { max_size }).map(|terms| terms.count())
    };
    let sizes = (1..=largest.min(LARGEST)).map_while(|size| Some((size, count(size).ok()?)));
    let whole = sizes.take_while(|(_, terms)| *terms <= 2 * wanted).last().unwrap_or((0, 0));
    let mut plans = vec![(whole.0, 1)];
    if whole.1 < wanted
        && whole.0 < largest.min(LARGEST)
        && let Ok(next) = count(whole.0 + 1)
    {
        // A shard deals out all sizes, so this many of its terms are new.
        let shares = ((next - whole.1) / (wanted - whole.1 + 1)).clamp(1, u32::MAX.into());
        plans.push((whole.0 + 1, shares));
    }
    searched.terms = 0;
    for (max_size, shares) in plans {
        let shard: Shard = format!("1/{shares}").parse().ok()?;
        let Ok(sweep) = Sweep::new(checker.clone(), Selection::UpTo { max_size }) else { continue };
        let seen_before = searched.terms.div_ceil(shares);
        let findings = sweep.with_shard(shard).with_fail_fast(true).run(jobs, |_| {});
        if let Some(example) = findings.counterexample() {
            searched.max_size =
                if shard == Shard::WHOLE { example.size.saturating_sub(1) } else { searched.max_size };
            return Some(example.report.clone());
        }
        searched.terms += findings.terms().saturating_sub(seen_before);
        searched.unknown += findings.term_verdicts().unknown;
        // Once the time is up, a sweep goes on, and leaves each term undecided.
        let is_cut = findings.halt().is_some() || findings.term_verdicts().unknown > 0;
        let out_of_time = checker.limits().start(0, 0).poll().err().filter(|_| is_cut);
        searched.limit = out_of_time.or(findings.halt().map(|_| Limit::Interrupted));
        if searched.limit.is_some() {
            return None;
        }
        searched.max_size = if shard == Shard::WHOLE { max_size } else { searched.max_size };
    }
    None
}

/// Fills the letters of the sketches with ever larger terms, open ones too, below the size `bound`.
fn fill(
    checker: &Checker,
    sketches: &[Sketch],
    instances: u64,
    bound: u64,
    searched: &mut Searched,
) -> Option<Report> {
    /// Each instance is checked briefly: there are many more to come.
    const STEPS: u64 = 5_000;
    let syntax: &Syntax = checker.translation().source().system.syntax()?;
    let limits = checker.limits();
    let brief = checker
        .clone()
        .with_witnesses(false)
        .with_limits(limits.with_max_steps(limits.max_steps.unwrap_or(STEPS)));
    let least_size = |sketch: &Sketch| -> u64 {
        sketch
            .pattern
            .parts()
            .map(|part| if let Pattern::Node(root, ..) = part { root.size().into() } else { 1 })
            .sum()
    };
    let mut all: Vec<Sketch> = sketches.to_vec();
    let mut queue: BinaryHeap<_> =
        all.iter().enumerate().map(|(id, sketch)| Reverse((least_size(sketch), id))).collect();
    while let Some(Reverse((least, id))) = queue.pop() {
        searched.limit = limits.start(0, 0).poll().err();
        if least >= bound
            || searched.instances >= instances
            || all.len() as u64 > 40 * instances
            || searched.limit.is_some()
        {
            break;
        }
        let sketch = &all[id];
        if let Some(&letter) = sketch.open_letters().first() {
            let by = if matches!(sketch.letters[letter].range, Range::Subset(_)) {
                By::Subset
            } else {
                By::Production
            };
            for case in sketch.split(letter, by, syntax).unwrap_or_default() {
                queue.push(Reverse((least_size(&case), all.len())));
                all.push(case);
            }
            continue;
        }
        let Ok(term) = sketch.schema(syntax) else { continue };
        searched.instances += 1;
        match brief.check(&term).map(|report| report.verdict()) {
            Ok(Verdict::Fails) => {
                let report = brief.clone().with_witnesses(true).check(&term).ok();
                if let Some(report) = report.filter(|report| report.verdict() == Verdict::Fails) {
                    return Some(report);
                }
            }
            Ok(Verdict::Unknown) => searched.unknown += 1,
            _ => {}
        }
    }
    None
}
