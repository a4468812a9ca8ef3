//! Evaluations in words: one alone, and by name beside by value.

use rewrite::{Path, Step, Stop};
use serde::Serialize;
use translate::compare::{Evaluation, Parting};

use super::names::Names;
use super::{Line, Pen};
use crate::excerpt::{Excerpt, Zone};
use crate::fold::{Arrival, Frame, Needs};
use crate::words::counted;

/// So many lines are shown, or fewer where their sizes add up to the nodes.
const LINES: usize = 48;
const NODES: u64 = 100_000;
/// Of two evaluations that part late, so many steps in common are shown.
const STEPS_BEFORE: usize = 12;

#[derive(Serialize)]
pub(crate) struct Course {
    pub calculus: Names,
    pub lines: Vec<Line>,
    /// The line at which it parts from the other.
    pub parting: Option<usize>,
    pub ending: String,
    /// Where it halts, if the lines stop short of that.
    pub result: Option<Excerpt>,
    /// Whether a step captures its context, or throws it away.
    #[serde(skip)]
    pub takes_context: bool,
    /// The number or the definitions that its result stands for.
    meaning: Option<String>,
}

/// By name beside by value.
#[derive(Serialize)]
pub(crate) struct Fork {
    pub summary: String,
    pub courses: [Course; 2],
}

impl Course {
    pub fn of(run: &Evaluation, parting: Option<usize>, pen: Pen<'_>) -> Self {
        let Evaluation { calculus, start, trace, normal_form, .. } = run;
        let first: usize = parting.map_or(0, |position| position.saturating_sub(STEPS_BEFORE));
        // An endless run has shown what it does long before.
        let most: usize = if matches!(trace.stop, Stop::Limit(_)) { STEPS_BEFORE + 8 } else { LINES };
        let mut nodes: u64 = 0;
        let frames = pen.folds.evaluation(start, &trace.steps).skip_while(|frame| frame.position < first);
        let in_room = frames.take(most).take_while(|frame| {
            let has_room: bool = nodes < NODES;
            nodes += frame.expr.size();
            has_room
        });
        let frames: Vec<Frame> = in_room.collect();
        let is_whole: bool = frames.last().is_some_and(|last| last.marks.is_empty());
        let meaning: Option<String> =
            normal_form.as_ref().and_then(|result| pen.folds.meaning(calculus, result));
        let steps: String = counted(trace.length, "step");
        let ending: String = match trace.stop {
            Stop::Normal => format!(
                "halted after {steps}{}",
                meaning.iter().map(|it| format!(": {it}")).collect::<String>()
            ),
            Stop::Cycle => format!("a cycle, after {steps}"),
            Stop::Limit(limit) => format!("not halted within {limit}"),
        };
        let is_before = |frame: &Frame| parting.is_some_and(|position| frame.position <= position);
        let mut lines: Vec<Line> = frames.iter().map(|frame| pen.line(calculus, frame)).collect();
        if let Some(line) = lines.first_mut().filter(|_| !matches!(frames[0].arrival, Arrival::Start)) {
            line.by.insert_str(0, pen.style.choose("… ", "... ", "... "));
        }
        Self {
            calculus: Names::from(*calculus),
            lines,
            parting: frames.iter().rposition(is_before),
            ending,
            result: normal_form.as_ref().filter(|_| !is_whole).map(|result| pen.plain(calculus, result)),
            takes_context: frames
                .iter()
                .flat_map(|frame| &frame.marks)
                .any(|(_, zone)| *zone == Zone::Captured),
            meaning,
        }
    }
}

impl Fork {
    pub fn of(Parting { sides, position, .. }: &Parting, pen: Pen<'_>) -> Self {
        let courses: [Course; 2] = sides.each_ref().map(|side| Course::of(side, *position, pen));
        let Some(position) = *position else {
            let is_whole: bool = sides.iter().all(|side| !matches!(side.trace.stop, Stop::Limit(_)));
            let summary =
                if is_whole { "They never part." } else { "They agree as far as they were followed." };
            return Self { summary: summary.into(), courses };
        };
        let when: String = match position {
            0 => "at once".into(),
            _ => format!("after {} in common", counted(position as u64, "step")),
        };
        let [by_name, by_value] = choices(sides, position);
        let shared: Option<&String> =
            courses[0].meaning.as_ref().filter(|_| courses[0].meaning == courses[1].meaning);
        let outcome: String = match (sides.each_ref().map(|side| &side.normal_form), shared) {
            ([Some(first), Some(second)], _) if first == second => "They halt at the same term.".into(),
            (_, Some(meaning)) => format!("They halt at different terms, which both stand for {meaning}."),
            ([Some(_), Some(_)], _) => "They halt at different terms.".into(),
            ([Some(_), None], _) => "It was seen to halt only by name.".into(),
            ([None, Some(_)], _) => "It was seen to halt only by value.".into(),
            ([None, None], _) => "Neither was seen to halt.".into(),
        };
        let summary =
            format!("They part {when}: by name it {by_name}, and by value it {by_value}. {outcome}");
        Self { summary, courses }
    }
}

/// What each side does where they part.
fn choices(sides: &[Evaluation; 2], position: usize) -> [String; 2] {
    let steps: [Option<&Step>; 2] = sides.each_ref().map(|side| side.trace.steps.get(position));
    if let [Some(by_name), Some(by_value)] = steps
        && let Some(expr) = sides[1].start.along(&sides[1].trace.steps).nth(position)
    {
        let argument: Path = [&Needs::of(&expr, by_name).focus[..], &[1]].concat();
        if Needs::of(&expr, by_value).focus.starts_with(&argument) {
            return ["passes the argument as it is".into(), "evaluates that first".into()];
        }
    }
    steps.map(|step| step.map_or("halts".into(), |step| format!("takes {}", step.rule.name)))
}
