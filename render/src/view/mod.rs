//! Results in words and excerpts of bounded length, ready for a page or a terminal.

mod sheet;
mod square;

pub(crate) use sheet::{Course, Fork, Row, Sheet};
pub(crate) use square::Square;

use notation::Style;
use rewrite::{Expr, Step};
use serde::Serialize;
use translate::Calculus;

use crate::excerpt::Excerpt;
use crate::words::{counted, grouped};

/// Printing takes time in proportion to the size, however little of the text is kept.
const MAX_PRINTED_NODES: u64 = 4_000_000;

/// How expressions are printed.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Pen {
    pub style: Style,
    /// The characters that are kept of each.
    pub room: usize,
}

/// A line of a reduction.
#[derive(Serialize)]
pub(crate) struct Line {
    /// The rule that led here; empty on the first line.
    pub rule: &'static str,
    /// The expression, with its next redex marked.
    pub expr: Excerpt,
}

impl Pen {
    pub fn new(style: Style) -> Self {
        Self { style, room: 480 }
    }

    pub fn text(self, text: &str) -> Excerpt {
        Excerpt::plain(text).clipped(self.room, self.style)
    }

    pub fn plain(self, calculus: &Calculus, expr: &Expr) -> Excerpt {
        self.marked(calculus, expr, None::<&[u8]>)
    }

    /// The expression, with the parts at some paths marked.
    pub fn marked(
        self,
        calculus: &Calculus,
        expr: &Expr,
        paths: impl IntoIterator<Item = impl AsRef<[u8]>>,
    ) -> Excerpt {
        const MAX_MARKS: usize = 32;
        if expr.size() > MAX_PRINTED_NODES {
            return Excerpt::plain(&format!("(an expression of {})", counted(expr.size(), "node")));
        }
        let (text, marks) =
            calculus.notation.print_parts(expr, self.style, paths.into_iter().take(MAX_MARKS));
        Excerpt::marked(&text, &marks).clipped(self.room, self.style)
    }

    /// The lines of a reduction at some positions, of which 0 is that of its start.
    pub fn lines(
        self,
        calculus: &Calculus,
        start: &Expr,
        steps: &[Step],
        shown: std::ops::Range<usize>,
    ) -> Vec<Line> {
        let line = |(position, expr): (usize, Expr)| Line {
            rule: position.checked_sub(1).map_or("", |last| steps[last].rule.name),
            expr: self.marked(calculus, &expr, steps.get(position).map(|next| &next.path)),
        };
        start.along(steps).enumerate().take(shown.end).skip(shown.start).map(line).collect()
    }
}

/// The rules of some steps in order, as in `mu, car ×2`.
fn rule_names(steps: &[Step], style: Style) -> String {
    const MAX_RUNS: usize = 16;
    let mut runs = steps.chunk_by(|first, second| first.rule == second.rule);
    let name = |run: &[Step]| match run.len() {
        1 => run[0].rule.name.to_owned(),
        count => format!("{} {}{count}", run[0].rule.name, style.choose("×", "x", "x")),
    };
    let names: String = runs.by_ref().take(MAX_RUNS).map(name).collect::<Vec<String>>().join(", ");
    match runs.map(|run| run.len() as u64).sum() {
        0 if steps.is_empty() => "no step".into(),
        0 => names,
        more => format!("{names} and {} more", grouped(more)),
    }
}
