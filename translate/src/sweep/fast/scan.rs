//! Where each part of a flat term ends, and which variables are free in it.

use crate::sweep::flat::{Node, Variable};
use crate::sweep::grammar::{Grammar, Kind, Link, Slot};

/// A set of variables, with a bit for each kind and level.
pub(super) type Variables = u64;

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

pub(super) struct Scan {
    parts: Vec<Part>,
    /// How many bits each kind of variable has.
    levels: u32,
}

fn bit(levels: u32, Variable { kind, level }: Variable) -> Variables {
    1 << (kind as u32 * levels + level)
}

impl Scan {
    pub(super) fn new(grammar: &Grammar) -> Self {
        Self { parts: Vec::new(), levels: (Variables::BITS as usize / grammar.kinds.len().max(1)) as u32 }
    }

    /// The variable must be one of a term that was read.
    pub(super) fn only(&self, variable: Variable) -> Variables {
        bit(self.levels, variable)
    }

    pub(super) fn all_of(&self, kind: Kind) -> Variables {
        (0..self.levels).map(|level| self.only(Variable { kind, level })).sum()
    }

    /// `None` if the term's binders are nested too deeply.
    #[inline(never)]
    pub(super) fn read(&mut self, term: &[Node]) -> Option<()> {
        if self.parts.len() < term.len() {
            self.parts.resize(term.len(), Part::default());
        }
        let (levels, parts) = (self.levels, &mut self.parts[..term.len()]);
        for (position, &Node { symbol, level }) in term.iter().enumerate().rev() {
            let (binds, mentions) = match symbol.link {
                Link::None => (0, 0),
                _ if level >= levels => return None,
                Link::Binds(kind) => (bit(levels, Variable { kind, level }), 0),
                Link::Mentions(kind) => (0, bit(levels, Variable { kind, level })),
            };
            let (mut end, mut free) = (position + 1, mentions);
            for child in 0..2 {
                if child < symbol.children.len() {
                    (end, free) = (parts[end].end, free | parts[end].free);
                }
            }
            parts[position] = Part { end, free: free & !binds, binds, mentions };
        }
        Some(())
    }

    pub(super) fn part(&self, position: usize) -> &Part {
        &self.parts[position]
    }

    /// The position of each production on the way down from `start` to `goal`, with the child to take.
    pub(super) fn way(&self, term: &[Node], mut start: usize, goal: usize) -> Vec<(usize, u8)> {
        let mut way = Vec::new();
        while start < goal {
            let parent = start;
            for slot in &term[parent].symbol.layout {
                match *slot {
                    Slot::Child(child) if goal < self.parts[start].end => {
                        way.push((parent, child as u8));
                        break;
                    }
                    Slot::Child(_) => start = self.parts[start].end,
                    _ => start += 1,
                }
            }
        }
        way
    }

    pub(super) fn path(&self, term: &[Node], start: usize, goal: usize) -> rewrite::Path {
        self.way(term, start, goal).into_iter().map(|(_, child)| child).collect()
    }
}
