//! Confirming a certificate. What must be shown is derived again from its input, and each join is
//! replayed with the one-step reducer.

mod again;
mod cases;
mod joins;
mod rejection;
mod statement;

pub use rejection::Rejection;
pub(crate) use rejection::parse;
pub use statement::Verification;

use rewrite::{Expr, Goal, Limits, RuleSet};

use super::Certificate;
use super::read::{CheckClaim, RulesClaim};
use crate::claim::{self, Claim};
use crate::{Calculus, Checker, Verdict, sweep};
use joins::Auditor;
use rejection::{Checked, decode, require};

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
