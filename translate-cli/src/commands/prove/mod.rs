//! `stackcalc prove`

mod report;

use std::path::{Path, PathBuf};
use std::sync::atomic::Ordering;

use logic::{Formula, Written};
use notation::{Diagnostic, Source};
use rewrite::{Budget, Limit};
use translate::proof::{self, Answer, Constructive, ProveError};
use translate::{Calculus, TranslateError, Translation};

use crate::console::{Console, INTERRUPTED, Outcome};
use crate::input::origins;
use crate::options::{Format, LimitArgs, OutputArgs, Target, calculus_parser};
use report::Attempt;

/// Find a proof term or a countermodel for each formula, and tell whether it needs control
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
    /// The calculus of the proof [default: stack; in the REPL, the current one]
    #[arg(long, value_name = "CALCULUS", value_parser = calculus_parser())]
    to: Option<&'static Calculus>,
    #[command(flatten)]
    output: OutputArgs,
    #[command(flatten)]
    limits: LimitArgs,
}

const EXAMPLES: &str = r"Examples:
  stackcalc prove --to lambda-mu -e '((a -> b) -> a) -> a'
  stackcalc prove -e 'a | ~a'
  stackcalc prove -e 'a -> b' --unless a";

impl Args {
    pub fn run(&self, console: &mut Console) -> Outcome {
        let to: &Calculus = self.target(console);
        to.require_types().map_err(|error| Diagnostic::error(error.to_string()).help(error.help()))?;
        Target::Calculus(to).translation(Calculus::STACK)?;
        let sources = self.unless.iter().map(|text| Source::new("--unless", text.as_str()));
        let unless = sources.map(|source| Written::read(&source, source.span()));
        let unless: Vec<Written> = unless.collect::<Result<_, Diagnostic>>()?;
        let is_formulas = |path: &Path| path.extension().is_some_and(|its| its.eq_ignore_ascii_case("prop"));
        for origin in origins(&self.paths, &self.texts, is_formulas) {
            if let Err(error) =
                origin.and_then(|origin| self.prove_each(console, to, &origin.source, &unless))
            {
                console.error(&error);
            }
        }
        Ok(())
    }

    fn target(&self, console: &mut Console) -> &'static Calculus {
        let (None, Some(current)) = (self.to, console.session.as_ref().map(|session| session.calculus))
        else {
            return self.to.unwrap_or(Calculus::STACK);
        };
        let mut alike = Calculus::ALL.iter().copied().filter(|other| other.is_written_like(current));
        alike.find(|other| Translation::between(Calculus::STACK, other).is_ok()).unwrap_or_else(|| {
            console.note(format_args!("{current} has no types, so the proof is in lambda-mu-top"));
            Calculus::LAMBDA_MU_TOP
        })
    }

    fn prove_each(
        &self,
        console: &mut Console,
        to: &'static Calculus,
        source: &Source,
        unless: &[Written],
    ) -> Outcome {
        let mut formulas = Written::read_all(source).peekable();
        if formulas.peek().is_none() {
            let error = Diagnostic::error(format!("there is no formula in {}", source.name()));
            return Err(error.help("write one a line, such as `((a -> b) -> a) -> a`"));
        }
        for written in formulas.take_while(|_| !INTERRUPTED.load(Ordering::Relaxed)) {
            match written.and_then(|written| self.attempt(console, to, source, &written, unless)) {
                Ok(attempt) => {
                    console.record(attempt.verdict());
                    match self.output.format() {
                        Format::Json => console.json(&attempt.record(self.output.style())),
                        _ => attempt.show(console, self.output.style()),
                    }
                }
                Err(error) => console.error(&error),
            }
        }
        Ok(())
    }

    fn attempt(
        &self,
        console: &mut Console,
        to: &'static Calculus,
        source: &Source,
        written: &Written,
        unless: &[Written],
    ) -> Result<Attempt, Diagnostic> {
        let Written { formula, span, is_abbreviated, .. } = written;
        let mut budget: Budget = proof::budget(&self.limits.limits());
        let others: Vec<Formula> = unless.iter().map(|other| other.formula.clone()).collect();
        let answer: Result<Answer, Limit> = match proof::prove(formula, &others, to, &mut budget) {
            Ok(answer) => Ok(answer),
            Err(ProveError::Limit(limit)) => Err(limit),
            Err(ProveError::Untranslatable(TranslateError::Top(_))) if self.to.is_none() => {
                console
                    .note(format_args!("the proof holds `top`, which {to} lacks, so it is in lambda-mu-top"));
                return self.attempt(console, Calculus::LAMBDA_MU_TOP, source, written, unless);
            }
            Err(ProveError::Untranslatable(error @ TranslateError::Top(_))) => {
                let message: &str = "this is a tautology, but its proof holds `top`, which lambda-mu lacks";
                return Err(Diagnostic::error(message).at(source, *span, "").help(error.help()));
            }
            Err(error) => return Err(Diagnostic::error(error.to_string()).at(source, *span, "")),
        };
        let constructive =
            matches!(answer, Ok(Answer::Proof(_))).then(|| Constructive::of(written, unless, &budget));
        let rejected = |error: ProveError| Diagnostic::error(error.to_string()).at(source, *span, "");
        Ok(Attempt {
            text: source.slice(*span).split_whitespace().collect::<Vec<&str>>().join(" "),
            expansion: budget.admit(formula.size()).ok().map(|()| formula.print(self.output.style())),
            is_abbreviated: *is_abbreviated,
            to,
            answer,
            constructive: constructive.transpose().map_err(rejected)?,
        })
    }
}
