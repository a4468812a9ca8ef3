//! The Krivine machine of the stack calculus.
//!
//! A state `⟨(N, e), p⟩` is a term closure and a stack closure. The form of `N`, once `car` and `cdr`
//! are reduced, picks one of two transitions:
//!
//! | transition | `N` | next state |
//! |---|---|---|
//! | lookup | `α[n]`, where `e(α) = (π, e′)` | `⟨(π[n], e′), p⟩` |
//! | bind | `μα.M ⋆ π` | `⟨(M, e′), (π, e′)⟩`, where `e′ = e[α ↦ p]` |
//!
//! ```
//! use rewrite::Limits;
//! use stack_core::machine::{Halt, Machine};
//! use stack_core::syntax::Process;
//!
//! let input = stack_core::parse("try e { throw e { car(v) } } catch { car(h) } * k")?;
//! let mut machine = Machine::new(Process::of(&input).ok_or("not a process")?);
//! let mut budget = Limits::default().start(1_000, 1_000);
//!
//! assert_eq!(machine.run(&mut budget)?, Halt::Free { variable: "h".into(), position: 0 });
//! assert_eq!(*machine.read_back(&budget)?, stack_core::parse("car(h) * car(v) :: k")?);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod agreement;
pub(crate) mod head;
mod memory;
mod read_back;
mod trace;

pub use agreement::{Agreement, agreement};
pub use trace::{Binding, State, Trace};

use rewrite::{Budget, Limit, Name, Var};

use crate::syntax::{Process, Stack, StackView, Term, TermView};
use memory::{Environment, Memory};

/// The machine, part of the way through a process.
#[derive(Clone, Debug)]
pub struct Machine<'a> {
    code: Code<'a>,
    environment: Environment,
    memory: Memory<'a>,
    transitions: u64,
}

/// The term in execution position.
#[derive(Clone, Copy, Debug)]
enum Code<'a> {
    /// A term of the program.
    Term(&'a Term),
    /// `π[n]`, for a stack of the program.
    Element(&'a Stack, u64),
}

/// What a term is once `car` and `cdr` are reduced at its root.
enum Form<'a> {
    /// `μα.P`
    Mu(&'a Term, &'a Process),
    /// `α[n]`, or `nil[n]` where there is no variable.
    Element(Option<Var>, u64),
}

/// One of the machine's two transitions.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Transition {
    /// It fetched an element of the stack that a variable stands for.
    Lookup,
    /// It saved the current stack in a new environment, and entered the body of a `μ`.
    Bind,
}

/// Why no transition applies. Positions count from 0.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Halt {
    /// The term is an element of a stack variable that the environment does not hold.
    Free {
        /// The variable.
        variable: Name,
        /// Which of its elements.
        position: u64,
    },
    /// The term is an element of `nil`.
    EmptyStack {
        /// Which of its elements.
        position: u64,
    },
}

impl Transition {
    /// Its name in traces and JSON: `lookup` or `bind`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Lookup => "lookup",
            Self::Bind => "bind",
        }
    }
}

impl<'a> Machine<'a> {
    /// The state `⟨(M, ∅), (π, ∅)⟩`, for the process `M ⋆ π`.
    pub fn new(process: &'a Process) -> Self {
        let (term, stack) = process.view();
        let memory = Memory::starting_with(stack);
        Self { code: Code::Term(term), environment: Environment::EMPTY, memory, transitions: 0 }
    }

    /// How many transitions it has taken.
    pub fn transitions(&self) -> u64 {
        self.transitions
    }

    /// Takes transitions until none applies. Each is a step of the budget, and each environment a node.
    pub fn run(&mut self, budget: &mut Budget) -> Result<Halt, Limit> {
        /// How many transitions pass between two looks at the clock.
        const BATCH: u64 = 1 << 10;
        loop {
            let (before, allowed) = (self.transitions, budget.steps_left().min(BATCH));
            for _ in 0..allowed.saturating_sub(1) {
                if self.advance(budget.max_nodes()).is_none() {
                    break;
                }
            }
            budget.spend(self.transitions - before)?;
            if let Err(halt) = self.step(budget)? {
                return Ok(halt);
            }
        }
    }

    /// Takes one transition, or says why none applies.
    pub fn step(&mut self, budget: &mut Budget) -> Result<Result<Transition, Halt>, Limit> {
        match self.code.form() {
            Form::Element(Some(Var::Free(variable)), position) => {
                return Ok(Err(Halt::Free { variable, position }));
            }
            Form::Element(None, position) => return Ok(Err(Halt::EmptyStack { position })),
            Form::Element(..) | Form::Mu(..) => budget.spend(1)?,
        }
        self.advance(budget.max_nodes()).map(Ok).ok_or(Limit::Nodes(budget.max_nodes()))
    }

    /// The two transitions.
    #[inline]
    fn advance(&mut self, max_environments: u64) -> Option<Transition> {
        let transition: Transition = match self.code.form() {
            Form::Element(Some(Var::Bound(index)), position) => {
                let (stack, environment) = self.memory.look_up(self.environment, index);
                (self.code, self.environment) = (Code::Element(stack, position), environment);
                Transition::Lookup
            }
            Form::Mu(_, body) if self.memory.environments() < max_environments => {
                let (term, stack) = body.view();
                let environment: Environment = self.memory.bind(self.environment, stack);
                (self.code, self.environment) = (Code::Term(term), environment);
                Transition::Bind
            }
            _ => return None,
        };
        self.transitions += 1;
        Some(transition)
    }

    /// The process that the state stands for: each variable is replaced by its closure, and `car` and
    /// `cdr` are reduced.
    pub fn read_back(&self, budget: &Budget) -> Result<Process, Limit> {
        read_back::process(self, budget)
    }
}

impl<'a> Code<'a> {
    #[inline]
    fn form(mut self) -> Form<'a> {
        loop {
            self = match self {
                Self::Term(term) => match term.view() {
                    TermView::Mu(body) => return Form::Mu(term, body),
                    TermView::Car(stack) => Self::Element(stack, 0),
                },
                Self::Element(stack, position) => {
                    let (rest, position) = skip(stack, position);
                    let StackView::Cons(head, _) = rest.view() else {
                        return Form::Element(rest.var(), position);
                    };
                    Self::Term(head)
                }
            };
        }
    }
}

/// Reduces `π[n)` at its root: to a `M · ϖ` with nothing left to skip, or to a variable or `nil`.
#[inline]
fn skip(mut stack: &Stack, mut count: u64) -> (&Stack, u64) {
    loop {
        (stack, count) = match stack.view() {
            StackView::Cdr(inner) => (inner, count + 1),
            StackView::Cons(_, tail) if count > 0 => (tail, count - 1),
            _ => return (stack, count),
        };
    }
}

/// Builds `π[n)`.
fn skipping(stack: Stack, count: u64, budget: &Budget) -> Result<Stack, Limit> {
    budget.admit(stack.size().saturating_add(count))?;
    Ok((0..count).fold(stack, |stack, _| Stack::cdr(stack)))
}
