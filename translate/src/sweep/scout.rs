//! A first look at the smallest terms, which settles the effort for the rest.
//!
//! A wrong encoding makes many terms diverge, and their searches would take all the time. So the smallest
//! terms are scouted first, in order and on one thread, and once the claim is lost the rest get less effort.
//! Every shard scouts the same terms, so a term's effort depends on neither threads nor shards.

use super::effort::Effort;
use super::flat::Node;
use super::judge::Judge;
use super::totals::{Halt, Totals};
use super::{Selection, Sweep, Terms};
use crate::{Checker, Counts, Verdict};

/// The size up to which terms are scouted. For random terms that is extra work, so it is one less.
const SCOUTED_SIZE: u32 = 7;

/// After so many unknown cases, the modest effort is too dear.
const PATIENCE: u64 = 24;
/// So it is after so many that fail.
const MOST_FAILING: u64 = 3_000;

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
        let mut cases: Counts = scouted.totals.cases;
        cases += others.cases;
        if is_settled || cases.unknown >= PATIENCE || cases.fails >= MOST_FAILING {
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
