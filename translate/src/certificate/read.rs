//! Reading certificates, whose every field is a claim still to be tested.

use notation::{Diagnostic, Source};
use rewrite::Path;
use serde::Deserialize;
use serde_json::{Deserializer, Value};

use super::require_version;
use crate::claim::StatedRules;

/// One object that `check`, `join` or `certify` printed with --json.
#[derive(Debug)]
pub struct Certificate {
    pub(super) json: Value,
    /// The report of the sweep whose counterexample it is.
    pub(super) sweep: Option<Value>,
    line: usize,
}

impl Certificate {
    /// The certificates in a file: JSON objects, one after another or in arrays. Of a sweep's report,
    /// the counterexample is taken. Nothing can be read after text that is not JSON.
    pub fn read_all(file: &Source) -> impl Iterator<Item = Result<Self, Diagnostic>> {
        let text: &str = file.text();
        let mut stream = Deserializer::from_str(text).into_iter::<Value>();
        let (mut line, mut counted): (usize, usize) = (1, 0);
        let next_value = move || {
            let start: usize = text.len() - text.get(stream.byte_offset()..)?.trim_start().len();
            line += text.get(counted..start)?.matches('\n').count();
            counted = start;
            let objects: Vec<Value> = match stream.next()? {
                Ok(Value::Array(objects)) => objects,
                Ok(object) => vec![object],
                Err(error) => return Some(vec![Err(not_json(file, &error))]),
            };
            let refusal = |(message, help): Refusal| {
                let first_character: usize = text[start..].chars().next().map_or(0, char::len_utf8);
                Diagnostic::error(message)
                    .at(file, start..start + first_character, "it starts here")
                    .help(help)
            };
            Some(objects.into_iter().map(|json| Self::recognised(json, line).map_err(refusal)).collect())
        };
        std::iter::from_fn(next_value).flatten()
    }

    fn recognised(json: Value, line: usize) -> Result<Self, Refusal> {
        require_known_version(&json)?;
        match json.get("counterexample").cloned() {
            _ if json.get("claim").is_some() => Ok(Self { json, sweep: None, line }),
            Some(Value::Null) => Err((
                "this sweep has no counterexample to confirm, and its counts cannot be".into(),
                "a sweep keeps no witnesses; run it again, or `check --json` some of its terms",
            )),
            Some(counterexample) => {
                require_known_version(&counterexample)?;
                Ok(Self { json: counterexample, sweep: Some(json), line })
            }
            None if ["property", "left"].iter().any(|field| json.get(field).is_some()) => {
                Ok(Self { json, sweep: None, line })
            }
            None => Err(("this JSON holds no certificate".into(), WHAT_TO_GIVE)),
        }
    }

    /// The object, if it is about all terms. Then the crate that proves such claims must verify it.
    #[doc(hidden)]
    pub fn about_all_terms(&self) -> Option<&Value> {
        self.json.get("claim").map(|_| &self.json)
    }

    /// The line of the file on which it starts.
    pub fn line(&self) -> usize {
        self.line
    }

    /// The expression that it is about, as written there; for a join, the left one.
    pub fn input(&self) -> Option<&str> {
        self.json[if self.json.get("property").is_some() { "input" } else { "left" }].as_str()
    }
}

/// A message, and the way out.
type Refusal = (String, &'static str);

const WHAT_TO_GIVE: &str = "give `verify` what `check --json` or `join --json` printed";

fn require_known_version(json: &Value) -> Result<(), Refusal> {
    require_version(json).map_err(|(cause, help)| (format!("this certificate {cause}"), help))
}

fn not_json(file: &Source, error: &serde_json::Error) -> Diagnostic {
    let text: &str = file.text();
    let line_start: usize =
        text.split_inclusive('\n').take(error.line().saturating_sub(1)).map(str::len).sum();
    let offset: usize = line_start + error.column().saturating_sub(1);
    let (start, character) =
        text.char_indices().take_while(|(start, _)| *start <= offset).last().unwrap_or((0, '\0'));
    let cause: String = error.to_string();
    let cause: &str = cause.split(" at line ").next().unwrap_or_default();
    let end: usize = (start + character.len_utf8()).min(text.len());
    Diagnostic::error(format!("this is not JSON: {cause}")).at(file, start..end, "here").help(WHAT_TO_GIVE)
}

/// The rules of a join that stands alone.
#[derive(Deserialize)]
pub(super) struct RulesClaim {
    #[serde(default)]
    pub(super) extensional: bool,
    pub(super) from: Option<String>,
    pub(super) from_files: Option<Vec<String>>,
    #[serde(flatten)]
    pub(super) rules: StatedRules,
}

#[derive(Deserialize)]
pub(super) struct CheckClaim {
    pub(super) input: String,
    pub(super) verdict: String,
    pub(super) sample: Option<bool>,
}

#[derive(Deserialize)]
pub(super) struct StepClaim {
    pub(super) rule: String,
    pub(super) path: Path,
}

#[derive(Deserialize)]
pub(super) struct ReductClaim {
    pub(super) steps: Vec<StepClaim>,
    pub(super) reduct: String,
}

#[derive(Deserialize)]
pub(super) struct JoinClaim {
    pub(super) left: String,
    pub(super) right: String,
    pub(super) common: Option<String>,
    pub(super) left_steps: Vec<StepClaim>,
    pub(super) right_steps: Vec<StepClaim>,
    pub(super) refutation: Option<String>,
    pub(super) differ_at: Option<Path>,
    pub(super) blanks: Option<Vec<Path>>,
}
