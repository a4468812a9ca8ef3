//! Expressions, reductions and joins.

use std::ops::Range;

use render::words::conclusion_for;
use rewrite::{Budget, Expr, Goal, Join, Limits, Outcome, Refutation, Step};
use translate::Calculus;
use unicode_width::UnicodeWidthStr;

use super::counted;
use crate::console::{Console, FAINT, MARKED, say};
use crate::options::OutputArgs;

/// Prints in one calculus, as the flags ask.
pub struct Printer<'a> {
    calculus: &'static Calculus,
    output: &'a OutputArgs,
    clock: Budget,
}

impl<'a> Printer<'a> {
    /// Of a longer reduction in a join, only the ends are shown, unless with `-v`.
    const SHOWN_STEPS: usize = 40;

    /// So many nodes of a reduction are printed whatever the clock says.
    pub const ALWAYS_PRINTED: u64 = 20_000;

    pub fn new(calculus: &'static Calculus, output: &'a OutputArgs) -> Self {
        Self { calculus, output, clock: Limits::default().start(0, 0) }
    }

    /// Once the time of these limits is up, leaves out the middle of a reduction that is long to print.
    pub fn within(self, limits: &Limits) -> Self {
        Self { clock: limits.start(0, 0), ..self }
    }

    pub fn print(&self, expr: &Expr) -> String {
        self.calculus.print(expr, self.output.style())
    }

    /// Prints a line that ends in `expr`, with the part at `mark` underlined: in colour, or on a line below.
    pub fn marked(&self, console: &mut Console, lead: &str, expr: &Expr, mark: Option<&[u8]>) {
        let Some(path) = mark else { return say!(console, "{lead}{}", self.print(expr)) };
        let (text, Range { start, end }) =
            self.calculus.notation.print_marked(expr, self.output.style(), path);
        let (before, part, after) = (&text[..start], &text[start..end], &text[end..]);
        if console.has_colour() {
            say!(console, "{lead}{before}{}{after}", console.paint(MARKED, part));
        } else {
            let underline: String = self.output.sign("‾", "^").repeat(part.width());
            say!(console, "{lead}{text}\n{}{underline}", " ".repeat(lead.width() + before.width()));
        }
    }

    /// Prints each expression of a reduction, with the rule that led to it and its next redex marked.
    pub fn trace(&self, console: &mut Console, indent: &str, start: &Expr, steps: &[Step]) {
        self.trace_except(console, indent, start, steps, 0..0);
    }

    fn trace_except(
        &self,
        console: &mut Console,
        indent: &str,
        start: &Expr,
        steps: &[Step],
        mut hidden: Range<usize>,
    ) {
        let arrow: &str = self.output.sign("→", "->");
        let width: usize =
            steps.iter().map(|step| step.rule.name.len() + arrow.width() + 3).max().unwrap_or(0);
        let (mut nodes, mut cause): (u64, String) = (0, "which -v shows".into());
        for (position, expr) in start.along(steps).enumerate() {
            nodes += expr.size();
            if position > 0
                && hidden.is_empty()
                && nodes > Self::ALWAYS_PRINTED
                && let Err(limit) = self.clock.poll()
            {
                (hidden, cause) = (position..steps.len(), format!("left out at {limit}"));
            }
            if !hidden.contains(&position) {
                let arrival =
                    position.checked_sub(1).map(|last| format!("{arrow} {}", steps[last].rule.name));
                let lead: String = format!("{indent}{:width$}", arrival.unwrap_or_default());
                self.marked(console, &lead, &expr, steps.get(position).map(|step| &step.path[..]));
            } else if position == hidden.start {
                let gap: String = format!("... {}, {cause}", counted(hidden.len() as u64, "step"));
                say!(console, "{indent}{}", console.paint(FAINT, gap));
            }
        }
    }

    /// Prints both reductions of a join, each under its title, and what they show.
    pub fn join(&self, console: &mut Console, indent: &str, goal: Goal, join: &Join, titles: [&str; 2]) {
        let inner: String = format!("{indent}  ");
        let sides = [(&join.left, &join.left_steps), (&join.right, &join.right_steps)];
        for (title, (start, steps)) in titles.iter().zip(sides) {
            say!(console, "{indent}{title}:");
            let is_long: bool = steps.len() > Self::SHOWN_STEPS && !self.output.verbose;
            let hidden: Range<usize> =
                if is_long { Self::SHOWN_STEPS / 4..steps.len() - Self::SHOWN_STEPS / 4 } else { 0..0 };
            self.trace_except(console, &inner, start, steps, hidden);
        }
        let common: String = match &join.outcome {
            Outcome::Joined(common) if goal == Goal::CommonReduct => format!(": {}", self.print(common)),
            _ => String::new(),
        };
        say!(console, "{indent}{}{common}", conclusion_for(goal, join));
        if let Outcome::Distinct(Refutation::Heads(path)) = &join.outcome {
            join.ends().iter().flatten().for_each(|end| self.marked(console, &inner, end, Some(path)));
        }
    }
}
