//! Counting verdicts.

use std::ops::AddAssign;

use rewrite::Rule;

use super::Verdict;

/// How often each verdict occurred.
#[derive(Clone, Copy, PartialEq, Eq, Default, Debug, serde::Serialize, serde::Deserialize)]
#[non_exhaustive]
pub struct Counts {
    /// How many hold.
    pub holds: u64,
    /// How many fail.
    pub fails: u64,
    /// How many are unknown.
    pub unknown: u64,
    /// How many were skipped.
    pub skipped: u64,
}

impl Counts {
    /// Counts one more.
    pub fn count(&mut self, verdict: Verdict) {
        *match verdict {
            Verdict::Holds => &mut self.holds,
            Verdict::Fails => &mut self.fails,
            Verdict::Unknown => &mut self.unknown,
            Verdict::Skipped => &mut self.skipped,
        } += 1;
    }

    /// How many there are, not counting the skipped.
    pub fn checked(&self) -> u64 {
        self.holds + self.fails + self.unknown
    }

    /// The verdict on them all together. Skipped ones matter only where there is no other.
    pub fn verdict(&self) -> Verdict {
        match self {
            Self { fails: 1.., .. } => Verdict::Fails,
            Self { unknown: 1.., .. } => Verdict::Unknown,
            Self { holds: 0, skipped: 1.., .. } => Verdict::Skipped,
            _ => Verdict::Holds,
        }
    }
}

impl AddAssign for Counts {
    fn add_assign(&mut self, other: Self) {
        self.holds += other.holds;
        self.fails += other.fails;
        self.unknown += other.unknown;
        self.skipped += other.skipped;
    }
}

/// The verdicts of some cases, in all and for each source rule that a case starts with.
#[derive(Clone, Default, Debug)]
pub struct Tally {
    total: Counts,
    by_rule: Vec<(&'static Rule, Counts)>,
}

impl Tally {
    /// The counts of all cases.
    pub fn total(&self) -> Counts {
        self.total
    }

    /// The counts of the cases that start with a step of this rule.
    pub fn of_rule(&self, rule: &Rule) -> Counts {
        self.by_rule.iter().find(|(known, _)| *known == rule).map(|(_, counts)| *counts).unwrap_or_default()
    }

    /// Counts a case once in all, and once for each of its rules.
    pub(crate) fn count(&mut self, rules: impl IntoIterator<Item = &'static Rule>, verdict: Verdict) {
        self.total.count(verdict);
        let mut previous: Option<&Rule> = None;
        for rule in rules.into_iter().filter(|rule| previous.replace(rule) != Some(rule)) {
            self.entry(rule).count(verdict);
        }
    }

    fn entry(&mut self, rule: &'static Rule) -> &mut Counts {
        let position: usize =
            self.by_rule.iter().position(|(known, _)| *known == rule).unwrap_or_else(|| {
                self.by_rule.push((rule, Counts::default()));
                self.by_rule.len() - 1
            });
        &mut self.by_rule[position].1
    }
}

impl AddAssign<&Tally> for Tally {
    fn add_assign(&mut self, other: &Self) {
        self.total += other.total;
        for (rule, counts) in &other.by_rule {
            *self.entry(rule) += *counts;
        }
    }
}
