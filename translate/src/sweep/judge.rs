//! Deciding one term: by the fast path where that can, and otherwise by the checker.

use std::sync::atomic::Ordering;

use super::fast::FastPath;
use super::flat::{self, Node};
use super::totals::Totals;
use crate::{Checker, Counts, Verdict};

/// One thread's means of checking terms.
pub(super) struct Judge<'a> {
    checker: &'a Checker,
    fast_path: Option<FastPath<'a>>,
}

impl<'a> Judge<'a> {
    pub(super) fn new(checker: &'a Checker) -> Self {
        Self { checker, fast_path: FastPath::new(checker) }
    }

    /// Gives the verdict on a term, and adds its cases to the totals. After an interrupt it does neither.
    pub(super) fn decide(&mut self, term: &[Node], totals: &mut Totals) -> Option<Verdict> {
        let checker: &Checker = self.checker;
        let Some(steps) = self.fast_path.as_mut().and_then(|fast_path| fast_path.decide(term)) else {
            return check(checker, term, totals);
        };
        if is_interrupted(checker) {
            return None;
        }
        let mut cases: Counts = Counts::default();
        for &(rule, verdict) in steps {
            cases.count(verdict);
            totals.by_rule[rule].count(verdict);
        }
        totals.cases += cases;
        Some(cases.verdict())
    }
}

fn check(checker: &Checker, term: &[Node], totals: &mut Totals) -> Option<Verdict> {
    let report = checker.check(&flat::to_expr(term));
    if is_interrupted(checker) {
        return None;
    }
    let Ok(report) = report else {
        totals.untranslatable += 1;
        return Some(Verdict::Skipped);
    };
    totals.cases += report.tally.total();
    for (counts, rule) in totals.by_rule.iter_mut().zip(checker.source_rules().iter()) {
        *counts += report.tally.of_rule(rule);
    }
    Some(report.verdict())
}

fn is_interrupted(checker: &Checker) -> bool {
    checker.limits.interrupt.is_some_and(|flag| flag.load(Ordering::Relaxed))
}
