//! Findings as JSON. Shards are kept in this format, so every later release must read it.

use std::collections::BTreeMap;
use std::time::Duration;

use rewrite::Limits;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::totals::Halt;
use super::wide::Wide;
use super::{Example, Findings, Selection, Shard, Sweep};
use crate::claim::Claim;
use crate::{Counts, Discard, Verdict, certificate};

#[derive(Serialize, Deserialize)]
pub(super) struct Stored {
    version: u64,
    #[serde(flatten)]
    pub(super) plan: Plan,
    pub(super) shard: Shard,
    pub(super) partial: bool,
    pub(super) stopped_by: Option<Halt>,
    pub(super) verdict: String,
    pub(super) sample: Option<bool>,
    #[serde(default)]
    pub(super) hurried: bool,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(super) assumes: Vec<Assumption>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    discards: Vec<Discard>,
    pub(super) terms: u64,
    pub(super) steps: u64,
    #[serde(flatten)]
    pub(super) cases: Counts,
    pub(super) by_rule: BTreeMap<String, Counts>,
    pub(super) term_verdicts: Counts,
    pub(super) untranslatable: u64,
    pub(super) counterexample_index: Option<u64>,
    pub(super) counterexample: Option<Value>,
    pub(super) undecided_index: Option<u64>,
    pub(super) undecided: Option<Value>,
}

/// What some of the counts rest on, unproved.
#[derive(Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(super) enum Assumption {
    Confluence,
}

/// All that the shards of one sweep must agree on.
#[derive(Serialize, Deserialize)]
pub(super) struct Plan {
    #[serde(flatten)]
    claim: Claim,
    #[serde(flatten)]
    selection: Selection,
    #[serde(skip_serializing_if = "Option::is_none")]
    max_steps: Option<Wide>,
    #[serde(skip_serializing_if = "Option::is_none")]
    max_nodes: Option<Wide>,
    #[serde(skip_serializing_if = "Option::is_none")]
    timeout: Option<f64>,
}

/// One JSON object, from which [`merge`](super::merge) needs nothing else. Its `counterexample` is a
/// [`certificate`].
impl Serialize for Findings {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self { sweep, totals, .. } = self;
        let certify = |example: &Example| certificate::of_check(&sweep.checker, &example.report);
        let plan: Plan = Plan::of(sweep);
        let stored = Stored {
            version: plan.claim.version(),
            plan,
            shard: sweep.shard,
            partial: totals.halt.is_some(),
            stopped_by: totals.halt,
            verdict: self.verdict().name().into(),
            sample: Some(sweep.is_sample()),
            hurried: totals.is_hurried,
            assumes: Vec::from_iter(totals.assumes_confluence.then_some(Assumption::Confluence)),
            discards: if self.verdict() == Verdict::Holds { sweep.checker.discards() } else { Vec::new() },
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
}

impl Plan {
    fn of(sweep: &Sweep) -> Self {
        let limits: Limits = sweep.checker.limits;
        Self {
            claim: Claim::of_sweep(&sweep.checker),
            selection: sweep.selection(),
            max_steps: limits.max_steps.map(Wide),
            max_nodes: limits.max_nodes.map(Wide),
            timeout: limits.timeout.map(|timeout| timeout.as_secs_f64()),
        }
    }

    /// The unsharded sweep.
    pub(super) fn sweep(&self) -> Result<Sweep, Box<dyn std::error::Error>> {
        let mut limits: Limits = Limits::default();
        [limits.max_steps, limits.max_nodes] = [self.max_steps, self.max_nodes].map(|most| Some(most?.0));
        limits.timeout = self.timeout.map(Duration::try_from_secs_f64).transpose()?;
        Ok(Sweep::new(self.claim.checker()?.with_limits(limits), self.selection)?)
    }
}

/// The first field in which two objects differ, with its value in each.
pub(super) fn difference(objects: [impl Serialize; 2]) -> Option<(String, [Value; 2])> {
    let objects: [Value; 2] = objects.map(|object| serde_json::to_value(object).unwrap_or_default());
    let mut fields = objects.iter().filter_map(Value::as_object).flat_map(|object| object.keys());
    let field: &String = fields.find(|field| objects[0][field] != objects[1][field])?;
    Some((field.clone(), objects.each_ref().map(|object| object[field].clone())))
}
