//! Terms, stacks and processes.

use rewrite::{Constructor, Expr, Label, Name, Namespace, Role, Sort, Var, sorted_type};

/// The one namespace of the calculus.
pub const STACK_VARIABLES: Namespace = Namespace("stack variable");
/// The sort of stacks.
pub const STACK: Sort = Sort("stack");
/// The sort of processes.
pub const PROCESS: Sort = Sort("process");

/// `α`
pub static VAR: Constructor = Constructor::new("a", STACK, Role::Refers(STACK_VARIABLES), &[]);
/// `nil`
pub static NIL: Constructor = Constructor::new("nil", STACK, Role::Plain, &[]);
/// `M · π`
pub static CONS: Constructor = Constructor::new("M :: s", STACK, Role::Plain, &[Sort::TERM, STACK]);
/// `cdr(π)`
pub static CDR: Constructor = Constructor::new("cdr(s)", STACK, Role::Plain, &[STACK]);
/// `μα.P`
pub static MU: Constructor =
    Constructor::new("mu a. P", Sort::TERM, Role::Binds(STACK_VARIABLES), &[PROCESS]);
/// `car(π)`
pub static CAR: Constructor = Constructor::new("car(s)", Sort::TERM, Role::Plain, &[STACK]);
/// `M ⋆ π`
pub static CUT: Constructor =
    Constructor::new("M * s", PROCESS, Role::Plain, &[Sort::TERM, STACK]).of_size(0);

sorted_type! {
    /// A term: something that waits for a stack.
    Term: MU | CAR
}

sorted_type! {
    /// A stack: a stream of arguments.
    Stack: VAR | NIL | CONS | CDR
}

sorted_type! {
    /// A process: a term running on a stack.
    Process: CUT
}

/// The root of a [`Term`].
#[derive(Clone, Copy, Debug)]
pub enum TermView<'a> {
    /// `μα.P`, where `α` is index 0 in `P`.
    Mu(&'a Process),
    /// `car(π)`
    Car(&'a Stack),
}

/// The root of a [`Stack`].
#[derive(Clone, Copy, Debug)]
pub enum StackView<'a> {
    /// `α`
    Var(Var),
    /// `nil`
    Nil,
    /// `M · π`
    Cons(&'a Term, &'a Stack),
    /// `cdr(π)`
    Cdr(&'a Stack),
}

impl Term {
    /// `μα.P`, which binds the free variable `name` of `body`.
    pub fn mu(name: impl Into<Name>, body: Process) -> Self {
        let name: Name = name.into();
        Self::mu_over(name, Process(body.abstracted(STACK_VARIABLES, name)))
    }

    /// `μα.P`, where `α` is already index 0 in `body`.
    pub fn mu_over(hint: impl Into<Name>, body: Process) -> Self {
        Self(Expr::new(&MU, Label::Hint(hint.into()), [body.0]))
    }

    /// `car(π)`
    pub fn car(stack: Stack) -> Self {
        Self(Expr::new(&CAR, Label::None, [stack.0]))
    }

    /// Its root.
    #[inline]
    pub fn view(&self) -> TermView<'_> {
        let child: &Expr = &self.children()[0];
        if self.is(&MU) { TermView::Mu(Process::cast(child)) } else { TermView::Car(Stack::cast(child)) }
    }
}

impl Stack {
    /// `α`
    pub fn variable(var: impl Into<Var>) -> Self {
        Self(Expr::new(&VAR, Label::Var(var.into()), []))
    }

    /// `nil`
    pub fn nil() -> Self {
        Self(Expr::new(&NIL, Label::None, []))
    }

    /// `M · π`
    pub fn cons(head: Term, tail: Stack) -> Self {
        Self(Expr::new(&CONS, Label::None, [head.0, tail.0]))
    }

    /// `cdr(π)`
    pub fn cdr(stack: Stack) -> Self {
        Self(Expr::new(&CDR, Label::None, [stack.0]))
    }

    /// Its root.
    #[inline]
    pub fn view(&self) -> StackView<'_> {
        match self.children() {
            [head, tail] => StackView::Cons(Term::cast(head), Stack::cast(tail)),
            [stack] => StackView::Cdr(Stack::cast(stack)),
            _ => self.var().map_or(StackView::Nil, StackView::Var),
        }
    }
}

impl Process {
    /// `M ⋆ π`
    pub fn new(term: Term, stack: Stack) -> Self {
        Self(Expr::new(&CUT, Label::None, [term.0, stack.0]))
    }

    /// Its term and its stack.
    #[inline]
    pub fn view(&self) -> (&Term, &Stack) {
        (Term::cast(&self.children()[0]), Stack::cast(&self.children()[1]))
    }
}
