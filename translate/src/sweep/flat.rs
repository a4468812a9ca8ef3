//! Terms as arrays, which are made, scanned and cut up without allocating.

use std::sync::LazyLock;

use rewrite::lambda::VARIABLES;
use rewrite::{Constructor, Expr, Label, Name, Namespace, Role, Sort, System, Var, deep};

/// A variable, by its de Bruijn level among those of its kind: λ-variables are kind 0, all others 1.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(super) struct Variable {
    pub(super) kind: u8,
    pub(super) level: u32,
}

/// How many variables of each kind are bound around a place.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Default, Debug)]
pub(super) struct Scope(pub(super) [u32; 2]);

impl Scope {
    pub(super) fn of_kind(self, kind: u8) -> u32 {
        self.0[usize::from(kind)]
    }

    /// The scope of the children of a node that stands here.
    pub(super) fn under(mut self, node: Node) -> Self {
        if let Link::Binds(variable) = node.link {
            self.0[usize::from(variable.kind)] += 1;
        }
        self
    }

    /// How many nodes with this symbol may stand here: one for each variable that it may mention.
    pub(super) fn choices(self, symbol: Symbol) -> u32 {
        match symbol.constructor.role {
            Role::Refers(namespace) => self.of_kind(kind(namespace)),
            _ => 1,
        }
    }

    /// One of those nodes.
    pub(super) fn node(self, symbol: Symbol, choice: u32) -> Node {
        let link: Link = match symbol.constructor.role {
            Role::Plain => Link::None,
            Role::Binds(of) => Link::Binds(Variable { kind: kind(of), level: self.of_kind(kind(of)) }),
            Role::Refers(of) => Link::Mentions(Variable { kind: kind(of), level: choice }),
        };
        Node { symbol, link }
    }
}

fn kind(namespace: Namespace) -> u8 {
    u8::from(namespace != VARIABLES)
}

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(super) enum Link {
    None,
    Binds(Variable),
    Mentions(Variable),
}

/// A constructor, with what the inner loops ask of it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Symbol {
    pub(super) constructor: &'static Constructor,
    /// Its position among the constructors of its calculus.
    pub(super) id: u8,
    pub(super) arity: u8,
    /// What it adds to a term's size: 1, but 0 for the named term or process under a μ.
    pub(super) weight: u8,
    pub(super) is_term: bool,
}

impl Symbol {
    pub(super) fn all(system: &System) -> Vec<Self> {
        let symbol = |(id, &constructor): (u8, &&'static Constructor)| {
            let is_term: bool = constructor.sort == Sort::TERM;
            let is_body = |binder: &&Constructor| binder.binds() && binder.children == [constructor.sort];
            let weight: u8 = u8::from(is_term || !system.constructors.iter().any(is_body));
            Self { constructor, id, arity: constructor.children.len() as u8, weight, is_term }
        };
        (0..).zip(system.constructors).map(symbol).collect()
    }
}

/// A node of a flat term, which lists its nodes parents first and left to right.
#[derive(Clone, Copy, Debug)]
pub(super) struct Node {
    pub(super) symbol: Symbol,
    pub(super) link: Link,
}

impl Node {
    pub(super) fn arity(self) -> usize {
        self.symbol.arity.into()
    }

    pub(super) fn sort(self) -> Sort {
        self.symbol.constructor.sort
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

/// The term as an expression. Each mention of a variable that it does not bind becomes a different
/// index that points out of it.
pub(super) fn to_expr(term: &[Node]) -> Expr {
    Reader { term, position: 0, binders: Vec::with_capacity(16), loose: 0 }.expr()
}

struct Reader<'a> {
    term: &'a [Node],
    position: usize,
    binders: Vec<Variable>,
    loose: usize,
}

impl Reader<'_> {
    fn expr(&mut self) -> Expr {
        let node: Node = self.term[self.position];
        self.position += 1;
        let outside: usize = self.binders.len();
        let label: Label = match node.link {
            Link::None => Label::None,
            Link::Mentions(variable) => Label::Var(self.index(variable)),
            Link::Binds(variable) => {
                self.binders.push(variable);
                Label::Hint(spelling(variable))
            }
        };
        let expr: Expr = match node.arity() {
            0 => Expr::new(node.symbol.constructor, label, []),
            1 => deep(|| Expr::new(node.symbol.constructor, label, [self.expr()])),
            _ => deep(|| Expr::new(node.symbol.constructor, label, [self.expr(), self.expr()])),
        };
        self.binders.truncate(outside);
        expr
    }

    fn index(&mut self, variable: Variable) -> Var {
        let index: usize =
            self.binders.iter().rev().position(|bound| *bound == variable).unwrap_or_else(|| {
                self.loose += 1;
                self.binders.len() + self.loose - 1
            });
        Var::Bound(index as u32)
    }
}

/// The letters come round again; the printer renames where that would capture.
fn spelling(Variable { kind, level }: Variable) -> Name {
    static LETTERS: LazyLock<[[Name; 6]; 2]> = LazyLock::new(|| {
        [["x", "y", "z", "u", "v", "w"], ["a", "b", "c", "d", "e", "f"]].map(|letters| letters.map(Name::new))
    });
    let letters: &[Name] = &LETTERS[usize::from(kind)];
    letters[level as usize % letters.len()]
}
