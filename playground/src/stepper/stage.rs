//! What is shown of the place in hand.

use std::time::Duration;

use render::words::counted;
use rewrite::{Budget, Expr, Limit, Limits, Step, Stop, Strategy};
use serde::Serialize;
use translate::compare::Comparison;
use translate::eval::Evaluator;
use translate::reduce::Reduced;
use translate::{Calculus, Checker};

use super::session::{Driver, Session};
use crate::problem::reworded;
use crate::program::MAX_NODES;
use crate::state::Walk;

#[derive(Serialize)]
pub struct Stage {
    walk: Walk,
    /// The line on which the expression starts.
    line: usize,
    prose: String,
    source: &'static str,
    term: String,
    /// There is none without a translation.
    target: Option<&'static str>,
    translation: Panel,
    status: String,
    has_ended: bool,
    /// Whether a run was cut short, so that an outlook may tell more.
    is_cut: bool,
    square: Panel,
    trace: String,
    graph: Panel,
    /// The nodes of the graph before the last step, and after it.
    nodes: [Option<usize>; 2],
}

/// Markup, and a sentence that stands in for it or beside it.
#[derive(Serialize, Default)]
struct Panel {
    html: String,
    remark: String,
}

#[derive(Serialize)]
pub struct Outlook(Panel);

impl Panel {
    fn showing(html: String) -> Self {
        Self { html, remark: String::new() }
    }

    fn saying(remark: &str) -> Self {
        Self { html: String::new(), remark: reworded(remark) }
    }
}

impl Stage {
    /// `limit` is what kept the last command from going on.
    pub fn of(session: &Session, limit: Option<Limit>) -> Self {
        let Session { program, chosen, tree, .. } = session;
        let (panels, current, trail) = (session.panels(), tree.current(), tree.trail());
        let (choices, next) = session.choices();
        let has_ended: bool = session.next() == (None, None);
        let translation = program.checker.translation();
        let target: Option<&Calculus> = (translation.route().len() > 1).then(|| translation.target());
        let translated =
            target.map(|_| match panels.translation(current, translation, &program.checker.limits()) {
                Ok(html) => Panel::showing(html),
                Err(error) => Panel::saying(&format!("{error}.")),
            });
        let picture = tree.picture(program.reductions());
        let node = |expr: &Expr| picture.as_ref()?.graph.position(expr);
        Self {
            walk: tree.walk(),
            line: chosen.input.line(),
            prose: chosen.comments.iter().copied().map(render::explore::prose).collect(),
            source: program.calculus().title,
            term: panels.redexes(current, &choices, next),
            target: target.map(|target| target.title),
            translation: translated.unwrap_or_default(),
            status: reworded(&status(session, &trail, has_ended, limit)),
            has_ended,
            is_cut: limit.is_some(),
            square: trail.last().map_or_else(
                || Panel::saying("No step yet. Click a redex to contract it."),
                |last| square(session, last),
            ),
            trace: panels.trace(tree.start(), &tree.steps(), is_evaluation(session, &trail)),
            graph: picture.as_ref().map_or_else(
                || Panel::saying("These expressions are too large to draw."),
                |picture| Panel::showing(session.svg(picture)),
            ),
            nodes: [trail.last().and_then(|(before, _)| node(before)), node(current)],
        }
    }
}

fn square(session: &Session, (before, step): &(Expr, Step)) -> Panel {
    let checker: &Checker = &session.program.checker;
    let is_unclaimed: bool = checker.translation().route().len() > 1
        && checker.source_rules().iter().all(|rule| rule != step.rule);
    let remark: &str = if is_unclaimed {
        "This step is by none of the rules of reduction in use, so nothing is claimed of its translation."
    } else {
        ""
    };
    match Comparison::of_step(before, step, checker) {
        Ok(comparison) => {
            Panel { html: reworded(&session.panels().square(&comparison)), remark: remark.into() }
        }
        Err(error) => Panel::saying(&format!("{error}.")),
    }
}

/// Whether evaluation is chosen, and would have taken each of these steps.
fn is_evaluation(session: &Session, trail: &[(Expr, Step)]) -> bool {
    let (Driver::Evaluation, Some(evaluation)) =
        (session.driver, session.program.calculus().system.evaluation())
    else {
        return false;
    };
    let budget: Budget = Limits::default().start(0, MAX_NODES);
    trail.iter().all(|(before, step)| {
        evaluation.next(before, &budget).is_ok_and(|next| next.is_some_and(|next| next.step == *step))
    })
}

fn status(session: &Session, trail: &[(Expr, Step)], has_ended: bool, limit: Option<Limit>) -> String {
    let (calculus, current) = (session.program.calculus(), session.tree.current());
    let steps: String = counted(trail.len() as u64, "step");
    if let Some(limit) = limit {
        return format!("Stopped at {limit}, after {steps}");
    }
    if has_ended {
        let meaning: Option<String> =
            session.chosen.folds.meaning(calculus, current).map(|names| format!(": {names}"));
        let is_cut_off = |evaluator: Evaluator| evaluator.takes_over(current);
        let hint: &str = match Evaluator::new(calculus, Limits::default()).is_some_and(is_cut_off) {
            true => ". As a whole program it goes on: choose eval",
            false => "",
        };
        return format!("{}, after {steps}{}{hint}", ending(session.driver), meaning.unwrap_or_default());
    }
    match trail.iter().rev().position(|(before, _)| before == current) {
        Some(since) => format!("A cycle: this was the expression {} ago", counted(since as u64 + 1, "step")),
        None if trail.is_empty() => "At the start".into(),
        None => format!("After {steps}"),
    }
}

fn ending(driver: Driver) -> &'static str {
    match driver {
        Driver::Evaluation => "Halted",
        Driver::Strategy(Strategy::Head) => "A head normal form",
        Driver::Strategy(_) => "A normal form",
    }
}

impl Outlook {
    pub fn of(session: &Session) -> Self {
        /// A browser gives a module less memory than the engine takes by default.
        const NODES: u64 = 4_000_000;
        /// Printing a deeper result could overflow the browser's stack.
        const PRINTED_NODES: u64 = 1_000;
        let limits: Limits = Limits::default().or_timeout(Duration::from_secs(20)).with_max_nodes(NODES);
        let current: &Expr = session.tree.current();
        let (result, stop): (Expr, Stop) =
            match session.evaluator(limits).map(|evaluator| evaluator.run(current)) {
                Some(run) => (run.result, run.stop),
                None => {
                    let Reduced { result, stop, .. } = session.reducer(limits).reduce(current);
                    (result, stop)
                }
            };
        let remark: String = match stop {
            Stop::Limit(limit) => {
                return Self(Panel::saying(&format!("Followed further, it has not ended within {limit}.")));
            }
            Stop::Cycle => return Self(Panel::saying("Followed further, it runs into a cycle.")),
            Stop::Normal => {
                format!("Followed further, it ends in an expression of {}", counted(result.size(), "node"))
            }
        };
        let meaning: Option<String> = session.chosen.folds.meaning(session.program.calculus(), &result);
        Self(Panel {
            html: if result.size() <= PRINTED_NODES {
                session.panels().expression(&result)
            } else {
                String::new()
            },
            remark: meaning
                .map_or_else(|| format!("{remark}."), |names| format!("{remark}, which is {names}.")),
        })
    }
}
