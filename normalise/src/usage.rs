//! How each binder's variable is used, which tells the compiler what the binder has to do.

use rewrite::{Expr, Var, deep};

use crate::{Compiler, Form};

#[derive(Clone, Copy, Default, Debug)]
pub(crate) struct Usage {
    /// Uses as a term: `x`, or `car(cdrⁿ(α))`.
    pub reads: u32,
    /// One more than the greatest such `n`.
    pub width: u32,
    /// Uses as a stack or a name.
    pub jumps: u32,
}

/// The usage of each binder, for a compiler that asks about them outermost first and left to right.
pub(crate) struct Survey<'a> {
    compiler: &'a Compiler,
    open: Vec<Usage>,
    /// The answers to come, the next one last.
    answers: Vec<Usage>,
}

impl<'a> Survey<'a> {
    pub fn new(compiler: &'a Compiler) -> Self {
        Self { compiler, open: Vec::new(), answers: Vec::new() }
    }

    /// A survey leaves closed parts out, since one that is shared is compiled only once.
    pub fn usage(&mut self, binder: &Expr) -> Usage {
        if binder.reach() == 0 || self.answers.is_empty() {
            self.visit(binder);
        }
        self.answers.pop().unwrap_or_default()
    }

    fn visit(&mut self, expr: &Expr) {
        if let Some((Var::Bound(index), cdrs)) = self.compiler.as_read(expr) {
            if let Some(usage) = self.binder(index) {
                (usage.reads, usage.width) = (usage.reads + 1, usage.width.max(cdrs + 1));
            }
            return;
        }
        if let Some(Var::Bound(index)) = expr.var()
            && let Some(usage) = self.binder(index)
        {
            usage.jumps += 1;
        }
        let binds: bool = expr.constructor().binds();
        if binds {
            self.open.push(Usage::default());
        }
        for child in expr.children().iter().rev().filter(|child| child.reach() > 0) {
            deep(|| self.visit(child));
        }
        if binds {
            self.answers.extend(self.open.pop());
        }
    }

    fn binder(&mut self, index: u32) -> Option<&mut Usage> {
        self.open.iter_mut().nth_back(index as usize)
    }
}

/// A μ's body `M ⋆ N₁ · … · Nₖ · cdrⁿ(α)` or `[α]M`, where `α` is the μ's own variable.
pub(crate) struct Return<'a> {
    pub head: &'a Expr,
    /// `N₁ · … · Nₖ · cdrⁿ(α)`
    pub stack: Option<&'a Expr>,
    pub cdrs: u32,
}

impl Compiler {
    /// The variable and the `n` of `car(cdrⁿ(α))`. A λ-variable counts as the `car` of its binder.
    pub(crate) fn as_read(&self, expr: &Expr) -> Option<(Var, u32)> {
        match (self.form(expr.constructor())?, expr.children()) {
            (Form::Variable, _) => Some((expr.var()?, 0)),
            (Form::Car, [stack]) => self.as_place(stack),
            _ => None,
        }
    }

    /// The variable and the `n` of `cdrⁿ(α)`.
    fn as_place(&self, mut stack: &Expr) -> Option<(Var, u32)> {
        let mut cdrs: u32 = 0;
        while let [inner] = stack.children() {
            (stack, cdrs) = (inner, cdrs + 1);
        }
        Some((stack.var()?, cdrs))
    }

    pub(crate) fn as_return<'a>(&self, body: &'a Expr) -> Option<Return<'a>> {
        let (head, stack) = (body.children().first()?, body.children().get(1));
        let (var, cdrs) = match stack {
            Some(stack) => self.as_place(conses(stack).last().map_or(stack, |(_, tail)| tail))?,
            None => (body.var()?, 0),
        };
        (var == Var::Bound(0)).then_some(Return { head, stack, cdrs })
    }
}

/// The head and the tail of each `·` at the top of a stack.
pub(crate) fn conses(mut stack: &Expr) -> impl Iterator<Item = (&Expr, &Expr)> {
    std::iter::from_fn(move || {
        let [head, tail] = stack.children() else { return None };
        stack = tail;
        Some((head, tail))
    })
}
