//! `stackcalc prove`

use std::path::{Path, PathBuf};
use std::sync::atomic::Ordering;

use logic::{Formula, Written};
use notation::{Diagnostic, Source};
use rewrite::{Budget, Limit};
use serde_json::{Map, Value, json};
use translate::proof::{self, Answer, ProveError};
use translate::{Calculus, TranslateError, Verdict};

use crate::console::{Console, INTERRUPTED, Outcome, say};
use crate::input::origins;
use crate::options::{Format, LimitArgs, OutputArgs, Target, calculus_parser};
use crate::text::{JudgementPrinter, paint_verdict, table};

/// Find a proof term or a countermodel for each formula
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Files with a formula a line, or folders to search for .prop files; with no path and no -e,
    /// standard input is read
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// A formula, made of atoms and bot with ~, &, |, -> and <->
    #[arg(short = 'e', long = "expression", value_name = "FORMULA", allow_hyphen_values = true)]
    texts: Vec<String>,
    /// Give the proof a free stack variable of this type, so that it shows the formula or this
    #[arg(long, value_name = "FORMULA")]
    unless: Vec<String>,
    /// The calculus of the proof
    #[arg(long, value_name = "CALCULUS", value_parser = calculus_parser(), default_value = "stack")]
    to: &'static Calculus,
    #[command(flatten)]
    output: OutputArgs,
    #[command(flatten)]
    limits: LimitArgs,
}

const EXAMPLES: &str = r"Examples:
  stackcalc prove --to lambda-mu -e '((a -> b) -> a) -> a'
  stackcalc prove -e 'a -> b' --unless a";

/// What became of one formula.
struct Attempt {
    /// The user's text, on one line.
    text: String,
    /// The formula in → and ⊥, unless that is too large to print.
    expansion: Option<String>,
    is_abbreviated: bool,
    answer: Result<Answer, Limit>,
}

impl Args {
    pub fn run(&self, console: &mut Console) -> Outcome {
        Target::Calculus(self.to).translation(Calculus::STACK)?;
        let sources = self.unless.iter().map(|text| Source::new("--unless", text.as_str()));
        let unless = sources.map(|source| Ok(Written::read(&source, source.span())?.formula));
        let unless: Vec<Formula> = unless.collect::<Result<_, Diagnostic>>()?;
        let is_formulas = |path: &Path| path.extension().is_some_and(|its| its.eq_ignore_ascii_case("prop"));
        for origin in origins(&self.paths, &self.texts, is_formulas) {
            if let Err(error) = origin.and_then(|origin| self.prove_each(console, &origin.source, &unless)) {
                console.error(&error);
            }
        }
        Ok(())
    }

    fn prove_each(&self, console: &mut Console, source: &Source, unless: &[Formula]) -> Outcome {
        let mut formulas = Written::read_all(source).peekable();
        if formulas.peek().is_none() {
            let error = Diagnostic::error(format!("there is no formula in {}", source.name()));
            return Err(error.help("write one a line, such as `((a -> b) -> a) -> a`"));
        }
        for written in formulas.take_while(|_| !INTERRUPTED.load(Ordering::Relaxed)) {
            match written.and_then(|written| self.attempt(source, &written, unless)) {
                Ok(attempt) => {
                    console.record(attempt.verdict().0);
                    match self.output.format() {
                        Format::Json => console.json(&self.json(&attempt)),
                        _ => self.show(console, &attempt),
                    }
                }
                Err(error) => console.error(&error),
            }
        }
        Ok(())
    }

    fn attempt(&self, source: &Source, written: &Written, unless: &[Formula]) -> Result<Attempt, Diagnostic> {
        let Written { formula, span, is_abbreviated, .. } = written;
        let mut budget: Budget = proof::budget(&self.limits.limits());
        let answer: Result<Answer, Limit> = match proof::prove(formula, unless, self.to, &mut budget) {
            Ok(answer) => Ok(answer),
            Err(ProveError::Limit(limit)) => Err(limit),
            Err(ProveError::Untranslatable(error @ TranslateError::Top(_))) => {
                let message: &str = "this is a tautology, but its proof holds `top`, which lambda-mu lacks";
                return Err(Diagnostic::error(message).at(source, *span, "").help(error.help()));
            }
            Err(error) => return Err(Diagnostic::error(error.to_string()).at(source, *span, "")),
        };
        Ok(Attempt {
            text: source.slice(*span).split_whitespace().collect::<Vec<&str>>().join(" "),
            expansion: budget.admit(formula.size()).ok().map(|()| formula.print(self.output.style())),
            is_abbreviated: *is_abbreviated,
            answer,
        })
    }

    fn show(&self, console: &mut Console, attempt: &Attempt) {
        let style = self.output.style();
        let mut rows: Vec<[String; 2]> = Vec::new();
        let heading: &str = match &attempt.expansion {
            Some(expansion) if !attempt.is_abbreviated => expansion,
            expansion => {
                rows.extend(expansion.clone().map(|expansion| ["expansion".into(), expansion]));
                &attempt.text
            }
        };
        match &attempt.answer {
            Ok(Answer::Proof(proof)) => {
                let context =
                    proof.context.iter().map(|free| format!("{} : {}", free.name, free.formula.print(style)));
                rows.extend(context.map(|declaration| ["given".into(), declaration]));
                rows.push(["proof".into(), self.to.print(&proof.expr, style)]);
            }
            Ok(Answer::Countermodel(valuation)) => rows.push(["false for".into(), valuation.to_string()]),
            Err(limit) => rows.push(["stopped at".into(), limit.to_string()]),
        }
        let (verdict, word) = attempt.verdict();
        say!(console, "{}: {heading}", paint_verdict(console, verdict, word));
        for line in table("  ", rows.into_iter().map(Vec::from).collect(), 0..0) {
            say!(console, "{line}");
        }
    }

    fn json(&self, attempt: &Attempt) -> Value {
        let mut object: Value = json!({
            "input": attempt.text,
            "formula": attempt.expansion.as_ref().unwrap_or(&attempt.text),
            "verdict": attempt.verdict().1,
        });
        match &attempt.answer {
            Ok(Answer::Proof(proof)) => {
                object["to"] = self.to.name.into();
                object["term"] = self.to.print(&proof.expr, self.output.style()).into();
                object["context"] = JudgementPrinter::new(self.to, &self.output).context(proof);
            }
            Ok(Answer::Countermodel(valuation)) => {
                let values = valuation.iter().map(|(atom, value)| (atom.to_string(), value.into()));
                object["countermodel"] = values.collect::<Map<String, Value>>().into();
            }
            Err(limit) => object["limit"] = limit.name().into(),
        }
        object
    }
}

impl Attempt {
    fn verdict(&self) -> (Verdict, &'static str) {
        match self.answer {
            Ok(Answer::Proof(_)) => (Verdict::Holds, "proved"),
            Ok(Answer::Countermodel(_)) => (Verdict::Fails, "refuted"),
            Err(_) => (Verdict::Unknown, "unknown"),
        }
    }
}
