//! Deciding simulation without building witnesses.
//!
//! An encoding is compositional, so a step holds if the translations of its redex and contractum join.
//! That is shown once for the redex's [`schema`], and remembered. But the context may repair what fails
//! at the redex, so any other step is decided on the whole term.

mod joiner;
mod patterns;
mod scan;
mod schema;
mod writer;

use rewrite::lambda::VAR;
use rewrite::{Budget, Expr, Limits, RuleSet, Step};
use rustc_hash::FxHashMap;

use super::effort::Effort;
use super::flat::{self, Node, Symbol};
use crate::{Checker, Property, Verdict};
use joiner::Joiner;
use patterns::Pattern;
use scan::Scan;
use schema::{Key, Schema};

/// The normaliser is not held to the user's limits, so it is not used under tighter ones than these.
const LEAST_STEPS: u64 = 2_000;
const LEAST_NODES: u64 = 100_000;

/// The default limit on the size of a contractum or of a translation.
const MAX_NODES: u64 = 2_000_000;

/// The memory of schemas is emptied when it holds this many, which take 4 MiB.
const MAX_KNOWN: usize = 7 << 14;

pub(super) struct FastPath<'a> {
    /// The limits on a term's further steps once one is unknown, if they are lower.
    pub(super) after_unknown: Option<Limits>,
    /// By [`Symbol::id`].
    patterns: Vec<Vec<Pattern>>,
    /// See [`Schema::hole`].
    hole: Option<Symbol>,
    joiner: Joiner<'a>,
    /// Whether each schema was proved to join.
    known: FxHashMap<Key, bool>,
    scan: Scan,
    verdicts: Vec<(usize, Verdict)>,
}

impl<'a> FastPath<'a> {
    /// `None` unless the claim is simulation by one encoding, and the user's limits allow all that is
    /// done here.
    pub(super) fn new(checker: &'a Checker, effort: Effort) -> Option<Self> {
        let Checker { property, translation, limits, .. } = checker;
        let is_tight: bool = limits.max_steps.is_some_and(|steps| steps < LEAST_STEPS)
            || limits.max_nodes.is_some_and(|nodes| nodes < LEAST_NODES)
            || limits.timeout.is_some_and(|timeout| timeout.as_millis() == 0);
        let encoding = translation.encoding().filter(|_| *property == Property::Simulation && !is_tight)?;
        encoding.is_compositional().then_some(())?;
        let target_rules: RuleSet = checker.join_rules().1;
        let variable =
            Symbol::all(encoding.source().system).into_iter().find(|symbol| *symbol.constructor == VAR);
        Some(Self {
            after_unknown: None,
            patterns: patterns::by_root(checker.source_rules())?,
            hole: variable.filter(|_| encoding.variables_stand_for_terms(target_rules)),
            joiner: Joiner::new(encoding, target_rules, effort),
            known: FxHashMap::default(),
            scan: Scan::default(),
            verdicts: Vec::new(),
        })
    }

    /// For each step of a closed term, its rule's position among the source rules, and its verdict.
    /// `None` if its binders are nested too deeply, or a translation is too large.
    pub(super) fn decide(&mut self, term: &[Node], limits: &Limits) -> Option<&[(usize, Verdict)]> {
        let Self { after_unknown, patterns, hole, joiner, known, scan, verdicts } = self;
        scan.read(term)?;
        verdicts.clear();
        let mut clock: Budget = limits.start(0, MAX_NODES);
        let mut whole: Option<Expr> = None;
        for (position, node) in term.iter().enumerate() {
            let candidates = patterns[usize::from(node.symbol.id)].iter();
            for pattern in candidates.filter(|pattern| pattern.matches(term, scan, position)) {
                let schema = Schema { term, scan, position, pattern, hole: *hole };
                let key: Option<Key> = schema.key();
                let remembered: Option<bool> = key.and_then(|key| known.get(&key).copied());
                let is_proved: bool = remembered.unwrap_or_else(|| {
                    let is_proved: bool = proves(joiner, &schema, &clock);
                    // What a timeout hid may be proved in the next term's time.
                    remember(known, key.filter(|_| is_proved || clock.poll().is_ok()), is_proved);
                    is_proved
                });
                let verdict: Verdict = if is_proved {
                    Verdict::Holds
                } else {
                    clock.poll().ok()?;
                    let whole: &Expr = whole.get_or_insert_with(|| flat::to_expr(term));
                    let reduct: Expr = Step::new(pattern.rule, scan.path_to(position)).apply(whole)?;
                    joiner.decide([whole, &reduct], &clock)?
                };
                if verdict == Verdict::Unknown
                    && let Some(lower) = after_unknown
                {
                    let mut limits: Limits = *limits;
                    (limits.max_steps, limits.max_nodes) = (lower.max_steps, lower.max_nodes);
                    clock = limits.start(0, MAX_NODES);
                }
                verdicts.push((pattern.rule_position, verdict));
            }
        }
        Some(verdicts)
    }
}

#[cold]
fn proves(joiner: &mut Joiner<'_>, schema: &Schema<'_>, clock: &Budget) -> bool {
    let redex: Expr = schema.to_expr();
    let Ok(Some(contractum)) = schema.pattern.rule.contract_within(&redex, clock) else { return false };
    joiner.proves([&redex, &contractum], clock)
}

fn remember(known: &mut FxHashMap<Key, bool>, key: Option<Key>, is_proved: bool) {
    if known.len() == MAX_KNOWN {
        known.clear();
    }
    known.extend(key.map(|key| (key, is_proved)));
}
