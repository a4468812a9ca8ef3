//! The tab Check: a proof for all terms, or a counterexample.

use std::num::NonZeroUsize;
use std::time::Duration;

use certify::Certification;
use notation::{Diagnostic, Source, Style};
use rewrite::{Limits, Step};
use serde::{Deserialize, Serialize};
use translate::{Calculus, Checker, Report, Subject};

use crate::claim;
use crate::problem::{self, Problem};
use crate::state::{Claimed, ENCODING, Move, State, Strategy, Tab, Walk};

/// The page first asks for what is found at once, and if that was cut short, for the whole search.
#[derive(Clone, Copy, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Patience {
    Brief,
    Full,
}

#[derive(Serialize)]
pub struct View {
    problems: Vec<Problem>,
    calculi: Vec<String>,
    verdict: Option<Verdict>,
}

#[derive(Serialize)]
struct Verdict {
    standing: &'static str,
    html: String,
    /// Whether more patience may find more.
    is_provisional: bool,
    /// The state in which the stepper shows the counterexample.
    counterexample: Option<State>,
}

pub fn view(state: &State, patience: Patience) -> View {
    let mut sources: Vec<Source> = state.calculus_files();
    let mut errors: Vec<Diagnostic> = sources.iter().filter_map(|file| fault_of(file, &sources)).collect();
    let certification: Option<Certification> =
        certification(state, patience).map_err(|error| errors.push(error)).ok();
    let verdict = certification.map(|certification| Verdict {
        standing: certification.standing().name(),
        is_provisional: patience == Patience::Brief
            && certification.checker().limits().start(0, 0).poll().is_err(),
        html: problem::reworded(&render::explore::verdict(&certification)),
        counterexample: certification
            .counterexample()
            .map(|report| showing(state, certification.checker(), report)),
    });
    sources.push(Source::new(ENCODING, &state.encoding));
    View { problems: problem::listed(&errors, &sources), calculi: claim::calculi(state), verdict }
}

pub fn certification(state: &State, patience: Patience) -> Result<Certification, Diagnostic> {
    let timeout: Duration = match patience {
        Patience::Brief => Duration::from_millis(600),
        Patience::Full => Duration::from_secs(120),
    };
    let checker: Checker = claim::checker(state)?.with_limits(Limits::default().or_timeout(timeout));
    Certification::of(&checker, NonZeroUsize::MIN).map_err(|error| Diagnostic::error(error.to_string()))
}

fn fault_of(file: &Source, files: &[Source]) -> Option<Diagnostic> {
    let name: &str = file.name();
    if !Calculus::is_path(name) {
        return Some(
            Diagnostic::error(format!("`{name}` is no name for a calculus's file")).help("end it in .calc"),
        );
    }
    if files.iter().filter(|other| other.name() == name).count() > 1 {
        return Some(Diagnostic::error(format!("two files are called {name}")).help("rename one of them"));
    }
    Calculus::find_among(name, files).err()
}

/// The stepper after the step that fails, or after both reductions that never meet.
fn showing(state: &State, checker: &Checker, report: &Report) -> State {
    let reductions: Vec<&[Step]> = match report.deciding_case().map(|case| &case.subject) {
        Some(Subject::Step(step, _)) => vec![std::slice::from_ref(step)],
        Some(Subject::Pair(pair)) => {
            pair.iter().filter_map(|&position| Some(&report.reducts.get(position)?.steps[..])).collect()
        }
        _ => Vec::new(),
    };
    let mut walk = Walk::default();
    for steps in reductions {
        walk.at = 0;
        for Step { rule, path, .. } in steps {
            walk.moves.push(Move { from: walk.at, rule: rule.name.into(), path: path.clone() });
            walk.at = walk.moves.len();
        }
    }
    let is_confluence: bool = state.property == Claimed::Confluence;
    State {
        tab: Tab::Step,
        text: checker.translation().source().print(&report.input, Style::UNICODE),
        line: 1,
        target: if is_confluence { State::NO_TARGET } else { State::BY_ENCODING }.into(),
        dialect: String::new(),
        prelude: false,
        single_letter: false,
        strategy: Strategy::Normal,
        walk,
        ..state.clone()
    }
}
