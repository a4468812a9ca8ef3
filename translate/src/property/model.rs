//! The property `model`.

use rewrite::Budget;

use super::{Case, Checker, Report, Subject, Verdict};
use crate::TranslateError;

pub(super) fn check(_: &Checker, report: &mut Report, _: &Budget) -> Result<(), TranslateError> {
    report.record(Case::explained(Subject::Whole, Verdict::Unknown, "not implemented".into()));
    Ok(())
}
