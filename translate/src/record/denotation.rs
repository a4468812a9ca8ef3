//! What `denote` finds.

use rewrite::Name;
use serde::Serialize;
use serde_json::{Value, json};
use stack_core::model::{Element, Unlisted};

use crate::denote::{Denotation, Membership};

/// Points of an expression in the relational model. Each constructor takes that expression, printed.
#[derive(Clone, Debug, Serialize)]
#[serde(transparent)]
pub struct DenotationRecord(Value);

impl DenotationRecord {
    /// All points up to a weight. `variables` are the free ones, in the order in which to print theirs.
    pub fn listed(input: &str, denotation: &Denotation, variables: &[Name]) -> Self {
        let Denotation { elements, max_guess, limit } = denotation;
        let mut object: Value = json!({
            "input": input,
            "points": elements.iter().map(|element| element.text(variables)).collect::<Value>(),
            "exact": max_guess.is_none(),
            "weights": elements.iter().map(Element::weight).collect::<Value>(),
            "max_guess": max_guess,
        });
        if let Some(limit) = limit {
            object["limit"] = limit.name().into();
        }
        Self(object)
    }

    /// One point, printed, and whether it is among them.
    pub fn tested(input: &str, point: &str, membership: Membership) -> Self {
        let member: Option<bool> = match membership {
            Membership::In => Some(true),
            Membership::Out => Some(false),
            Membership::NotGuessed(_) => None,
        };
        Self(json!({
            "input": input,
            "points": Vec::from_iter((member == Some(true)).then_some(point)),
            "exact": member.is_some(),
            "point": point,
            "member": member,
        }))
    }

    /// A search that ended with no answer.
    pub fn stopped(input: &str, cause: &Unlisted) -> Self {
        let mut object: Value = json!({ "input": input, "points": [], "exact": false });
        if let Unlisted::Limit(limit) = cause {
            object["limit"] = limit.name().into();
        }
        Self(object)
    }
}
