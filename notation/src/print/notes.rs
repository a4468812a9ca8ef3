//! What the printer keeps track of for a display.

use std::ops::Range;

use rewrite::Expr;

/// A subexpression whose place in the text is wanted.
pub(crate) struct Mark {
    /// Its position among the nodes, in the order of printing.
    pub position: u64,
    pub range: Range<usize>,
}

impl Mark {
    /// A path that leads out of the expression marks the last node on it.
    pub fn at(root: &Expr, path: &[u8]) -> Self {
        let (mut node, mut position): (&Expr, u64) = (root, 0);
        for &index in path {
            let Some((before, [child, ..])) = node.children().split_at_checked(index.into()) else { break };
            position += 1 + before.iter().map(Expr::size).sum::<u64>();
            node = child;
        }
        Self { position, range: 0..0 }
    }
}

/// Gives the name that a node is printed as, if it has one. The node must be closed.
pub type NameOf<'a> = &'a dyn Fn(&Expr) -> Option<&'a str>;

/// A place where a bound variable is written.
#[derive(Clone, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub struct Occurrence {
    /// Its bytes.
    pub range: Range<usize>,
    /// A number that only the occurrences of this variable have.
    pub variable: u32,
    /// Whether this is where it is bound.
    pub is_binder: bool,
}

/// What a printer keeps for an [`Annotated`](super::Annotated).
pub(crate) struct Notes<'a> {
    pub name_of: NameOf<'a>,
    /// The number of each variable in scope, innermost last, and its bytes once it is written.
    scope: Vec<(u32, Range<usize>)>,
    binders: u32,
    pub variables: Vec<Occurrence>,
}

impl<'a> Notes<'a> {
    pub fn new(name_of: NameOf<'a>) -> Self {
        Self { name_of, scope: Vec::new(), binders: 0, variables: Vec::new() }
    }

    /// The name to print for a node, unless a binder in the text so far would capture it.
    pub fn name(&self, node: &Expr, text: &str) -> Option<&'a str> {
        (self.name_of)(node).filter(|name| self.scope.iter().all(|(_, range)| text[range.clone()] != **name))
    }

    pub fn enter(&mut self) {
        self.scope.push((self.binders, 0..0));
        self.binders += 1;
    }

    pub fn leave_to(&mut self, depth: u32) {
        self.scope.truncate(depth as usize);
    }

    /// The variable with this de Bruijn index has been written.
    pub fn written(&mut self, index: u32, is_binder: bool, range: Range<usize>) {
        let Some((variable, at_binder)) = self.scope.iter_mut().nth_back(index as usize) else { return };
        if is_binder {
            *at_binder = range.clone();
        }
        self.variables.push(Occurrence { range, variable: *variable, is_binder });
    }
}
