//! A checker as the fields that certificates and shards store, and the way back.

use notation::Source;
use rewrite::RuleSet;
use serde::{Deserialize, Serialize};

use crate::{Calculus, Checker, Encoding, Property, Translation, certificate};

/// What a stored verdict is about. Every field is untrusted until [`checker`](Self::checker) accepts it.
#[derive(Serialize, Deserialize)]
pub(crate) struct Claim {
    from: Option<String>,
    to: String,
    property: String,
    #[serde(default)]
    extensional: bool,
    #[serde(flatten)]
    rules: StatedRules,
    #[serde(skip_serializing_if = "Option::is_none")]
    target_rules: Option<Vec<String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    chosen_target_rules: Option<Vec<String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    encoding: Option<String>,
    /// The [texts](Calculus::texts) of a user's calculus. Without them, a name is one of ours.
    #[serde(skip_serializing_if = "Option::is_none")]
    from_files: Option<Vec<String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    to_files: Option<Vec<String>>,
}

/// A user's choice of rules has a field of its own, so that editing `rules` cannot narrow a claim.
#[derive(Serialize, Deserialize)]
pub(crate) struct StatedRules {
    #[serde(skip_serializing_if = "Option::is_none")]
    rules: Option<Vec<String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    chosen_rules: Option<Vec<String>>,
}

impl Claim {
    /// The fields of a sweep, which always has `rules`.
    pub(crate) fn of_sweep(checker: &Checker) -> Self {
        let translation: &Translation = &checker.translation;
        Self {
            from: Some(translation.source().name.into()),
            to: translation.target().name.into(),
            property: checker.property.name().into(),
            extensional: checker.extensional,
            rules: StatedRules {
                rules: Some(names(checker.source_rules())),
                chosen_rules: checker.chosen_rules.map(names),
            },
            target_rules: checker.chosen_target_rules.map(names),
            chosen_target_rules: checker.chosen_target_rules.map(names),
            encoding: translation.custom_encoding().map(|encoding| encoding.text().into()),
            from_files: translation.source().texts().map(Vec::from),
            to_files: translation.target().texts().map(Vec::from),
        }
    }

    /// The fields of one expression's certificate.
    pub(crate) fn of_check(checker: &Checker) -> Self {
        let mut claim: Self = Self::of_sweep(checker);
        claim.rules.rules.take_if(|_| checker.chosen_rules.is_some());
        claim.target_rules = checker.property.joins_translations().then(|| names(checker.join_rules().1));
        claim
    }

    /// The version of an object that holds these fields.
    pub(crate) fn version(&self) -> u64 {
        certificate::version_for(&serde_json::json!(self))
    }

    /// The checker that these fields describe, with the default limits, or how they contradict each other.
    pub(crate) fn checker(&self) -> Result<Checker, String> {
        let property: Property = Property::named(&self.property)
            .ok_or_else(|| format!("there is no property `{}`", self.property))?;
        let source: &Calculus = source(self.from.as_deref(), self.from_files.as_deref())?;
        let target: &Calculus = Calculus::stored(&self.to, self.to_files.as_deref())?;
        let translation: Translation = match &self.encoding {
            None => Translation::between(source, target).map_err(|error| error.to_string())?,
            Some(text) => Translation::by(
                Encoding::read_between(&Source::new("encoding", text.as_str()), [source, target])
                    .map_err(|error| format!("`encoding` cannot be read: {error}"))?,
            ),
        };
        if translation.source() != source || translation.target() != target {
            return Err("`from` and `to` are not those of the encoding".into());
        }
        let checker: Checker = Checker::new(property, translation)
            .with_extensional(self.extensional)
            .with_source_rules(self.rules.chosen(source)?);
        if self.chosen_target_rules.is_some() && !property.joins_translations() {
            return Err(format!("{property} has no use for `chosen_target_rules`"));
        }
        let target_rules =
            selected(self.chosen_target_rules.as_deref(), checker.join_rules().0, "chosen_target_rules")?;
        let checker: Checker = checker.with_target_rules(target_rules);
        self.rules.require(checker.source_rules())?;
        require_names(self.target_rules.as_deref(), checker.join_rules().1, "target_rules")?;
        checker.require_means().map_err(|error| error.to_string())?;
        Ok(checker)
    }
}

impl StatedRules {
    /// The rules that the user chose, if any.
    pub(crate) fn chosen(&self, calculus: &Calculus) -> Result<Option<RuleSet>, String> {
        selected(self.chosen_rules.as_deref(), calculus, "chosen_rules")
    }

    /// Refuses `rules` that are not those in use.
    pub(crate) fn require(&self, in_use: RuleSet) -> Result<(), String> {
        require_names(self.rules.as_deref(), in_use, "rules")
    }
}

/// The calculus that a stored `from` stands for.
pub(crate) fn source(from: Option<&str>, texts: Option<&[String]>) -> Result<&'static Calculus, String> {
    Calculus::stored(from.unwrap_or(Calculus::LAMBDA_MU.name), texts)
}

fn selected(names: Option<&[String]>, calculus: &Calculus, field: &str) -> Result<Option<RuleSet>, String> {
    match names {
        None => Ok(None),
        Some([]) => Err(format!("`{field}` is empty, so nothing is claimed")),
        Some(names) => calculus.system.select(names).map(Some).map_err(|error| error.to_string()),
    }
}

fn names(rules: RuleSet) -> Vec<String> {
    rules.names().into_iter().map(String::from).collect()
}

fn require_names(stated: Option<&[String]>, actual: RuleSet, field: &str) -> Result<(), String> {
    match stated {
        Some(stated) if stated != actual.names() => {
            Err(format!("`{field}` should be {}", actual.names().join(", ")))
        }
        _ => Ok(()),
    }
}
