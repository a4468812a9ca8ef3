//! How each binder's variable is used, which tells the compiler what the binder has to do.

use rewrite::{Constructor, Expr, Label, Var, deep};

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
pub(crate) struct Survey {
    variable: Option<&'static Constructor>,
    car: Option<&'static Constructor>,
    open: Vec<Usage>,
    /// The answers to come, the next one last.
    answers: Vec<Usage>,
}

impl Survey {
    pub fn new(compiler: &Compiler) -> Self {
        let (variable, car) = (compiler.constructor(Form::Variable), compiler.constructor(Form::Car));
        Self { variable, car, open: Vec::new(), answers: Vec::new() }
    }

    /// A survey leaves closed parts out, since one that is shared is compiled only once.
    pub fn usage(&mut self, binder: &Expr) -> Usage {
        if binder.reach() == 0 || self.answers.is_empty() {
            self.visit(binder);
        }
        self.answers.pop().unwrap_or_default()
    }

    fn visit(&mut self, expr: &Expr) {
        match (expr.label(), expr.children()) {
            (Label::Hint(_), [body]) => {
                self.open.push(Usage::default());
                self.part(body);
                self.answers.extend(self.open.pop());
            }
            (_, [left, right]) => {
                self.part(right);
                self.part(left);
            }
            (_, children) => children.iter().for_each(|child| self.part(child)),
        }
    }

    #[inline(always)]
    fn part(&mut self, expr: &Expr) {
        if expr.reach() == 0 {
            return;
        }
        if let Some((Var::Bound(index), cdrs)) = self.as_read(expr) {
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
        if expr.size() > 1 {
            descend(expr, || self.visit(expr));
        }
    }

    #[inline]
    fn binder(&mut self, index: u32) -> Option<&mut Usage> {
        self.open.iter_mut().nth_back(index as usize)
    }

    /// The variable and the `n` of `car(cdrⁿ(α))`. A λ-variable counts as the `car` of its binder.
    #[inline(always)]
    pub fn as_read(&self, expr: &Expr) -> Option<(Var, u32)> {
        match Some(expr.constructor()) {
            own if own == self.variable => Some((expr.var()?, 0)),
            own if own == self.car => as_place(expr.children().first()?),
            _ => None,
        }
    }
}

/// Runs `work` on an expression, with room on the call stack. A small one has that from its parent.
#[inline(always)]
pub(crate) fn descend<T>(expr: &Expr, work: impl FnOnce() -> T) -> T {
    const SHALLOW: u64 = 64;
    #[inline(never)]
    fn with_room<T>(work: impl FnOnce() -> T) -> T {
        deep(work)
    }
    if expr.size() < SHALLOW { work() } else { with_room(work) }
}

/// A μ's body `M ⋆ N₁ · … · Nₖ · cdrⁿ(α)` or `[α]M`, where `α` is the μ's own variable.
pub(crate) struct Return<'a> {
    pub head: &'a Expr,
    /// `N₁ · … · Nₖ · cdrⁿ(α)`
    pub stack: Option<&'a Expr>,
    pub cdrs: u32,
}

impl<'a> Return<'a> {
    #[inline]
    pub fn of(body: &'a Expr) -> Option<Self> {
        let (head, stack) = (body.children().first()?, body.children().get(1));
        let (var, cdrs) = match stack {
            Some(stack) => as_place(conses(stack).last().map_or(stack, |(_, tail)| tail))?,
            None => (body.var()?, 0),
        };
        (var == Var::Bound(0)).then_some(Self { head, stack, cdrs })
    }
}

/// The variable and the `n` of `cdrⁿ(α)`.
#[inline]
fn as_place(mut stack: &Expr) -> Option<(Var, u32)> {
    let mut cdrs: u32 = 0;
    while let [inner] = stack.children() {
        (stack, cdrs) = (inner, cdrs + 1);
    }
    Some((stack.var()?, cdrs))
}

/// The head and the tail of each `·` at the top of a stack.
pub(crate) fn conses(mut stack: &Expr) -> impl Iterator<Item = (&Expr, &Expr)> {
    std::iter::from_fn(move || {
        let [head, tail] = stack.children() else { return None };
        stack = tail;
        Some((head, tail))
    })
}
