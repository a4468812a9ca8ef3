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
/// After so many unknown cases, the modest effort is too dear.
const PATIENCE: u64 = 24;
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
                let share: u64 = (SHARED_STEPS / terms.count().max(1)).clamp(12, 200);
                (share * size, (3 * share).min(100) * size)
            }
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

/// `watch` gets the totals after each term of the shard.
pub(super) fn scout(sweep: &Sweep, progress: &dyn Fn(Counts), watch: &mut dyn FnMut(&Totals)) -> Scouted {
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
        if matches!(verdict, Verdict::Fails | Verdict::Unknown) && !scouted.totals.is_hurried {
            (scouted.totals.is_hurried, judge) = (true, Judge::new(sweep, Effort::Modest));
        }
        if is_own {
            scouted.totals.count_term(index, verdict);
            scouted.totals.halt = (verdict == Verdict::Fails && sweep.fail_fast).then_some(Halt::FailFast);
            let mut counts: Counts = Counts::default();
            counts.count(verdict);
            progress(counts);
            watch(&scouted.totals);
        }
        let is_settled: bool = scouted.totals.halt.is_some() || !is_counted && scouted.totals.is_hurried;
        if is_settled || scouted.totals.cases.unknown + others.cases.unknown >= PATIENCE {
            break;
        }
    }
    others += &scouted.totals;
    scouted.effort = match scouted.totals.is_hurried {
        false => Effort::Full,
        // Among random terms, the first counterexample is still to be found.
        true if is_counted && (others.cases.fails > 0 || others.cases.unknown >= PATIENCE) => Effort::Slight,
        true => Effort::Modest,
    };
    scouted
}
