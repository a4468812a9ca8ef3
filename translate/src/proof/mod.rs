//! Proofs of formulas, and the answers of programs, read back from the stack calculus into any other.

mod answer;
mod apart;
mod as_lambda;
mod constructive;

use std::time::Duration;

use logic::{Declaration, Demands, Formula, Judgement, TypeError};
use rewrite::{Budget, Expr, Limit, Limits};
pub use stack_core::prover::Answer;
use stack_core::prover::{self, Unanswered};
use thiserror::Error;

pub use self::answer::answer_of_run;
pub use self::apart::apart_from_atoms;
pub use self::constructive::Constructive;
use crate::typing::room_for;
use crate::{Calculus, TranslateError, Translation};

const MAX_STEPS: u64 = 2_000_000;
const MAX_NODES: u64 = 5_000_000;
const TIMEOUT: Duration = Duration::from_secs(10);

/// Why [`prove`] has no answer.
#[derive(Clone, Debug, Error)]
#[non_exhaustive]
pub enum ProveError {
    /// The formula is too hard or too large.
    #[error("the search stopped at {0}")]
    Limit(#[from] Limit),
    /// There is a proof, but it cannot be written in the target.
    #[error(transparent)]
    Untranslatable(TranslateError),
    /// The answer did not pass its check, which is a bug.
    #[error("{0}")]
    Rejected(String),
}

/// The budget of a search for a proof.
pub fn budget(limits: &Limits) -> Budget {
    limits.or_timeout(TIMEOUT).start(MAX_STEPS, MAX_NODES)
}

/// A proof of `goal` in the `target`, with a free continuation for each formula of `unless`; or else
/// a valuation that makes them all false. A proof is type-checked in the calculus that it is in.
pub fn prove(
    goal: &Formula,
    unless: &[Formula],
    target: &'static Calculus,
    budget: &mut Budget,
) -> Result<Answer, ProveError> {
    let onward: Translation = Translation::between(Calculus::LAMBDA_MU_TOP, target)?;
    match prover::prove(goal, unless, budget)? {
        Answer::Proof(proof) if target != Calculus::STACK => {
            let (term, demands) = onward.carry(&in_lambda_mu_top(proof), budget)?;
            checked(&term, &demands, target, budget).map(Answer::Proof)
        }
        answer => Ok(answer),
    }
}

fn in_lambda_mu_top(mut proof: Judgement) -> Judgement {
    proof.expr = as_lambda::read(&proof.expr);
    for Declaration { namespace, .. } in &mut proof.context {
        *namespace = lambda_mu::syntax::NAMES;
    }
    proof
}

fn checked(
    term: &Expr,
    demands: &Demands,
    calculus: &Calculus,
    clock: &Budget,
) -> Result<Judgement, ProveError> {
    let room: Budget = clock.renewed(0, clock.max_nodes().max(room_for(term, clock).max_nodes()));
    let derivation = calculus.typing.derive(term, demands, &room).map_err(|error| match error {
        TypeError::Limit(limit) => ProveError::Limit(limit),
        error => ProveError::Rejected(format!("the translated proof has the wrong type: {error}")),
    })?;
    calculus.typing.check(&derivation).map_err(|fault| ProveError::Rejected(fault.to_string()))?;
    Ok(derivation.conclusion)
}

impl From<Unanswered> for ProveError {
    fn from(unanswered: Unanswered) -> Self {
        match unanswered {
            Unanswered::Limit(limit) => Self::Limit(limit),
            other => Self::Rejected(other.to_string()),
        }
    }
}

impl From<TranslateError> for ProveError {
    fn from(error: TranslateError) -> Self {
        match error {
            TranslateError::Limit(limit) => Self::Limit(limit),
            other => Self::Untranslatable(other),
        }
    }
}
