//! The machine's instructions, and how each form of syntax becomes them.

use rewrite::Name;
use rustc_hash::FxHashMap;

use crate::closure::{Closure, Code, Kind};

/// What a constructor means to the machine. λμ's forms and the stack calculus's don't mix.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub enum Form {
    /// `x`
    Variable,
    /// `λx.t`
    Lambda,
    /// `t s`
    Apply,
    /// `μα.p`, in either calculus.
    Mu,
    /// `[α]t`
    Named,
    /// `[top]t`
    Top,
    /// `M ⋆ π`
    Cut,
    /// `α`
    StackVariable,
    /// `nil`
    Nil,
    /// `M · π`
    Cons,
    /// `car(π)`
    Car,
    /// `cdr(π)`
    Cdr,
}

/// An occurrence of a variable in a [`Program`].
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Variable {
    /// A de Bruijn index, which counts the binders of all namespaces.
    Bound(u32),
    /// A free variable, under a number below 2³⁰ that the caller chooses.
    Free(u32),
}

/// `cdrⁿ(α)` or `cdrⁿ(nil)`: a stack that shows no term.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub(crate) struct Place {
    /// Below [`Place::FREE`], an index in a program and the binder's position in a normal form.
    pub base: u32,
    pub cdrs: u32,
}

impl Place {
    pub const FREE: u32 = 1 << 31;
    pub const NIL: Self = Self::at(u32::MAX);

    pub const fn at(base: u32) -> Self {
        Self { base, cdrs: 0 }
    }

    pub fn of(variable: Variable) -> Self {
        match variable {
            Variable::Bound(index) => Self::at(index),
            Variable::Free(number) => Self::at(Self::FREE | number),
        }
    }

    pub fn is_bound(self) -> bool {
        self.base < Self::FREE
    }

    /// A count that saturates is beyond every limit on nodes, so it is never read back.
    pub fn after(self, cdrs: u32) -> Self {
        Self { cdrs: self.cdrs.saturating_add(cdrs), ..self }
    }
}

/// A use of a λ-variable: its index in the environment, and whether nothing else can read it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Slot(u32);

impl Slot {
    pub fn new(index: u32, only_use: bool) -> Self {
        Self(index << 1 | u32::from(only_use))
    }

    pub fn index(self) -> u32 {
        self.0 >> 1
    }

    pub fn is_only_use(self) -> bool {
        self.0 & 1 == 1
    }
}

/// How to make the closure of an argument. A variable or a `car` is looked up at once, so that
/// passing it on builds no chain.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Argument {
    /// `x`; or `μβ.x ⋆ β`, with the code of that μ.
    Variable(Slot, Code),
    Car(Place),
    /// A thunk or a value. A closed one keeps no environment alive.
    Code {
        code: Code,
        kind: Kind,
        closed: bool,
    },
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Op {
    /// Runs a λ-variable.
    Enter(Slot),
    /// Runs `car(π)`.
    Car(Place),
    /// Pushes an argument.
    Push(Argument, Code),
    /// Pops an argument, and puts it in the environment unless it is never used.
    Pop { body: Code, binds: bool },
    /// Saves the stack in the environment.
    Save(Code),
    /// Replaces the stack, which has just been saved.
    Restore(Place, Code),
    /// `μβ.M ⋆ β`, which runs as `M` does but may read back differently.
    Expand(Code),
    /// Forgets the environment.
    Closed(Code),
    /// Adds to the environment a short cut over this many entries.
    Shortcut(u32, Code),
    /// A stack with no term in it. Stacks never run: a cut turns them into the instructions above.
    Stack(Place),
    /// `M · π`
    Cons(Argument, Code),
}

/// Code for an [`Engine`](crate::Engine), built from the leaves up.
#[derive(Clone, Default, Debug)]
pub struct Program {
    pub(crate) ops: Vec<Op>,
    /// The user's names for binders, in the order of their instructions.
    hints: Vec<(Code, Option<Name>)>,
}

impl Program {
    pub(crate) fn with_capacity(ops: usize) -> Self {
        Self { ops: Vec::with_capacity(ops), hints: Vec::with_capacity(ops / 2) }
    }

    /// Forgets every [`Code`], and keeps the memory.
    pub fn clear(&mut self) {
        self.ops.clear();
        self.hints.clear();
    }

