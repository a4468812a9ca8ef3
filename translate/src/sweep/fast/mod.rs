//! Deciding simulation without building witnesses.
//!
//! 1. An encoding is compositional, so a step holds if the translations of its redex and contractum
//!    join. That is shown once for the redex's [`schema`], and remembered.
//! 2. The context may repair what fails at the redex. So any other step is decided by the normal
//!    forms of the two whole translations, which needs confluent rules.
//! 3. A term with a step that is still open is left to the [`Checker`].

mod normal_forms;
mod patterns;
mod scan;
mod schema;

use rewrite::{Budget, Expr, Limits, Rule, RuleSet, Step};
use rustc_hash::FxHashMap;

use super::flat::{self, Node};
use crate::encoding::Memory;
use crate::{Checker, Encoding, Property, Verdict};
use normal_forms::NormalForms;
use patterns::Pattern;
use scan::Scan;
use schema::{Key, Schema};

pub(super) struct FastPath<'a> {
    encoding: &'a Encoding,
    target_rules: RuleSet,
    limits: Limits,
    patterns: Vec<Pattern>,
    /// Whether a schema may have variables in place of subterms.
    has_holes: bool,
    normal_forms: Option<NormalForms<'a>>,
    /// Whether each schema joins.
    known: FxHashMap<Key, bool>,
    scan: Scan,
    /// For each step of the term in hand, its rule's position among the source rules, and its verdict.
    verdicts: Vec<(usize, Verdict)>,
}

impl<'a> FastPath<'a> {
    /// The memory of schemas is emptied when it holds this many, which is 4 MiB.
    const MAX_KNOWN: usize = 7 << 14;
    /// The steps that the search for a join may take on a schema.
    const SCHEMA_STEPS: u64 = 5_000;

    /// `None` unless the claim is simulation by one encoding. A user's limits on steps and nodes are
    /// about the checker's searches, so they rule it out too.
    pub(super) fn new(checker: &'a Checker) -> Option<Self> {
        let Checker { property, translation, limits, .. } = checker;
        if *property != Property::Simulation || limits.max_steps.or(limits.max_nodes).is_some() {
            return None;
        }
        let (encoding, target_rules) = (translation.encoding()?, checker.join_rules().1);
        Some(Self {
            encoding,
            target_rules,
            limits: limits.with_max_steps(Self::SCHEMA_STEPS),
            patterns: patterns::of(checker.source_rules())?,
            has_holes: schema::variables_stand_for_terms(encoding, target_rules),
            normal_forms: NormalForms::new(encoding, target_rules),
            known: FxHashMap::default(),
            scan: Scan::default(),
            verdicts: Vec::new(),
        })
    }

    /// The rule and the verdict of each step of a closed term, unless some step stays open.
    pub(super) fn decide(&mut self, term: &[Node]) -> Option<&[(usize, Verdict)]> {
        self.scan.read(term)?;
        self.verdicts.clear();
        let mut whole: Option<Expr> = None;
        for position in 0..term.len() {
            for index in 0..self.patterns.len() {
                if !self.patterns[index].matches(term, &self.scan, position) {
                    continue;
                }
                let pattern: Pattern = self.patterns[index];
                let holds: bool = self.joins_at(term, position, pattern) || {
                    let step: Step = Step::new(pattern.rule, self.scan.path_to(position));
                    self.joins_in_context(whole.get_or_insert_with(|| flat::to_expr(term)), &step)?
                };
                self.verdicts
                    .push((pattern.rule_position, if holds { Verdict::Holds } else { Verdict::Fails }));
            }
        }
        Some(&self.verdicts)
    }

    /// Whether the redex is proved to join, out of context. `false` refutes nothing.
    fn joins_at(&mut self, term: &[Node], position: usize, pattern: Pattern) -> bool {
        let schema = Schema { term, scan: &self.scan, position, pattern, has_holes: self.has_holes };
        let key: Option<Key> = schema.key(self.encoding.source().system);
        if let Some(&joins) = key.and_then(|key| self.known.get(&key)) {
            return joins;
        }
        let redex: Expr = schema.to_expr();
        let joins: bool = self.prove(&redex, pattern.rule) == Some(true);
        if self.known.len() == Self::MAX_KNOWN {
            self.known.clear();
        }
        self.known.extend(key.map(|key| (key, joins)));
        joins
    }

    fn prove(&mut self, redex: &Expr, rule: &Rule) -> Option<bool> {
        const MAX_NODES: u64 = 100_000;
        let contractum: Expr = rule.contract(redex)?;
        self.normal_forms.as_mut().and_then(|forms| forms.are_equal(redex, &contractum)).or_else(|| {
            let clock: Budget = self.limits.start(0, MAX_NODES);
            let translate = |side: &Expr| self.encoding.apply(side, &mut Memory::default(), &clock).ok();
            let join = self.target_rules.join(&translate(redex)?, &translate(&contractum)?, &clock);
            Some(Verdict::from(&join.outcome) == Verdict::Holds)
        })
    }

    fn joins_in_context(&mut self, whole: &Expr, step: &Step) -> Option<bool> {
        self.normal_forms.as_mut()?.are_equal(whole, &step.apply(whole)?)
    }
}
