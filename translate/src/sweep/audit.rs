//! Whether a stored result could be that of its sweep. Only running it again would show that it is.

use rewrite::{Budget, Expr};
use serde::Deserialize;
use serde_json::Value;

use super::effort::Effort;
use super::judge::Judge;
use super::stored::{Stored, difference};
use super::totals::{Halt, Totals};
use super::{Selection, Sweep, flat};
use crate::certificate::{self, Rejection};
use crate::claim::Claim;
use crate::{Checker, Counts, Property, Verdict};

/// The default limit on the random terms that are drawn again, to find one among them.
const MOST_REDRAWN: u64 = 10_000_000;

/// Tests all that a sweep's report says of its counterexample, but for the certificate's own cases.
/// `checker` is the certificate's, with the limits of the test.
pub(crate) fn confirm(report: &Value, checker: &Checker) -> Result<(), Rejection> {
    let spoiled = |cause: String| Rejection::because(format_args!("the sweep's report is unsound: {cause}"));
    let stored: Stored = Stored::deserialize(report).map_err(|error| spoiled(error.to_string()))?;
    let mut sweep: Sweep = stored.plan.sweep().map_err(|error| spoiled(error.to_string()))?;
    let example: &Value = &report["counterexample"];
    let differing = difference([&sweep.checker, checker].map(Claim::of_sweep)).map(|(field, _)| field);
    if let Some(field) = differing.or((report["verdict"] != example["verdict"]).then(|| "verdict".into())) {
        return Err(Rejection::because(format_args!(
            "the sweep's `{field}` is not that of its counterexample"
        )));
    }
    let totals: Totals = stored.totals(&sweep).map_err(spoiled)?;
    if let (Property::Separation, Some(index)) = (checker.property, totals.first_failing) {
        let mut budget: Budget = checker.limits.start(MOST_REDRAWN, 0);
        let is_pair: bool = input_of(example, &sweep) == sweep.terms.get(index)
            && has_earlier_other(example, index, &sweep, &mut budget)?;
        return require(is_pair, "the pair is not two of its terms, `other` the earlier").map_err(spoiled);
    }
    let (Selection::Random { .. }, Some(index)) = (sweep.selection(), totals.first_failing) else {
        return Ok(());
    };
    let term: Vec<flat::Node> = sweep.terms.flat(index);
    if input_of(example, &sweep) == Some(flat::to_expr(&term)) {
        return Ok(());
    }
    // The certificate is about what the term was shrunk to, so the term itself must be checked again.
    sweep.checker.limits = checker.limits;
    let verdict: Option<Verdict> =
        Judge::new(&sweep, Effort::Full).decide(&term, &mut Totals::new(&sweep.checker));
    if verdict == Some(Verdict::Fails) {
        return Ok(());
    }
    match sweep.checker.check(&flat::to_expr(&term))?.deciding_case() {
        Some(case) if case.verdict == Verdict::Fails => Ok(()),
        Some(crate::Case { limit: Some(limit), .. }) => Err((*limit).into()),
        _ => Err(spoiled("the term at `counterexample_index` does not fail".into())),
    }
}

impl Stored {
    /// Its totals, or why they cannot be those of its share of `whole`.
    pub(super) fn totals(&self, whole: &Sweep) -> Result<Totals, String> {
        let rules = whole.checker.source_rules().iter();
        let by_rule: Option<Vec<Counts>> = rules.map(|rule| self.by_rule.get(rule.name).copied()).collect();
        let totals = Totals {
            terms: self.term_verdicts,
            untranslatable: self.untranslatable,
            cases: self.cases,
            by_rule: by_rule
                .filter(|all| all.len() == self.by_rule.len())
                .ok_or("`by_rule` is not about its rules")?,
            first_failing: self.counterexample_index,
            first_unknown: self.undecided_index,
            halt: self.stopped_by.or(self.partial.then_some(Halt::Interrupted)),
            is_hurried: self.hurried,
            assumes_confluence: !self.assumes.is_empty(),
        };
        require(self.counts_add_up(&totals, whole), "its counts do not add up")?;
        require(rules_add_up(&totals, whole), "its counts by rule do not add up to its totals")?;
        let counted: Verdict = totals.verdict();
        require(
            // The first release said `holds` of no terms.
            self.verdict == counted.name()
                || counted == Verdict::Skipped && self.terms == 0 && self.verdict == "holds",
            &format!("its verdict is `{}`, but its counts say `{counted}`", self.verdict),
        )?;
        require(
            self.sample.is_none_or(|stated| stated == whole.is_sample()),
            "`sample` does not fit the sweep",
        )?;
        let examples = [
            (
                "counterexample",
                &self.counterexample,
                totals.first_failing,
                totals.terms.fails,
                Verdict::Fails,
            ),
            ("undecided", &self.undecided, totals.first_unknown, totals.terms.unknown, Verdict::Unknown),
        ];
        for (field, example, index, count, verdict) in examples {
            let is_own = |index: u64| index < whole.terms.count() && self.shard.has(index);
            require(
                index.map_or(count == 0, |index| count > 0 && is_own(index)),
                &format!("`{field}_index` does not fit its terms and its counts"),
            )?;
            let Some(example) = example else { continue };
            let is_counted: bool = example["verdict"] == verdict.name()
                && index.is_some_and(|index| stands_for(example, index, whole));
            require(is_counted, &format!("`{field}` is not the term that it counts as {verdict}"))?;
        }
        Ok(totals)
    }

