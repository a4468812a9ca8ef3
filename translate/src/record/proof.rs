//! What `prove` finds.

use notation::Style;
use rewrite::Limit;
use serde::Serialize;
use serde_json::{Map, Value, json};

use super::typing::context;
use crate::Calculus;
use crate::proof::{Answer, Constructive};

/// A formula with its proof term or its countermodel.
#[derive(Clone, Debug, Serialize)]
#[serde(transparent)]
pub struct ProofRecord(Value);

impl ProofRecord {
    /// Prints the answer for `input`, which is `formula` in → and ⊥. A proof is in the calculus `to`.
    pub fn new(
        input: &str,
        formula: &str,
        to: &Calculus,
        answer: &Result<Answer, Limit>,
        constructive: Option<&Constructive>,
        style: Style,
    ) -> Self {
        let mut object: Value =
            json!({ "input": input, "formula": formula, "verdict": Self::verdict(answer) });
        match answer {
            Ok(Answer::Proof(proof)) => {
                object["to"] = to.name.into();
                object["term"] = to.print(&proof.expr, style).into();
                object["context"] = context(proof, style);
            }
            Ok(Answer::Countermodel(valuation)) => {
                let values = valuation.iter().map(|(atom, value)| (atom.to_string(), value.into()));
                object["countermodel"] = values.collect::<Map<String, Value>>().into();
            }
            Err(limit) => object["limit"] = limit.name().into(),
        }
        if let Some(constructive) = constructive {
            object["intuitionistic"] = constructive.json(style);
        }
        Self(object)
    }

    /// `proved`, `refuted` or `unknown`.
    pub fn verdict(answer: &Result<Answer, Limit>) -> &'static str {
        match answer {
            Ok(Answer::Proof(_)) => "proved",
            Ok(Answer::Countermodel(_)) => "refuted",
            Err(_) => "unknown",
        }
    }
}
