//! What a valid certificate establishes.

use rewrite::{Goal, RuleSet};

use crate::{ASSUMES_CONFLUENCE, Calculus, Checker, Property, Verdict};

/// What a valid certificate shows.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Verification {
    /// The property that it is about; `None` for a join.
    pub property: Option<Property>,
    /// Its verdict. For a join, a common reduct counts as holding.
    pub verdict: Verdict,
    /// The rules by which its input steps.
    pub rules: RuleSet,
    /// How many steps were replayed; `None` where the property has no steps, and was checked again.
    pub replayed: Option<u64>,
    /// Whether it holds of a [sample](Property::sample) only.
    pub is_sample: bool,
    /// Whether it is a sweep's counterexample. The sweep's counts are not confirmed with it.
    pub is_of_sweep: bool,
    /// Whether it is only as good as the `confluent` line of a calculus that the certificate carries.
    pub assumes_confluence: bool,
    /// The calculi, the encoding and the rules, in words.
    setting: String,
}

impl Verification {
    pub(super) fn of_join(calculus: &Calculus, rules: RuleSet, verdict: Verdict, replayed: u64) -> Self {
        let setting: String = format!("in {}, by the rules {}", named(calculus), rules.names().join(", "));
        Self {
            property: None,
            verdict,
            rules,
            replayed: Some(replayed),
            is_sample: false,
            is_of_sweep: false,
            assumes_confluence: false,
            setting,
        }
    }

    pub(super) fn of_check(
        checker: &Checker,
        verdict: Verdict,
        replayed: Option<u64>,
        is_sample: bool,
    ) -> Self {
        let (property, translation, rules) = (checker.property, &checker.translation, checker.source_rules());
        let mut setting: String = match property.concerns_translation() {
            true => format!("from {} to {}", named(translation.source()), named(translation.target())),
            false => format!("in {}", named(translation.source())),
        };
        if let Some(encoding) = translation.custom_encoding().filter(|_| property.concerns_translation()) {
            setting += &format!(" by the certificate's own encoding, which it calls {}", encoding.name());
        }
        let only: &str = if checker.chosen_rules.is_some() { "only " } else { "" };
        setting += &format!(", for {only}the rules {}", rules.names().join(", "));
        if property.joins_translations() {
            let verb: &str = if checker.goal() == Goal::CommonReduct { "joined" } else { "reduced" };
            let only: &str = if checker.chosen_target_rules.is_some() { "the chosen rules " } else { "" };
            setting += &format!(", {verb} by {only}{}", checker.join_rules().1.names().join(", "));
        }
        if verdict == Verdict::Holds {
            setting.extend(checker.discards().iter().map(|discard| format!("; {discard}")));
        }
        let is_sample: bool = is_sample && verdict == Verdict::Holds;
        Self {
            property: Some(property),
            verdict,
            rules,
            replayed,
            is_sample,
            is_of_sweep: false,
            assumes_confluence: false,
            setting,
        }
    }

    /// The verdict's name in JSON, which for a join is `joined`, `distinct` or `unknown`.
    #[doc(hidden)]
    pub fn verdict_name(&self) -> &'static str {
        match (self.property, self.verdict) {
            (None, Verdict::Holds) => "joined",
            (None, Verdict::Fails) => "distinct",
            (_, verdict) => verdict.name(),
        }
    }

    /// All that is established of the input, in a line.
    pub fn statement(&self) -> String {
        let mut statement: String = match (self.property, self.verdict) {
            (_, Verdict::Unknown) => return "nothing, since the verdict is unknown".into(),
            (None, _) => format!("{} {}", self.verdict_name(), self.setting),
            (Some(property), Verdict::Skipped) => format!("{property} claims nothing {}", self.setting),
            (Some(property), verdict) => format!("{property} {verdict} {}", self.setting),
        };
        if let Some(sample) = self.property.and_then(Property::sample).filter(|_| self.is_sample) {
            statement += &format!("; of a sample: {sample}");
        }
        if self.assumes_confluence {
            statement += &format!("; {ASSUMES_CONFLUENCE}");
        }
        if self.replayed.is_none() {
            statement += "; checked again, with no witness to replay";
        }
        if self.is_of_sweep {
            statement += "; on a term of the sweep, but neither the counts nor that it is the first";
        }
        statement
    }
}

/// A user's calculus may have any name, even one of ours.
fn named(calculus: &Calculus) -> String {
    match calculus.is_from_file() {
        true => format!("the certificate's own calculus (which it calls {})", calculus.name),
        false => calculus.name.into(),
    }
}
