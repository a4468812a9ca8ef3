//! An expression's stack translation is joinable with that of its translation.

use rewrite::{Budget, Expr};

use super::{Case, Checker, Report, Subject, Verdict};
use crate::translation::Translator;
use crate::{Calculus, Renaming, TranslateError, Translation};

pub(super) fn check(checker: &Checker, report: &mut Report, clock: &Budget) -> Result<(), TranslateError> {
    let ([direct, round], renamings) = sides(checker, &report.input, clock)?;
    report.renamings = renamings;
    let mut case = Case::of_join(Subject::Whole, checker.join_rules().1.join(&direct, &round, clock));
    let has_free_name = || {
        let mut free = report.input.free_variables().into_iter();
        free.any(|(namespace, _)| namespace != rewrite::lambda::VARIABLES)
    };
    if case.verdict == Verdict::Fails && checker.translation.target() == Calculus::LAMBDA_C && has_free_name()
    {
        case.reason = Some("λC has no names, so a free one comes back as a variable; bind it with mu".into());
    }
    report.record(case);
    Ok(())
}

/// The stack translations of the input and of its translation.
pub(crate) fn sides(
    checker: &Checker,
    input: &Expr,
    clock: &Budget,
) -> Result<([Expr; 2], Vec<Renaming>), TranslateError> {
    let there: &Translation = &checker.translation;
    let direct: Translation = Translation::between(there.source(), Calculus::STACK)?;
    let onward: Translation = Translation::between(there.target(), Calculus::STACK)?;
    let direct = Translator::new(&direct, input, clock)?;
    // Both ways must spell the free variables alike, so the second renames as the first does, and no more.
    let halfway = Translator::with_renamings(there, input, direct.renamings.clone(), clock)?;
    let round = Translator::with_renamings(&onward, halfway.translation(), Vec::new(), clock)?;
    Ok(([direct.translation().clone(), round.translation().clone()], direct.renamings))
}
