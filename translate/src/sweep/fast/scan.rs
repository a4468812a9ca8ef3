//! Where each part of a flat term ends, and which variables are free in it.

use rewrite::Path;

use crate::sweep::flat::{Link, Node, Variable};

/// A set of variables, with a bit for each kind and level.
pub(super) type Variables = u64;

/// The levels that a term may use. The next is left over for a variable that no term binds.
pub(super) const LEVELS: u32 = Variables::BITS / 2 - 1;

pub(super) fn only(variable: Variable) -> Variables {
    1 << (u32::from(variable.kind) * (LEVELS + 1) + variable.level)
}

#[derive(Clone, Copy, Default)]
pub(super) struct Part {
    /// The position after its last node.
    pub(super) end: usize,
    pub(super) free: Variables,
}

#[derive(Default)]
pub(super) struct Scan {
    parts: Vec<Part>,
}

impl Scan {
    /// A contractum may be as large as the square of its redex.
    const MAX_NODES: usize = 2_000;

    /// `None` if the term is too large, or its binders are nested too deeply.
    pub(super) fn read(&mut self, term: &[Node]) -> Option<()> {
        if term.len() > Self::MAX_NODES {
            return None;
        }
        self.parts.resize(term.len(), Part::default());
        for (position, node) in term.iter().enumerate().rev() {
            let mut part = Part { end: position + 1, free: 0 };
            for _ in 0..node.arity() {
                let child: Part = self.parts[part.end];
                part = Part { end: child.end, free: part.free | child.free };
            }
            match node.link {
                Link::None => {}
                Link::Binds(variable) | Link::Mentions(variable) if variable.level >= LEVELS => return None,
                Link::Binds(variable) => part.free &= !only(variable),
                Link::Mentions(variable) => part.free |= only(variable),
            }
            self.parts[position] = part;
        }
        Some(())
    }

    pub(super) fn part(&self, position: usize) -> Part {
        self.parts[position]
    }

    pub(super) fn path_to(&self, position: usize) -> Path {
        let (mut path, mut here) = (Path::new(), 0);
        while here < position {
            let second_child: usize = self.parts[here + 1].end;
            let goes_right: bool = position >= second_child;
            path.push(goes_right.into());
            here = if goes_right { second_child } else { here + 1 };
        }
        path
    }
}
