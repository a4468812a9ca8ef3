//! What the theorem says of the translations of a step.

use rewrite::Goal;

#[derive(Clone, Copy)]
pub enum Claim {
    CommonReduct,
    Reduction,
    StrictReduction,
}

impl Claim {
    pub fn of(goal: Goal) -> Option<Self> {
        match goal {
            Goal::CommonReduct => Some(Self::CommonReduct),
            Goal::Reduction => Some(Self::Reduction),
            Goal::StrictReduction => Some(Self::StrictReduction),
            _ => None,
        }
    }
}
