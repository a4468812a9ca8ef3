//! Settling steps by their schemas, each of which is searched once and remembered.

use rewrite::Limits;
use rustc_hash::FxHashMap;

use super::attempt::Attempt;
use super::joiner::Joiner;
use super::patterns::{Pattern, Piece};
use super::scan::Scan;
use super::schema::{Cutter, Detail, Key, Schema};
use crate::encoding::generality::{Generality, Shown};
use crate::sweep::flat::Node;
use crate::sweep::grammar::{Grammar, Link};

/// The memory of schemas is emptied when it holds this many, which take 4 MiB.
const MAX_KNOWN: usize = 7 << 14;

/// What is tried on the redexes of one pattern.
#[derive(Default)]
struct Plan {
    attempts: Vec<Attempt>,
    /// Whether the first attempt is on one schema for all of them.
    is_uniform: bool,
    /// If so, and the pattern ends in its only letter, how far that is from the root.
    only_letter: Option<usize>,
    /// What is known without making a key, below the root of a term and at the root. See [`Plan::slot`].
    shortcuts: Vec<[Option<Shown>; 2]>,
}

impl Plan {
    /// The shortcut for the attempt at a position, if its schema depends on the letter's symbol at most.
    #[inline]
    fn slot(&mut self, attempt: usize, found: Found<'_>) -> Option<&mut Option<Shown>> {
        let row = match attempt {
            0 if self.is_uniform => 0,
            1 => {
                let symbol = found.term[found.position + self.only_letter?].symbol;
                let mentions = matches!(symbol.link, Link::Mentions(_)) || !symbol.constructor?.is_simple();
                (!mentions).then_some(1 + symbol.id)?
            }
            _ => return None,
        };
        Some(&mut self.shortcuts[row][usize::from(found.position == 0)])
    }
}

pub(super) struct Schemas<'a> {
    generality: Generality<'a>,
    cutter: Cutter,
    /// Whether less is asked of a whole term than of a part.
    spares_whole: bool,
    /// By [`Pattern::number`].
    plans: Vec<Plan>,
    known: FxHashMap<Key, Shown>,
}

/// A redex of a flat term.
#[derive(Clone, Copy)]
pub(super) struct Found<'a> {
    pub(super) term: &'a [Node],
    pub(super) scan: &'a Scan,
    pub(super) position: usize,
    pub(super) pattern: &'a Pattern,
}

impl<'a> Schemas<'a> {
    pub(super) fn new(
        generality: Generality<'a>,
        grammar: &'static Grammar,
        patterns: &[Vec<Pattern>],
        joiner: &Joiner<'_>,
    ) -> Self {
        let cutter = Cutter::new(grammar, &generality, &Scan::new(grammar));
        let mut plans: Vec<Plan> = Vec::new();
        for pattern in patterns.iter().flatten() {
            let attempts = Attempt::all_for(pattern, &generality, joiner);
            let is_uniform = attempts[0] == Attempt::Search(Detail::Least) && cutter.is_uniform(pattern);
            let letter = pattern.pieces.iter().position(|piece| matches!(piece, Piece::Letter { .. }));
            let only_letter = letter.filter(|letter| is_uniform && letter + 1 == pattern.pieces.len());
            let shortcuts = vec![[None; 2]; 1 + grammar.symbols.len()];
            plans.resize_with(plans.len().max(pattern.number + 1), Plan::default);
            plans[pattern.number] = Plan { attempts, is_uniform, only_letter, shortcuts };
        }
        let spares_whole = !generality.encoding().helpers().is_empty() || !generality.is_local();
        Self { generality, cutter, spares_whole, plans, known: FxHashMap::default() }
    }

    /// What the step's schemas show.
    #[inline]
    pub(super) fn show(&mut self, found: Found<'_>, joiner: &mut Joiner<'_>, limits: &Limits) -> Shown {
        let (plan, mut next) = (&mut self.plans[found.pattern.number], 0);
        while let Some(&mut Some(shown)) = plan.slot(next, found) {
            if shown != Shown::Nothing {
                return shown;
            }
            next += 1;
        }
        self.show_from(next, found, joiner, limits)
    }

    #[inline(never)]
    fn show_from(
        &mut self,
        start: usize,
        found: Found<'_>,
        joiner: &mut Joiner<'_>,
        limits: &Limits,
    ) -> Shown {
        let Found { term, scan, position: redex, pattern } = found;
        let anchor = self.cutter.anchor(term, scan, redex);
        let is_whole = anchor == 0 && self.spares_whole;
        let plan = &mut self.plans[pattern.number];
        for position in start..plan.attempts.len() {
            let attempt = plan.attempts[position];
            let detail = match attempt {
                Attempt::Vacuous if !pattern.is_vacuous(scan, redex) => continue,
                Attempt::Vacuous => Detail::Least,
                Attempt::NormalForms => Detail::Bound,
                // That is the whole term, which must not be searched twice.
                Attempt::Search(Detail::All) if anchor == 0 => break,
                Attempt::Search(detail) => detail,
            };
            let schema = Schema { cutter: &self.cutter, term, scan, anchor, redex, pattern, detail };
            let key = schema.key(2 * attempt.class() + usize::from(is_whole));
            let known = key.and_then(|key| self.known.get(&key).copied());
            if let Some(slot) = plan.slot(position, found) {
                *slot = known;
            }
            let shown = known.unwrap_or_else(|| {
                let shown = attempt.make(&schema, is_whole, &self.generality, joiner, limits);
                if self.known.len() == MAX_KNOWN {
                    self.known.clear();
                }
                // What a timeout hid may be shown in the next term's time.
                let is_final = shown != Shown::Nothing || limits.start(0, 0).poll().is_ok();
                self.known.extend(key.filter(|_| is_final).map(|key| (key, shown)));
                shown
            });
            if shown != Shown::Nothing {
                return shown;
            }
        }
        Shown::Nothing
    }
}
