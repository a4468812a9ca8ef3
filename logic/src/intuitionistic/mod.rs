//! Whether a formula can be proved without control: a term with pairs and sums, or a Kripke countermodel.
//!
//! ```
//! use logic::intuitionistic::{Decision, decide};
//!
//! let mut budget = rewrite::Limits::default().start(1_000, 1_000);
//! let Decision::Refuted(model) = decide(&"a | ~a".parse()?, &mut budget)? else { panic!("it is classical") };
//! assert_eq!(model.worlds().len(), 2);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod kripke;
mod proof;
mod search;
mod term;

use rewrite::{Budget, Limit};
use thiserror::Error;

pub use self::kripke::{Kripke, World};
pub use self::proof::{ByContradiction, Proof};
use crate::Proposition;

/// What [`decide`] found. Code that the search does not use has checked it.
#[derive(Clone, Debug)]
pub enum Decision {
    /// A proof in natural deduction.
    Proved(Proof),
    /// A model whose first world does not force the formula.
    Refuted(Kripke),
}

/// Why [`decide`] has no answer.
#[derive(Clone, Debug, Error)]
#[non_exhaustive]
pub enum Undecided {
    /// The formula is too hard.
    #[error("the search stopped at {0}")]
    Limit(#[from] Limit),
    /// What the search found did not pass its check, which is a bug.
    #[error("the intuitionistic prover's answer failed its own check")]
    Rejected,
}

/// Decides a formula of intuitionistic propositional logic. Each subformula that is learnt, tried or
/// checked counts as a step.
pub fn decide(goal: &Proposition, budget: &mut Budget) -> Result<Decision, Undecided> {
    let decision: Decision = match search::run(goal, budget)? {
        Decision::Refuted(model) => Decision::Refuted(model.shrunk(goal)),
        proved => proved,
    };
    let is_sound: bool = match &decision {
        Decision::Proved(proof) => proof.is_valid(budget)?,
        Decision::Refuted(model) => model.refutes(goal),
    };
    if is_sound { Ok(decision) } else { Err(Undecided::Rejected) }
}

/// A classical proof that uses control once, at the start. By Glivenko's theorem every tautology has one.
pub fn by_contradiction(
    goal: &Proposition,
    budget: &mut Budget,
) -> Result<Option<ByContradiction>, Undecided> {
    Ok(match decide(&goal.doubly_negated(), budget)? {
        Decision::Proved(proof) => Some(ByContradiction(proof)),
        Decision::Refuted(_) => None,
    })
}
