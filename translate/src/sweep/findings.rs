//! The result of a sweep.

use rewrite::{Limits, Rule};

use super::flat::{self, Node};
use super::judge::Judge;
use super::totals::{Halt, Totals};
use super::{Selection, Sweep, shrink};
use crate::{Checker, Counts, Report, Verdict};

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
    pub(super) fn of(sweep: Sweep, totals: Totals) -> Self {
        // An interrupt must not keep what was found from being shown.
        let mut limits: Limits = sweep.checker.limits;
        limits.interrupt = None;
        let undecided: Option<Example> = totals.first_unknown.and_then(|index| {
            Example::of(&sweep.checker, limits, index, &sweep.terms.flat(index), Verdict::Unknown)
        });
        // The witness of a refutation may take more than the fast path did, or more time than before.
        let counterexample: Option<Example> = totals.first_failing.and_then(|index| {
            let term: Vec<Node> = smallest_form(&sweep, sweep.terms.flat(index));
            let example = |limits: Limits| Example::of(&sweep.checker, limits, index, &term, Verdict::Fails);
            example(limits).or_else(|| example(Limits::default()))
        });
        Self { sweep, totals, counterexample, undecided }
    }

    /// The sweep that they are of.
    pub fn sweep(&self) -> &Sweep {
        &self.sweep
    }

    /// The verdict on all its terms. It is never `Holds` if the sweep was interrupted.
    pub fn verdict(&self) -> Verdict {
        match self.totals.terms.verdict() {
            Verdict::Holds | Verdict::Skipped if self.totals.halt.is_some() => Verdict::Unknown,
            verdict => verdict,
        }
    }

    /// Why it ended early, if it did.
    pub fn halt(&self) -> Option<Halt> {
        self.totals.halt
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
    /// `None` unless the check ends in this verdict.
    fn of(checker: &Checker, limits: Limits, index: u64, term: &[Node], verdict: Verdict) -> Option<Self> {
        let size: u32 = term.iter().map(|node| u32::from(node.symbol.weight)).sum();
        let checker: Checker = checker.clone().with_limits(limits).with_witnesses(true);
        let report: Report = checker.check(&flat::to_expr(term)).ok()?;
        (report.verdict() == verdict).then_some(Self { index, size, report })
    }
}

fn smallest_form(sweep: &Sweep, failing: Vec<Node>) -> Vec<Node> {
    let Selection::Random { .. } = sweep.selection() else { return failing };
    let (mut judge, mut ignored) = (Judge::new(&sweep.checker), Totals::new(&sweep.checker));
    let fails = |term: &[Node]| Some(judge.decide(term, &mut ignored)? == Verdict::Fails);
    shrink::shrunk(sweep.checker.translation().source().system, failing, fails)
}
