//! Findings as JSON. Shards are kept in this format, so every later release must read it.

use std::collections::BTreeMap;
use std::time::Duration;

use notation::Source;
use rewrite::{Limits, RuleSet};
use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::totals::{Halt, Totals};
use super::{Example, Findings, Selection, Shard, Sweep};
use crate::{Calculus, Checker, Counts, Encoding, Property, Translation, certificate};

pub(super) const VERSION: u64 = 1;

#[derive(Serialize, Deserialize)]
pub(super) struct Stored {
    version: u64,
    #[serde(flatten)]
    pub(super) plan: Plan,
    pub(super) shard: Shard,
    partial: bool,
    pub(super) stopped_by: Option<Halt>,
    verdict: String,
    terms: u64,
    steps: u64,
    #[serde(flatten)]
    cases: Counts,
    by_rule: BTreeMap<String, Counts>,
    term_verdicts: Counts,
    untranslatable: u64,
    counterexample_index: Option<u64>,
    counterexample: Option<Value>,
    undecided_index: Option<u64>,
    undecided: Option<Value>,
}

/// All that the shards of one sweep must agree on.
#[derive(Serialize, Deserialize)]
pub(super) struct Plan {
    from: String,
    to: String,
    property: String,
    extensional: bool,
    rules: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    chosen_rules: Option<Vec<String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    encoding: Option<String>,
    #[serde(flatten)]
    selection: Selection,
    #[serde(skip_serializing_if = "Option::is_none")]
    max_steps: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    max_nodes: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    timeout: Option<f64>,
}

/// One JSON object, from which [`merge`](super::merge) needs nothing else. Its `counterexample` is a
/// [`certificate`].
impl Serialize for Findings {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self { sweep, totals, .. } = self;
        let certify = |example: &Example| certificate::of_check(&sweep.checker, &example.report);
        let stored = Stored {
            version: VERSION,
            plan: Plan::of(sweep),
            shard: sweep.shard,
            partial: totals.halt.is_some(),
            stopped_by: totals.halt,
            verdict: self.verdict().name().into(),
            terms: totals.term_count(),
            steps: totals.cases.checked(),
            cases: totals.cases,
            by_rule: self.by_rule().map(|(rule, counts)| (rule.name.into(), counts)).collect(),
            term_verdicts: totals.terms,
            untranslatable: totals.untranslatable,
            counterexample_index: totals.first_failing,
            counterexample: self.counterexample().map(certify),
            undecided_index: totals.first_unknown,
            undecided: self.undecided().map(certify),
        };
        stored.serialize(serializer)
    }
}

impl Stored {
    pub(super) fn is_partial(&self) -> bool {
        self.partial || self.stopped_by.is_some()
    }

    /// Its totals, unless they cannot be those of its share of `whole`.
    pub(super) fn totals(&self, whole: &Sweep) -> Option<Totals> {
        let rules = whole.checker.source_rules().iter();
        let by_rule: Vec<Counts> =
            rules.map(|rule| self.by_rule.get(rule.name).copied()).collect::<Option<_>>()?;
        let (terms, cases) = (self.term_verdicts, self.cases);
        // No run counts this far, and below it no sum over all the shards overflows.
        let ceiling: u64 = u64::MAX / 4 / u64::from(self.shard.of);
        let numbers = by_rule
            .iter()
            .chain([&terms, &cases])
            .flat_map(|of| [of.holds, of.fails, of.unknown, of.skipped]);
        let is_a_term = |index: u64| index < whole.terms.count();
        let is_sound: bool = numbers.max() <= Some(ceiling)
            && self.terms == self.shard.share_of(whole.terms.count())
            && self.terms == terms.checked() + terms.skipped
            && self.steps == cases.checked()
            && self.untranslatable <= terms.skipped
            && (terms.fails > 0) == (cases.fails > 0)
            && (terms.fails > 0) == self.counterexample_index.is_some()
            && (terms.unknown > 0) == self.undecided_index.is_some()
            && (cases.unknown == 0 || terms.unknown + terms.fails > 0)
            && self.counterexample_index.into_iter().chain(self.undecided_index).all(is_a_term);
        is_sound.then_some(Totals {
            terms,
            untranslatable: self.untranslatable,
            cases,
            by_rule,
            first_failing: self.counterexample_index,
            first_unknown: self.undecided_index,
            halt: None,
        })
    }
}

impl Plan {
    fn of(sweep: &Sweep) -> Self {
        let Checker { property, translation, extensional, chosen_rules, limits, .. } = &sweep.checker;
        let names = |rules: RuleSet| rules.names().into_iter().map(String::from).collect();
        Self {
            from: translation.source().name.into(),
            to: translation.target().name.into(),
            property: property.name().into(),
            extensional: *extensional,
            rules: names(sweep.checker.source_rules()),
            chosen_rules: chosen_rules.map(names),
            encoding: translation.custom_encoding().map(|encoding| encoding.text().into()),
            selection: sweep.selection(),
            max_steps: limits.max_steps,
            max_nodes: limits.max_nodes,
            timeout: limits.timeout.map(|timeout| timeout.as_secs_f64()),
        }
    }

    /// The unsharded sweep.
    pub(super) fn sweep(&self) -> Result<Sweep, Box<dyn std::error::Error>> {
        let calculus = |name: &str| Calculus::named(name).ok_or(format!("there is no calculus `{name}`"));
        let property: Property =
            Property::named(&self.property).ok_or(format!("there is no property `{}`", self.property))?;
        let translation: Translation = match &self.encoding {
            Some(text) => Translation::by(Encoding::read(&Source::new("its encoding", text.as_str()))?),
            None => Translation::between(calculus(&self.from)?, calculus(&self.to)?)?,
        };
        let chosen = self.chosen_rules.as_ref().map(|names| translation.source().system.select(names));
        let mut limits: Limits = Limits::default();
        (limits.max_steps, limits.max_nodes) = (self.max_steps, self.max_nodes);
        limits.timeout = self.timeout.map(Duration::try_from_secs_f64).transpose()?;
        let checker: Checker = Checker::new(property, translation)
            .with_extensional(self.extensional)
            .with_source_rules(chosen.transpose()?)
            .with_limits(limits);
        Ok(Sweep::new(checker, self.selection)?)
    }

    /// The first field in which two plans differ, with its value in each.
    pub(super) fn difference(&self, other: &Self) -> Option<(String, [Value; 2])> {
        let plans: [Value; 2] = [self, other].map(|plan| serde_json::to_value(plan).unwrap_or_default());
        let mut fields = plans.iter().filter_map(Value::as_object).flat_map(|plan| plan.keys());
        let field: &String = fields.find(|field| plans[0][field] != plans[1][field])?;
        Some((field.clone(), plans.each_ref().map(|plan| plan[field].clone())))
    }
}
