//! How a calculus describes the look of each node.

use rewrite::Expr;
use rewrite::lambda::{APP, LAMBDA};

use super::survey::Binder;
use crate::Style;

/// How tightly a form holds together. It gets parentheses where a tighter one is asked for.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Debug)]
#[non_exhaustive]
pub enum Level {
    /// It reaches as far right as it can, like `λx.t`.
    Open,
    /// It has an operator in the middle, like `t s`.
    Infix,
    /// It can stand anywhere, like `x`.
    Atom,
}

/// One thing to print.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Part {
    /// A symbol in Unicode, ASCII and LaTeX.
    Symbol(&'static str, &'static str, &'static str),
    /// The variable that the node binds or mentions.
    Variable,
    /// The node's next child, which must be at least of this level.
    Child(Level),
    /// The number given to [`Shape::counting`].
    Count,
}

impl Part {
    /// A symbol that is the same in every style.
    pub const fn text(text: &'static str) -> Self {
        Self::Symbol(text, text, text)
    }
}

/// How to print a node.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    pub(super) level: Level,
    pub(super) parts: &'static [Part],
    pub(super) hidden: u32,
    pub(super) count: u32,
}

impl Shape {
    /// These parts, one after the other.
    pub const fn new(level: Level, parts: &'static [Part]) -> Self {
        Self { level, parts, hidden: 0, count: 0 }
    }

    /// An abbreviation: it also stands for a chain of nodes below, each the only child of the last.
    /// [`Part::Child`] is then the child of the lowest.
    pub const fn hiding(self, nodes: u32) -> Self {
        Self { hidden: nodes, ..self }
    }

    /// Sets what [`Part::Count`] prints.
    pub const fn counting(self, count: u32) -> Self {
        Self { count, ..self }
    }

    /// The shape of a node of the pure λ-calculus. Any other is taken for a variable.
    pub fn of_lambda(expr: &Expr) -> Self {
        use Part::{Child, Symbol, Variable};
        const ABSTRACTION: &[Part] = &[Symbol("λ", "\\", "\\lambda "), Variable, DOT, Child(Level::Open)];
        const APPLICATION: &[Part] = &[Child(Level::Infix), SPACE, Child(Level::Atom)];
        match expr {
            _ if expr.is(&APP) => Self::new(Level::Infix, APPLICATION),
            _ if expr.is(&LAMBDA) => Self::new(Level::Open, ABSTRACTION),
            _ => Self::VARIABLE,
        }
    }

    /// `x`
    pub const VARIABLE: Self = Self::new(Level::Atom, &[Part::Variable]);

    /// `μα.p`
    pub const MU: Self = Self::new(
        Level::Open,
        &[Part::Symbol("μ", "mu ", "\\mu "), Part::Variable, DOT, Part::Child(Level::Open)],
    );
}

const DOT: Part = Part::Symbol(".", ". ", ".");

/// What stands between a function and its argument.
pub const SPACE: Part = Part::Symbol(" ", " ", "\\,");

/// A node that is about to be printed.
#[derive(Clone, Copy)]
pub struct Site<'a> {
    pub(super) expr: &'a Expr,
    pub(super) style: Style,
    pub(super) binders: &'a [Binder],
}

impl<'a> Site<'a> {
    /// The node.
    pub fn expr(self) -> &'a Expr {
        self.expr
    }

    /// The style that it is printed in.
    pub fn style(self) -> Style {
        self.style
    }

    /// Whether its first child is a binder whose variable is never used. It takes constant time.
    pub fn child_binds_nothing(self) -> bool {
        self.expr.children().first().is_some_and(|child| child.constructor().binds())
            && self
                .binders
                .get(usize::from(self.expr.constructor().binds()))
                .is_some_and(|binder| !binder.is_used)
    }
}
