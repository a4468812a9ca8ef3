//! An expression with all its redexes marked. Unlike the zones of an excerpt, these lie inside one another.

use std::cmp::Reverse;
use std::collections::BTreeSet;
use std::ops::Range;

use minijinja::{Value, context};
use notation::print::Annotated;
use rewrite::{Expr, Step};
use serde::Serialize;
use translate::Calculus;

use crate::view::Pen;

/// A longer expression is shortened, and its redexes are only in the list.
const ROOM: usize = 8_000;
/// The characters of a redex in the list.
const LISTED_ROOM: usize = 44;

/// The text of one redex or more: a name may hide several, and two rules may apply in one place.
#[derive(Serialize)]
struct Mark {
    #[serde(skip)]
    range: Range<usize>,
    /// The step that a click takes comes first.
    steps: Vec<usize>,
    /// How many marks lie below it, one inside the other.
    height: usize,
}

/// Text that no mark and no variable starts or ends in.
#[derive(Serialize)]
struct Piece<'a> {
    opens: Vec<&'a Mark>,
    /// As in an excerpt: the text, its variable, and whether it is the binder.
    spelling: (&'a str, u32, bool),
    closes: usize,
}

pub(super) fn values(
    calculus: &Calculus,
    pen: Pen<'_>,
    expr: &Expr,
    steps: &[Step],
    next: Option<usize>,
) -> Value {
    let paths = steps.iter().map(|step| &step.path);
    let printed: Annotated =
        calculus.notation.print_annotated(expr, pen.style, paths, &|node| pen.folds.name_of(node));
    let entry = |(step, range): (&Step, &Range<usize>)| {
        let text = Pen { room: LISTED_ROOM, ..pen }.text(&printed.text[range.clone()]);
        context! { rule => step.rule.name, definition => step.rule.definition, text }
    };
    let entries: Value = steps.iter().zip(&printed.marks).map(entry).collect();
    if printed.text.len() > ROOM {
        return context! { entries, next, shortened => pen.text(&printed.text) };
    }
    context! { entries, next, pieces => pieces(&printed, &marks(&printed.marks, next)) }
}

/// Outermost first.
fn marks(ranges: &[Range<usize>], next: Option<usize>) -> Vec<Mark> {
    let mut steps: Vec<usize> = (0..ranges.len()).filter(|&step| !ranges[step].is_empty()).collect();
    steps.sort_by_key(|&step| (ranges[step].start, Reverse(ranges[step].end), Some(step) != next));
    let mut marks: Vec<Mark> = Vec::new();
    for steps in steps.chunk_by(|&first, &second| ranges[first] == ranges[second]).rev() {
        let range: Range<usize> = ranges[steps[0]].clone();
        let inner = marks.iter().filter(|later| later.range.start < range.end);
        let height: usize = inner.map(|inner| inner.height + 1).max().unwrap_or(0);
        marks.push(Mark { range, steps: steps.to_vec(), height });
    }
    marks.reverse();
    marks
}

fn pieces<'a>(Annotated { text, variables, .. }: &'a Annotated, marks: &'a [Mark]) -> Vec<Piece<'a>> {
    let ranges = marks.iter().map(|mark| &mark.range).chain(variables.iter().map(|variable| &variable.range));
    let cuts: BTreeSet<usize> =
        ranges.flat_map(|range| [range.start, range.end]).chain([0, text.len()]).collect();
    let piece = |(&start, &end): (&usize, &usize)| {
        let variable = variables.iter().find(|variable| variable.range.contains(&start));
        let (number, is_binder) = variable.map_or((0, false), |it| (it.variable + 1, it.is_binder));
        Piece {
            opens: marks.iter().filter(|mark| mark.range.start == start).collect(),
            spelling: (&text[start..end], number, is_binder),
            closes: marks.iter().filter(|mark| mark.range.end == end).count(),
        }
    };
    cuts.iter().zip(cuts.iter().skip(1)).map(piece).collect()
}
