//! What is shown of the place in hand.

use render::words::counted;
use rewrite::{Budget, Expr, Limits, Step, Strategy};
use serde::Serialize;
use translate::compare::Comparison;
use translate::eval::Evaluator;
use translate::{Calculus, Checker};

use super::panel::Panel;
use super::session::{Cut, Driver, Session};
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

impl Stage {
    /// `cut` is what kept the last command from going on. A shallow stage translates nothing.
    pub fn of(session: &Session, cut: Option<Cut>, is_shallow: bool) -> Self {
        let Session { program, chosen, tree, .. } = session;
        let (panels, current, trail) = (session.panels(), tree.current(), tree.trail());
        let (choices, next) = session.choices();
        let has_ended: bool = session.next() == (None, None);
        let translation = program.checker.translation();
        let target: Option<&Calculus> = (translation.route().len() > 1).then(|| translation.target());
        let translated = target.map(|_| match is_shallow {
            true => Panel::saying(
                "This is nested too deeply to translate in a browser. The command stackcalc can.",
            ),
            false => panels
                .translation(current, translation, &program.checker.limits())
                .map_or_else(|error| Panel::saying(&format!("{error}.")), Panel::showing),
        });
        let checker: Checker = if is_shallow { program.untranslated() } else { program.checker.clone() };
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
            status: reworded(&status(session, &trail, has_ended, cut)),
            has_ended,
            is_cut: cut.is_some(),
            square: trail.last().map_or_else(
                || {
                    Panel::saying(if choices.is_empty() {
                        "There is no step to take."
                    } else {
                        "No step yet. Click a redex to contract it."
                    })
                },
                |last| square(session, &checker, last),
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

fn square(session: &Session, checker: &Checker, (before, step): &(Expr, Step)) -> Panel {
    let is_unclaimed: bool = checker.translation().route().len() > 1
        && checker.source_rules().iter().all(|rule| rule != step.rule);
    let remark: &str = match (is_unclaimed, step.rule.is_program()) {
        (false, _) => "",
        (true, true) => {
            "Only eval takes this step, on the whole program, so nothing is claimed of its translation."
        }
        (true, false) => {
            "This rule is not among those in use, so nothing is claimed of the step's translation."
        }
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

fn status(session: &Session, trail: &[(Expr, Step)], has_ended: bool, cut: Option<Cut>) -> String {
    let (calculus, current) = (session.program.calculus(), session.tree.current());
    let steps: String = counted(trail.len() as u64, "step");
    let after: String = if trail.is_empty() { String::new() } else { format!(", after {steps}") };
    match cut {
        Some(Cut::Limit(limit)) => return format!("Stopped at {limit}{after}"),
        Some(Cut::Depth) => return format!("Stopped{after}: it grows too deep to show"),
        None => {}
    }
    if has_ended {
        let meaning: Option<String> =
            session.chosen.folds.meaning(calculus, current).map(|names| format!(": {names}"));
        let is_cut_off = |evaluator: Evaluator| evaluator.takes_over(current);
        let hint: &str = match Evaluator::new(calculus, Limits::default()).is_some_and(is_cut_off) {
            true => ". As a whole program it goes on: choose eval",
            false => "",
        };
        return format!("{}{after}{}{hint}", ending(session.driver), meaning.unwrap_or_default());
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
