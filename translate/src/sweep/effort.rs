//! How hard a sweep tries.
//!
//! A wrong encoding makes many terms diverge, and their searches would take all the time. So the smallest
//! terms are scouted first, in order and on one thread, and once the claim is lost the rest get less effort.
//! Every shard scouts the same terms, so a term's effort depends on neither threads nor shards.

use rewrite::Limits;

use super::flat::Node;
use super::judge::Judge;
use super::totals::{Halt, Totals};
use super::{Selection, Sweep, Terms};
use crate::{Checker, Counts, Verdict};

/// The size up to which terms are scouted. For random terms that is extra work, so it is one less.
const SCOUTED_SIZE: u32 = 7;
/// After so many unknown cases, a counterexample is no longer waited for.
const PATIENCE: u64 = 24;
/// Above this, the slight effort is halved.
const MANY_TERMS: u64 = 5_000;

/// The limits that stand in for those that the user did not choose.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(super) enum Effort {
    /// Those of `check`, for as long as the claim may hold.
    Full,
    /// For the scouted terms until then. They are so small that more steps would hardly decide more.
    Ample,
    /// While the first counterexample is still looked for.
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
            Self::Slight if terms.count() > MANY_TERMS => (12 * size, 40 * size),
            Self::Slight => (24 * size, 80 * size),
        };
        chosen.with_max_steps(steps).with_max_nodes(chosen.max_nodes.map_or(nodes, |most| most.min(nodes)))
    }
}

/// What the smallest terms showed.
pub(super) struct Scouted {
    /// Of the shard's first terms.
    pub(super) totals: Totals,
    /// For its other terms.
    pub(super) effort: Effort,
}

pub(super) fn scout(sweep: &Sweep, progress: &dyn Fn(Counts)) -> Scouted {
    let checker: &Checker = &sweep.checker;
    let mut scouted = Scouted { totals: Totals::new(checker), effort: Effort::Full };
    let is_counted: bool = matches!(sweep.selection(), Selection::UpTo { .. });
    let max_size: u32 = sweep.selection().size().min(SCOUTED_SIZE - u32::from(!is_counted));
    let may_be_wrong: bool =
        checker.translation.custom_encoding().is_some() && checker.property.joins_translations();
    let small = Terms::new(checker.translation.source(), Selection::UpTo { max_size });
    let Some(small) = small.ok().filter(|_| may_be_wrong && checker.limits.max_steps.is_none()) else {
        return scouted;
    };
    let mut judge: Judge<'_> = Judge::new(sweep, Effort::Ample).impatient();
    let (mut term, mut others): (Vec<Node>, Totals) = (Vec::new(), Totals::new(checker));
    for index in 0..small.count() {
        small.write(index, &mut term);
        let is_own: bool = is_counted && sweep.shard.has(index);
        let Some(verdict) = judge.decide(&term, if is_own { &mut scouted.totals } else { &mut others })
        else {
            scouted.totals.halt = Some(Halt::Interrupted);
            break;
        };
        if is_own {
            scouted.totals.count_term(index, verdict);
            scouted.totals.halt = (verdict == Verdict::Fails && sweep.fail_fast).then_some(Halt::FailFast);
            let mut counts: Counts = Counts::default();
            counts.count(verdict);
            progress(counts);
        }
        if verdict == Verdict::Fails || scouted.totals.cases.unknown + others.cases.unknown >= PATIENCE {
            // Among random terms, the first counterexample is still to be found.
            scouted.effort = if is_counted { Effort::Slight } else { Effort::Modest };
            break;
        }
        if verdict == Verdict::Unknown && scouted.effort == Effort::Full {
            (scouted.effort, judge) = (Effort::Modest, Judge::new(sweep, Effort::Modest));
        }
    }
    scouted.totals.is_hurried = scouted.effort.is_hurried();
    scouted
}
