//! A proof that `certify` found, as a file that Coq checks with its standard library alone.
//!
//! ```
//! use certify::Certification;
//! use translate::{Calculus, Checker, Property, Translation};
//!
//! let translation = Translation::between(Calculus::LAMBDA_MU, Calculus::STACK)?;
//! let theorem_6 = Certification::of(&Checker::new(Property::Simulation, translation), std::num::NonZeroUsize::MIN)?;
//! assert!(coq::export(&theorem_6)?.contains("Theorem main : claim."));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod claim;
mod language;
mod names;
mod proof;
mod refusal;
mod schema;
mod statement;
mod text;

use certify::parts::{Clauses, Findings};
use certify::{Certification, Standing};

use claim::Claim;
use language::{End, Language};
pub use refusal::Refusal;
use statement::translation::Translation;

/// The text of a `.v` file. It defines the two calculi, the translation and `claim`, and proves that as `main`.
pub fn export(certification: &Certification) -> Result<String, Refusal> {
    let Findings::Steps(setting, results) = certification.findings() else {
        return Err(Refusal::NotAboutSteps);
    };
    if results.is_empty() {
        return Err(Refusal::Vacuous);
    }
    let setting = setting
        .as_ref()
        .filter(|_| certification.standing() == Standing::Proved)
        .ok_or(Refusal::NotProved)?;
    let claim = Claim::of(setting.goal).ok_or(Refusal::NotAboutSteps)?;
    let (checker, route) = (certification.checker(), certification.checker().translation());
    let source = Language::new(route.source(), checker.source_rules(), End::Source)?;
    let target = Language::new(route.target(), setting.rules, End::Target)?;
    let written = Clauses::of(route).map_err(refusal::beyond)?;
    target.require_productions(&written)?;
    let translation = Translation::new([&source, &target], &written, route.encoding());
    let proofs = results.iter().flat_map(|result| result.proofs.iter().flatten()).collect();
    let found = proof::Found { claim, clauses: &setting.clauses, proofs };
    let proof = proof::text(&translation.outside(), &found)?;
    let statement = statement::text(&translation, claim, setting.clauses.is_collapsed);
    Ok(text::wrapped(&format!("{statement}\n{proof}")))
}
