//! Deciding one term: by the fast path where that can, and otherwise by the checker.

use std::sync::atomic::Ordering;

use rewrite::Limits;

use super::Sweep;
use super::effort::Effort;
use super::fast::FastPath;
use super::flat::{self, Node};
use super::totals::Totals;
use crate::{Checker, Counts, Verdict};

/// One thread's means of checking terms.
pub(super) struct Judge<'a> {
    sweep: &'a Sweep,
    /// The sweep's, with the limits of the effort.
    checker: Checker,
    fast_path: Option<FastPath<'a>>,
}

impl<'a> Judge<'a> {
    pub(super) fn new(sweep: &'a Sweep, effort: Effort) -> Self {
        let checker: Checker = sweep.checker.clone().with_limits(sweep.limits(effort));
        Self { sweep, fast_path: FastPath::new(&sweep.checker, effort), checker }
    }

    /// Once a step of a term is unknown, gives its other steps only a modest effort.
    pub(super) fn impatient(mut self) -> Self {
        if let Some(fast_path) = &mut self.fast_path {
            fast_path.after_unknown = Some(self.sweep.limits(Effort::Modest));
        }
        self
    }

    /// Gives the verdict on a term, and adds its cases to the totals. After an interrupt it does neither.
    pub(super) fn decide(&mut self, term: &[Node], totals: &mut Totals) -> Option<Verdict> {
        rewrite::within_memory(|| self.decide_with_room(term, totals)).unwrap_or_else(|_| {
            totals.cases.count(Verdict::Unknown);
            Some(Verdict::Unknown)
        })
    }

    fn decide_with_room(&mut self, term: &[Node], totals: &mut Totals) -> Option<Verdict> {
        // The fast path and the checker share the term's time.
        let limits: Limits = self.checker.limits.started();
        let checker: &Checker = &self.checker;
        let Some(steps) = self.fast_path.as_mut().and_then(|fast_path| fast_path.decide(term, &limits))
        else {
            return check(&checker.clone().with_limits(limits), term, totals);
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
        totals.assumes_confluence |= self.fast_path.as_mut().is_some_and(FastPath::take_assumption);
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
    let mut joins = report.cases.iter().filter_map(|case| case.join.as_ref());
    totals.assumes_confluence |= joins.any(|join| join.assumes_confluence(checker.join_rules().1));
    for (counts, rule) in totals.by_rule.iter_mut().zip(checker.source_rules().iter()) {
        *counts += report.tally.of_rule(rule);
    }
    Some(report.verdict())
}

fn is_interrupted(checker: &Checker) -> bool {
    checker.limits.interrupt.is_some_and(|flag| flag.load(Ordering::Relaxed))
}
