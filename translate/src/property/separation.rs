//! Two different normal forms have translations with no common reduct. A sweep finds the pairs to try.

use rewrite::{Budget, Expr};

use super::{Case, Checker, Report, Subject, Verdict};
use crate::TranslateError;
use crate::translation::Translator;

pub(super) fn check(checker: &Checker, report: &mut Report, clock: &Budget) -> Result<(), TranslateError> {
    let Some(other) = &checker.other else {
        let reason = "separation is about pairs of normal forms, which only a sweep has";
        report.record(Case::explained(Subject::Whole, Verdict::Skipped, reason.into()));
        return Ok(());
    };
    let [left, right] = sides(checker, [&report.input, other], clock)?;
    let join = checker.join_rules().1.join(&left, &right, clock);
    let case = Case::of_join(Subject::Other(other.clone()), join);
    report.record(Case { verdict: verdict(case.verdict), ..case });
    Ok(())
}

/// The translations of two closed expressions.
pub(crate) fn sides(
    checker: &Checker,
    [first, second]: [&Expr; 2],
    clock: &Budget,
) -> Result<[Expr; 2], TranslateError> {
    let mut translator = Translator::new(&checker.translation, first, clock)?;
    Ok([translator.translation().clone(), translator.translate(second)?])
}

/// The verdict on a pair, from that on the claim that its translations have a common reduct.
pub(crate) fn verdict(of_join: Verdict) -> Verdict {
    match of_join {
        Verdict::Holds => Verdict::Fails,
        Verdict::Fails => Verdict::Holds,
        undecided => undecided,
    }
}
