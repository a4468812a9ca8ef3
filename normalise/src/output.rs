//! Normal forms, flat: one node for each term, parents first.

use std::hash::{Hash, Hasher};

use crate::Code;
use crate::program::Place;

/// One term of a flat normal form, which the nodes of its arguments or its body follow.
///
/// Two normal forms of one sort and [`Mode`](crate::Mode) are α-equivalent exactly if their slices
/// of nodes are equal.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub struct Node {
    pub(crate) shape: Shape,
    pub(crate) head: Place,
    pub(crate) arguments: u32,
    pub(crate) tail: Place,
    pub(crate) hints: Hints,
}

/// A bound variable is the position of the node that binds it. In λμ every node binds a name, and
/// its `μα.[α]` is left unwritten where `theta` would remove it.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub(crate) enum Shape {
    /// `μα.[tail] λx.t`
    Lambda,
    /// `μα.[tail] head t₁ … tₙ`, or `μα.car(head) ⋆ M₁ · … · Mₙ · tail`
    Call,
    /// `car(head)`
    Car,
}

/// The instructions that have the user's names for a node's binders. Equality ignores them.
#[derive(Clone, Copy, Default, Debug)]
pub(crate) struct Hints {
    pub mu: Code,
    pub lambda: Code,
}

impl PartialEq for Hints {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for Hints {}

impl Hash for Hints {
    fn hash<H: Hasher>(&self, _: &mut H) {}
}

impl Node {
    pub(crate) fn car(head: Place) -> Self {
        Self { shape: Shape::Car, head, arguments: 0, tail: Place::NIL, hints: Hints::default() }
    }

    /// The nodes of a stack-calculus expression that this stands for, its arguments aside.
    #[inline]
    pub(crate) fn stack_size(&self) -> i64 {
        let car: i64 = 2 + i64::from(self.head.cdrs);
        match self.shape {
            Shape::Car => car,
            _ => 2 + car + i64::from(self.arguments) + 1 + i64::from(self.tail.cdrs),
        }
    }
}

/// A normal form as far as it has been read back.
#[derive(Default, Debug)]
pub(crate) struct Output {
    /// The latest nodes. A job takes them away as they come.
    pub nodes: Vec<Node>,
    /// Whether nodes are kept, or only counted.
    pub keeps: bool,
    count: usize,
    /// The size of the expression, as `Expr::size` counts.
    pub size: i64,
}

impl Output {
    pub fn reset(&mut self) {
        self.nodes.clear();
        (self.keeps, self.count, self.size) = (true, 0, 0);
    }

    /// The position of the next node.
    #[inline]
    pub fn position(&self) -> u32 {
        self.count as u32
    }

    #[inline]
    pub fn push(&mut self, node: Node, size: i64) {
        if self.keeps {
            self.nodes.push(node);
        }
        self.count += 1;
        self.size += size;
    }
}
