//! `:step`: the student chooses each redex.

use clap::Parser;
use notation::Diagnostic;
use render::Folds;
use rewrite::{Expr, Limits, Redex, RuleSet};
use translate::Calculus;

use crate::console::{Console, FAINT, Outcome, say};
use crate::input::InputArgs;
use crate::names::NameArgs;
use crate::options::{OutputArgs, RuleArgs};
use crate::text::{Printer, counted};

/// Number the redexes, and reduce the one that you choose
#[derive(Parser)]
#[command(name = "step")]
pub struct Args {
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    rules: RuleArgs,
    #[command(flatten)]
    output: OutputArgs,
    #[command(flatten)]
    names: NameArgs,
}

impl Args {
    /// Starts on the first expression, unless the input is bad.
    pub fn start(self, console: &mut Console) -> Option<Stepping> {
        let mut first: Option<(&Calculus, RuleSet, Expr, Folds)> = None;
        self.input.for_each(console, None, |console, file, input| {
            let folds: Folds = self.names.folds(console, file, &[input]);
            first.get_or_insert((file.calculus, self.rules.of(file.calculus)?, input.expr().clone(), folds));
            Ok(())
        });
        let (calculus, rules, current, folds) = first?;
        let stepping = Stepping { calculus, rules, output: self.output, folds, current, earlier: Vec::new() };
        say!(
            console,
            "{}",
            console.paint(
                FAINT,
                "Enter a redex's number, nothing for the first, `undo`, or `done` (or Ctrl-C)."
            )
        );
        stepping.show(console);
        Some(stepping)
    }
}

pub struct Stepping {
    calculus: &'static Calculus,
    rules: RuleSet,
    output: OutputArgs,
    folds: Folds,
    current: Expr,
    earlier: Vec<Expr>,
}

impl Stepping {
    const MOST_LISTED: usize = 30;
    const MAX_NODES: u64 = 1_000_000;

    pub fn current(&self) -> &Expr {
        &self.current
    }

    /// Acts on a number or on `undo`; `None` for any other line.
    pub fn choose(&mut self, console: &mut Console, choice: &str) -> Option<Outcome> {
        let outcome: Outcome = match choice {
            "u" | "undo" | ":undo" => self.undo(),
            "" => self.take(console, 1),
            number => self.take(console, number.parse().ok()?),
        };
        Some(outcome.map(|()| self.show(console)))
    }

    fn undo(&mut self) -> Outcome {
        self.current = self.earlier.pop().ok_or_else(|| Diagnostic::error("there is no step to undo"))?;
        Ok(())
    }

    fn take(&mut self, console: &mut Console, number: usize) -> Outcome {
        let count: u64 = self.redexes().count() as u64;
        let missing = || {
            let help: String = if count == 0 {
                "enter `undo` or `done`".into()
            } else {
                format!("choose from 1 to {count}")
            };
            Diagnostic::error(format!("there is no redex {number}")).help(help)
        };
        let redex: Redex =
            number.checked_sub(1).and_then(|position| self.redexes().nth(position)).ok_or_else(missing)?;
        for name in self.folds.unfolded_by(&self.current, &redex.step) {
            say!(console, "= unfold {name}");
        }
        let definition: &str = self.output.sign(redex.step.rule.definition, "");
        say!(
            console,
            "{}",
            format!("{} {}   {definition}", self.output.sign("→", "->"), redex.step.rule.name).trim_end()
        );
        let reduct: Expr = redex.reduct(&self.current);
        self.earlier.push(std::mem::replace(&mut self.current, reduct));
        Ok(())
    }

    /// The steps whose result is small enough to look at.
    fn redexes(&self) -> impl Iterator<Item = Redex> {
        self.rules.redexes_within(&self.current, &Limits::default().start(0, Self::MAX_NODES)).flatten()
    }

    fn show(&self, console: &mut Console) {
        let printer = Printer::new(self.calculus, &self.output).folding(&self.folds);
        let steps: String = counted(self.earlier.len() as u64, "step");
        if self.rules.is_normal(&self.current) {
            let names = self.folds.meaning(self.calculus, &self.current).map(|names| format!(": {names}"));
            return say!(
                console,
                "{}\na normal form, after {steps}{}",
                printer.folded(&self.current),
                names.unwrap_or_default()
            );
        }
        let width: usize = self.rules.iter().map(|rule| rule.name.len()).max().unwrap_or(0);
        let mut redexes = self.redexes();
        for (number, Redex { step, .. }) in (1..=Self::MOST_LISTED).zip(&mut redexes) {
            printer.marked(
                console,
                &format!("{number:>3}  {:width$}  ", step.rule.name),
                &self.current,
                Some(&step.path),
            );
        }
        if let more @ 1.. = redexes.count() {
            say!(console, "     and {more} more, which can be chosen too");
        }
        if let Some(position) = self.earlier.iter().rposition(|earlier| *earlier == self.current) {
            say!(
                console,
                "a cycle: this was the expression {} ago",
                counted((self.earlier.len() - position) as u64, "step")
            );
        }
    }
}
