//! What `verify` finds, of a certificate about one term or of a proof for all.

use rewrite::{Limits, RuleSet};
use serde::Serialize;
use serde_json::{Value, json};
use translate::certificate::{Certificate, Rejection, Verification};
use translate::{Property, Verdict};

use crate::replay::{Confirmed, verify};

/// What a valid certificate of either kind shows.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Established {
    /// Whether its claim holds.
    pub verdict: Verdict,
    /// The certificate's own word for that.
    pub verdict_name: &'static str,
    /// How many steps were replayed, if it has any.
    pub replayed: Option<u64>,
    /// What it shows, in words.
    pub statement: String,
    property: Option<Property>,
    rules: RuleSet,
    is_sample: bool,
    assumes_confluence: bool,
}

impl Established {
    /// Replays a certificate, with no search.
    pub fn by(certificate: &Certificate, limits: &Limits) -> Result<Self, Rejection> {
        match certificate.about_all_terms() {
            Some(proof) => verify(proof, limits).map(Self::of_all_terms),
            None => certificate.verify(limits).map(Self::of_some_terms),
        }
    }

    fn of_some_terms(shown: Verification) -> Self {
        let Verification { verdict, property, rules, replayed, is_sample, assumes_confluence, .. } = shown;
        let (verdict_name, statement) = (shown.verdict_name(), shown.statement());
        Self { verdict, verdict_name, replayed, statement, property, rules, is_sample, assumes_confluence }
    }

    fn of_all_terms(shown: Confirmed) -> Self {
        let Confirmed { standing, property, rules, replayed, statement, assumes_confluence, .. } = shown;
        Self {
            verdict: standing.into(),
            verdict_name: standing.name(),
            replayed: Some(replayed),
            statement,
            property: Some(property),
            rules,
            is_sample: false,
            assumes_confluence,
        }
    }
}

/// Whether a certificate is valid. It serialises to the JSON of `verify`.
#[derive(Clone, Debug, Serialize)]
#[serde(transparent)]
pub struct VerificationRecord(Value);

impl VerificationRecord {
    /// Prints what [`Established::by`] made of a certificate.
    pub fn new(certificate: &Certificate, result: &Result<Established, Rejection>) -> Self {
        let mut object: Value = match result {
            Ok(shown) => json!({
                "valid": true,
                "verdict": shown.verdict_name,
                "replayed": shown.replayed,
                "property": shown.property.map(|property| property.name()),
                "rules": shown.rules.names(),
                "sample": shown.is_sample,
                "established": shown.statement,
            }),
            Err(rejection @ Rejection::Invalid { case, .. }) => {
                let bad_step = case.map(|(list, index)| json!({ "list": list, "index": index }));
                json!({ "valid": false, "bad_step": bad_step, "error": rejection.to_string() })
            }
            Err(Rejection::Limit(limit)) => json!({ "valid": null, "limit": limit.name() }),
            Err(rejection) => json!({ "valid": false, "error": rejection.to_string() }),
        };
        if result.as_ref().is_ok_and(|shown| shown.assumes_confluence) {
            object["assumes"] = json!(["confluence"]);
        }
        object["line"] = certificate.line().into();
        object["input"] = certificate.input().into();
        Self(object)
    }
}
