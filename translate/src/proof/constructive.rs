//! Whether a tautology, as it is written, has a proof without control.

use logic::intuitionistic::{Decision, Undecided, World, decide};
use logic::{Proposition, Written};
use notation::Style;
use rewrite::{Budget, Limit};
use serde_json::{Value, json};

use super::{MAX_STEPS, ProveError};

/// A larger proof is checked, but not written out.
const MAX_TERM_NODES: u64 = 300;

/// The intuitionistic verdict on a formula, or the limit that left it open.
#[derive(Clone, Debug)]
pub struct Constructive(Result<Decision, Limit>);

impl Constructive {
    /// Decides the disjunction of the goal and the formulas of `unless`, with steps of its own.
    pub fn of(goal: &Written, unless: &[Written], clock: &Budget) -> Result<Self, ProveError> {
        let either = |goal: Proposition, other: &Written| goal.or(&other.proposition);
        match decide(&unless.iter().fold(goal.proposition.clone(), either), &mut clock.renewed(MAX_STEPS, 0))
        {
            Ok(decision) => Ok(Self(Ok(decision))),
            Err(Undecided::Limit(limit)) => Ok(Self(Err(limit))),
            Err(error) => Err(ProveError::Rejected(error.to_string())),
        }
    }

    /// The proof, the countermodel or the limit.
    pub fn decision(&self) -> Result<&Decision, Limit> {
        self.0.as_ref().map_err(|limit| *limit)
    }

    /// The proof as a term, if there is one and it is short.
    pub fn term(&self, style: Style) -> Option<String> {
        let Ok(Decision::Proved(proof)) = &self.0 else { return None };
        proof.term(style, MAX_TERM_NODES)
    }

    /// A `verdict`, with its `term`, its `worlds` or its `limit`.
    pub fn json(&self, style: Style) -> Value {
        let world = |World { atoms, above, .. }: &World| json!({ "atoms": atoms.iter().map(|atom| atom.as_str()).collect::<Value>(), "above": above });
        match &self.0 {
            Ok(Decision::Proved(_)) => json!({ "verdict": "proved", "term": self.term(style) }),
            Ok(Decision::Refuted(model)) => {
                json!({ "verdict": "refuted", "worlds": model.worlds().iter().map(world).collect::<Value>() })
            }
            Err(limit) => json!({ "verdict": "unknown", "limit": limit.name() }),
        }
    }
}
