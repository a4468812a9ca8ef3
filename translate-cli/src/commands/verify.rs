//! `stackcalc verify`

use std::collections::BTreeMap;
use std::path::PathBuf;

use certify::{Established, VerificationRecord};
use notation::{Diagnostic, Source};
use translate::Verdict;
use translate::certificate::{Certificate, Rejection};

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
        let mut results: Vec<Result<Established, Rejection>> = Vec::new();
        let mut unreadable: u64 = 0;
        for certificate in Certificate::read_all(file) {
            let Ok(certificate) = certificate.inspect_err(|error| console.error(error)) else {
                unreadable += 1;
                continue;
            };
            let result: Result<Established, Rejection> = Established::by(&certificate, &self.limits.limits());
            let status: Status = match &result {
                Ok(verification) if verification.verdict != Verdict::Unknown => Status::Done,
                Err(Rejection::Invalid { .. }) => Status::Refuted,
                _ => Status::NoAnswer,
            };
            console.record(status);
            if self.output.format() == Format::Json {
                console.json(&VerificationRecord::new(&certificate, &result));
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

fn describe(console: &Console, result: &Result<Established, Rejection>) -> String {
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
fn statements(results: &[Result<Established, Rejection>]) -> BTreeMap<String, u64> {
    let mut counts: BTreeMap<String, u64> = BTreeMap::new();
    results.iter().flatten().for_each(|shown| *counts.entry(shown.statement.clone()).or_default() += 1);
    counts
}

fn totals(results: &[Result<Established, Rejection>], unreadable: u64) -> String {
    let valid: Vec<&Established> = results.iter().flatten().collect();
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
