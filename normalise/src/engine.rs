//! Reading a normal form back: head reduction, and then the same for each part.

use crate::Code;
use crate::closure::{Address, Closure, Kind};
use crate::eta::Eta;
use crate::machine::{Halt, Machine};
use crate::output::{Hints, Node, Output, Shape};
use crate::program::{Op, Place, Program};

/// The rules that a normal form is normal for.
#[derive(Clone, Copy, PartialEq, Eq, Default, Debug)]
#[non_exhaustive]
pub enum Mode {
    /// `beta`, `mu`, `rho` and `theta`.
    #[default]
    LambdaMu,
    /// `beta` and `eta`, on pure λ-terms only: with a μ there may be two normal forms.
    ExtensionalLambda,
    /// `mu`, `car` and `cdr`.
    Stack,
    /// Those, `eta1` and `eta2`.
    ExtensionalStack,
}

impl Mode {
    pub(crate) fn is_stack(self) -> bool {
        matches!(self, Self::Stack | Self::ExtensionalStack)
    }

    pub(crate) fn is_extensional(self) -> bool {
        matches!(self, Self::ExtensionalLambda | Self::ExtensionalStack)
    }
}

/// The sort of the whole expression. A named term of λμ is a process.
#[derive(Clone, Copy, PartialEq, Eq, Default, Debug)]
pub(crate) enum Root {
    #[default]
    Term,
    Process,
    /// It runs as the process `car(nil) ⋆ π`.
    Stack,
}

/// A normaliser that keeps its memory from one run to the next, so that a run allocates nothing.
///
/// ```
/// use normalise::{Engine, Form, Mode, Program, Variable};
///
/// # fn compare() -> Option<bool> {
/// let mut program = Program::default();
/// let x = program.add(Form::Variable, Some(Variable::Bound(0)), &[])?;
/// let identity = program.add(Form::Lambda, None, &[x])?;
/// let applied = program.add(Form::Apply, None, &[identity, identity])?;
///
/// let (mut left, mut right) = (Engine::default(), Engine::default());
/// let same = left.normal_form(&program, applied, Mode::LambdaMu, 100)?
///     == right.normal_form(&program, identity, Mode::LambdaMu, 100)?;
/// # Some(same) }
/// # assert_eq!(compare(), Some(true));
/// ```
#[derive(Default, Debug)]
pub struct Engine {
    machine: Machine,
    eta: Eta,
    pub(crate) output: Output,
    pub(crate) root: Root,
    mode: Mode,
    /// The end that the current term runs on, which stands for the variable of its μ.
    own: Address,
    /// The code that the current term started as.
    origin: Code,
    finished: bool,
}

impl Engine {
    /// The normal form of `root`, unless it takes more than `fuel` transitions: about one for each
    /// node that is run. No garbage is collected, and each unit of fuel may take 100 bytes.
    ///
    /// Every bound variable of `root` must have its binder in `root`.
    pub fn normal_form(&mut self, program: &Program, root: Code, mode: Mode, fuel: u32) -> Option<&[Node]> {
        self.start(program, root, mode);
        self.advance(program, fuel);
        self.finished.then(|| self.contract())?;
        Some(&self.output.nodes)
    }

    /// Starts afresh.
    pub(crate) fn start(&mut self, program: &Program, root: Code, mode: Mode) {
        self.output.reset();
        self.machine.heap.reset();
        self.machine.stack.clear();
        self.machine.splits_ends = mode.is_stack();
        (self.mode, self.finished) = (mode, false);
        match program.op(root) {
            Op::Stack(_) | Op::Cons(..) => self.start_stack(program, root),
            Op::Restore(..) => {
                self.begin(Closure::new(Kind::Thunk, root, Address::EMPTY));
                // It has no μ, and in λμ it always has its `[α]`.
                (self.root, self.own) = (Root::Process, Address::EMPTY);
                self.output.size = if mode.is_stack() { -1 } else { 1 };
            }
            _ => {
                self.root = Root::Term;
                let term: Closure = self.machine.delay(&program.argument(root), Address::EMPTY);
                self.machine.stack.push(term);
                self.begin_next();
            }
        }
    }

    fn start_stack(&mut self, program: &Program, mut stack: Code) {
        /// The nodes of `μα.car(nil) ⋆ π` that are not in `π`.
        const SCAFFOLD: i64 = 4;
        self.begin(Closure::unnamed(Kind::Stuck, Address::EMPTY));
        (self.root, self.output.size) = (Root::Stack, -SCAFFOLD);
        while let Op::Cons(head, tail) = program.op(stack) {
            let head: Closure = self.machine.delay(&head, Address::EMPTY);
            self.machine.stack.push(head);
            stack = tail;
        }
        self.machine.stack[self.machine.floor..].reverse();
        if let Op::Stack(place) = program.op(stack) {
            self.machine.rest = self.machine.stack_at(place, Address::EMPTY);
        }
    }

