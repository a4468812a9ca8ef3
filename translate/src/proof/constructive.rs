//! Whether a tautology, as it is written, has a proof without control.

use logic::intuitionistic::{ByContradiction, Decision, Undecided, World, by_contradiction, decide};
use logic::{Proposition, Written};
use notation::Style;
use rewrite::{Budget, Limit};
use serde_json::{Value, json};

use super::{MAX_STEPS, ProveError};

/// A larger proof is checked, but not written out.
const MAX_TERM_NODES: u64 = 300;
/// A proof with control that takes longer to find would not be written out.
const CONTROL_STEPS: u64 = 50_000;

/// The intuitionistic verdict on a formula, or the limit that left it open.
#[derive(Clone, Debug)]
pub struct Constructive {
    decision: Result<Decision, Limit>,
    with_control: Option<ByContradiction>,
}

impl Constructive {
    /// Decides the disjunction of the goal and the formulas of `unless`, with steps of its own.
    pub fn of(goal: &Written, unless: &[Written], clock: &Budget) -> Result<Self, ProveError> {
        let either = |goal: Proposition, other: &Written| goal.or(&other.proposition);
        let goal: Proposition = unless.iter().fold(goal.proposition.clone(), either);
        let decision = checked(decide(&goal, &mut clock.renewed(MAX_STEPS, 0)))?;
        let with_control: Option<ByContradiction> = match decision {
            Ok(Decision::Refuted(_)) if unless.is_empty() => {
                checked(by_contradiction(&goal, &mut clock.renewed(CONTROL_STEPS, 0)))?.ok().flatten()
            }
            _ => None,
        };
        Ok(Self { decision, with_control })
    }

    /// The proof, the countermodel or the limit.
    pub fn decision(&self) -> Result<&Decision, Limit> {
        self.decision.as_ref().map_err(|limit| *limit)
    }

    /// The proof as a term, if there is one and it is short.
    pub fn term(&self, style: Style) -> Option<String> {
        let Ok(Decision::Proved(proof)) = &self.decision else { return None };
        proof.term(style, MAX_TERM_NODES)
    }

    /// Where control is needed, a proof of the formula as it is written, if that is short.
    pub fn term_with_control(&self, style: Style) -> Option<String> {
        self.with_control.as_ref()?.term(style, MAX_TERM_NODES)
    }

    /// A `verdict`, with its `term`, its `worlds` and the term `with_control`, or its `limit`.
    pub fn json(&self, style: Style) -> Value {
        let world = |World { atoms, above, .. }: &World| json!({ "atoms": atoms.iter().map(|atom| atom.as_str()).collect::<Value>(), "above": above });
        match &self.decision {
            Ok(Decision::Proved(_)) => json!({ "verdict": "proved", "term": self.term(style) }),
            Ok(Decision::Refuted(model)) => {
                let worlds: Value = model.worlds().iter().map(world).collect();
                json!({ "verdict": "refuted", "worlds": worlds, "with_control": self.term_with_control(style) })
            }
            Err(limit) => json!({ "verdict": "unknown", "limit": limit.name() }),
        }
    }
}

/// A limit leaves the question open, but an answer that fails its check is an error.
fn checked<T>(answer: Result<T, Undecided>) -> Result<Result<T, Limit>, ProveError> {
    match answer {
        Ok(answer) => Ok(Ok(answer)),
        Err(Undecided::Limit(limit)) => Ok(Err(limit)),
        Err(error) => Err(ProveError::Rejected(error.to_string())),
    }
}
