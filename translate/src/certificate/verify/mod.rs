//! Confirming a certificate. What must be shown is derived again from its input, and each join is
//! replayed with the one-step reducer.

mod cases;
mod joins;

use std::fmt::Display;

use notation::{Reader, Source};
use rewrite::{Expr, Limit, Limits, RuleSet};
use serde::Deserialize;
use serde_json::Value;
use thiserror::Error;

use super::Certificate;
use super::read::{CheckClaim, RulesClaim};
use crate::{Calculus, Checker, Counts, Encoding, Property, TranslateError, Translation, Verdict};
use joins::Auditor;

/// What a valid certificate shows.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Verification {
    /// The property that it is about; `None` for a join.
    pub property: Option<Property>,
    /// Its verdict. For a join, a common reduct counts as holding.
    pub verdict: Verdict,
    /// The rules by which its input steps.
    pub rules: RuleSet,
    /// How many steps were replayed; `None` where the property has no steps, and was checked again.
    pub replayed: Option<u64>,
}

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
    fn because(cause: impl Display) -> Self {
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
    /// Tests that the certificate shows its verdict.
    pub fn verify(&self, limits: &Limits) -> Result<Verification, Rejection> {
        for field in ["from", "to", "property", "extensional", "encoding", "chosen_rules", "verdict"] {
            let agrees: bool = self.sweep.as_ref().is_none_or(|sweep| sweep[field] == self.json[field]);
            require(agrees, format_args!("the sweep's `{field}` is not that of its counterexample"))?;
        }
        let claim: RulesClaim = decode(&self.json)?;
        let source: &Calculus = claim.from.as_deref().map_or(Ok(Calculus::LAMBDA_MU), calculus)?;
        let chosen = claim.chosen_rules.as_deref().map(|names| source.system.select(names));
        let chosen: Option<RuleSet> = chosen.transpose().map_err(Rejection::because)?;
        let verification: Verification = if self.json.get("property").is_some() {
            let check: CheckClaim = decode(&self.json)?;
            let checker: Checker = checker(&check, source, claim.extensional)?;
            self.verify_check(&check, &checker.with_source_rules(chosen).with_limits(*limits))?
        } else {
            let rules: RuleSet = chosen.unwrap_or(source.system.reductions(claim.extensional));
            let mut auditor = Auditor::new(source, rules, limits);
            let verdict: Verdict = auditor.audit(&self.json, None, ["joined", "distinct"])?;
            Verification { property: None, verdict, rules, replayed: Some(auditor.replayed) }
        };
        require_rules(claim.rules.as_deref(), verification.rules, "rules")?;
        let shown: Verdict = verification.verdict;
        require(
            verification.property.is_none() || claim.verdict == shown.name(),
            format_args!("the verdict is `{}`, but what is shown is `{shown}`", claim.verdict),
        )?;
        Ok(verification)
    }

    fn verify_check(&self, claim: &CheckClaim, checker: &Checker) -> Checked<Verification> {
        let (calculus, rules) = checker.join_rules();
        require_rules(claim.target_rules.as_deref(), rules, "target_rules")?;
        let input: Expr = parse(checker.translation.source(), &claim.input, "input")?;
        let mut auditor = Auditor::new(calculus, rules, &checker.limits);
        let counts: Option<Counts> = cases::audit(&self.json, checker, &input, &mut auditor)?;
        let verdict: Verdict = match counts {
            // Whatever else it shows, a certificate that says `unknown` claims no more than that.
            _ if self.json["verdict"] == "unknown" && counts.is_none_or(|counts| counts.fails == 0) => {
                Verdict::Unknown
            }
            Some(counts) => counts.verdict(),
            None => {
                let report = checker.check(&input)?;
                report.deciding_case().and_then(|case| case.limit).map_or(Ok(report.verdict()), Err)?
            }
        };
        let replayed: Option<u64> = counts.map(|_| auditor.replayed);
        Ok(Verification {
            property: Some(checker.property),
            verdict,
            rules: checker.source_rules(),
            replayed,
        })
    }
}

fn checker(claim: &CheckClaim, source: &'static Calculus, extensional: bool) -> Checked<Checker> {
    let unknown = || Rejection::because(format_args!("there is no property `{}`", claim.property));
    let property: Property = Property::named(&claim.property).ok_or_else(unknown)?;
    let target: &Calculus = calculus(&claim.to)?;
    let translation: Translation = match &claim.encoding {
        None => Translation::between(source, target)?,
        Some(text) => Translation::by(
            Encoding::read(&Source::new("encoding", text.as_str()))
                .map_err(|error| Rejection::because(format_args!("`encoding` cannot be read: {error}")))?,
        ),
    };
    require(
        translation.source() == source && translation.target() == target,
        "`from` and `to` are not those of the encoding",
    )?;
    Ok(Checker::new(property, translation).with_extensional(extensional))
}

fn calculus(name: &str) -> Checked<&'static Calculus> {
    Calculus::named(name).ok_or_else(|| Rejection::because(format_args!("there is no calculus `{name}`")))
}

fn require_rules(stated: Option<&[String]>, actual: RuleSet, field: &str) -> Checked {
    let names: Vec<&str> = actual.names();
    require(
        stated.is_none_or(|stated| stated == names),
        format_args!("`{field}` should be {}", names.join(", ")),
    )
}

fn require(holds: bool, otherwise: impl Display) -> Checked {
    if holds { Ok(()) } else { Err(Rejection::because(otherwise)) }
}

fn decode<'a, T: Deserialize<'a>>(json: &'a Value) -> Checked<T> {
    T::deserialize(json).map_err(Rejection::because)
}

fn parse(calculus: &Calculus, text: &str, field: &str) -> Checked<Expr> {
    let source: Source = Source::new(field, text);
    let input = Reader::new(calculus.notation).read_expression(&source, source.span());
    let unreadable =
        |error| Rejection::because(format_args!("`{field}` is no expression of {calculus}: {error}"));
    Ok(input.map_err(unreadable)?.expr().clone())
}
