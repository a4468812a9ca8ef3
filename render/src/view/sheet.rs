//! A comparison in words.

use logic::TypeError;
use rewrite::{Expr, Stop};
use serde::Serialize;
use translate::compare::{Column, Comparison, Evaluation, Parting, Version};
use translate::{Calculus, TranslateError};

use super::{Line, Pen, Square};
use crate::excerpt::Excerpt;
use crate::words::{counted, grouped};

#[derive(Serialize)]
pub(crate) struct Sheet {
    pub source: Names,
    pub target: Names,
    pub rows: Vec<Row>,
    /// What was renamed, and why a calculus has no row.
    pub remarks: Vec<String>,
    pub fork: Option<Fork>,
    pub squares: Vec<Square>,
    /// Where the matched steps end, and what is to be said of that.
    pub last: Excerpt,
    pub ending: String,
}

/// What a calculus is called in flags, and in prose.
#[derive(Serialize, Clone, Copy)]
pub(crate) struct Names {
    pub name: &'static str,
    pub title: &'static str,
}

/// The input in one calculus.
#[derive(Serialize)]
pub(crate) struct Row {
    pub calculus: Names,
    /// One for each of [`Row::HEADINGS`].
    pub cells: Vec<Cell>,
}

#[derive(Serialize)]
pub(crate) struct Cell {
    pub text: Excerpt,
    /// Whether it is an expression or a judgement, and not words.
    pub is_formal: bool,
}

/// By name beside by value.
#[derive(Serialize)]
pub(crate) struct Fork {
    pub summary: String,
    pub courses: [Course; 2],
    /// The line at which they part.
    pub line: Option<usize>,
}

#[derive(Serialize)]
pub(crate) struct Course {
    pub calculus: Names,
    pub lines: Vec<Line>,
    pub ending: String,
    /// The normal form, if the lines stop short of it.
    pub result: Option<Excerpt>,
}

impl From<&Calculus> for Names {
    fn from(calculus: &Calculus) -> Self {
        Self { name: calculus.name, title: calculus.title }
    }
}

impl Sheet {
    pub fn of(comparison: &Comparison, pen: Pen) -> Self {
        let Comparison { source, columns, parting, translation, steps, .. } = comparison;
        let last: &Expr = steps.last().map_or(&source.start, |matched| &matched.ends[1]);
        let ending: String = match source.trace.steps.len() - steps.len() {
            0 => ending(source),
            more => format!("{} not shown (--steps); {}", counted(more as u64, "more step"), ending(source)),
        };
        Self {
            source: source.calculus.into(),
            target: translation.target().into(),
            rows: columns
                .iter()
                .flat_map(|column| &column.version)
                .map(|version| Row::of(version, pen))
                .collect(),
            remarks: columns.iter().flat_map(remarks).collect(),
            fork: parting.as_ref().map(|parting| Fork::of(parting, pen)),
            squares: steps.iter().map(|matched| Square::of_matched(matched, translation, pen)).collect(),
            last: pen.plain(source.calculus, last),
            ending,
        }
    }
}

impl Row {
    pub const HEADINGS: [&str; 5] = ["term", "simplified", "type", "normal form", "steps"];

    fn of(Version { evaluation, simplified, typing, .. }: &Version, pen: Pen) -> Self {
        let calculus: &Calculus = evaluation.calculus;
        let words = |text: &str| Cell { text: Excerpt::plain(text), is_formal: false };
        let term = |expr: &Expr| Cell { text: pen.plain(calculus, expr), is_formal: true };
        let simplified: Cell = match simplified {
            Some(simplified) if *simplified == evaluation.start => words("the same"),
            Some(simplified) => term(simplified),
            None => words("unknown: past the limits"),
        };
        let typing: Cell = match typing {
            Ok(judgement) => {
                let declared = judgement
                    .context
                    .iter()
                    .map(|free| format!("{} : {}", free.name, free.formula.print(pen.style)));
                let context: String = declared.collect::<Vec<String>>().join(", ");
                let link: &str = if context.is_empty() { "" } else { ", where " };
                Cell {
                    text: pen.text(&format!("{}{link}{context}", judgement.formula.print(pen.style))),
                    is_formal: true,
                }
            }
            Err(TypeError::Clash(_)) => words("none"),
            Err(error) => words(&format!("unknown: {error}")),
        };
        let normal_form: Cell = match (&evaluation.normal_form, evaluation.trace.stop) {
            (Some(normal_form), _) => term(normal_form),
            (None, Stop::Limit(limit)) => words(&format!("not reached within {limit}")),
            (None, _) => words("not reached: the reduction is a cycle"),
        };
        let cells =
            vec![term(&evaluation.start), simplified, typing, normal_form, words(&steps_by_rule(evaluation))];
        Self { calculus: calculus.into(), cells }
    }
}

