//! Joining by structure, which needs no normal form: take administrative steps, try a few head steps
//! on either side, and join the parts pairwise.

use arrayvec::ArrayVec;
use rustc_hash::FxHashMap;

use super::head::{head_child, head_step, may_become_redex, step_cost};
use super::{Decision, Outcome};
use crate::{Budget, Expr, Limit, Path, RuleSet, Step, Weight, deep};

/// How much administrative work to do before comparing two roots.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Effort {
    /// As [`Effort::Lazy`], but bets that two redexes with the same argument need no step.
    Hasty,
    /// Only what the roots depend on, side conditions aside. Equal parts are never entered.
    Lazy,
    /// As [`Effort::Lazy`], but takes many head steps at a time, and enters two redexes only where
    /// their heads are alike. Its depth counts the levels at which it takes steps.
    Guided,
    /// Also what a side condition might depend on.
    Thorough,
}

/// The most head steps that [`Effort::Guided`] takes at one level.
const GUIDED_STEPS: usize = 14;

/// How two expressions meet: steps on each side, then a meeting for each pair of parts that differ.
struct Meeting {
    common: Expr,
    steps: [Vec<Step>; 2],
    parts: ArrayVec<(u8, MeetingId), 2>,
}

type MeetingId = usize;

enum Known {
    Met(MeetingId),
    /// Not with this many head steps.
    Missed(usize),
}

/// An expression after 0, 1, 2… head steps, each followed by administrative ones.
struct Chain {
    /// Each with the number of `steps` that lead to it.
    links: Vec<(Expr, usize)>,
    steps: Vec<Step>,
    ended: bool,
}

pub(super) struct Meeter {
    rules: RuleSet,
    effort: Effort,
    known: FxHashMap<(Expr, Expr), Known>,
    meetings: Vec<Meeting>,
}

