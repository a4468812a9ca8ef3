//! Where each part of a flat term ends, and which variables are free in it.

use rewrite::Path;

use crate::sweep::flat::{Link, Node, Variable};

/// A set of variables, with a bit for each kind and level.
pub(super) type Variables = u64;

const LEVELS: u32 = Variables::BITS / 2;

fn only(variable: Variable) -> Variables {
    1 << (u32::from(variable.kind) * LEVELS + variable.level)
}

#[derive(Clone, Copy, Default)]
pub(super) struct Part {
    /// The position after its last node.
    pub(super) end: usize,
    pub(super) free: Variables,
    /// What its root binds.
    pub(super) binds: Variables,
    /// What its root mentions.
    pub(super) mentions: Variables,
}

#[derive(Default)]
pub(super) struct Scan {
    parts: Vec<Part>,
}

impl Scan {
    /// `None` if the term's binders are nested too deeply.
    pub(super) fn read(&mut self, term: &[Node]) -> Option<()> {
        self.parts.resize(term.len(), Part::default());
        for (position, node) in term.iter().enumerate().rev() {
            let (binds, mentions) = match node.link {
                Link::None => (0, 0),
                Link::Binds(variable) | Link::Mentions(variable) if variable.level >= LEVELS => return None,
                Link::Binds(variable) => (only(variable), 0),
                Link::Mentions(variable) => (0, only(variable)),
            };
            let (mut end, mut free) = (position + 1, mentions);
            for _ in 0..node.arity() {
                (end, free) = (self.parts[end].end, free | self.parts[end].free);
            }
            self.parts[position] = Part { end, free: free & !binds, binds, mentions };
        }
        Some(())
    }

    pub(super) fn part(&self, position: usize) -> &Part {
        &self.parts[position]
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
