//! What a claim about all terms, which another crate proves and replays, needs of a checker.

use notation::Style;
use serde::Deserialize;
use serde_json::{Map, Value};

use crate::Checker;
use crate::claim::Claim;

#[doc(hidden)]
impl Checker {
    /// The style that it prints in.
    pub fn style(&self) -> Style {
        self.style
    }

    /// What it checks, as a certificate states it.
    #[doc(hidden)]
    pub fn claim_fields(&self) -> Map<String, Value> {
        match serde_json::to_value(Claim::of_check(self)) {
            Ok(Value::Object(fields)) => fields,
            _ => Map::new(),
        }
    }

    /// The checker of an object that has such fields, or what is wrong with them.
    #[doc(hidden)]
    pub fn from_claim(json: &Value) -> Result<Self, String> {
        Claim::deserialize(json).map_err(|error| error.to_string())?.checker()
    }
}