    fn counts_add_up(&self, totals: &Totals, whole: &Sweep) -> bool {
        let Totals { terms, cases, by_rule, .. } = totals;
        // No run counts this far, and below it no sum over all the rules and all the shards overflows.
        let ceiling: u64 = u64::MAX / 256 / u64::from(self.shard.of);
        let all = by_rule.iter().chain([terms, cases]);
        let share: u64 = self.shard.share_of(whole.terms.count());
        let has_one_case: bool = *whole.checker.property.rules_of_a_case().end() == 0;
        all.flat_map(|of| [of.holds, of.fails, of.unknown, of.skipped]).max() <= Some(ceiling)
            && (self.terms == share || self.is_partial() && self.terms < share)
            && self.terms == totals.term_count()
            && self.steps == cases.checked()
            && terms.skipped.checked_sub(self.untranslatable) == Some(cases.skipped)
            && terms.fails <= cases.fails
            && terms.unknown <= cases.unknown
            && (cases.fails == 0 || terms.fails > 0)
            && (cases.unknown == 0 || terms.unknown + terms.fails > 0)
            && (cases.holds == 0 || terms.checked() > 0)
            && (!has_one_case || terms.checked() == cases.checked())
    }
}

/// An unknown case may be about a whole term, and so have no rule.
fn rules_add_up(Totals { cases, by_rule, .. }: &Totals, whole: &Sweep) -> bool {
    let (least, most) = whole.checker.property.rules_of_a_case().into_inner();
    let fits = |count: fn(&Counts) -> u64, least: u64| {
        by_rule.iter().all(|rule| count(rule) <= count(cases))
            && (least * count(cases)..=most * count(cases)).contains(&by_rule.iter().map(count).sum())
    };
    fits(|of| of.holds, least)
        && fits(|of| of.fails, least)
        && fits(|of| of.unknown, 0)
        && by_rule.iter().all(|rule| rule.skipped == 0)
}

/// Whether a certificate is about the term at `index`, or about what a random one may have been shrunk to.
fn stands_for(example: &Value, index: u64, whole: &Sweep) -> bool {
    let (Some(input), Some(term)) = (input_of(example, whole), whole.terms.get(index)) else { return false };
    let may_be_shrunk: bool = matches!(whole.selection(), Selection::Random { .. });
    input == term || may_be_shrunk && input.size() < term.size() && input.free_variables().is_empty()
}

/// Whether the other normal form of a pair is a term of the sweep. It is no later than the one at `index`, but
/// for the order within one size.
fn has_earlier_other(
    example: &Value,
    index: u64,
    sweep: &Sweep,
    budget: &mut Budget,
) -> Result<bool, Rejection> {
    let text: &str = example["cases"][0]["other"].as_str().unwrap_or_default();
    let source = sweep.checker.translation.source();
    let other: Expr = certificate::parse(source, text, "other")?;
    if let Selection::UpTo { .. } = sweep.selection() {
        let size: u64 = other.descendants().map(|part| u64::from(part.constructor().size())).sum();
        let is_term: bool = other.sort() == source.system.main_sort() && other.free_variables().is_empty();
        return Ok(is_term && size <= flat::size(&sweep.terms.flat(index)).into());
    }
    for earlier in 0..index {
        budget.spend(1)?;
        if sweep.terms.get(earlier).as_ref() == Some(&other) {
            return Ok(true);
        }
    }
    Ok(false)
}

fn input_of(example: &Value, sweep: &Sweep) -> Option<Expr> {
    certificate::parse(sweep.checker.translation.source(), example["input"].as_str()?, "input").ok()
}

fn require(holds: bool, otherwise: &str) -> Result<(), String> {
    if holds { Ok(()) } else { Err(otherwise.into()) }
}