    pub(crate) fn is_finished(&self) -> bool {
        self.finished
    }

    /// Goes on for about `fuel` transitions, and says how many it made.
    pub(crate) fn advance(&mut self, program: &Program, fuel: u32) -> u64 {
        self.machine.fuel = fuel.into();
        while !self.finished {
            match self.machine.run(program) {
                Halt::OutOfFuel => break,
                Halt::Lambda => self.read_lambda(),
                Halt::Stuck(head) => self.read_call(head),
            }
        }
        i64::from(fuel).abs_diff(self.machine.fuel)
    }

    /// Applies the mode's extensional rules, if it has any, to a whole output.
    pub(crate) fn contract(&mut self) {
        if self.mode.is_extensional() {
            self.eta.contract(&mut self.output, self.mode.is_stack());
        }
    }

    /// Runs a term on a new stack.
    #[inline(always)]
    fn begin(&mut self, term: Closure) {
        let position: u32 = self.output.position();
        self.own = self.machine.heap.end(Kind::UnnamedEnd, Place::at(position));
        self.origin = term.code();
        let machine: &mut Machine = &mut self.machine;
        (machine.focus, machine.rest) = (term, self.own);
        (machine.floor, machine.first_save) = (machine.stack.len(), None);
    }

    #[inline(always)]
    fn begin_next(&mut self) {
        while let Some(next) = self.machine.stack.pop() {
            if !(next.is(Kind::Stuck) && self.mode.is_stack()) {
                return self.begin(next);
            }
            let node = Node::car(self.machine.heap.place(next.cell()));
            self.output.push(node, node.stack_size());
        }
        self.finished = true;
    }

    /// Writes the λ in focus, and applies it to its own variable.
    #[inline]
    fn read_lambda(&mut self) {
        let variable: Address = self.machine.heap.end(Kind::End, Place::at(self.output.position()));
        self.write(Shape::Lambda, Place::NIL, 0);
        self.begin(self.machine.focus);
        self.machine.stack.push(Closure::unnamed(Kind::Stuck, variable));
    }

    /// Writes a stuck head. Its arguments stay on the stack, and are the next to be read back.
    #[inline(always)]
    fn read_call(&mut self, head: Address) {
        self.machine.unsave();
        let arguments: usize = self.machine.stack.len() - self.machine.floor;
        self.write(Shape::Call, self.machine.heap.place(head), arguments as u32);
        self.begin_next();
    }

    #[inline(always)]
    fn write(&mut self, shape: Shape, head: Place, arguments: u32) {
        let Machine { rest, first_save, focus, .. } = self.machine;
        let hints = Hints { mu: self.origin, lambda: focus.code() };
        let mut node = Node { shape, head, arguments, tail: self.machine.heap.place(rest), hints };
        if self.mode.is_stack() {
            return self.output.push(node, node.stack_size());
        }
        node.hints.mu = first_save.unwrap_or(self.origin);
        let named: i64 = if rest == self.own { 0 } else { self.name(self.own) + self.name(rest) };
        self.output.push(node, named + 1 + i64::from(arguments));
    }

    /// Notes that `theta` cannot remove the `μα.[β]` of this end, and gives the nodes that this adds.
    fn name(&mut self, end: Address) -> i64 {
        let before: Closure = self.machine.heap[end].closure;
        self.machine.heap[end].closure = Closure::unnamed(Kind::End, before.cell());
        if before.is(Kind::UnnamedEnd) { 2 } else { 0 }
    }

    /// The cells in the heap, garbage included, and the entries on the stack.
    pub(crate) fn memory(&self) -> (usize, usize) {
        (self.machine.heap.len(), self.machine.stack.len())
    }

    pub(crate) fn collect_garbage(&mut self) {
        let Machine { heap, focus, stack, rest, .. } = &mut self.machine;
        let mut stacks: [Closure; 2] = [*rest, self.own].map(|stack| Closure::unnamed(Kind::Saved, stack));
        heap.collect(stacks.iter_mut().chain([focus]).chain(stack));
        [*rest, self.own] = stacks.map(Closure::cell);
    }

    pub(crate) fn reserve(&mut self, cells: usize) {
        self.machine.heap.reserve(cells);
    }
}
