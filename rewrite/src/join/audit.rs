//! Testing a claimed join with the one-step reducer, and no search.

use std::fmt;

use thiserror::Error;

use super::stable::is_stable;
use super::{Join, Outcome, Refutation};
use crate::{Budget, Expr, Graph, Limit, RuleSet, Step};

/// One of the two expressions of a join.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Side {
    /// The first.
    Left,
    /// The second.
    Right,
}

impl fmt::Display for Side {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(if *self == Self::Left { "left" } else { "right" })
    }
}

/// Why a claimed join was not accepted.
#[derive(Clone, PartialEq, Eq, Debug, Error)]
#[non_exhaustive]
pub enum Flaw {
    /// The step at this position does not apply.
    #[error("{0}_steps[{1}], {2}, does not apply")]
    Step(Side, usize, Step),
    /// The steps apply, but end elsewhere.
    #[error("the {0} steps do not end at the common reduct")]
    End(Side),
    /// The steps meet, but the claim is of a reduction: the right side has steps, or the left has none.
    #[error("the claim is of a reduction, and the {0} side has the wrong number of steps for that")]
    Length(Side),
    /// The refutation does not hold.
    #[error("it is not shown that there is no common reduct: {0}")]
    Refutation(&'static str),
    /// The refutation of a reduction does not hold.
    #[error("it is not shown that the left side does not reduce to the right: {0}")]
    Reachable(&'static str),
    /// The test itself ran into a limit, which says nothing about the claim.
    #[error("stopped at {0}")]
    Limit(#[from] Limit),
}

impl Join {
    /// Where the steps of both sides end.
    pub(super) fn replay(&self, rules: RuleSet, budget: &Budget) -> Result<[Expr; 2], Flaw> {
        let replay = |side: Side, start: &Expr, steps: &[Step]| {
            rules.replay(start, steps, budget).map_err(|(position, limit)| {
                limit.map_or_else(|| Flaw::Step(side, position, steps[position].clone()), Flaw::Limit)
            })
        };
        Ok([
            replay(Side::Left, &self.left, &self.left_steps)?,
            replay(Side::Right, &self.right, &self.right_steps)?,
        ])
    }

    /// Replays both sides, and tests that they show the outcome. An unknown outcome claims nothing.
    /// A file's claim of confluence is taken on trust: see [`assumes_confluence`](Self::assumes_confluence).
    pub fn audit(&self, rules: RuleSet, budget: &mut Budget) -> Result<(), Flaw> {
        let [left, right] = self.replay(rules, budget)?;
        let is_confluent = rules.is_confluent() || rules.is_claimed_confluent();
        match &self.outcome {
            Outcome::Joined(common) if left != *common => Err(Flaw::End(Side::Left)),
            Outcome::Joined(common) if right != *common => Err(Flaw::End(Side::Right)),
            Outcome::Joined(_) | Outcome::Unknown(_) => Ok(()),
            Outcome::Distinct(Refutation::Unreachable | Refutation::Outline(_)) => {
                Err(Flaw::Refutation("that refutes only a reduction"))
            }
            Outcome::Distinct(Refutation::Sorts) => {
                require(left.sort() != right.sort(), "the sorts are the same")
            }
            Outcome::Distinct(Refutation::NormalForms) => {
                require(is_confluent, NOT_CONFLUENT)?;
                require(
                    rules.is_normal_within(&left, budget)? && rules.is_normal_within(&right, budget)?,
                    "the steps do not end in normal forms",
                )?;
                require(left != right, "the normal forms are the same")
            }
            Outcome::Distinct(Refutation::Heads(path)) => {
                require(is_confluent, NOT_CONFLUENT)?;
                require(
                    differ_for_good(rules, &left, &right, path),
                    "the ends do not differ for good at that path",
                )
            }
            Outcome::Distinct(Refutation::Graphs) => {
                let mut graphs: [Graph; 2] = [&self.left, &self.right].map(|side| Graph::of(side, rules));
                while let Some(graph) = graphs.iter_mut().find(|graph| !graph.is_complete()) {
                    graph.expand_by_size(budget)?;
                }
                let [left, right] = graphs;
                require(left.nodes().all(|expr| right.position(expr).is_none()), "the reduction graphs meet")
            }
        }
    }
}

const NOT_CONFLUENT: &str = "these rules are not known to be confluent";

fn require(holds: bool, otherwise: &'static str) -> Result<(), Flaw> {
    if holds { Ok(()) } else { Err(Flaw::Refutation(otherwise)) }
}

fn differ_for_good<'a>(rules: RuleSet, mut left: &'a Expr, mut right: &'a Expr, path: &[u8]) -> bool {
    let both_stable = |left: &Expr, right: &Expr| is_stable(rules, left) && is_stable(rules, right);
    for &position in path {
        match (left.at(&[position]), right.at(&[position])) {
            (Some(l), Some(r)) if both_stable(left, right) && left.same_root(right) => (left, right) = (l, r),
            _ => return false,
        }
    }
    both_stable(left, right) && !left.same_root(right)
}
