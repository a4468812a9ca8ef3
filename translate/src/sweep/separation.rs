//! Sweeping for separation: each normal form is a case, and is compared with all that come before it.
//!
//! Pairs are too many to search one by one. So a translation is filed under its normal form, if the target
//! is confluent, or else under each of its reducts, and two that share a file have a common reduct. Only one
//! that cannot be filed whole is searched against the others. All of it runs in order, on one thread.

use rewrite::{Budget, Expr, Graph, Limit, Limits, Outcome, RuleSet, Stop, Strategy};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Sweep;
use super::effort::Effort;
use super::totals::{Halt, Totals};
use crate::translation::Translator;
use crate::{Counts, TranslateError, Verdict};

/// The most reducts of one translation that are filed.
const MAX_REDUCTS: usize = 2_000;
/// Once reducts of so many nodes in all are filed, only the nearest of each further translation are.
const MAX_FILED_NODES: u64 = 40_000_000;
const NEAREST_REDUCTS: usize = 16;
/// Of a graph that is not whole, the nearest reducts are filed, up to so many nodes in all.
const NEAREST_NODES: u64 = 20_000;
/// In a confluent target, a translation with no normal form is followed only until it has grown this many times.
const MAX_GROWTH: u64 = 8;

pub(super) fn run(sweep: &Sweep, progress: &dyn Fn(Counts), on_failure: impl FnOnce(&Totals)) -> Totals {
    let (mut totals, mut on_failure) = (Totals::new(&sweep.checker), Some(on_failure));
    let mut register = Register::new(sweep);
    for index in 0..sweep.terms.count() {
        let (is_own, clock) = (sweep.shard.has(index), sweep.checker.limits.start(0, 0));
        let entry = register.enter(index, is_own);
        if clock.poll() == Err(Limit::Interrupted) {
            return Totals { halt: Some(Halt::Interrupted), ..totals };
        }
        if !is_own {
            continue;
        }
        let verdict = entry.as_ref().map_or(Verdict::Skipped, |entry| entry.verdict);
        match entry {
            Ok(_) => totals.cases.count(verdict),
            Err(_) => totals.untranslatable += 1,
        }
        totals.count_term(index, verdict);
        totals.assumes_confluence |= verdict == Verdict::Holds && register.assumes_confluence;
        let mut counts = Counts::default();
        counts.count(verdict);
        progress(counts);
        if let Some(on_failure) = on_failure.take_if(|_| verdict == Verdict::Fails) {
            on_failure(&totals);
            if sweep.fail_fast {
                return Totals { halt: Some(Halt::FailFast), ..totals };
            }
        }
    }
    totals
}

/// The first normal form that the one at `index` is not shown to be separated from.
pub(super) fn other(sweep: &Sweep, index: u64) -> Option<Expr> {
    let mut register = Register::new(sweep);
    register.limits.interrupt = None;
    (0..index).for_each(|earlier| drop(register.enter(earlier, false)));
    sweep.terms.get(register.enter(index, true).ok()?.other?)
}

/// What was found of one term.
struct Entry {
    verdict: Verdict,
    /// The index of the earlier one that it fails against, or is unknown against.
    other: Option<u64>,
}

/// The normal forms so far, by their indices.
struct Register<'a> {
    sweep: &'a Sweep,
    rules: RuleSet,
    limits: Limits,
    /// The steps of a graph that are taken before a file's claim of confluence is believed, whatever the limits.
    doubt: u64,
    /// Random terms may repeat.
    seen: FxHashSet<Expr>,
    /// The first whose translation has each reduct.
    files: FxHashMap<Expr, u64>,
    filed_nodes: u64,
    /// Each with its translation, unless that is past the limits.
    all: Vec<(u64, Option<Expr>)>,
    /// Those that are not filed whole.
    open: Vec<(u64, Option<Expr>)>,
    assumes_confluence: bool,
}

impl<'a> Register<'a> {
    fn new(sweep: &'a Sweep) -> Self {
        let (seen, files, all, open) = Default::default();
        let (rules, chosen) = (sweep.checker.join_rules().1, sweep.checker.limits);
        let modest = Effort::Modest.limits(Limits::default(), &sweep.terms).start(0, 0);
        let limits = chosen
            .with_max_steps(chosen.max_steps.unwrap_or(modest.steps_left()))
            .with_max_nodes(chosen.max_nodes.unwrap_or(modest.max_nodes()));
        Self {
            sweep,
            rules,
            limits,
            doubt: modest.steps_left(),
            seen,
            files,
            filed_nodes: 0,
            all,
            open,
            assumes_confluence: false,
        }
    }

