//! The tab Step.

mod outlook;
mod panel;
mod session;
mod stage;

use notation::{Diagnostic, Input, Source};
use serde::Serialize;

pub use outlook::Outlook;
pub use session::{Command, Session};

use crate::claim;
use crate::problem::{self, Problem};
use crate::program::{self, Program};
use crate::state::{State, TERM};
use stage::Stage;

#[derive(Serialize)]
pub struct View {
    problems: Vec<Problem>,
    calculi: Vec<String>,
    /// There are none if the calculus is not known.
    choices: Option<Choices>,
    /// There is none if no expression is in hand.
    stage: Option<Stage>,
}

/// What the controls offer, and which of that is in force.
#[derive(Serialize)]
struct Choices {
    calculus: String,
    /// Whether the text, its dialect or the encoding gives the calculus.
    is_calculus_given: bool,
    targets: Vec<&'static str>,
    target: &'static str,
    can_evaluate: bool,
    /// The line and the start of each.
    expressions: Vec<(usize, String)>,
}

/// Obeys a command, and shows where it led.
pub fn view(state: &State, command: Command, is_shallow: bool) -> View {
    let calculi: Vec<String> = claim::calculi(state);
    let program: Program = match Program::read(state) {
        Ok(program) => program,
        Err(error) => {
            let problems: Vec<Problem> = problem::listed(&[error], &[Source::new(TERM, &state.text)]);
            return View { problems, calculi, choices: None, stage: None };
        }
    };
    let mut diagnostics: Vec<Diagnostic> = program.diagnostics.clone();
    let session: Option<Session> = Session::of(state, &program).unwrap_or_else(|error| {
        diagnostics.push(error);
        None
    });
    let stage: Option<Stage> = session.map(|mut session| {
        let stop = session.obey(command).err();
        Stage::of(&session, stop, is_shallow)
    });
    let problems: Vec<Problem> = problem::listed(&diagnostics, std::slice::from_ref(&program.source));
    View { problems, calculi, choices: Some(Choices::of(state, &program)), stage }
}

/// Where the strategy leads from the place in hand, by the fast reducers.
pub fn outlook(state: &State) -> Result<Outlook, Diagnostic> {
    let program: Program = Program::read(state)?;
    Ok(Outlook::of(&Session::required(state, &program)?))
}

impl Choices {
    fn of(state: &State, program: &Program) -> Self {
        const MOST_EXPRESSIONS: usize = 500;
        const CHARACTERS: usize = 70;
        let (calculus, translation) = (program.calculus(), program.checker.translation());
        let is_by_encoding: bool = translation.custom_encoding().is_some();
        let entry =
            |(_, input): (usize, &Input)| (input.line(), input.text().chars().take(CHARACTERS).collect());
        Self {
            calculus: claim::name_of(state, calculus),
            is_calculus_given: program.is_calculus_given,
            targets: program::targets(calculus).map(|target| target.name).collect(),
            target: match translation.route().len() {
                _ if is_by_encoding => State::BY_ENCODING,
                1 => State::NO_TARGET,
                _ => translation.target().name,
            },
            can_evaluate: calculus.system.evaluation().is_some(),
            expressions: program.expressions().take(MOST_EXPRESSIONS).map(entry).collect(),
        }
    }
}
