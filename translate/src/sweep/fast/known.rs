//! Settling steps by their schemas, each of which is searched once and remembered.

use rewrite::Limits;
use rewrite::pattern::Substitution;
use rustc_hash::FxHashMap;

use super::MAX_NODES;
use super::joiner::Joiner;
use super::patterns::Pattern;
use super::scan::Scan;
use super::schema::{Cutter, Detail, Key, Schema};
use crate::Verdict;
use crate::encoding::generality::{Generality, Shown};
use crate::sweep::flat::Node;
use crate::sweep::grammar::Grammar;

/// The memory of schemas is emptied when it holds this many, which take 4 MiB.
const MAX_KNOWN: usize = 7 << 14;

/// A schema with holes is searched briefly, since one with more detail comes next. These are for each node.
const BRIEF_STEPS: u64 = 40;
const BRIEF_NODES: u64 = 100;

/// Redexes of more nodes seldom share a schema, so the quicker way to decide one comes first.
const SMALL: usize = 20;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Attempt {
    /// With no holes, by the normaliser alone.
    NormalForms,
    Search(Detail),
}

/// What is tried on the redexes of one pattern.
#[derive(Default)]
struct Plan {
    attempts: Vec<Attempt>,
    /// Whether the first attempt is on the same schema for all of them.
    is_uniform: bool,
    /// If so, what it showed below the root of a term, and at the root.
    first: [Option<Shown>; 2],
}

pub(super) struct Schemas<'a> {
    generality: Generality<'a>,
    cutter: Cutter,
    has_helpers: bool,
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
            let mut attempts = Vec::new();
            if generality.has_holes() && pattern.is_complete {
                let has = |wanted: fn(&Substitution) -> bool| pattern.case.substitutions().any(wanted);
                let substitutes = has(|it| !matches!(it, Substitution::Rename(_)));
                attempts
                    .extend((substitutes && joiner.proves_by_normal_forms()).then_some(Attempt::NormalForms));
                // What is put for a variable usually has to meet the clause for that.
                let replaces = has(|it| matches!(it, Substitution::Replace(_)));
                attempts.extend((!replaces).then_some(Attempt::Search(Detail::Least)));
                attempts.push(Attempt::Search(Detail::Roots));
            }
            let is_uniform =
                attempts.first() == Some(&Attempt::Search(Detail::Least)) && cutter.is_uniform(pattern);
            attempts.push(Attempt::Search(Detail::All));
            plans.resize_with(plans.len().max(pattern.number + 1), Plan::default);
            plans[pattern.number] = Plan { attempts, is_uniform, first: [None; 2] };
        }
        let has_helpers = !generality.encoding().helpers().is_empty() || !generality.is_local();
        Self { generality, cutter, has_helpers, plans, known: FxHashMap::default() }
    }

    /// What the step's schemas show, of which the most general is tried first.
    #[inline]
    pub(super) fn show(&mut self, found: Found<'_>, joiner: &mut Joiner<'_>, limits: &Limits) -> Shown {
        match self.plans[found.pattern.number].first[usize::from(found.position == 0)] {
            None => self.show_from(0, found, joiner, limits),
            Some(Shown::Nothing) => self.show_from(1, found, joiner, limits),
            Some(shown) => shown,
        }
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
        let is_whole = anchor == 0 && self.has_helpers;
        let Plan { attempts, is_uniform, first } = &mut self.plans[pattern.number];
        for (position, &attempt) in attempts.iter().enumerate().skip(start) {
            let detail = match attempt {
                Attempt::NormalForms if scan.part(redex).end - redex <= SMALL => continue,
                Attempt::NormalForms => Detail::All,
                // That is the whole term, which must not be searched twice.
                Attempt::Search(Detail::All) if anchor == 0 => break,
                Attempt::Search(detail) => detail,
            };
            let schema = Schema { cutter: &self.cutter, term, scan, anchor, redex, pattern, detail };
            let key = schema.key(2 * attempt.class() + usize::from(is_whole));
            let known = key.and_then(|key| self.known.get(&key).copied());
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
            if position == 0 && *is_uniform {
                first[usize::from(redex == 0)] = known;
            }
            if shown != Shown::Nothing {
                return shown;
            }
        }
        Shown::Nothing
    }
}

impl Attempt {
    /// Attempts of one class give the same on the same schema.
    fn class(self) -> usize {
        match self {
            Self::NormalForms => 0,
            Self::Search(Detail::All) => 1,
            Self::Search(_) => 2,
        }
    }

    #[cold]
    fn make(
        self,
        schema: &Schema<'_>,
        is_whole: bool,
        generality: &Generality<'_>,
        joiner: &mut Joiner<'_>,
        limits: &Limits,
    ) -> Shown {
        let clock = limits.start(0, MAX_NODES);
        let Some(sides) = schema.sides(clock.max_nodes()) else { return Shown::Nothing };
        match self {
            Self::Search(Detail::Least | Detail::Roots) => {
                let size = sides[0].size() + sides[1].size();
                let lower = |chosen: Option<u64>, brief: u64| chosen.unwrap_or(u64::MAX).min(brief * size);
                let brief = limits.with_max_steps(lower(limits.max_steps, BRIEF_STEPS));
                let brief = brief.with_max_nodes(lower(limits.max_nodes, BRIEF_NODES));
                generality.show(&sides, is_whole, &brief.start(0, 0))
            }
            // The normaliser has only compositional encodings. Where it refutes, the search is spared.
            _ => match joiner.by_normal_forms(sides.each_ref(), &clock) {
                Some(Verdict::Holds) => Shown::Fully,
                None if self != Self::NormalForms => generality.show(&sides, is_whole, &clock),
                _ => Shown::Nothing,
            },
        }
    }
}
