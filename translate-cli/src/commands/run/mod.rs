//! `stackcalc run`

mod states;

use notation::{Diagnostic, Input, Reader, Source};
use rewrite::{Budget, Expr, Limit};
use serde_json::{Value, json};
use stack_core::machine::{Halt, Machine, Trace};
use stack_core::syntax::{Process, Stack, Term};
use translate::proof::answer_of_run;
use translate::{Calculus, Translation};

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

const TRANSITIONS: u64 = 200_000_000;
const TRACED_TRANSITIONS: u64 = 1_000;
const ENVIRONMENTS: u64 = 16_000_000;
/// The last state is read back up to this many nodes, besides those of the program…
const RESULT_NODES: u64 = 2_000_000;
/// …but to fewer if it is no result, and is for a person to read.
const UNFINISHED_NODES: u64 = 2_000;

/// How a run ended.
struct Ending {
    transitions: u64,
    halt: Result<Halt, Limit>,
    last: Result<Process, Limit>,
    /// What the last state says in the input's calculus.
    answer: Option<Expr>,
}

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
                let mut states: Vec<Value> = Vec::new();
                let ending: Ending = match ending {
                    Ok(process) => {
                        self.answered(file, &process, self.execute(console, &process, &mut states))
                    }
                    Err(limit) => Ending { transitions: 0, halt: Err(limit), last: Err(limit), answer: None },
                };
                console.record(if ending.limit().is_some() { Status::NoAnswer } else { Status::Done });
                match self.output.format() {
                    Format::Json => console.json(&self.object(file, input, &ending, states)),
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
    fn execute(&self, console: &mut Console, process: &Process, states: &mut Vec<Value>) -> Ending {
        let transitions: u64 = if self.trace { TRACED_TRANSITIONS } else { TRANSITIONS };
        let mut budget: Budget = self.limits.limits().start(transitions, ENVIRONMENTS + process.size());
        if !self.trace {
            let mut machine = Machine::new(process);
            let halt: Result<Halt, Limit> = machine.run(&mut budget);
            return self.ending(process, &machine, halt);
        }
        let (mut trace, mut state) = Trace::start(process);
        let halt: Result<Halt, Limit> = loop {
            match self.output.format() {
                Format::Json => states.push(self.state_object(&state)),
                _ => self.show_state(console, trace.machine().transitions(), &state),
            }
            state = match trace.step(&mut budget) {
                Ok(Ok(next)) => next,
                Ok(Err(halt)) => break Ok(halt),
                Err(limit) => break Err(limit),
            };
        };
        self.ending(process, trace.machine(), halt)
    }

    fn ending(&self, process: &Process, machine: &Machine, halt: Result<Halt, Limit>) -> Ending {
        let is_brief: bool = halt.is_err() && self.output.format() == Format::Text;
        let nodes: u64 = if is_brief { UNFINISHED_NODES } else { RESULT_NODES + process.size() };
        let last: Result<Process, Limit> = machine.read_back(&self.limits.limits().start(0, nodes));
        Ending { transitions: machine.transitions(), halt, last, answer: None }
    }

    fn answered(&self, file: &File, first: &Process, ending: Ending) -> Ending {
        let route = Translation::between(file.calculus, Calculus::STACK);
        let (Ok(route), Ok(_), Ok(last)) = (route, &ending.halt, &ending.last) else { return ending };
        Ending {
            answer: answer_of_run(&route, [first, last], ending.transitions, &self.limits.limits()),
            ..ending
        }
    }

    /// The rest is comments, so the output reads back as the process.
    fn conclude(&self, console: &mut Console, file: &File, input: &Input, ending: &Ending) {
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

    fn object(&self, file: &File, input: &Input, ending: &Ending, states: Vec<Value>) -> Value {
        let mut object: Value = json!({
            "input": Printer::new(file.calculus, &self.output).print(input.expr()),
            "status": if ending.halt.is_ok() { "halted" } else { "limit" },
            "transitions": ending.transitions,
            "output": ending.last.as_ref().ok().map(|last| self.print(last)),
            "reason": ending.reason(),
            "answer": ending.answer.as_ref().map(|answer| file.calculus.print(answer, self.output.style())),
        });
        if let Some(limit) = ending.limit() {
            object["limit"] = limit.name().into();
        }
        if self.trace {
            object["states"] = states.into();
        }
        object
    }
}

impl Ending {
    fn limit(&self) -> Option<Limit> {
        self.halt.err().or(self.last.as_ref().err().copied())
    }

    fn reason(&self) -> String {
        match self.halt {
            Ok(Halt::Free { variable, position }) => {
                format!("it needs {variable}[{position}], and {variable} is free")
            }
            Ok(Halt::EmptyStack { position }) => format!("it needs nil[{position}], and nil is empty"),
            Err(limit) => format!("it ran into {limit}"),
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
