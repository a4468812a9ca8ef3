//! Environments and stack closures, kept in one table so that none nests in another.
//!
//! Only the bind transition makes either, and it makes one of each. So its `i`th use makes the
//! environment `eᵢ = e[α ↦ pᵢ₋₁]` and the closure `pᵢ = (π, eᵢ)`, and the current closure is the last.

use crate::syntax::Stack;

/// The number of an environment, which is also that of the stack closure made with it.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub(super) struct Environment(u32);

impl Environment {
    pub(super) const EMPTY: Self = Self(0);

    pub(super) fn number(self) -> usize {
        self.0 as usize
    }
}

/// What one bind transition made.
#[derive(Clone, Copy, Debug)]
struct Frame<'a> {
    /// The stack of the closure.
    stack: &'a Stack,
    /// The environment that this one extends.
    parent: Environment,
    /// A farther ancestor, placed so that any ancestor is logarithmically many hops away (Myers).
    shortcut: Environment,
    variables: u32,
}

#[derive(Clone, Debug)]
pub(super) struct Memory<'a> {
    frames: Vec<Frame<'a>>,
}

impl<'a> Memory<'a> {
    pub(super) fn starting_with(stack: &'a Stack) -> Self {
        let empty = Environment::EMPTY;
        Self { frames: vec![Frame { stack, parent: empty, shortcut: empty, variables: 0 }] }
    }

    /// How many environments there are besides the empty one.
    pub(super) fn environments(&self) -> u64 {
        self.frames.len() as u64 - 1
    }

    fn frame(&self, environment: Environment) -> &Frame<'a> {
        &self.frames[environment.number()]
    }

    /// The current stack closure.
    pub(super) fn current(&self) -> (&'a Stack, Environment) {
        let last = Environment(self.environments() as u32);
        (self.frame(last).stack, last)
    }

    /// Extends `parent` by the current closure, and makes `stack` current in the result.
    pub(super) fn bind(&mut self, parent: Environment, stack: &'a Stack) -> Environment {
        let near: &Frame = self.frame(parent);
        let far: &Frame = self.frame(near.shortcut);
        let evenly_spaced: bool =
            near.variables - far.variables == far.variables - self.frame(far.shortcut).variables;
        let shortcut: Environment = if evenly_spaced { far.shortcut } else { parent };
        self.frames.push(Frame { stack, parent, shortcut, variables: near.variables + 1 });
        self.current().1
    }

    /// The environment that added the variable with this de Bruijn index.
    #[inline]
    pub(super) fn binder(&self, mut environment: Environment, index: u32) -> Environment {
        let wanted: u32 = self.frame(environment).variables.saturating_sub(index);
        loop {
            let frame: &Frame = self.frame(environment);
            if frame.variables == wanted {
                return environment;
            }
            let in_reach: bool = self.frame(frame.shortcut).variables >= wanted;
            environment = if in_reach { frame.shortcut } else { frame.parent };
        }
    }

    /// The stack closure that a variable stands for.
    #[inline]
    pub(super) fn look_up(&self, environment: Environment, index: u32) -> (&'a Stack, Environment) {
        let closure = Environment(self.binder(environment, index).0.saturating_sub(1));
        (self.frame(closure).stack, closure)
    }
}
