//! What is claimed of two expressions: that they meet, or that one reduces to the other.

use super::{Flaw, Join, Outcome, Refutation, Side, outline};
use crate::{Budget, Expr, Graph, RuleSet, Step};

/// What a [`Join`] is to show.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub enum Goal {
    /// The two sides have a common reduct.
    CommonReduct,
    /// The left reduces to the right, in any number of steps.
    Reduction,
    /// The left reduces to the right, in one step or more.
    StrictReduction,
}

impl Goal {
    /// Whether steps from each side that end at one expression show it.
    pub fn is_met_by(self, left_steps: &[Step], right_steps: &[Step]) -> bool {
        match self {
            Self::CommonReduct => true,
            Self::Reduction => right_steps.is_empty(),
            Self::StrictReduction => right_steps.is_empty() && !left_steps.is_empty(),
        }
    }

    /// Whether the complete graph of the left side shows it false.
    pub(super) fn is_refuted_by(self, graph: &Graph, right: &Expr) -> bool {
        match graph.position(right) {
            Some(0) if self == Self::StrictReduction => graph.edges().all(|(_, to, _)| to != 0),
            position => position.is_none() && self != Self::CommonReduct,
        }
    }
}

impl Join {
    /// Like [`audit`](Self::audit), for any goal.
    pub fn audit_for(&self, goal: Goal, rules: RuleSet, budget: &mut Budget) -> Result<(), Flaw> {
        match &self.outcome {
            Outcome::Joined(_) if !goal.is_met_by(&self.left_steps, &self.right_steps) => {
                Err(Flaw::Length(if self.right_steps.is_empty() { Side::Left } else { Side::Right }))
            }
            Outcome::Distinct(Refutation::Unreachable) if goal != Goal::CommonReduct => {
                self.replay(rules, budget)?;
                let mut graph = Graph::of(&self.left, rules);
                while !graph.is_complete() {
                    graph.expand_by_size(budget)?;
                }
                let refuted = goal.is_refuted_by(&graph, &self.right);
                if refuted { Ok(()) } else { Err(Flaw::Reachable("its graph leads there")) }
            }
            Outcome::Distinct(Refutation::Outline(blanks)) if goal != Goal::CommonReduct => {
                self.replay(rules, budget)?;
                outline::audit(rules, [&self.left, &self.right], blanks, budget)
            }
            _ => self.audit(rules, budget),
        }
    }
}
