//! What is on the page, as the files that the binary writes.

use dialects::Dialect;
use notation::{Diagnostic, Source, Style};
use render::{Diagram, Latex};
use rewrite::{Expr, Join, Limits};
use serde::{Deserialize, Serialize};
use translate::compare::Comparison;
use translate::record::ReductionRecord;
use translate::{Calculus, Checker};

use crate::check::{self, Patience};
use crate::claim;
use crate::program::Program;
use crate::state::{State, TERM, Tab};
use crate::stepper::Session;

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Format {
    GraphSvg,
    /// Of the last step, or of the counterexample.
    JoinSvg,
    TraceLatex,
    /// The strategy's whole run.
    RunJson,
    ProofLatex,
    ProofCoq,
    ProofJson,
    /// The text of the tab Step, as a file that names its calculus.
    Terms,
}

#[derive(Serialize)]
pub struct File {
    name: &'static str,
    text: String,
}

pub fn file(state: &State, format: Format) -> Result<File, Diagnostic> {
    let certification = || check::certification(state, Patience::Full);
    let (name, text): (&str, String) = match format {
        Format::GraphSvg => ("graph.svg", of_session(state, graph)?),
        Format::JoinSvg if state.tab == Tab::Step => ("join.svg", of_session(state, last_join)?),
        Format::JoinSvg => {
            let certification = certification()?;
            let join =
                certification.counterexample().and_then(|report| report.deciding_case()?.join.as_ref());
            let join: &Join = join.ok_or_else(|| Diagnostic::error("there is no counterexample to draw"))?;
            ("counterexample.svg", picture(join, certification.checker()))
        }
        Format::TraceLatex => ("reduction.tex", of_session(state, |session| Ok(latex(session)))?),
        Format::RunJson => ("run.json", of_session(state, |session| Ok(json(&run(session))))?),
        Format::ProofLatex => ("proof.tex", render::proof::latex(&certification()?, true)),
        Format::ProofCoq => {
            let refused = |refusal: coq::Refusal| Diagnostic::error(refusal.to_string());
            ("proof.v", coq::export(&certification()?).map_err(refused)?)
        }
        Format::Terms => terms(state)?,
        Format::ProofJson => ("certificate.json", json(&certification()?.to_json())),
    };
    Ok(File { name, text })
}

fn terms(state: &State) -> Result<(&'static str, String), Diagnostic> {
    if Dialect::named(&state.dialect) == Some(Dialect::Scheme) {
        return Ok(("playground.scm", state.text.clone()));
    }
    // A text with an error in its first line is worth keeping too.
    let named = Calculus::named_among(&Source::new(TERM, &state.text), &state.calculus_files());
    let heading: String = match named {
        Ok(None) => format!("calculus {}\n", claim::name_of(state, claim::source(state)?)),
        _ => String::new(),
    };
    Ok(("playground.term", heading + &state.text))
}

fn of_session(
    state: &State,
    write: fn(&Session) -> Result<String, Diagnostic>,
) -> Result<String, Diagnostic> {
    write(&Session::required(state, &Program::read(state)?)?)
}

fn graph(session: &Session) -> Result<String, Diagnostic> {
    let picture = session.tree.picture(session.program.reductions());
    Ok(session.svg(&picture.ok_or_else(|| Diagnostic::error("these expressions are too large to draw"))?))
}

fn last_join(session: &Session) -> Result<String, Diagnostic> {
    let missing = || {
        Diagnostic::error("there is no common reduct to draw").help("choose a translation, and take a step")
    };
    Ok(picture(&join_of(session).ok_or_else(missing)?, &session.program.checker))
}

fn join_of(session: &Session) -> Option<Join> {
    let (before, step) = session.tree.trail().pop()?;
    Comparison::of_step(&before, &step, &session.program.checker).ok()?.steps.pop()?.case?.join
}

fn picture(join: &Join, checker: &Checker) -> String {
    Diagram::svg(&[Diagram::of_join(join, checker.join_rules().0.notation, Style::UNICODE)])
}

fn latex(session: &Session) -> String {
    let (calculus, folds, steps) = (session.program.calculus(), &session.chosen.folds, session.tree.steps());
    let mut latex = Latex::new(true, Style::UNICODE);
    latex.frames(calculus.notation, folds, folds.trace(session.tree.start(), &steps));
    if let Some(join) = join_of(session) {
        latex.remark("The translations before and after the last step:");
        latex.join(session.program.checker.join_rules().0.notation, &join);
    }
    latex.finish()
}

fn run(session: &Session) -> ReductionRecord {
    let (calculus, start, limits): (&Calculus, &Expr, _) =
        (session.program.calculus(), session.tree.start(), Limits::default());
    match session.evaluator(limits) {
        Some(evaluator) => evaluator.record(start, &evaluator.trace(start), true, Style::UNICODE),
        None => ReductionRecord::traced(
            calculus,
            start,
            &session.reducer(limits).trace(start),
            Style::UNICODE,
            &limits.start(0, 0),
        ),
    }
}

fn json(value: &impl Serialize) -> String {
    serde_json::to_string(value).unwrap_or_default() + "\n"
}
