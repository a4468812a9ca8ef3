//! Joining by structure, which needs no normal form: take administrative steps, try a few head steps
//! on either side, and join the parts pairwise.

mod chain;
mod effort;
mod guided;
mod roots;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::{Decision, Outcome};
use crate::{Budget, Expr, Limit, Path, RuleSet, Step, deep};
use chain::{Chain, Chainer};
pub(super) use effort::Effort;

/// How two expressions meet: steps on each side, then a meeting for each pair of parts that differ.
struct Meeting {
    common: Expr,
    steps: [Vec<Step>; 2],
    parts: SmallVec<[(u8, MeetingId); 2]>,
}

type MeetingId = usize;

enum Known {
    Met(MeetingId),
    /// Not with this many head steps.
    Missed(usize),
}

pub(super) struct Meeter {
    chainer: Chainer,
    known: FxHashMap<(Expr, Expr), Known>,
    meetings: Vec<Meeting>,
}

impl Meeter {
    pub(super) fn new(rules: RuleSet, effort: Effort) -> Self {
        Self { chainer: Chainer::new(rules, effort), known: FxHashMap::default(), meetings: Vec::new() }
    }

    /// Joins with at most `depth` head steps on the way from the root to any leaf.
    pub(super) fn join(
        &mut self,
        [left, right]: [&Expr; 2],
        depth: usize,
        budget: &mut Budget,
    ) -> Result<Option<Decision>, Limit> {
        let Some(id) = self.meet(left, right, false, depth, budget)? else { return Ok(None) };
        Ok(Some((self.flatten(id, budget)?, Outcome::Joined(self.meetings[id].common.clone()))))
    }

    fn meet(
        &mut self,
        left: &Expr,
        right: &Expr,
        settled: bool,
        depth: usize,
        budget: &mut Budget,
    ) -> Result<Option<MeetingId>, Limit> {
        budget.spend(1)?;
        let pair: (Expr, Expr) = (left.clone(), right.clone());
        match self.known.get(&pair) {
            Some(Known::Met(id)) => return Ok(Some(*id)),
            Some(Known::Missed(tried)) if *tried >= depth => return Ok(None),
            _ => {}
        }
        let meeting: Option<Meeting> =
            if self.chainer.effort == Effort::Hasty && depth == 0 && look_alike(left, right) {
                deep(|| self.meet_parts(left, right, false, depth, budget))?
            } else {
                deep(|| self.meet_chains(left, right, settled, depth, budget))?
            };
        let id: Option<MeetingId> = meeting.map(|meeting| {
            self.meetings.push(meeting);
            self.meetings.len() - 1
        });
        self.known.insert(pair, id.map_or(Known::Missed(depth), Known::Met));
        Ok(id)
    }

    fn meet_chains(
        &mut self,
        left: &Expr,
        right: &Expr,
        settled: bool,
        depth: usize,
        budget: &mut Budget,
    ) -> Result<Option<Meeting>, Limit> {
        let mut chains: [Chain; 2] =
            [self.chainer.chain(left, settled, budget)?, self.chainer.chain(right, settled, budget)?];
        if self.chainer.effort == Effort::Guided && depth > 0 {
            return self.meet_guided(chains, depth, budget);
        }
        for taken in 0..=depth {
            let Some(pairs) = self.chainer.next_pairs(&mut chains, taken, budget)? else { break };
            for pair in pairs {
                if let Some(meeting) = self.meet_links(&chains, pair, depth - taken, budget)? {
                    return Ok(Some(meeting));
                }
            }
        }
        Ok(None)
    }

    fn meet_links(
        &mut self,
        chains: &[Chain; 2],
        positions: [usize; 2],
        depth: usize,
        budget: &mut Budget,
    ) -> Result<Option<Meeting>, Limit> {
        let [(left, _), (right, _)] = [0, 1].map(|side| &chains[side].links[positions[side]]);
        let meeting: Option<Meeting> =
            self.meet_parts(left, right, self.chainer.is_open(left), depth, budget)?;
        let steps = |side: usize| chains[side].steps[..chains[side].links[positions[side]].1].to_vec();
        Ok(meeting.map(|meeting| Meeting { steps: [0, 1].map(steps), ..meeting }))
    }

    fn meet_parts(
        &mut self,
        left: &Expr,
        right: &Expr,
        settled: bool,
        depth: usize,
        budget: &mut Budget,
    ) -> Result<Option<Meeting>, Limit> {
        if !left.same_root(right) {
            return Ok(None);
        }
        let pairs = (0_u8..).zip(left.children().iter().zip(right.children()));
        let mut differing: SmallVec<[(u8, (&Expr, &Expr)); 2]> = pairs.filter(|(_, (l, r))| l != r).collect();
        // A wrong guess shows soonest in the smaller part.
        differing.sort_by_key(|(_, (l, r))| l.size().min(r.size()));
        let mut meeting = Meeting { common: left.clone(), steps: Default::default(), parts: SmallVec::new() };
        for (position, (l, r)) in differing {
            let Some(id) = self.meet(l, r, settled, depth, budget)? else { return Ok(None) };
            meeting.common = meeting.common.with_child(position, self.meetings[id].common.clone());
            meeting.parts.push((position, id));
        }
        Ok(Some(meeting))
    }

    fn flatten(&self, root: MeetingId, budget: &mut Budget) -> Result<[Vec<Step>; 2], Limit> {
        let mut flat: [Vec<Step>; 2] = Default::default();
        let mut path = Path::new();
        let mut pending: Vec<(MeetingId, usize, Option<u8>)> = vec![(root, 0, None)];
        while let Some((id, parent_depth, position)) = pending.pop() {
            path.truncate(parent_depth);
            path.extend(position);
            let meeting: &Meeting = &self.meetings[id];
            for (flat, steps) in flat.iter_mut().zip(&meeting.steps) {
                budget.spend(steps.len() as u64 * (path.len() as u64 / 256))?;
                flat.extend(steps.iter().map(|step| step.under(&path)));
            }
            pending
                .extend(meeting.parts.iter().rev().map(|&(position, id)| (id, path.len(), Some(position))));
        }
        Ok(flat)
    }
}

/// Whether both are a binder applied to one and the same argument.
fn look_alike(left: &Expr, right: &Expr) -> bool {
    matches!((left.children(), right.children()), ([f, a], [g, b]) if f.constructor().binds() && f.same_root(g) && a == b)
}
