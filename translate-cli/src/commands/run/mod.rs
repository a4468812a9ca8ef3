//! `stackcalc run`

mod states;

use notation::{Diagnostic, Input, Reader, Source};
use rewrite::Expr;
use stack_core::machine::{Halt, State};
use stack_core::syntax::{Process, Stack, Term};
use translate::Calculus;
use translate::record::RunRecord;
use translate::run::{Run, Runner};

use crate::console::{Console, FAINT, Outcome, Status, say};
use crate::input::{File, InputArgs};
use crate::names::NameArgs;
use crate::options::{Format, LimitArgs, OutputArgs};
use crate::stack_input::in_stack_calculus;
use crate::text::{Printer, counted};

/// Run programs on the Krivine machine
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Run terms on this stack, written in the stack calculus [default: nil]
    #[arg(long, value_name = "STACK")]
    stack: Option<String>,
    /// Show each state, with its closures and environments numbered
    #[arg(long)]
    trace: bool,
    /// Remove the administrative redexes before the run
    #[arg(long)]
    simplify: bool,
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
  stackcalc run --trace --from stack -e 'try e { throw e { car(v) } } catch { car(h) } * k'
  stackcalc run --prelude -e 'iszero (pred 1)' --stack 'car(yes) :: car(no) :: k'";

impl Args {
    pub fn run(&self, console: &mut Console) -> Outcome {
        let mut is_first: bool = true;
        self.input.for_each_file(console, None, |console, file| {
            let stack: Option<Stack> =
                self.stack.as_ref().map(|text| self.read_stack(console, file, text)).transpose()?;
            file.for_each(console, |console, input| {
                let limits = self.limits.limits();
                let ending = match in_stack_calculus(console, file, input, self.simplify, &limits)? {
                    Ok(program) => Ok(load(&program, stack.as_ref(), input)?),
                    Err(limit) => Err(limit),
                };
                if self.trace && self.output.format() == Format::Text && !std::mem::take(&mut is_first) {
                    say!(console);
                }
                let mut states: Vec<State> = Vec::new();
                let ending: Run = ending.map_or_else(Run::unstarted, |process| {
                    self.execute(console, file, &process, &mut states)
                });
                console.record(if ending.limit().is_some() { Status::NoAnswer } else { Status::Done });
                match self.output.format() {
                    Format::Json => console.json(&RunRecord::new(
                        file.calculus,
                        input.expr(),
                        &ending,
                        self.trace.then_some(&states[..]),
                        self.output.style(),
                    )),
                    _ => self.conclude(console, file, input, &ending),
                }
                Ok(())
            });
            Ok(())
        });
        Ok(())
    }

    /// The stack may use the definitions of a file that is in its calculus.
    fn read_stack(&self, console: &mut Console, file: &File, text: &str) -> Result<Stack, Diagnostic> {
        let fresh: Reader = self.input.reader(console, Calculus::STACK, None);
        let reader: &Reader = if file.calculus == Calculus::STACK { &file.reader } else { &fresh };
        let source = Source::new("--stack", text);
        let read: Input = reader.read_expression(&source, source.span()).map_err(|error| {
            error.help(
                "--stack is written in the stack calculus, as in `car(x) :: (mu a. car(a) * cdr(a)) :: nil`",
            )
        })?;
        read.warnings().iter().for_each(|warning| console.show(warning));
        Stack::of(read.expr()).cloned().ok_or_else(|| {
            Diagnostic::error(format!("--stack needs a stack, and this is a {}", read.expr().sort()))
                .at(&source, read.span(), "")
                .help("a stack ends in `nil` or a variable, as in `car(x) :: car(y) :: nil`")
        })
    }

    /// With `--trace`, prints each state or, for JSON, adds it to `states`.
    fn execute(&self, console: &mut Console, file: &File, process: &Process, states: &mut Vec<State>) -> Run {
        let runner =
            Runner::new(file.calculus, self.limits.limits()).brief(self.output.format() == Format::Text);
        if !self.trace {
            return runner.run(process);
        }
        runner.trace(process, |number, state| match self.output.format() {
            Format::Json => states.push(state),
            _ => self.show_state(console, number, &state),
        })
    }

    /// The rest is comments, so the output reads back as the process.
    fn conclude(&self, console: &mut Console, file: &File, input: &Input, ending: &Run) {
        match &ending.last {
            Ok(last) => say!(console, "{}", self.print(last)),
            Err(limit) => say!(console, "-- the last state is not read back, because of {limit}"),
        }
        let transitions: String = counted(ending.transitions, "transition");
        let line: String = match ending.halt {
            Ok(Halt::Free { variable, .. }) => {
                format!("-- finished after {transitions}, at the free variable {variable}")
            }
            Ok(Halt::EmptyStack { .. }) => format!("-- finished after {transitions}, with the stack used up"),
            Err(_) => console.reworded(&format!("-- stopped after {transitions}: {}", ending.reason())),
        };
        say!(console, "{}", console.paint(FAINT, line));
        if let Some(answer) = &ending.answer {
            let folds = self.names.folds(console, file, &[input]).with_copies_from(input.expr());
            let names = folds.meaning(file.calculus, answer).map(|names| format!(", which is {names}"));
            let answer: String = Printer::new(file.calculus, &self.output).folding(&folds).folded(answer);
            say!(console, "-- the answer in {}: {answer}{}", file.calculus, names.unwrap_or_default());
        }
    }
}

/// The process to start from.
fn load(program: &Expr, stack: Option<&Stack>, input: &Input) -> Result<Process, Diagnostic> {
    let refusal = |message: &str| Diagnostic::error(message).at(input.source(), input.span(), "");
    match (Term::of(program), Process::of(program), stack) {
        (Some(term), _, stack) => Ok(Process::new(term.clone(), stack.cloned().unwrap_or_else(Stack::nil))),
        (_, Some(process), None) => Ok(process.clone()),
        (_, Some(_), Some(_)) => Err(refusal("this has a stack already, so --stack does not apply")
            .help("leave --stack out, or give only the term")),
        _ => Err(refusal("a bare stack does not run").help("run a term on it, as in `M * s`")),
    }
}
