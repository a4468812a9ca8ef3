//! What a sweep keeps while it runs: counts, and the indices of two terms.

use std::ops::AddAssign;

use serde::{Deserialize, Serialize};

use crate::{Checker, Counts, Verdict};

/// Why a sweep ended before its last term.
#[derive(Clone, Copy, PartialEq, Eq, Debug, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Halt {
    /// A term failed, and it was asked to stop there.
    FailFast,
    /// The user stopped it.
    Interrupted,
}

#[derive(Clone, Default, Debug)]
pub(super) struct Totals {
    pub(super) terms: Counts,
    /// How many of the skipped terms have no translation.
    pub(super) untranslatable: u64,
    pub(super) cases: Counts,
    /// In the order of the checker's source rules.
    pub(super) by_rule: Vec<Counts>,
    pub(super) first_failing: Option<u64>,
    pub(super) first_unknown: Option<u64>,
    pub(super) halt: Option<Halt>,
    /// Whether some terms got less than the full [`Effort`](super::effort::Effort).
    pub(super) is_hurried: bool,
    /// Whether some verdict rests on a file's claim that its rules are confluent.
    pub(super) assumes_confluence: bool,
}

impl Totals {
    pub(super) fn new(checker: &Checker) -> Self {
        Self {
            by_rule: checker.source_rules().iter().map(|_| Counts::default()).collect(),
            ..Self::default()
        }
    }

    /// Counts a term. Terms must come in the order of their indices.
    pub(super) fn count_term(&mut self, index: u64, verdict: Verdict) {
        self.terms.count(verdict);
        match verdict {
            Verdict::Fails => self.first_failing = self.first_failing.or(Some(index)),
            Verdict::Unknown => self.first_unknown = self.first_unknown.or(Some(index)),
            Verdict::Holds | Verdict::Skipped => {}
        }
    }

    pub(super) fn verdict(&self) -> Verdict {
        match self.terms.verdict() {
            Verdict::Holds | Verdict::Skipped if self.halt.is_some() => Verdict::Unknown,
            Verdict::Holds if self.term_count() == 0 => Verdict::Skipped,
            verdict => verdict,
        }
    }

    pub(super) fn term_count(&self) -> u64 {
        self.terms.checked() + self.terms.skipped
    }
}

impl AddAssign<&Totals> for Totals {
    fn add_assign(&mut self, other: &Self) {
        self.terms += other.terms;
        self.untranslatable += other.untranslatable;
        self.cases += other.cases;
        self.by_rule.iter_mut().zip(&other.by_rule).for_each(|(own, other)| *own += *other);
        self.first_failing = self.first_failing.into_iter().chain(other.first_failing).min();
        self.first_unknown = self.first_unknown.into_iter().chain(other.first_unknown).min();
        self.halt = self.halt.or(other.halt);
        self.is_hurried |= other.is_hurried;
        self.assumes_confluence |= other.assumes_confluence;
    }
}