    /// Adds a term. Its verdict is only worked out if it is `wanted`.
    fn enter(&mut self, index: u64, wanted: bool) -> Result<Entry, TranslateError> {
        let is_normal = |term: &Expr| self.sweep.checker.source_rules().is_normal(term);
        let term = self.sweep.terms.get(index).filter(is_normal);
        let Some(term) = term.filter(|term| self.seen.insert(term.clone())) else {
            return Ok(Entry { verdict: Verdict::Skipped, other: None });
        };
        let clock = self.limits.started().start(0, 0);
        let translation = match Translator::new(&self.sweep.checker.translation, &term, &clock) {
            Ok(translator) => Some(translator.translation().clone()),
            Err(TranslateError::Limit(_)) => None,
            Err(error) => return Err(error),
        };
        let (reducts, is_whole) =
            translation.as_ref().map_or_else(Default::default, |it| self.reducts(it, &clock));
        self.filed_nodes += reducts.iter().map(Expr::size).sum::<u64>();
        let sharing = reducts.into_iter().map(|reduct| *self.files.entry(reduct).or_insert(index));
        let sharing = sharing.min().filter(|&first| first < index);
        let entry = match wanted {
            true => self.search(translation.as_ref(), is_whole, sharing, &clock),
            false => Entry { verdict: Verdict::Skipped, other: None },
        };
        self.open.extend((!is_whole).then(|| (index, translation.clone())));
        self.all.push((index, translation));
        Ok(entry)
    }

    /// What to file a translation under, and whether that shows all that it has in common with another such.
    fn reducts(&mut self, translation: &Expr, clock: &Budget) -> (Vec<Expr>, bool) {
        let normal_form = || {
            let rules = self.rules.without_expansions();
            let reduction = rules.reduce(translation, Strategy::Normal, &mut clock.renewed(0, 0));
            // An expansion that is in use may lead on from there.
            let is_final =
                |end: &Expr| rules == self.rules || self.rules.is_normal_within(end, clock) == Ok(true);
            matches!(reduction.stop, Stop::Normal).then_some(reduction.result).filter(is_final)
        };
        if let Some(normal_form) = self.rules.is_confluent().then(normal_form).flatten() {
            return (vec![normal_form], true);
        }
        let most = if self.filed_nodes < MAX_FILED_NODES { MAX_REDUCTS } else { NEAREST_REDUCTS };
        let steps = if self.rules.is_claimed_confluent() { self.doubt } else { u64::MAX };
        let room = if self.rules.is_confluent() { MAX_GROWTH * translation.size() } else { u64::MAX };
        let mut budget = clock.limits().with_max_nodes(room.min(clock.max_nodes())).start(0, 0);
        let graph = budget.lend(steps, |budget| Graph::explore(translation, self.rules, most, budget));
        let is_full = graph.nodes().len() >= most || graph.edges().count() as u64 == steps;
        let may_assume = !graph.is_complete() && is_full && self.rules.is_claimed_confluent();
        let assumed = may_assume.then(normal_form).flatten();
        self.assumes_confluence |= assumed.is_some();
        let is_whole = graph.is_complete() || assumed.is_some();
        let mut nodes: u64 = 0;
        let filed = graph.nodes().take_while(|reduct| {
            let has_room = is_whole || nodes < NEAREST_NODES;
            nodes += reduct.size();
            has_room
        });
        (filed.cloned().chain(assumed).collect(), is_whole)
    }

    /// Searches against each that the files do not answer for, up to the first that is `sharing` a file.
    fn search(&mut self, own: Option<&Expr>, is_whole: bool, sharing: Option<u64>, clock: &Budget) -> Entry {
        let others = if is_whole { &self.open } else { &self.all };
        let mut undecided: Option<u64> = None;
        for (index, other) in
            others.iter().take_while(|(index, _)| sharing.is_none_or(|first| *index < first))
        {
            let sides = own.zip(other.as_ref());
            match sides.map(|(own, other)| self.rules.tell_apart([own, other], &mut clock.renewed(0, 0))) {
                Some(Outcome::Joined(_)) => return Entry { verdict: Verdict::Fails, other: Some(*index) },
                Some(distinct @ Outcome::Distinct(_)) => {
                    self.assumes_confluence |= distinct.assumes_confluence(self.rules);
                }
                // Searches that end at a limit are the slow ones, so a term gets one.
                _ => {
                    undecided = Some(*index);
                    break;
                }
            }
        }
        let verdict = match (sharing, undecided) {
            (Some(_), _) => Verdict::Fails,
            (None, Some(_)) => Verdict::Unknown,
            (None, None) if own.is_none() => Verdict::Unknown,
            (None, None) => Verdict::Holds,
        };
        Entry { verdict, other: sharing.or(undecided) }
    }
}
