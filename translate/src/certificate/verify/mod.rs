//! Confirming a certificate. What must be shown is derived again from its input, and each join is
//! replayed with the one-step reducer.

mod again;
mod cases;
mod joins;
mod statement;

pub use statement::Verification;

use std::fmt::Display;

use notation::{Reader, Source};
use rewrite::{Expr, Goal, Limit, Limits, RuleSet, Sort};
use serde::Deserialize;
use serde_json::Value;
use thiserror::Error;

use super::Certificate;
use super::read::{CheckClaim, RulesClaim};
use crate::claim::{self, Claim};
use crate::{Calculus, Checker, TranslateError, Verdict, sweep};
use joins::Auditor;

/// Why a certificate was not confirmed.
#[derive(Clone, Debug, Error)]
#[non_exhaustive]
pub enum Rejection {
    /// It does not show what it claims.
    #[error("{}{cause}", case.map_or(String::new(), |(field, position)| format!("{field}[{position}]: ")))]
    Invalid {
        /// The list, and the position in it, of the first bad case.
        case: Option<(&'static str, usize)>,
        /// What is wrong.
        cause: String,
    },
    /// The test ran into a limit, which says nothing about the certificate.
    #[error("the replay stopped at {0}")]
    Limit(#[from] Limit),
}

impl Rejection {
    pub(crate) fn because(cause: impl Display) -> Self {
        Self::Invalid { case: None, cause: cause.to_string() }
    }

    fn in_case(self, field: &'static str, position: usize) -> Self {
        match self {
            Self::Invalid { cause, .. } => Self::Invalid { case: Some((field, position)), cause },
            limit => limit,
        }
    }
}

impl From<TranslateError> for Rejection {
    fn from(error: TranslateError) -> Self {
        match error {
            TranslateError::Limit(limit) => Self::Limit(limit),
            other => Self::because(other),
        }
    }
}

type Checked<T = ()> = Result<T, Rejection>;

impl Certificate {
    /// Tests that the certificate shows its verdict. Of a sweep, only the counterexample can be confirmed.
    pub fn verify(&self, limits: &Limits) -> Result<Verification, Rejection> {
        rewrite::within_memory(|| self.verify_within(limits.started()))?
    }

    fn verify_within(&self, limits: Limits) -> Checked<Verification> {
        if self.sweep.is_none() && self.json.get("property").is_none() {
            return self.verify_join(&limits);
        }
        let checker: Checker = decode::<Claim>(&self.json)?.checker().map_err(Rejection::because)?;
        let checker: Checker = checker.with_limits(limits);
        let claim: CheckClaim = decode(&self.json)?;
        let input: Expr = parse(checker.translation.source(), &claim.input, "input")?;
        if let Some(sweep) = &self.sweep {
            sweep::confirm(sweep, &checker)?;
        }
        let mut verification: Verification = cases::audit(&self.json, &checker, &input)?;
        verification.is_of_sweep = self.sweep.is_some();
        let shown: Verdict = verification.verdict;
        require(
            claim.verdict == shown.name(),
            format_args!("the verdict is `{}`, but what is shown is `{shown}`", claim.verdict),
        )?;
        require(
            claim.sample != Some(false) || !verification.is_sample,
            "`sample` is false, but only a sample is shown",
        )?;
        Ok(verification)
    }

    fn verify_join(&self, limits: &Limits) -> Checked<Verification> {
        let claim: RulesClaim = decode(&self.json)?;
        let calculus: &Calculus =
            claim::source(claim.from.as_deref(), claim.from_files.as_deref()).map_err(Rejection::because)?;
        let chosen: Option<RuleSet> = claim.rules.chosen(calculus).map_err(Rejection::because)?;
        let rules: RuleSet = chosen.unwrap_or(calculus.system.reductions(claim.extensional));
        claim.rules.require(rules).map_err(Rejection::because)?;
        let mut auditor = Auditor::new(calculus, rules, Goal::CommonReduct, limits);
        let verdict: Verdict = auditor.audit(&self.json, None, ["joined", "distinct"])?;
        let mut verification = Verification::of_join(calculus, rules, verdict, auditor.replayed);
        verification.assumes_confluence = auditor.assumes_confluence();
        Ok(verification)
    }
}

fn require(holds: bool, otherwise: impl Display) -> Checked {
    if holds { Ok(()) } else { Err(Rejection::because(otherwise)) }
}

fn decode<'a, T: Deserialize<'a>>(json: &'a Value) -> Checked<T> {
    T::deserialize(json).map_err(Rejection::because)
}

pub(crate) fn parse(calculus: &Calculus, text: &str, field: &str) -> Checked<Expr> {
    parse_as(None, calculus, text, field)
}

/// In some calculi a text, such as a lone variable, can be of several sorts.
fn parse_as(sort: Option<Sort>, calculus: &Calculus, text: &str, field: &str) -> Checked<Expr> {
    let source: Source = Source::new(field, text);
    let input = sort
        .into_iter()
        .fold(Reader::new(calculus.notation), Reader::expecting)
        .read_expression(&source, source.span());
    let unreadable =
        |error| Rejection::because(format_args!("`{field}` is no expression of {calculus}: {error}"));
    Ok(input.map_err(unreadable)?.expr().clone())
}
