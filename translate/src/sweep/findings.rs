//! The result of a sweep.

use std::time::Duration;

use rewrite::{Limits, Rule};

use super::effort::Effort;
use super::flat::{self, Node};
use super::judge::Judge;
use super::totals::{Halt, Totals};
use super::{Selection, Sweep, separation, shrink};
use crate::{Checker, Counts, Property, Report, Verdict};

/// Under a shorter timeout, a counterexample gets this long to be shrunk, and again for its witness.
const WITNESS_TIME: Duration = Duration::from_secs(1);

/// What a sweep found.
#[derive(Clone, Debug)]
pub struct Findings {
    pub(super) sweep: Sweep,
    pub(super) totals: Totals,
    counterexample: Option<Example>,
    undecided: Option<Example>,
}

/// A term that a sweep singles out.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Example {
    /// Its index among the [`Terms`](super::Terms), or that of the random term that it was shrunk from.
    pub index: u64,
    /// Its size.
    pub size: u32,
    /// Its check, with witnesses.
    pub report: Report,
}

impl Findings {
    /// Only here are witnesses built, for two terms at most.
    pub(super) fn of(sweep: Sweep, totals: Totals, known: Option<Example>) -> Self {
        let efforts: &[Effort] =
            if totals.is_hurried { &[Effort::Modest, Effort::Slight] } else { &[Effort::Full] };
        let undecided: Option<Example> = totals.first_unknown.and_then(|index| {
            let term: Vec<Node> = sweep.terms.flat(index);
            let checker = checker_at(&sweep, index);
            let example =
                |&effort| Example::of(&checker, sweep.limits(effort), index, &term, Verdict::Unknown);
            efforts.iter().find_map(example)
        });
        let counterexample: Option<Example> = known.or_else(|| Example::failing(&sweep, &totals));
        Self { sweep, totals, counterexample, undecided }
    }

    /// The sweep that they are of.
    pub fn sweep(&self) -> &Sweep {
        &self.sweep
    }

    /// The verdict on all its terms. It is never `Holds` if the sweep was interrupted, or has no term.
    pub fn verdict(&self) -> Verdict {
        self.totals.verdict()
    }

    /// Why it ended early, if it did.
    pub fn halt(&self) -> Option<Halt> {
        self.totals.halt
    }

    /// Whether the encoding failed on a small term, or left one unknown, so that later terms got low
    /// limits. More of their cases may be unknown than `check` would leave.
    pub fn is_hurried(&self) -> bool {
        self.totals.is_hurried
    }

    /// Whether some of the verdicts that it counts are only as good as the `confluent` line of a file.
    pub fn assumes_confluence(&self) -> bool {
        self.totals.assumes_confluence
    }

    /// How many terms it went through.
    pub fn terms(&self) -> u64 {
        self.totals.term_count()
    }

    /// The verdicts on those terms.
    pub fn term_verdicts(&self) -> Counts {
        self.totals.terms
    }

    /// How many of the skipped terms were skipped because they have no translation.
    pub fn untranslatable(&self) -> u64 {
        self.totals.untranslatable
    }

    /// The verdicts on the terms' cases: for simulation, their steps.
    pub fn cases(&self) -> Counts {
        self.totals.cases
    }

    /// Each source rule, with the verdicts on the cases that start with it.
    pub fn by_rule(&self) -> impl Iterator<Item = (&'static Rule, Counts)> {
        self.sweep.checker.source_rules().iter().zip(self.totals.by_rule.iter().copied())
    }

    /// The first term that fails: a smallest one, or a random one after shrinking.
    pub fn counterexample(&self) -> Option<&Example> {
        self.counterexample.as_ref()
    }

    /// The first term whose verdict is unknown.
    pub fn undecided(&self) -> Option<&Example> {
        self.undecided.as_ref()
    }
}

impl Example {
    /// The first failing term among those counted.
    pub(super) fn failing(sweep: &Sweep, totals: &Totals) -> Option<Self> {
        let index: u64 = totals.first_failing?;
        let effort: Effort = if totals.is_hurried { Effort::Modest } else { Effort::Full };
        let term: Vec<Node> = smallest_form(sweep, effort, sweep.terms.flat(index));
        // The witness of a refutation may take more than the fast path did, or more time than before.
        let mut ample: Limits = Limits::default();
        ample.timeout = sweep.checker.limits.timeout.map(|timeout| timeout.max(WITNESS_TIME));
        let checker = checker_at(sweep, index);
        let example = |limits: Limits| Self::of(&checker, limits, index, &term, Verdict::Fails);
        example(sweep.limits(effort)).or_else(|| example(ample))
    }

    /// `None` unless the check ends in this verdict.
    fn of(
        checker: &Checker,
        mut limits: Limits,
        index: u64,
        term: &[Node],
        verdict: Verdict,
    ) -> Option<Self> {
        // An interrupt must not keep what was found from being shown.
        limits.interrupt = None;
        let size: u32 = flat::size(term);
        let checker: Checker = checker.clone().with_limits(limits).with_witnesses(true);
        let report: Report = rewrite::within_memory(|| checker.check(&flat::to_expr(term))).ok()?.ok()?;
        (report.verdict() == verdict).then_some(Self { index, size, report })
    }
}

/// For separation, it compares the term at `index` with the other of its pair.
fn checker_at(sweep: &Sweep, index: u64) -> Checker {
    let is_of_pairs = sweep.checker.property == Property::Separation;
    Checker { other: is_of_pairs.then(|| separation::other(sweep, index)).flatten(), ..sweep.checker.clone() }
}

fn smallest_form(sweep: &Sweep, effort: Effort, failing: Vec<Node>) -> Vec<Node> {
    if !matches!(sweep.selection(), Selection::Random { .. })
        || sweep.checker.property == Property::Separation
    {
        return failing;
    }
    let (mut judge, mut ignored) = (Judge::new(sweep, effort), Totals::new(&sweep.checker));
    // Shrinking is work on one term, so it has one term's time.
    let mut limits: Limits = sweep.checker.limits;
    limits.timeout = limits.timeout.map(|timeout| timeout.max(WITNESS_TIME));
    let clock = limits.start(0, 0);
    let fails = |term: &[Node]| {
        clock.poll().ok()?;
        Some(judge.decide(term, &mut ignored)? == Verdict::Fails)
    };
    shrink::shrunk(sweep.checker.translation().source().system, failing, fails)
}
