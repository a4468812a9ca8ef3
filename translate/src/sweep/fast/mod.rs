//! Deciding a claim about steps without building witnesses.
//!
//! A step holds if the translations of its redex and contractum meet the goal, wherever the clauses put
//! them. That is shown once for a [`schema`] of the step, and remembered. But the context may repair what
//! fails at the redex, so any other step is decided on the whole term.

mod attempt;
mod joiner;
mod known;
mod patterns;
mod scan;
mod schema;
mod writer;

use rewrite::{Expr, Limits};

use super::effort::Effort;
use super::flat::{self, Node};
use super::grammar::Grammar;
use crate::encoding::generality::{Generality, Shown};
use crate::{Checker, Verdict};
use joiner::Joiner;
use known::{Found, Schemas};
use patterns::Pattern;
use scan::Scan;

/// The normaliser is not held to the user's limits, so it is not used under tighter ones than these.
const LEAST_STEPS: u64 = 2_000;
const LEAST_NODES: u64 = 100_000;

/// The default limit on the size of a contractum or of a translation.
const MAX_NODES: u64 = 2_000_000;

pub(super) struct FastPath<'a> {
    /// The limits on a term's further steps once one is unknown, if they are lower.
    pub(super) after_unknown: Option<Limits>,
    /// By the id of the symbol that they start with.
    patterns: Vec<Vec<Pattern>>,
    schemas: Schemas<'a>,
    joiner: Joiner<'a>,
    scan: Scan,
    verdicts: Vec<(usize, Verdict)>,
}

impl<'a> FastPath<'a> {
    /// `None` unless the claim is about steps, the translation is one encoding that has schemas, and the
    /// user's limits allow all that is done here.
    pub(super) fn new(checker: &'a Checker, effort: Effort) -> Option<Self> {
        let Checker { property, translation, limits, .. } = checker;
        let is_tight: bool = limits.max_steps.is_some_and(|steps| steps < LEAST_STEPS)
            || limits.max_nodes.is_some_and(|nodes| nodes < LEAST_NODES)
            || limits.timeout.is_some_and(|timeout| timeout.as_millis() == 0);
        let (goal, encoding) = (property.goal()?, translation.encoding().filter(|_| !is_tight)?);
        let (grammar, rules) = (Grammar::of(encoding.source().system), checker.join_rules().1);
        let patterns = patterns::by_root(grammar, checker.source_rules())?;
        let joiner = Joiner::new(encoding, rules, goal, effort);
        let schemas = Schemas::new(Generality::of(encoding, rules, goal)?, grammar, &patterns, &joiner);
        Some(Self {
            after_unknown: None,
            patterns,
            schemas,
            joiner,
            scan: Scan::new(grammar),
            verdicts: Vec::new(),
        })
    }

    /// For each step of a closed term, its rule's position among the source rules, and its verdict.
    /// `None` if its binders are nested too deeply, or a translation is too large.
    pub(super) fn decide(&mut self, term: &[Node], limits: &Limits) -> Option<&[(usize, Verdict)]> {
        let Self { after_unknown, patterns, schemas, joiner, scan, verdicts } = self;
        scan.read(term)?;
        verdicts.clear();
        let (mut limits, mut whole): (Limits, Option<Expr>) = (*limits, None);
        for (position, node) in term.iter().enumerate() {
            // Of a rule's cases, the first that matches counts.
            let mut last_rule: Option<usize> = None;
            for pattern in &patterns[node.symbol.id] {
                if last_rule == Some(pattern.rule_position) || !pattern.matches(term, scan, position) {
                    continue;
                }
                last_rule = Some(pattern.rule_position);
                let found = Found { term, scan, position, pattern };
                let verdict = match schemas.show(found, joiner, &limits) {
                    Shown::Fully => Verdict::Holds,
                    shown => {
                        let whole = whole.get_or_insert_with(|| flat::to_expr(term));
                        decide_on(whole, found, shown, joiner, &limits)?
                    }
                };
                if let Some(lower) = after_unknown.as_ref().filter(|_| verdict == Verdict::Unknown) {
                    (limits.max_steps, limits.max_nodes) = (lower.max_steps, lower.max_nodes);
                }
                verdicts.push((pattern.rule_position, verdict));
            }
        }
        Some(verdicts)
    }

    /// Whether a verdict has rested on a file's claim of confluence, since this was last asked.
    pub(super) fn take_assumption(&mut self) -> bool {
        std::mem::take(&mut self.joiner.assumes_confluence)
    }
}

#[cold]
fn decide_on(
    whole: &Expr,
    found: Found<'_>,
    shown: Shown,
    joiner: &mut Joiner<'_>,
    limits: &Limits,
) -> Option<Verdict> {
    let clock = limits.start(0, MAX_NODES);
    clock.poll().ok()?;
    let path = found.scan.path(found.term, 0, found.position);
    let contractum = found.pattern.rule.contract_within(whole.at(&path)?, &clock).ok()??;
    let reduct = whole.replaced(&path, contractum)?;
    if shown == Shown::Weakly && joiner.tells_apart([whole, &reduct], &clock) {
        return Some(Verdict::Holds);
    }
    joiner.decide([whole, &reduct], &clock)
}
