//! Long head reductions on both sides, compared only where their heads are alike.

use super::{Chain, Meeter, Meeting};
use crate::join::head::head_child;
use crate::{Budget, Expr, Limit, deep};

/// The most head steps at one level.
const HEAD_STEPS: usize = 14;
/// After like heads both sides take the same steps, which mostly poses the same question again. So at
/// one level, only this many pairs are entered in which one side leads by the same number of steps.
const GUESSES: u8 = 2;

impl Meeter {
    pub(super) fn meet_guided(
        &mut self,
        mut chains: [Chain; 2],
        depth: usize,
        budget: &mut Budget,
    ) -> Result<Option<Meeting>, Limit> {
        // By how many steps the left side leads.
        let mut guesses: [u8; 2 * HEAD_STEPS + 1] = [0; 2 * HEAD_STEPS + 1];
        for taken in 0..=HEAD_STEPS {
            let Some(pairs) = self.chainer.next_pairs(&mut chains, taken, budget)? else {
                // Neither side has a head step left, so their last links must meet part by part.
                let last: [usize; 2] = chains.each_ref().map(|chain| chain.links.len() - 1);
                return self.meet_links(&chains, last, depth - usize::from(last != [0, 0]), budget);
            };
            for [i, j] in pairs {
                let guessed: &mut u8 = &mut guesses[HEAD_STEPS + i - j];
                if *guessed == GUESSES
                    || !self.have_like_heads(&chains[0].links[i].0, &chains[1].links[j].0, budget)?
                {
                    continue;
                }
                *guessed += 1;
                if let Some(meeting) = self.meet_links(&chains, [i, j], depth - taken.min(1), budget)? {
                    return Ok(Some(meeting));
                }
            }
        }
        Ok(None)
    }

    fn have_like_heads(&mut self, left: &Expr, right: &Expr, budget: &mut Budget) -> Result<bool, Limit> {
        match (head_child(self.chainer.rules, left), head_child(self.chainer.rules, right)) {
            (Some((_, l)), Some((_, r))) if self.chainer.is_open(left) && left.same_root(right) => {
                // Nested redexes, as in `f a b`, are alike if the innermost head is.
                let is_nested: bool = self.chainer.is_open(l) && l.children().len() > 1 && l.same_root(r);
                Ok(l == r
                    || match is_nested {
                        true => deep(|| self.have_like_heads(l, r, budget))?,
                        false => self.meet(l, r, true, 0, budget)?.is_some(),
                    })
            }
            _ => Ok(false),
        }
    }
}
