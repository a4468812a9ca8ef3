//! Phrases that every format shares.

use rewrite::{Goal, Join, Outcome, Refutation};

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

/// What a join shows of its goal.
#[doc(hidden)]
pub fn conclusion_for(goal: Goal, join: &Join) -> String {
    let is_standstill: bool = goal == Goal::StrictReduction && join.left == join.right;
    match &join.outcome {
        _ if goal == Goal::CommonReduct => conclusion(join),
        Outcome::Joined(_) => {
            format!("the first reduces to the second in {}", counted(join.left_steps.len() as u64, "step"))
        }
        Outcome::Distinct(_) if is_standstill => {
            "no reduction of one step or more: the two are the same, and no step leads back to it".into()
        }
        Outcome::Distinct(refutation @ (Refutation::Unreachable | Refutation::Outline(_))) => {
            format!("no reduction: {refutation}")
        }
        Outcome::Distinct(_) => format!("no reduction, and {}", conclusion(join)),
        Outcome::Unknown(limit) => {
            format!("no reduction was found, and none is ruled out: the search stopped at {limit}")
        }
    }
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
