//! What a reader must know beside a verdict: what it assumes, and what makes it cheap.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::Checker;

/// What goes with each refutation that [assumes confluence](rewrite::Join::assumes_confluence).
pub const ASSUMES_CONFLUENCE: &str =
    "this assumes that the rules are confluent, which their file claims and nothing here proves";

/// A clause of an encoding that throws a subterm away. A step inside that changes no translation.
#[derive(Clone, PartialEq, Eq, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Discard {
    /// The line of the encoding on which the clause starts.
    pub line: usize,
    /// Its text.
    pub clause: String,
    /// The letters and parameters that its right side lacks.
    pub letters: Vec<String>,
}

impl fmt::Display for Discard {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { line, clause, letters } = self;
        write!(out, "the clause `{clause}` (line {line}) throws away {}", letters.join(" and "))
    }
}

impl Checker {
    /// The clauses by which a claim about steps may hold for no better reason than that the step is lost.
    pub fn discards(&self) -> Vec<Discard> {
        let encoding = self.translation.encoding().filter(|_| self.property.goal().is_some());
        let clauses = encoding.into_iter().flat_map(|encoding| encoding.discarding());
        let discards = clauses.map(|clause| Discard {
            line: clause.line,
            clause: clause.text.clone(),
            letters: clause.discarded.iter().map(ToString::to_string).collect(),
        });
        discards.collect()
    }
}
