//! Running a program of any calculus on the Krivine machine.

use rewrite::{Budget, Expr, Limit, Limits};
use stack_core::machine::{Halt, Machine, State, Trace};
use stack_core::syntax::Process;

use crate::proof::answer_of_run;
use crate::{Calculus, Translation};

const TRANSITIONS: u64 = 200_000_000;
const TRACED_TRANSITIONS: u64 = 1_000;
const ENVIRONMENTS: u64 = 16_000_000;
/// The last state is read back up to this many nodes, besides those of the program…
const RESULT_NODES: u64 = 2_000_000;
/// …but to fewer if it is no result, and is for a person to read.
const UNFINISHED_NODES: u64 = 2_000;

/// Runs the stack translations of the programs of one calculus.
#[derive(Clone, Copy, Debug)]
pub struct Runner {
    calculus: &'static Calculus,
    limits: Limits,
    is_brief: bool,
}

/// How a run ended.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Run {
    /// How many it made.
    pub transitions: u64,
    /// Why it made no more.
    pub halt: Result<Halt, Limit>,
    /// Its last state, read back.
    pub last: Result<Process, Limit>,
    /// What the last state says in the program's calculus.
    pub answer: Option<Expr>,
}

impl Runner {
    /// For programs that were written in this calculus.
    pub fn new(calculus: &'static Calculus, limits: Limits) -> Self {
        Self { calculus, limits, is_brief: false }
    }

    /// Whether the last state of a run that is cut short is read back only if it is small.
    pub fn brief(self, is_brief: bool) -> Self {
        Self { is_brief, ..self }
    }

    /// Runs a process to its end.
    pub fn run(&self, process: &Process) -> Run {
        let mut machine = Machine::new(process);
        let halt: Result<Halt, Limit> = machine.run(&mut self.budget(TRANSITIONS, process));
        self.ending(process, &machine, halt)
    }

    /// Like [`run`](Self::run), with a lower limit by default. It shows each state, with its number, to `watch`.
    pub fn trace(&self, process: &Process, mut watch: impl FnMut(u64, State)) -> Run {
        let mut budget: Budget = self.budget(TRACED_TRANSITIONS, process);
        let (mut trace, mut state) = Trace::start(process);
        let halt: Result<Halt, Limit> = loop {
            watch(trace.machine().transitions(), state);
            state = match trace.step(&mut budget) {
                Ok(Ok(next)) => next,
                Ok(Err(halt)) => break Ok(halt),
                Err(limit) => break Err(limit),
            };
        };
        self.ending(process, trace.machine(), halt)
    }

    fn budget(&self, transitions: u64, process: &Process) -> Budget {
        self.limits.start(transitions, ENVIRONMENTS + process.size())
    }

    fn ending(&self, first: &Process, machine: &Machine, halt: Result<Halt, Limit>) -> Run {
        let nodes: u64 =
            if halt.is_err() && self.is_brief { UNFINISHED_NODES } else { RESULT_NODES + first.size() };
        let (transitions, last) = (machine.transitions(), machine.read_back(&self.limits.start(0, nodes)));
        let answer: Option<Expr> = match (Translation::between(self.calculus, Calculus::STACK), &halt, &last)
        {
            (Ok(route), Ok(_), Ok(last)) => answer_of_run(&route, [first, last], transitions, &self.limits),
            _ => None,
        };
        Run { transitions, halt, last, answer }
    }
}

impl Run {
    /// That of a program which a limit kept from being translated.
    pub fn unstarted(limit: Limit) -> Self {
        Self { transitions: 0, halt: Err(limit), last: Err(limit), answer: None }
    }

    /// What cut it short, or kept its last state from being read back.
    pub fn limit(&self) -> Option<Limit> {
        self.halt.err().or(self.last.as_ref().err().copied())
    }

    /// Why it ended, in words.
    pub fn reason(&self) -> String {
        match self.halt {
            Ok(Halt::Free { variable, position }) => {
                format!("it needs {variable}[{position}], and {variable} is free")
            }
            Ok(Halt::EmptyStack { position }) => format!("it needs nil[{position}], and nil is empty"),
            Err(limit) => format!("it ran into {limit}"),
        }
    }
}
