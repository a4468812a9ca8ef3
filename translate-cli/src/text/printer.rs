//! Expressions, reductions and joins.

use std::ops::Range;

use render::words::conclusion_for;
use render::{Arrival, Folds, Frame, Zone};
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
    folds: Option<&'a Folds>,
}

/// What a trace's legend must explain.
pub struct Shown {
    zones: Vec<Zone>,
    unseen_steps: usize,
}

impl<'a> Printer<'a> {
    /// Of a longer reduction in a join, only the ends are shown, unless with `-v`.
    const SHOWN_STEPS: usize = 40;
    /// So many nodes of a reduction are printed whatever the clock says.
    pub const ALWAYS_PRINTED: u64 = 20_000;

    pub fn new(calculus: &'static Calculus, output: &'a OutputArgs) -> Self {
        Self { calculus, output, clock: Limits::default().start(0, 0), folds: None }
    }

    /// Once the time of these limits is up, leaves out the middle of a reduction that is long to print.
    pub fn within(self, limits: &Limits) -> Self {
        Self { clock: limits.start(0, 0), ..self }
    }

    /// Shows definitions by their names in traces, until a step needs their bodies.
    pub fn folding(self, folds: &'a Folds) -> Self {
        Self { folds: Some(folds), ..self }
    }

    /// The expression in full.
    pub fn print(&self, expr: &Expr) -> String {
        self.calculus.print(expr, self.output.style())
    }

    /// The expression, with names for its folded parts.
    pub fn folded(&self, expr: &Expr) -> String {
        self.runs(&Frame::marking(expr, None)).into_iter().map(|(text, _)| text).collect()
    }

    fn runs(&self, frame: &Frame) -> Vec<(String, Zone)> {
        frame.runs(self.calculus.notation, self.output.style(), self.folds.unwrap_or(&Folds::default()))
    }

    /// Prints a line that ends in `expr`, with the part at `mark` underlined: in colour, or on a line below.
    pub fn marked(&self, console: &mut Console, lead: &str, expr: &Expr, mark: Option<&[u8]>) {
        self.line(console, lead, &self.runs(&Frame::marking(expr, mark)), "");
    }

    fn line(&self, console: &mut Console, lead: &str, runs: &[(String, Zone)], comment: &str) {
        let text: String = runs.iter().map(|(text, zone)| console.paint(zone.look(MARKED), text)).collect();
        say!(console, "{lead}{text}{comment}");
        if !console.has_colour() && runs.iter().any(|(_, zone)| *zone != Zone::Plain) {
            let signs = runs.iter().map(|(text, zone)| zone.sign(self.output.style()).repeat(text.width()));
            say!(console, "{}{}", " ".repeat(lead.width()), signs.collect::<String>().trim_end());
        }
    }

    /// Prints each expression of a reduction, with the rule that led to it and its next redex marked.
    pub fn trace(&self, console: &mut Console, indent: &str, start: &Expr, steps: &[Step]) {
        self.frames(console, indent, (start, steps), 0..0, false);
    }

    /// Prints a program's run, with the contexts marked too.
    pub fn evaluation(&self, console: &mut Console, start: &Expr, steps: &[Step]) -> Shown {
        self.frames(console, "", (start, steps), 0..0, true)
    }

    /// Accounts for the steps that have no line, and says what the marks mean if there is more than one kind.
    pub fn legend(&self, console: &mut Console, Shown { zones, unseen_steps }: &Shown) {
        if *unseen_steps > 0 {
            let steps: String = counted(*unseen_steps as u64, "step");
            let line: String = format!("no line for {steps} that only gave a named function an argument");
            say!(console, "{}", console.paint(FAINT, line));
        }
        let entry = |(zone, name): (Zone, &str)| match console.has_colour() {
            true => console.paint(zone.look(MARKED), name),
            false => format!("{} {name}", zone.sign(self.output.style()).repeat(3)),
        };
        let entries: Vec<String> =
            Zone::LEGEND.into_iter().filter(|(zone, _)| zones.contains(zone)).map(entry).collect();
        if entries.len() > 1 {
            say!(console, "marks: {}", entries.join(", "));
        }
    }

    fn frames(
        &self,
        console: &mut Console,
        indent: &str,
        (start, steps): (&Expr, &[Step]),
        mut hidden: Range<usize>,
        is_evaluation: bool,
    ) -> Shown {
        let (none, style) = (Folds::default(), self.output.style());
        let folds: &Folds = self.folds.unwrap_or(&none);
        let names = steps.iter().map(|step| step.rule.name.width() + self.output.sign("→", "->").width() + 3);
        let unfolding = (!steps.is_empty() && folds.shows_any_in(start)).then_some("= unfold  ".len());
        let width: usize = names.chain(unfolding).max().unwrap_or(0);
        let (mut nodes, mut cause): (u64, Option<String>) = (0, Some("which -v shows".into()));
        let (mut zones, mut unseen_steps): (Vec<Zone>, usize) = (Vec::new(), steps.len());
        let frames: &mut dyn Iterator<Item = Frame> =
            if is_evaluation { &mut folds.evaluation(start, steps) } else { &mut folds.trace(start, steps) };
        for frame in frames {
            nodes += frame.expr.size();
            unseen_steps -= usize::from(matches!(frame.arrival, Arrival::Step(_)));
            if frame.position > 0
                && hidden.is_empty()
                && nodes > Self::ALWAYS_PRINTED
                && let Err(limit) = self.clock.poll()
            {
                (hidden, cause) = (frame.position..steps.len(), Some(format!("left out at {limit}")));
            }
            if hidden.contains(&frame.position) {
                let gap = cause
                    .take()
                    .map(|cause| format!("... {}, {cause}", counted(hidden.len() as u64, "step")));
                gap.iter().for_each(|gap| say!(console, "{indent}{}", console.paint(FAINT, gap)));
                continue;
            }
            let meaning: Option<String> =
                frame.is_down_to_names.then(|| folds.meaning(self.calculus, &frame.expr)).flatten();
            let comment: Option<String> = meaning.map(|names| console.paint(FAINT, format!("  -- {names}")));
            let runs: Vec<(String, Zone)> = self.runs(&frame);
            runs.iter().for_each(|(_, zone)| zones.extend((!zones.contains(zone)).then_some(*zone)));
            let lead: String = format!("{indent}{:width$}", frame.arrival.label(style));
            self.line(console, &lead, &runs, &comment.unwrap_or_default());
        }
        Shown { zones, unseen_steps }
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
            self.frames(console, &inner, (start, steps), hidden, false);
        }
        let common: String = match &join.outcome {
            Outcome::Joined(common) if goal == Goal::CommonReduct => format!(": {}", self.folded(common)),
            _ => String::new(),
        };
        say!(console, "{indent}{}{common}", conclusion_for(goal, join));
        if let Outcome::Distinct(Refutation::Heads(path)) = &join.outcome {
            join.ends().iter().flatten().for_each(|end| self.marked(console, &inner, end, Some(path)));
        }
    }
}