    /// Adds a node, unless the variable or the number of children is wrong for the form.
    ///
    /// # Panics
    /// Here or in the engine, if a child is from another program, or if a child or a bound
    /// variable is of the wrong sort.
    #[inline]
    pub fn add(&mut self, form: Form, variable: Option<Variable>, children: &[Code]) -> Option<Code> {
        let op: Op = match (form, variable, children) {
            (Form::Variable, Some(Variable::Bound(index)), []) => Op::Enter(Slot::new(index, false)),
            (Form::Variable, Some(free), []) => Op::Car(Place::of(free)),
            (Form::Lambda, None, &[body]) => Op::Pop { body, binds: true },
            (Form::Apply, None, &[function, argument]) => self.push(function, argument),
            (Form::Mu, None, &[body]) => match self.op(body) {
                Op::Restore(Place { base: 0, cdrs: 0 }, term) => Op::Save(term),
                _ => Op::Save(body),
            },
            (Form::Named, Some(name), &[term]) => Op::Restore(Place::of(name), term),
            (Form::Top, None, &[term]) => Op::Restore(Place::NIL, term),
            (Form::Cut, None, &[term, stack]) => self.cut(term, stack)?,
            (Form::StackVariable, Some(variable), []) => Op::Stack(Place::of(variable)),
            (Form::Nil, None, []) => Op::Stack(Place::NIL),
            (Form::Cons, None, &[head, tail]) => Op::Cons(self.argument(head), tail),
            (Form::Car, None, &[stack]) => match self.op(stack) {
                Op::Stack(place) => Op::Car(place),
                Op::Cons(head, _) => return Some(self.term(head)),
                _ => return None,
            },
            (Form::Cdr, None, &[stack]) => match self.op(stack) {
                Op::Stack(place) => Op::Stack(place.after(1)),
                Op::Cons(_, tail) => return Some(tail),
                _ => return None,
            },
            _ => return None,
        };
        Some(self.emit(op))
    }

    #[inline]
    pub(crate) fn emit(&mut self, op: Op) -> Code {
        self.ops.push(op);
        Code(self.ops.len() as u32 - 1)
    }

    #[inline]
    pub(crate) fn op(&self, code: Code) -> Op {
        self.ops[code.0 as usize]
    }

    /// Gives the last instruction the user's name for the binder that it came from.
    #[inline]
    pub(crate) fn name_last(&mut self, hint: Option<Name>) {
        self.hints.push((Code(self.ops.len() as u32 - 1), hint));
    }

    /// For each instruction, the first that has the same name, or that has none like it.
    pub(crate) fn namesakes(&self) -> Vec<Code> {
        let mut firsts: FxHashMap<Option<Name>, Code> = FxHashMap::default();
        let codes = (0..self.ops.len() as u32).map(Code);
        codes.map(|code| *firsts.entry(self.hint(code)).or_insert(code)).collect()
    }

    /// The latest name that an instruction was given.
    pub(crate) fn hint(&self, code: Code) -> Option<Name> {
        let up_to_it = &self.hints[..self.hints.partition_point(|(named, _)| named.0 <= code.0)];
        up_to_it.last().filter(|(named, _)| *named == code)?.1
    }

    #[inline]
    pub(crate) fn push(&self, function: Code, argument: Code) -> Op {
        Op::Push(self.argument(argument), self.as_head(function))
    }

    /// What runs is never read back as it stands, so there an expansion is only a detour.
    #[inline]
    pub(crate) fn as_head(&self, term: Code) -> Code {
        match self.op(term) {
            Op::Expand(inner) => inner,
            _ => term,
        }
    }

    #[inline]
    pub(crate) fn argument(&self, term: Code) -> Argument {
        let open = |kind: Kind| Argument::Code { code: term, kind, closed: false };
        match self.op(term) {
            Op::Enter(slot) => Argument::Variable(slot, Closure::NO_CODE),
            Op::Car(place) => Argument::Car(place),
            Op::Pop { .. } | Op::Save(_) => open(Kind::Value),
            Op::Closed(code) => Argument::Code { code, kind: Kind::Thunk, closed: true },
            Op::Expand(inner) => match self.op(inner) {
                Op::Enter(slot) => Argument::Variable(slot, term),
                _ => open(Kind::Thunk),
            },
            _ => open(Kind::Thunk),
        }
    }

    /// The term that an argument was made from.
    fn term(&mut self, argument: Argument) -> Code {
        match argument {
            Argument::Variable(slot, Closure::NO_CODE) => self.emit(Op::Enter(slot)),
            Argument::Car(place) => self.emit(Op::Car(place)),
            Argument::Code { code, closed: true, .. } => self.emit(Op::Closed(code)),
            Argument::Variable(_, code) | Argument::Code { code, .. } => code,
        }
    }

    #[inline]
    fn cut(&mut self, mut term: Code, mut stack: Code) -> Option<Op> {
        loop {
            match self.op(stack) {
                Op::Cons(head, tail) => (term, stack) = (self.emit(Op::Push(head, term)), tail),
                Op::Stack(place) => return Some(Op::Restore(place, term)),
                _ => return None,
            }
        }
    }
}
