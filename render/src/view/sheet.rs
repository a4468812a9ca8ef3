//! A comparison in words.

use logic::{Formula, TypeError};
use rewrite::{Expr, Stop};
use serde::Serialize;
use translate::compare::{Column, Comparison, Evaluation, Version};
use translate::{Calculus, TranslateError};

use super::letters::{Letters, relettered, type_letters};
use super::names::Names;
use super::{Course, Fork, Pen, Square};
use crate::excerpt::Excerpt;
use crate::fold::Folds;
use crate::words::{counted, grouped};

const COLUMN_ROOM: usize = 200;

#[derive(Serialize)]
pub(crate) struct Sheet {
    pub source: Names,
    pub target: Names,
    pub rows: Vec<Row>,
    /// What was renamed, and why a calculus has no row.
    pub remarks: Vec<String>,
    /// The evaluation, where that takes a context, or is not just the start of the reduction.
    pub run: Option<Course>,
    pub fork: Option<Fork>,
    pub squares: Vec<Square>,
    /// Where the matched steps end, and what is to be said of that.
    pub last: Excerpt,
    pub ending: String,
}

/// The input in one calculus.
#[derive(Serialize)]
pub(crate) struct Row {
    pub calculus: Names,
    /// One for each of [`Row::HEADINGS`].
    pub cells: Vec<Cell>,
    /// Whether the translation has administrative redexes, so that its simplified form differs.
    pub is_simplified: bool,
    /// The characters of its shorter form.
    pub length: usize,
}

#[derive(Serialize)]
pub(crate) struct Cell {
    pub text: Excerpt,
    /// Whether it is an expression or a judgement, and not words.
    pub is_formal: bool,
}

impl Sheet {
    /// On a page the squares get a second, simplified form, and the translations have narrow columns.
    pub fn of(comparison: &Comparison, pen: Pen<'_>, is_page: bool) -> Self {
        let Comparison { source, columns, parting, translation, steps, run, .. } = comparison;
        let (squares, last) = Square::of_comparison(comparison, pen, is_page);
        let meaning =
            source.normal_form.as_ref().and_then(|result| pen.folds.meaning(source.calculus, result));
        let ending: String = ending(source) + &meaning.map(|names| format!(": {names}")).unwrap_or_default();
        let ending: String = match source.trace.steps.len() - steps.len() {
            0 => ending,
            more => format!("{} not shown (--steps); {ending}", counted(more as u64, "more step")),
        };
        let start: Expr = Folds::opened(&source.start);
        let letters: Letters = type_letters(columns);
        let row = |column: &Column| {
            let version: &Version = column.version.as_ref().ok()?;
            if column.translation.route().len() == 1 {
                return Some(Row::of(version, &start, &letters, pen));
            }
            let folds: Folds = pen.folds.translated(&[&start], &column.translation, pen.style);
            let row = Row::of(
                version,
                &version.evaluation.start,
                &letters,
                Pen { folds: &folds, room: if is_page { COLUMN_ROOM } else { pen.room }, ..pen },
            );
            // Where the translation changes nothing, a simplified form would only be a reduct of the input.
            Some(Row { is_simplified: row.is_simplified && version.evaluation.start != start, ..row })
        };
        let course = |run: &Evaluation| {
            let is_its_own: bool = !source.trace.steps.starts_with(&run.trace.steps);
            Some(Course::of(run, None, pen)).filter(|course| is_its_own || course.takes_context)
        };
        Self {
            source: source.calculus.into(),
            target: translation.target().into(),
            rows: columns.iter().filter_map(row).collect(),
            remarks: columns.iter().flat_map(remarks).collect(),
            run: run.as_ref().and_then(course),
            fork: parting.as_ref().map(|parting| Fork::of(parting, pen)),
            squares,
            last: pen.plain(source.calculus, &last),
            ending,
        }
    }
}

impl Row {
    pub const HEADINGS: [&'static str; 5] = ["term", "simplified", "type", "normal form", "steps"];

    fn of(
        Version { evaluation, simplified, typing, .. }: &Version,
        start: &Expr,
        letters: &Letters,
        pen: Pen<'_>,
    ) -> Self {
        let calculus: &Calculus = evaluation.calculus;
        let is_simplified: bool = simplified.as_ref().is_some_and(|simplified| simplified != start);
        let words = |text: &str| Cell { text: Excerpt::plain(text), is_formal: false };
        let term = |expr: &Expr| Cell { text: pen.plain(calculus, expr), is_formal: true };
        let simplified: Cell = match simplified {
            Some(simplified) if *simplified == evaluation.start => words("the same"),
            Some(simplified) => term(simplified),
            None => words("unknown: past the limits"),
        };
        let typing: Cell = match typing {
            _ if !calculus.has_types() => words("this calculus has no types"),
            Ok(judgement) => {
                let print = |formula: &Formula| relettered(formula, letters).print(pen.style);
                let declared =
                    judgement.context.iter().map(|free| format!("{} : {}", free.name, print(&free.formula)));
                let context: String = declared.collect::<Vec<String>>().join(", ");
                let link: &str = if context.is_empty() { "" } else { ", where " };
                Cell {
                    text: pen.text(&format!("{}{link}{context}", print(&judgement.formula))),
                    is_formal: true,
                }
            }
            Err(TypeError::Clash(_)) => words("none"),
            Err(error) => words(&format!("unknown: {error}")),
        };
        let normal_form: Cell = match (&evaluation.normal_form, evaluation.trace.stop) {
            (Some(normal_form), _) => term(&Folds::opened(normal_form)),
            (None, Stop::Limit(limit)) => words(&format!("not reached within {limit}")),
            (None, _) => words("not reached: the reduction is a cycle"),
        };
        let cells = vec![term(start), simplified, typing, normal_form, words(&steps_by_rule(evaluation))];
        let length: usize = cells[usize::from(is_simplified)].text.len();
        Self { calculus: calculus.into(), cells, is_simplified, length }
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