impl Meeter {
    pub(super) fn new(rules: RuleSet, effort: Effort) -> Self {
        Self { rules, effort, known: FxHashMap::default(), meetings: Vec::new() }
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
            if self.effort == Effort::Hasty && depth == 0 && look_alike(left, right) {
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
            [self.chain(left, settled, budget)?, self.chain(right, settled, budget)?];
        let is_guided: bool = self.effort == Effort::Guided && depth > 0;
        for taken in 0..=if is_guided { GUIDED_STEPS } else { depth } {
            for chain in chains.iter_mut().filter(|_| taken > 0) {
                self.lengthen(chain, budget)?;
            }
            let [left, right] = chains.each_ref().map(|chain| chain.links.len());
            if left.max(right) <= taken {
                // Neither side has a head step left, so their last links must meet part by part.
                let depth: usize = depth - usize::from(is_guided && taken > 1);
                return if is_guided {
                    self.meet_links(&chains, [left - 1, right - 1], depth, budget)
                } else {
                    Ok(None)
                };
            }
            let new_pairs =
                (0..taken).flat_map(|fewer| [[taken, fewer], [fewer, taken]]).chain([[taken, taken]]);
            for [i, j] in new_pairs.filter(|[i, j]| *i < left && *j < right) {
                let depth: usize = depth - if is_guided { taken.min(1) } else { taken };
                if is_guided && !self.have_like_heads(&chains[0].links[i].0, &chains[1].links[j].0, budget)? {
                    continue;
                }
                if let Some(meeting) = self.meet_links(&chains, [i, j], depth, budget)? {
                    return Ok(Some(meeting));
                }
            }
        }
        Ok(None)
    }

    fn have_like_heads(&mut self, left: &Expr, right: &Expr, budget: &mut Budget) -> Result<bool, Limit> {
        match (head_child(self.rules, left), head_child(self.rules, right)) {
            (Some((_, l)), Some((_, r))) if self.is_open(left) && left.same_root(right) => {
                // Nested redexes, as in `f a b`, are alike if the innermost head is.
                let is_nested: bool = self.is_open(l) && l.children().len() > 1 && l.same_root(r);
                Ok(l == r
                    || match is_nested {
                        true => deep(|| self.have_like_heads(l, r, budget))?,
                        false => self.meet(l, r, true, 0, budget)?.is_some(),
                    })
            }
            _ => Ok(false),
        }
    }

    fn meet_links(
        &mut self,
        chains: &[Chain; 2],
        positions: [usize; 2],
        depth: usize,
        budget: &mut Budget,
    ) -> Result<Option<Meeting>, Limit> {
        let [(left, _), (right, _)] = [0, 1].map(|side| &chains[side].links[positions[side]]);
        let meeting: Option<Meeting> = self.meet_parts(left, right, self.is_open(left), depth, budget)?;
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
        let mut differing: ArrayVec<(u8, (&Expr, &Expr)), 2> = pairs.filter(|(_, (l, r))| l != r).collect();
        // A wrong guess shows soonest in the smaller part.
        differing.sort_by_key(|(_, (l, r))| l.size().min(r.size()));
        let mut meeting = Meeting { common: left.clone(), steps: Default::default(), parts: ArrayVec::new() };
        for (position, (l, r)) in differing {
            let Some(id) = self.meet(l, r, settled, depth, budget)? else { return Ok(None) };
            meeting.common = meeting.common.with_child(position, self.meetings[id].common.clone());
            meeting.parts.push((position, id));
        }
        Ok(Some(meeting))
    }

    fn chain(&self, start: &Expr, settled: bool, budget: &mut Budget) -> Result<Chain, Limit> {
        let mut steps: Vec<Step> = Vec::new();
        let first: Expr = if settled {
            start.clone()
        } else {
            self.settle(start.clone(), &mut Path::new(), &mut steps, budget)?
        };
        Ok(Chain { links: vec![(first, steps.len())], steps, ended: false })
    }

    fn lengthen(&self, chain: &mut Chain, budget: &mut Budget) -> Result<(), Limit> {
        let Some((last, _)) = chain.links.last().filter(|_| !chain.ended) else { return Ok(()) };
        chain.ended = true;
        let (step, reduct) = match head_step(self.rules, last, |node| self.is_open(node), budget) {
            Ok(Some(stepped)) => stepped,
            Ok(None) | Err(Limit::Nodes(_)) => return Ok(()),
            Err(limit) => return Err(limit),
        };
        chain.steps.push(step);
        let next: Expr = self.settle(reduct, &mut Path::new(), &mut chain.steps, budget)?;
        if chain.links.iter().all(|(earlier, _)| *earlier != next) {
            chain.links.push((next, chain.steps.len()));
            chain.ended = false;
        }
        Ok(())
    }

    /// Takes every administrative step that has only open nodes above it.
    fn settle(
        &self,
        mut expr: Expr,
        path: &mut Path,
        steps: &mut Vec<Step>,
        budget: &mut Budget,
    ) -> Result<Expr, Limit> {
        let mut children_settled: bool = false;
        loop {
            if let Some((rule, contractum)) =
                self.rules.contract_root(&expr, Weight::Administrative, budget)?
            {
                budget.spend(step_cost(path))?;
                steps.push(Step::new(rule, path.clone()));
                (expr, children_settled) = (contractum, false);
                continue;
            }
            if children_settled || !self.is_open(&expr) {
                return Ok(expr);
            }
            for position in 0..2 {
                let Some(child) = expr.at(&[position]).cloned() else { break };
                path.push(position);
                let child: Expr = deep(|| self.settle(child, path, steps, budget))?;
                path.pop();
                expr = expr.with_child(position, child);
            }
            children_settled = true;
        }
    }

    /// Whether steps below the node may matter to its root.
    fn is_open(&self, expr: &Expr) -> bool {
        match self.effort {
            Effort::Thorough => may_become_redex(self.rules, expr),
            _ => self.rules.iter().any(|rule| rule.starts_like(expr) && !rule.is_conditional()),
        }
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
