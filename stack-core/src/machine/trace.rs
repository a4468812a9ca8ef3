//! States as a person reads them: variables have names, and closures and environments have numbers.

use rewrite::{Budget, Expr, Limit, Name, Var};
use rustc_hash::FxHashSet;

use super::memory::Environment;
use super::{Code, Form, Halt, Machine, Transition, skipping};
use crate::syntax::{Process, Stack, Term};

/// A machine that describes each of its states.
#[derive(Clone, Debug)]
pub struct Trace<'a> {
    machine: Machine<'a>,
    /// The variable that each environment adds; the empty one, number 0, is left out.
    names: Vec<Name>,
}

/// The state `⟨(term, e), p⟩`. Environment 0 is empty, and closure `i` has environment `i`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct State {
    /// The transition that led here, unless this is the first state.
    pub transition: Option<Transition>,
    /// The term in execution position.
    pub term: Expr,
    /// The number of `e`.
    pub environment: usize,
    /// The number of `p`.
    pub closure: usize,
    /// The stack of `p`, if `p` is new in this state.
    pub stack: Option<Expr>,
    /// What `e` is, if it is new in this state.
    pub binding: Option<Binding>,
}

/// The environment `parent[variable ↦ closure]`.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Binding {
    /// The number of the environment that it extends.
    pub parent: usize,
    /// The variable that it adds.
    pub variable: Name,
    /// The number of the stack closure that the variable stands for.
    pub closure: usize,
}

impl<'a> Trace<'a> {
    /// Loads a process, and gives the first state.
    pub fn start(process: &'a Process) -> (Self, State) {
        let (term, stack) = process.view();
        let (term, stack) = (term.clone().into(), Some(stack.clone().into()));
        let first = State { transition: None, term, environment: 0, closure: 0, stack, binding: None };
        (Self { machine: Machine::new(process), names: Vec::new() }, first)
    }

    /// The machine in its current state.
    pub fn machine(&self) -> &Machine<'a> {
        &self.machine
    }

    /// Takes one transition, or says why none applies.
    pub fn step(&mut self, budget: &mut Budget) -> Result<Result<State, Halt>, Limit> {
        let (before, parent) = (self.machine.code.form(), self.machine.environment);
        let transition: Transition = match self.machine.step(budget)? {
            Ok(transition) => transition,
            Err(halt) => return Ok(Err(halt)),
        };
        let binding: Option<Binding> = match before {
            Form::Mu(mu, _) => Some(self.name_binding(mu, parent)),
            Form::Element(..) => None,
        };
        let term: Term = match self.machine.code {
            Code::Term(term) => term.clone(),
            Code::Element(stack, position) => Term::car(skipping(Stack::clone(stack), position, budget)?),
        };
        let (stack, closure) = self.machine.memory.current();
        Ok(Ok(State {
            transition: Some(transition),
            term: self.named(&term, self.machine.environment),
            environment: self.machine.environment.number(),
            closure: closure.number(),
            stack: binding.map(|_| self.named(stack, closure)),
            binding,
        }))
    }

    /// The new variable keeps its name, unless that would hide another one that is still in use.
    fn name_binding(&mut self, mu: &Term, parent: Environment) -> Binding {
        let in_use: FxHashSet<Name> =
            self.named(mu, parent).free_variables().into_iter().map(|(_, name)| name).collect();
        let usable = |name: &Name| name.as_str() != "_" && !crate::NOTATION.is_reserved(name.as_str(), None);
        let hint: Name = mu.hint().filter(usable).unwrap_or_else(|| "a".into());
        let mut variants = (1_u64..).map(|suffix| Name::new(&format!("{hint}{suffix}")));
        let mut variable: Name = hint;
        while in_use.contains(&variable) {
            variable = variants.next().unwrap_or(hint);
        }
        let binding = Binding { parent: parent.number(), variable, closure: self.names.len() };
        self.names.push(variable);
        binding
    }

    /// A piece of the program, with a name for each variable of its environment.
    fn named(&self, code: &Expr, environment: Environment) -> Expr {
        code.map_escaping(&mut |node, index, _| {
            let binder: usize = self.machine.memory.binder(environment, index).number();
            let name: Option<&Name> = binder.checked_sub(1).and_then(|position| self.names.get(position));
            name.map_or(node.clone(), |&name| node.with_var(Var::Free(name)))
        })
    }
}
