//! The properties of typable expressions.

use rewrite::Budget;

use super::{Case, Checker, Report, Subject, Verdict};
use crate::TranslateError;

pub(super) fn typing(_: &Checker, report: &mut Report, _: &Budget) -> Result<(), TranslateError> {
    report.record(Case::explained(Subject::Whole, Verdict::Unknown, "not implemented".into()));
    Ok(())
}

pub(super) use {typing as normalisation, typing as soundness, typing as subject_reduction};
