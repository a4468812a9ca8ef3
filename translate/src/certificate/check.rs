//! Writing the certificate of a check. Each witness holds whole expressions, so it may be far larger than
//! the report: it is written one case at a time, and on the check's clock.

use std::cell::Cell;

use rewrite::{Budget, Expr, Limit, Limits};
use serde::ser::{Serialize, SerializeMap, Serializer};
use serde_json::{Value, json};

use super::write::{Object, assumption, object, of_case, of_steps};
use crate::claim::Claim;
use crate::{Case, Checker, Property, Reduct, Report, Subject, Verdict};

/// Witnesses of so many nodes in all take no time to speak of, so they are written whatever the clock says.
const SMALL: u64 = 200_000;

/// The certificate of a report, which must have been made [with witnesses](Checker::with_witnesses).
pub fn of_check(checker: &Checker, report: &Report) -> Value {
    json!(CheckCertificate::new(checker, report, &Limits::default()))
}

/// What [`of_check`] gives, to serialise without holding it in memory. If the time runs out meanwhile,
/// the remaining cases are left out, and the certificate claims no more than the others show.
#[derive(Debug)]
pub struct CheckCertificate<'a> {
    checker: &'a Checker,
    report: &'a Report,
    clock: Budget,
    cut: Cell<Option<Limit>>,
    /// How many of the first reducts the pairs that were written refer to.
    paired: Cell<usize>,
}

impl<'a> CheckCertificate<'a> {
    /// To share the check's timeout, the `limits` must have been [started](Limits::started) before it.
    pub fn new(checker: &'a Checker, report: &'a Report, limits: &Limits) -> Self {
        Self { checker, report, clock: limits.start(0, 0), cut: Cell::new(None), paired: Cell::new(0) }
    }

    /// The verdict that was written.
    pub fn verdict(&self) -> Verdict {
        match self.report.verdict() {
            Verdict::Holds if self.cut.get().is_some() => Verdict::Unknown,
            verdict => verdict,
        }
    }

    fn print(&self, expr: &Expr) -> String {
        self.checker.translation.source().print(expr, self.checker.style)
    }

    /// The fields that depend on whether every case was written.
    fn conclusion(&self) -> Object {
        let (report, cut) = (self.report, self.cut.get());
        let deciding: Option<&Case> = report.deciding_case().filter(|case| case.verdict == self.verdict());
        let limit: Option<Limit> = deciding.map_or(cut, |case| case.limit);
        let is_stopped = |case: &Case| matches!(case.subject, Subject::Whole) && case.limit.is_some();
        let is_partial: bool = cut.is_some() || report.cases.iter().any(is_stopped);
        let mut fields: Object = object(json!({
            "verdict": self.verdict().name(),
            "sample": self.checker.property.sample().map(|_| report.is_sample),
            "limit": limit.map(Limit::name),
            "reason": deciding.and_then(|case| case.reason.as_deref()),
            "partial": is_partial.then_some(true),
            "discards": Some(self.checker.discards()).filter(|all| self.verdict() == Verdict::Holds && !all.is_empty()),
        }));
        fields.retain(|_, value| !value.is_null());
        fields.extend(deciding.is_some_and(|case| case.assumes_confluence).then(assumption));
        fields
    }

    fn is_small(&self) -> bool {
        let joined = |case: &Case| case.join.as_ref().map_or(0, |join| join.left.size() + join.right.size());
        self.report.cases.iter().map(|case| self.report.input.size() + joined(case)).sum::<u64>() <= SMALL
    }

    /// The cases to write, for as long as there is time. The one that refutes is never left out.
    fn cases(&self, is_listed: fn(&Subject) -> bool) -> impl Iterator<Item = Value> {
        let is_small: bool = self.is_small();
        let refuting: Option<&Case> =
            self.report.deciding_case().filter(|case| case.verdict == Verdict::Fails);
        let is_written = move |case: &&Case| {
            let is_exempt: bool = is_small
                || matches!(case.subject, Subject::Whole)
                || refuting.is_some_and(|refuting| std::ptr::eq(refuting, *case));
            is_exempt || self.clock.poll().inspect_err(|&limit| self.cut.set(Some(limit))).is_ok()
        };
        let listed = self.report.cases.iter().filter(move |case| is_listed(&case.subject));
        listed.filter(is_written).map(|case| {
            if let Subject::Pair([_, last]) = case.subject {
                self.paired.set(self.paired.get().max(last + 1));
            }
            of_case(self.checker, case)
        })
    }
}

impl Serialize for CheckCertificate<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.cut.set(None);
        let claim: Claim = Claim::of_check(self.checker);
        let mut head: Object =
            object(json!({ "version": claim.version(), "input": self.print(&self.report.input) }));
        head.extend(object(json!(claim)));
        // Where the verdict is certain, it goes ahead of the witnesses, for a reader to see.
        let is_small: bool = self.is_small();
        if is_small {
            head.extend(self.conclusion());
        }
        let mut map = serializer.serialize_map(None)?;
        head.iter().try_for_each(|(field, value)| map.serialize_entry(field, value))?;
        let reducts = |count: usize| {
            let reduct = |reduct: &Reduct| json!({ "steps": of_steps(&reduct.steps), "reduct": self.print(&reduct.expr) });
            List(move || self.report.reducts.iter().take(count).map(reduct))
        };
        let pairs = List(|| self.cases(|subject| matches!(subject, Subject::Pair(_))));
        match self.checker.property {
            property if property.goal().is_some() => map.serialize_entry(
                "steps",
                &List(|| self.cases(|subject| matches!(subject, Subject::Step(..)))),
            )?,
            Property::Confluence if is_small => {
                map.serialize_entry("reducts", &reducts(usize::MAX))?;
                map.serialize_entry("pairs", &pairs)?;
            }
            Property::Confluence => {
                map.serialize_entry("pairs", &pairs)?;
                map.serialize_entry(
                    "reducts",
                    &reducts(self.cut.get().map_or(usize::MAX, |_| self.paired.get())),
                )?;
            }
            _ => map.serialize_entry("cases", &List(|| self.cases(|_| true)))?,
        }
        if !is_small {
            self.conclusion().iter().try_for_each(|(field, value)| map.serialize_entry(field, value))?;
        }
        map.end()
    }
}

/// A list whose items are made as they are written.
struct List<F>(F);

impl<I: Iterator<Item = Value>, F: Fn() -> I> Serialize for List<F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0())
    }
}
