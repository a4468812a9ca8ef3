//! Phrases that every format shares.

use rewrite::{Join, Outcome, Refutation};

/// A number with its thousands set apart, as in `74,468`.
pub fn grouped(number: u64) -> String {
    match number / 1000 {
        0 => number.to_string(),
        thousands => format!("{},{:03}", grouped(thousands), number % 1000),
    }
}

/// A number of things, as in `1 step` and `2 steps`.
pub fn counted(number: u64, noun: &str) -> String {
    format!("{} {noun}{}", grouped(number), if number == 1 { "" } else { "s" })
}

/// What a join shows.
pub fn conclusion(join: &Join) -> String {
    match &join.outcome {
        Outcome::Joined(_) => "common reduct".into(),
        Outcome::Distinct(Refutation::Sorts) => {
            format!("no common reduct: one is a {}, the other a {}", join.left.sort(), join.right.sort())
        }
        Outcome::Distinct(refutation) => format!("no common reduct: {refutation}"),
        Outcome::Unknown(limit) => {
            format!("no common reduct was found, and none is ruled out: the search stopped at {limit}")
        }
    }
}