impl Fork {
    /// So many lines are shown before they part, and so many from there on.
    const BEFORE: usize = 4;
    const AFTER: usize = 8;

    fn of(Parting { sides, position, .. }: &Parting, pen: Pen) -> Self {
        let first: usize = position.map_or(0, |position| position.saturating_sub(Self::BEFORE));
        let end: usize = position.unwrap_or(0) + Self::AFTER;
        let courses = sides.each_ref().map(|side| Course {
            calculus: side.calculus.into(),
            lines: pen.lines(side.calculus, &side.start, &side.trace.steps, first..end),
            ending: ending(side),
            result: side
                .normal_form
                .as_ref()
                .filter(|_| side.trace.steps.len() >= end)
                .map(|result| pen.plain(side.calculus, result)),
        });
        let Some(position) = *position else {
            let is_whole: bool = sides.iter().all(|side| !matches!(side.trace.stop, Stop::Limit(_)));
            let summary =
                if is_whole { "They never part." } else { "They agree as far as they were followed." };
            return Self { summary: summary.into(), courses, line: None };
        };
        let when: String = match position {
            0 => "at once".into(),
            _ => format!("after {} in common", counted(position as u64, "step")),
        };
        let [by_name, by_value] = sides.each_ref().map(|side| match side.trace.steps.get(position) {
            Some(step) => format!("takes {}", pen.text(&step.to_string())),
            None => "has no step".into(),
        });
        let outcome: &str = match sides.each_ref().map(|side| &side.normal_form) {
            [Some(first), Some(second)] if first == second => "They reach the same normal form.",
            [Some(_), Some(_)] => "They reach different normal forms.",
            [Some(_), None] => "A normal form was reached only by name.",
            [None, Some(_)] => "A normal form was reached only by value.",
            [None, None] => "Neither reached a normal form.",
        };
        let summary: String =
            format!("They part {when}: by name it {by_name}, and by value it {by_value}. {outcome}");
        Self { summary, courses, line: Some(position - first) }
    }
}

fn remarks(Column { translation, version, .. }: &Column) -> Vec<String> {
    const MAX_RENAMINGS: usize = 8;
    let target: &Calculus = translation.target();
    match version {
        Ok(Version { renamings, .. }) => {
            renamings.iter().take(MAX_RENAMINGS).map(|renaming| format!("In {target}, {renaming}.")).collect()
        }
        Err(TranslateError::Top(_)) => {
            vec![format!("It has no translation into {target}, which lacks `top`.")]
        }
        Err(error) => vec![format!("Not shown in {target}: {error}.")],
    }
}

/// As in `3 steps: beta 2, mu 1`.
fn steps_by_rule(evaluation: &Evaluation) -> String {
    let by_rule = evaluation
        .steps_by_rule()
        .into_iter()
        .map(|(rule, count)| format!("{rule} {}", grouped(count as u64)));
    let total: String = counted(evaluation.trace.length, "step");
    let total: String = match evaluation.trace.stop {
        Stop::Limit(_) => format!("the first {total}"),
        _ if evaluation.trace.length == 0 => return "none".into(),
        _ => total,
    };
    format!("{total}: {}", by_rule.collect::<Vec<String>>().join(", "))
}

fn ending(Evaluation { trace, normal_form, .. }: &Evaluation) -> String {
    let steps: String = counted(trace.length, "step");
    match trace.stop {
        Stop::Normal if trace.length == 0 => "already a normal form".into(),
        Stop::Normal => format!("a normal form, after {steps}"),
        Stop::Cycle => format!("a cycle, after {steps}"),
        Stop::Limit(_) if normal_form.is_some() => format!("a normal form, after more than {steps}"),
        Stop::Limit(limit) => format!("no normal form within {limit}"),
    }
}
