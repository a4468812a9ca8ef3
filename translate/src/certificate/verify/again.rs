//! Confirming what has no witness, by checking it again.

use rewrite::{Expr, Step};
use serde_json::Value;

use super::{Checked, Rejection, Verification};
use crate::certificate::of_step;
use crate::{Case, Checker, Report, Subject, Verdict};

/// The report of a new check, which must reach a verdict.
pub(super) fn check(checker: &Checker, input: &Expr) -> Checked<Report> {
    let report: Report = checker.check(input)?;
    report.deciding_case().and_then(|case| case.limit).map_or(Ok(report), |limit| Err(limit.into()))
}

/// For a property with no joins. Each case that the certificate calls decided must be decided alike.
pub(super) fn audit(json: &Value, checker: &Checker, input: &Expr) -> Checked<Verification> {
    let listed: &[Value] = json["cases"].as_array().map_or(&[], Vec::as_slice);
    if json["verdict"] == "unknown" && listed.iter().all(|case| case["verdict"] == "unknown") {
        return Ok(Verification::of_check(checker, Verdict::Unknown, None, false));
    }
    let report: Report = checker.clone().with_witnesses(true).check(input)?;
    let stopped = || report.cases.iter().find_map(|case| case.limit).map(Rejection::Limit);
    // Both lists are in the order of the steps.
    let mut found = report.cases.iter();
    for (position, claimed) in listed.iter().enumerate().filter(|(_, case)| case["verdict"] != "unknown") {
        let case: Option<&Case> = found.find(|case| is_about(claimed, case));
        let rejection: Option<Rejection> = match case {
            Some(case) if claimed["verdict"] == case.verdict.name() => continue,
            Some(case) => case.limit.map(Rejection::Limit),
            None => stopped(),
        };
        let differs =
            || Rejection::because("checking it again gives no such case").in_case("cases", position);
        return Err(rejection.unwrap_or_else(differs));
    }
    let verdict: Verdict = match report.verdict() {
        _ if json["verdict"] == "unknown" => Verdict::Unknown,
        Verdict::Unknown => stopped().map_or(Ok(Verdict::Unknown), Err)?,
        verdict => verdict,
    };
    Ok(Verification::of_check(checker, verdict, None, report.is_sample))
}

fn is_about(claimed: &Value, case: &Case) -> bool {
    let names = |step: &Step| of_step(step).iter().all(|(field, value)| claimed[field] == *value);
    match &case.subject {
        Subject::Step(step, _) => names(step),
        _ => claimed.get("rule").is_none(),
    }
}
