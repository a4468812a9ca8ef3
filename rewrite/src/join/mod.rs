//! The search for a common reduct, and the proofs that there is none.

mod audit;
mod clash;
mod goal;
mod head;
mod meet;
mod outline;
mod reach;
mod search;
mod stable;
mod standard;
mod tiling;

pub use audit::{Flaw, Side};
pub use goal::Goal;

use std::fmt;

use crate::{Budget, Expr, Limit, Path, RuleSet, Step};

/// Two expressions, a reduction from each, and what these show.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Join {
    /// One expression.
    pub left: Expr,
    /// The other.
    pub right: Expr,
    /// The steps from `left` to the common reduct, or to where it is seen to differ.
    pub left_steps: Vec<Step>,
    /// Likewise, from `right`.
    pub right_steps: Vec<Step>,
    /// What the steps show.
    pub outcome: Outcome,
}

/// Whether two expressions have a common reduct.
#[derive(Clone, PartialEq, Eq, Debug)]
pub enum Outcome {
    /// They both reduce to this.
    Joined(Expr),
    /// It is proved that they have none.
    Distinct(Refutation),
    /// The search ran into a limit.
    Unknown(Limit),
}

/// A proof that two expressions have no common reduct.
#[derive(Clone, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub enum Refutation {
    /// They are of different sorts, and no step changes a sort.
    Sorts,
    /// The rules are confluent, and the steps end in different normal forms.
    NormalForms,
    /// The rules are confluent, and the steps end in expressions that differ at this path, which no
    /// further step can change.
    Heads(Path),
    /// Both reduction graphs are finite, and they share no node.
    Graphs,
    /// The reduction graph of the left is finite, and does not lead to the right. That refutes only a
    /// [`Goal`] of reduction.
    Unreachable,
    /// Likewise, once the parts of the left at these paths are left blank. No step looks into them, and
    /// the right is no node of that graph, however its blanks are filled.
    Outline(Vec<Path>),
}

impl Refutation {
    /// Its name in JSON: `sorts`, `normal-forms`, `heads`, `graphs`, `unreachable` or `outline`.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Sorts => "sorts",
            Self::NormalForms => "normal-forms",
            Self::Heads(_) => "heads",
            Self::Graphs => "graphs",
            Self::Unreachable => "unreachable",
            Self::Outline(_) => "outline",
        }
    }
}

impl fmt::Display for Refutation {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match self {
            Self::Sorts => "they are of different sorts",
            Self::NormalForms => "they end in different normal forms, and the rules are confluent",
            Self::Heads(_) => {
                "they come to differ where no step can change them, and the rules are confluent"
            }
            Self::Graphs => "both reduction graphs are finite, and they share no expression",
            Self::Unreachable => {
                "the reduction graph of the first is finite, and no step in it gives the second"
            }
            Self::Outline(_) => {
                "but for parts that no step looks into, the reduction graph of the first is finite, and \
                 nothing in it has the shape of the second"
            }
        })
    }
}

impl Outcome {
    /// See [`Join::assumes_confluence`].
    #[doc(hidden)]
    pub fn assumes_confluence(&self, rules: RuleSet) -> bool {
        matches!(self, Self::Distinct(Refutation::NormalForms | Refutation::Heads(_)))
            && !rules.is_confluent()
    }

    /// Its name in JSON: `joined`, `distinct` or `unknown`.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Joined(_) => "joined",
            Self::Distinct(_) => "distinct",
            Self::Unknown(_) => "unknown",
        }
    }
}

impl Join {
    /// A claim about two expressions, which [`audit`](Self::audit) can test.
    pub fn new(
        [left, right]: [Expr; 2],
        [left_steps, right_steps]: [Vec<Step>; 2],
        outcome: Outcome,
    ) -> Self {
        Self { left, right, left_steps, right_steps, outcome }
    }

    /// Whether its refutation is only as good as the `confluent` line of the file that has the rules.
    pub fn assumes_confluence(&self, rules: RuleSet) -> bool {
        self.outcome.assumes_confluence(rules)
    }

    /// Where the steps of each side end.
    pub fn ends(&self) -> Option<[Expr; 2]> {
        let end = |start: &Expr, steps: &[Step]| start.along(steps).nth(steps.len());
        Some([end(&self.left, &self.left_steps)?, end(&self.right, &self.right_steps)?])
    }
}

impl RuleSet {
    /// The join that these steps make, if they apply and end at the same expression.
    pub fn join_by(self, sides: [Expr; 2], steps: [Vec<Step>; 2], clock: &Budget) -> Option<Join> {
        let budget: Budget = clock.renewed(0, u64::MAX);
        let [left, right] = [0, 1].map(|side| self.replay(&sides[side], &steps[side], &budget).ok());
        let common: Expr = left.filter(|left| Some(left) == right.as_ref())?;
        Some(Join::new(sides, steps, Outcome::Joined(common)))
    }

    /// Searches for a common reduct. The search gets all the steps of the limits behind `clock`; where
    /// the user chose none, the limits grow with the expressions.
    pub fn join(self, left: &Expr, right: &Expr, clock: &Budget) -> Join {
        self.join_trusting(self.is_claimed_confluent(), left, right, clock)
    }

    /// `claim` allows a refutation that rests on a file's claim of confluence.
    fn join_trusting(self, claim: bool, left: &Expr, right: &Expr, clock: &Budget) -> Join {
        let mut budget: Budget = budget_for(left, right, clock);
        let (steps, outcome) = match search::decide(self, claim, [left, right], &mut budget) {
            Ok(decided) => decided,
            Err(limit) => (Default::default(), Outcome::Unknown(limit)),
        };
        Join::new([left.clone(), right.clone()], steps, outcome)
    }
}

fn budget_for(left: &Expr, right: &Expr, clock: &Budget) -> Budget {
    let size: u64 = left.size() + right.size();
    clock.renewed(400_000 + 200 * size, 20_000 + 30 * size)
}

/// The steps of both sides, and what they show.
type Decision = ([Vec<Step>; 2], Outcome);
