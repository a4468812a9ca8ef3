//! How hard a sweep tries.

use rewrite::Limits;

use super::Terms;

/// The slight effort is this many steps for each unit of size, shared among the terms.
const SHARED_STEPS: u64 = 80_000;

/// The limits that stand in for those that the user did not choose.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(super) enum Effort {
    /// Those of `check`, for as long as the claim may hold.
    Full,
    /// For the scouted terms until then. They are so small that more steps would hardly decide more.
    Ample,
    /// Once it is lost, for as long as few searches use it up.
    Modest,
    /// For counting the rest.
    Slight,
}

impl Effort {
    /// Whether the claim is already lost, so that a large translation is not worth its time.
    pub(super) fn is_hurried(self) -> bool {
        matches!(self, Self::Modest | Self::Slight)
    }

    /// The limits for a sweep of these terms.
    pub(super) fn limits(self, chosen: Limits, terms: &Terms) -> Limits {
        let size: u64 = terms.selection().size().into();
        let (steps, nodes) = match self {
            Self::Full => return chosen,
            Self::Ample => return chosen.with_max_steps(40_000),
            Self::Modest => (2_000 + 100 * size, 2_000 + 200 * size),
            Self::Slight => {
                let share: u64 = (SHARED_STEPS / terms.count().max(1)).clamp(8, 200);
                (share * size, (3 * share).min(100) * size)
            }
        };
        chosen.with_max_steps(steps).with_max_nodes(chosen.max_nodes.map_or(nodes, |most| most.min(nodes)))
    }
}
