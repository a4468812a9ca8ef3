//! Deciding one term.

use super::flat::{self, Node};
use super::totals::Totals;
use crate::{Checker, Verdict};

/// One thread's means of checking terms.
pub(super) struct Judge<'a> {
    checker: &'a Checker,
}

impl<'a> Judge<'a> {
    pub(super) fn new(checker: &'a Checker) -> Self {
        Self { checker }
    }

    /// Gives the verdict on a term, and adds its cases to the totals. After an interrupt it does neither.
    pub(super) fn decide(&mut self, term: &[Node], totals: &mut Totals) -> Option<Verdict> {
        let report = self.checker.check(&flat::to_expr(term));
        if self.is_interrupted() {
            return None;
        }
        let Ok(report) = report else {
            totals.untranslatable += 1;
            return Some(Verdict::Skipped);
        };
        totals.cases += report.tally.total();
        for (counts, rule) in totals.by_rule.iter_mut().zip(self.checker.source_rules().iter()) {
            *counts += report.tally.of_rule(rule);
        }
        Some(report.verdict())
    }

    fn is_interrupted(&self) -> bool {
        self.checker.limits.interrupt.is_some_and(|flag| flag.load(std::sync::atomic::Ordering::Relaxed))
    }
}
