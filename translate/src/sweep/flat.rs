//! Terms as arrays, which are made, scanned and cut up without allocating.

use rewrite::{Expr, Label, Name, Var, deep};
use smallvec::{SmallVec, smallvec};

use super::grammar::{Grammar, Kind, Link, Slot, Symbol};

/// A variable, by its de Bruijn level among those of its kind.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(super) struct Variable {
    pub(super) kind: Kind,
    pub(super) level: u32,
}

/// How many variables of each kind are bound around a place.
#[derive(Clone, PartialEq, Eq, Hash, Debug)]
pub(super) struct Scope(pub(super) SmallVec<[u32; 4]>);

impl Scope {
    pub(super) fn empty(grammar: &Grammar) -> Self {
        Self(smallvec![0; grammar.kinds.len()])
    }

    /// The scope of the children of a node that stands here.
    pub(super) fn under(&self, symbol: &Symbol) -> Self {
        let mut inside = Self(SmallVec::from_slice(&self.0));
        inside.enter(symbol);
        inside
    }

    /// Makes it that scope.
    #[inline]
    pub(super) fn enter(&mut self, symbol: &Symbol) {
        if let Link::Binds(kind) = symbol.link {
            self.0[kind] += 1;
        }
    }

    /// How many nodes with this symbol may stand here: one for each variable that it may mention.
    pub(super) fn choices(&self, symbol: &Symbol) -> u32 {
        if let Link::Mentions(kind) = symbol.link { self.0[kind] } else { 1 }
    }

    /// One of those nodes.
    pub(super) fn node(&self, symbol: &'static Symbol, choice: u32) -> Node {
        Node { symbol, level: if let Link::Binds(kind) = symbol.link { self.0[kind] } else { choice } }
    }
}

/// A node of a flat term, which lists its nodes parents first and left to right.
#[derive(Clone, Copy, Debug)]
pub(super) struct Node {
    pub(super) symbol: &'static Symbol,
    /// Of the variable that it binds or mentions.
    pub(super) level: u32,
}

impl Node {
    pub(super) fn arity(self) -> usize {
        self.symbol.children.len()
    }

    pub(super) fn variable(self) -> Option<Variable> {
        let (Link::Binds(kind) | Link::Mentions(kind)) = self.symbol.link else { return None };
        Some(Variable { kind, level: self.level })
    }

    /// The letters come round again; the printer renames where that would capture.
    fn spelling(self) -> Name {
        self.symbol.letters[self.level as usize % self.symbol.letters.len()]
    }
}

/// The position after the subterm that starts at `position`.
pub(super) fn end_of(term: &[Node], mut position: usize) -> usize {
    let mut open: usize = 1;
    while open > 0 {
        open = open + term[position].arity() - 1;
        position += 1;
    }
    position
}

pub(super) fn size(term: &[Node]) -> u32 {
    term.iter().map(|node| u32::from(node.symbol.weight)).sum()
}

/// The subterm that `term` starts with, as an expression. The variables that it does not bind become
/// indices that point out of it, in the order in which they occur.
pub(super) fn to_expr(term: &[Node]) -> Expr {
    to_expr_with(term, |_, _| None)
}

/// Likewise, but `replace` may give an expression for the subterm at a position. It also gets the
/// variables that are bound around that, outermost first.
pub(super) fn to_expr_with(term: &[Node], replace: impl FnMut(usize, &[Variable]) -> Option<Expr>) -> Expr {
    Reader { term, position: 0, binders: SmallVec::new(), loose: SmallVec::new(), replace }.expr()
}

struct Reader<'a, F> {
    term: &'a [Node],
    position: usize,
    binders: SmallVec<[Variable; 16]>,
    loose: SmallVec<[Variable; 8]>,
    replace: F,
}

impl<F: FnMut(usize, &[Variable]) -> Option<Expr>> Reader<'_, F> {
    fn expr(&mut self) -> Expr {
        if let Some(replacement) = (self.replace)(self.position, &self.binders) {
            self.position = end_of(self.term, self.position);
            return replacement;
        }
        let symbol = self.term[self.position].symbol;
        let constructor = symbol.constructor.expect("a layout leads past all the glue");
        let mut labels: SmallVec<[Label; 1]> = SmallVec::new();
        // A binder that is over nothing has no node.
        labels.extend(constructor.variables().iter().map(|_| Label::Hint(*UNUSED)));
        let mut children: SmallVec<[Expr; 2]> = SmallVec::new();
        let outside = self.binders.len();
        let around_parts = outside + usize::from(matches!(symbol.link, Link::Binds(_)));
        for &slot in &symbol.layout {
            let node = self.term[self.position];
            match (slot, node.variable()) {
                (Slot::Child(_), _) => {
                    children.push(deep(|| self.expr()));
                    self.binders.truncate(around_parts);
                    continue;
                }
                (Slot::Binder(position), Some(variable)) => {
                    self.binders.push(variable);
                    labels[position] = Label::Hint(node.spelling());
                }
                (Slot::Mention(position), Some(variable)) => {
                    labels[position] = Label::Var(self.index(variable));
                    self.binders.truncate(around_parts);
                }
                _ => {}
            }
            self.position += 1;
        }
        self.binders.truncate(outside);
        Expr::labelled(constructor, &labels, children)
    }

    fn index(&mut self, variable: Variable) -> Var {
        let known = self.binders.iter().rev().chain(&self.loose).position(|known| *known == variable);
        Var::Bound(known.unwrap_or_else(|| {
            self.loose.push(variable);
            self.binders.len() + self.loose.len() - 1
        }) as u32)
    }
}

static UNUSED: std::sync::LazyLock<Name> = std::sync::LazyLock::new(|| Name::new("x"));
