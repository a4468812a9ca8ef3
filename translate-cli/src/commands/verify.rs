//! `stackcalc verify`

use std::collections::BTreeMap;
use std::path::PathBuf;

use certify::Confirmed;
use notation::{Diagnostic, Source};
use rewrite::RuleSet;
use serde_json::{Value, json};
use translate::certificate::{Certificate, Rejection, Verification};
use translate::{Property, Verdict};

use crate::console::{BAD, Console, DOUBTFUL, GOOD, Outcome, Status, say};
use crate::input;
use crate::options::{Format, LimitArgs, OutputArgs};
use crate::text::{counted, grouped};

/// Replay what `check`, `join` or `certify` printed with --json, with no search
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Files of certificates, or folders of .json and .jsonl files; with none, standard input is read
    #[arg(value_name = "FILE")]
    paths: Vec<PathBuf>,
    #[command(flatten)]
    output: OutputArgs,
    #[command(flatten)]
    limits: LimitArgs,
}

const EXAMPLES: &str = r"A valid certificate exits with 0 whether it proves or refutes its claim, and with 3 if its verdict is unknown. Of a sweep, only the counterexample can be confirmed: never its counts, nor `holds`.

Example:
  stackcalc check --json -e '(\x. x x) (\x. x x)' | stackcalc verify";

/// What a valid certificate of either kind shows.
struct Shown {
    verdict: Verdict,
    verdict_name: &'static str,
    property: Option<Property>,
    rules: RuleSet,
    replayed: Option<u64>,
    is_sample: bool,
    assumes_confluence: bool,
    statement: String,
}

impl From<Verification> for Shown {
    fn from(shown: Verification) -> Self {
        let Verification { verdict, property, rules, replayed, is_sample, assumes_confluence, .. } = shown;
        Self {
            verdict,
            verdict_name: shown.verdict_name(),
            property,
            rules,
            replayed,
            is_sample,
            assumes_confluence,
            statement: shown.statement(),
        }
    }
}

impl From<Confirmed> for Shown {
    fn from(
        Confirmed { standing, property, rules, replayed, statement, assumes_confluence, .. }: Confirmed,
    ) -> Self {
        let (verdict, verdict_name) = (super::certify::verdict(standing), standing.name());
        Self {
            verdict,
            verdict_name,
            property: Some(property),
            rules,
            replayed: Some(replayed),
            is_sample: false,
            assumes_confluence,
            statement,
        }
    }
}

impl Args {
    pub fn run(&self, console: &mut Console) -> Outcome {
        for file in input::saved_results(&self.paths) {
            if let Err(error) = file.and_then(|file| self.verify_file(console, &file)) {
                console.error(&error);
            }
        }
        Ok(())
    }

    fn verify_file(&self, console: &mut Console, file: &Source) -> Outcome {
        let mut results: Vec<Result<Shown, Rejection>> = Vec::new();
        let mut unreadable: u64 = 0;
        for certificate in Certificate::read_all(file) {
            let Ok(certificate) = certificate.inspect_err(|error| console.error(error)) else {
                unreadable += 1;
                continue;
            };
            let result: Result<Shown, Rejection> = match certificate.about_all_terms() {
                Some(proof) => certify::verify(proof, &self.limits.limits()).map(Shown::from),
                None => certificate.verify(&self.limits.limits()).map(Shown::from),
            };
            let status: Status = match &result {
                Ok(verification) if verification.verdict != Verdict::Unknown => Status::Done,
                Err(Rejection::Invalid { .. }) => Status::Refuted,
                _ => Status::NoAnswer,
            };
            console.record(status);
            if self.output.format() == Format::Json {
                console.json(&object(&certificate, &result));
            } else if self.output.verbose || status != Status::Done {
                say!(console, "{}:{}: {}", file.name(), certificate.line(), describe(console, &result));
            }
            results.push(result);
        }
        if results.is_empty() && unreadable == 0 {
            let error = Diagnostic::error(format!("there is no certificate in {}", file.name()));
            return Err(error.help("save one with `stackcalc check --json … > FILE`"));
        }
        if self.output.format() == Format::Text && !results.is_empty() {
            say!(console, "{}: {}", file.name(), totals(&results, unreadable));
            for (statement, count) in statements(&results) {
                say!(console, "  established by {}: {statement}", grouped(count));
            }
        }
        Ok(())
    }
}

fn object(certificate: &Certificate, result: &Result<Shown, Rejection>) -> Value {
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
    object
}

fn describe(console: &Console, result: &Result<Shown, Rejection>) -> String {
    match result {
        Ok(shown) if shown.verdict == Verdict::Unknown => {
            format!(
                "{}: the certificate is valid, but it decides nothing",
                console.paint(DOUBTFUL, "unknown")
            )
        }
        Ok(shown) => {
            let replayed = shown.replayed.map(|steps| format!("; {} replayed", counted(steps, "step")));
            format!("{}: {}{}", console.paint(GOOD, "valid"), shown.statement, replayed.unwrap_or_default())
        }
        Err(Rejection::Limit(limit)) => {
            format!("{}: the replay stopped at {limit}", console.paint(DOUBTFUL, "unknown"))
        }
        Err(rejection) => format!("{}: {rejection}", console.paint(BAD, "invalid")),
    }
}

/// What the valid certificates establish, and how many establish each.
fn statements(results: &[Result<Shown, Rejection>]) -> BTreeMap<String, u64> {
    let mut counts: BTreeMap<String, u64> = BTreeMap::new();
    results.iter().flatten().for_each(|shown| *counts.entry(shown.statement.clone()).or_default() += 1);
    counts
}

fn totals(results: &[Result<Shown, Rejection>], unreadable: u64) -> String {
    let valid: Vec<&Shown> = results.iter().flatten().collect();
    let mut verdicts: Vec<&str> = valid.iter().map(|shown| shown.verdict_name).collect();
    verdicts.sort_unstable();
    let verdicts: Vec<String> =
        verdicts.chunk_by(|a, b| a == b).map(|same| format!("{} {}", same[0], same.len())).collect();
    let verdicts: String =
        if valid.is_empty() { String::new() } else { format!(" ({})", verdicts.join(", ")) };
    let replayed: u64 = valid.iter().filter_map(|shown| shown.replayed).sum();
    let all: String = counted(results.len() as u64 + unreadable, "certificate");
    format!("{} of {all} valid{verdicts}; {} replayed", valid.len(), counted(replayed, "step"))
}
