//! `stackcalc eval`

use dialects::Dialect;
use notation::{Diagnostic, Input};
use render::{Folds, Latex};
use rewrite::{Expr, Reduction, Stop};
use translate::Calculus;
use translate::eval::Evaluator;

use crate::console::{Console, FAINT, Outcome, say};
use crate::input::{File, InputArgs, place};
use crate::names::NameArgs;
use crate::options::{Format, LimitArgs, OutputArgs, formats};
use crate::text::{Printer, counted};

/// Run programs to a value, in evaluation contexts and under no binder
#[derive(clap::Args)]
#[command(mut_args(formats(&[Format::Text, Format::Json, Format::Latex])), after_help = EXAMPLES)]
pub struct Args {
    /// Show each step, with its redex and its context
    #[arg(long)]
    trace: bool,
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    output: OutputArgs,
    #[command(flatten)]
    names: NameArgs,
    #[command(flatten)]
    limits: LimitArgs,
}

const EXAMPLES: &str = r"Examples:
  stackcalc eval --prelude --from lambda-c -e 'callcc (\k. k y)'
  stackcalc eval --trace --prelude --from lambda-c-value -e 'plus 1 (callcc (\k. plus 3 (k 2)))'";

/// A result of more bytes that stands for a number is shown as that number.
const LONG: usize = 160;

impl Args {
    pub fn run(&self, console: &mut Console) -> Outcome {
        let mut latex: Latex = Latex::new(self.output.standalone, self.output.style());
        let mut is_first: bool = true;
        self.input.for_each_file(console, None, |console, file| {
            let evaluator = Evaluator::new(file.calculus, self.limits.limits())
                .ok_or_else(|| no_evaluation(file.calculus))?;
            file.for_each(console, |console, input| {
                if self.trace && self.output.format() == Format::Text && !std::mem::take(&mut is_first) {
                    say!(console);
                }
                self.evaluate(console, &mut latex, evaluator.started(), file, input);
                Ok(())
            });
            Ok(())
        });
        if self.output.format() == Format::Latex {
            console.print(latex.finish());
        }
        Ok(())
    }

    fn evaluate(
        &self,
        console: &mut Console,
        latex: &mut Latex,
        evaluator: Evaluator,
        file: &File,
        input: &Input,
    ) {
        let (program, notation) = (input.expr(), file.calculus.notation);
        let run: Reduction = if self.trace { evaluator.trace(program) } else { evaluator.run(program) };
        console.record(run.stop);
        if self.output.format() == Format::Json {
            return console.json(&evaluator.record(program, &run, self.trace, self.output.style()));
        }
        let folds: Folds = self.names.folds(console, file, &[input]);
        let printer = Printer::new(file.calculus, &self.output).folding(&folds).within(evaluator.limits());
        let last: Expr = folds.result_of_run(file.calculus, program, &run);
        let meaning: Option<String> =
            (run.stop == Stop::Normal).then(|| folds.meaning(file.calculus, &last)).flatten();
        let ending: String =
            ending(&run) + &meaning.iter().map(|names| format!(": {names}")).collect::<String>();
        match (self.output.format(), self.trace) {
            (Format::Latex, true) => {
                latex.frames(notation, &folds, folds.evaluation(program, &run.steps));
                latex.remark(&ending);
            }
            (Format::Latex, false) => {
                latex.term(notation, &run.result);
                (run.stop != Stop::Normal).then(|| latex.remark(&ending));
            }
            (_, true) => {
                let shown = printer.evaluation(console, program, &run.steps);
                say!(console, "{ending}");
                printer.legend(console, &shown);
            }
            (_, false) => {
                let is_number: bool =
                    !folds.is_empty() && meaning.as_ref().is_some_and(|names| names.parse::<u64>().is_ok());
                let (text, note) = match (printer.folded(&last), meaning) {
                    (_, Some(number)) if is_number && file.dialect == Some(Dialect::Scheme) => (number, None),
                    (text, Some(number)) if is_number && text.len() > LONG => {
                        (number, Some(console.reworded("in place of a long term, which --unfold shows")))
                    }
                    short => short,
                };
                // As a comment, the note leaves the line fit to be read back.
                let note: Option<String> = note.map(|note| console.paint(FAINT, format!("  -- {note}")));
                say!(console, "{text}{}", note.unwrap_or_default());
                if run.stop != Stop::Normal {
                    console.note(format_args!("{}: {ending}", place(input)));
                }
            }
        }
    }
}

fn ending(run: &Reduction) -> String {
    let steps: String = counted(run.length, "step");
    match run.stop {
        Stop::Normal => format!("halted after {steps}"),
        Stop::Cycle => {
            format!("a cycle: after {steps}, the program comes back to an expression that it has passed")
        }
        Stop::Limit(limit) => format!("not halted after {steps}: stopped at {limit}"),
    }
}

fn no_evaluation(calculus: &Calculus) -> Diagnostic {
    let help: &str = match calculus == Calculus::STACK {
        true => "`stackcalc run` runs it on the Krivine machine",
        false => {
            "`stackcalc reduce` works without one; or give the file a `context E` and a line `evaluate in E`"
        }
    };
    Diagnostic::error(format!(
        "{calculus} has no `evaluate` line, which says where a program takes its steps"
    ))
    .help(help)
}
