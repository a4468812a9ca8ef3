//! The nodes of a normal form, each stored as what differs from the one before.

use crate::Code;
use crate::output::{Hints, Node, Shape};
use crate::program::Place;

/// Stands for a node's own position, which no two nodes have in common.
const OWN: u32 = Place::FREE - 1;

type Fields = [u32; 8];

#[derive(Clone, Default, Debug)]
pub(crate) struct Packed {
    /// For each node, a bit for each field that has changed.
    changes: Vec<u8>,
    values: Vec<u32>,
    last: Fields,
}

impl Packed {
    /// A hint is stored as its entry in `namesakes`, if it has one, since those change far less often.
    pub fn extend(&mut self, nodes: &[Node], namesakes: &[Code]) {
        let namesake = |code: Code| namesakes.get(code.0 as usize).unwrap_or(&code).0;
        self.changes.reserve(nodes.len());
        for node in nodes {
            let Node { shape, head, arguments, tail, hints } = *node;
            let base: u32 = if tail.base == self.changes.len() as u32 { OWN } else { tail.base };
            let lambda: u32 = if shape == Shape::Lambda { namesake(hints.lambda) } else { self.last[7] };
            let fields: Fields =
                [shape as u32, head.base, head.cdrs, arguments, base, tail.cdrs, namesake(hints.mu), lambda];
            let mut changed: u8 = 0;
            for (index, (field, last)) in fields.into_iter().zip(&mut self.last).enumerate() {
                if field != *last {
                    (*last, changed) = (field, changed | 1 << index);
                    self.values.push(field);
                }
            }
            self.changes.push(changed);
        }
    }

    /// How many of the nodes after a position are like the one there.
    #[inline]
    pub fn repeats(&self, position: u32) -> u32 {
        self.changes[position as usize + 1..].iter().take_while(|&&changed| changed == 0).count() as u32
    }

    pub fn bytes(&self) -> usize {
        self.changes.len() + size_of_val(self.values.as_slice())
    }

    /// Each node with its position.
    #[inline]
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (u32, Node)> {
        let (mut fields, mut values) = (Fields::default(), self.values.iter());
        self.changes.iter().enumerate().map(move |(position, &changed)| {
            let (position, mut changed) = (position as u32, changed);
            while changed != 0 {
                fields[changed.trailing_zeros() as usize] = values.next().copied().unwrap_or_default();
                changed &= changed - 1;
            }
            let [shape, base, cdrs, arguments, tail, tail_cdrs, mu, lambda] = fields;
            let node = Node {
                shape: [Shape::Lambda, Shape::Call].get(shape as usize).copied().unwrap_or(Shape::Car),
                head: Place { base, cdrs },
                arguments,
                tail: Place { base: if tail == OWN { position } else { tail }, cdrs: tail_cdrs },
                hints: Hints { mu: Code(mu), lambda: Code(lambda) },
            };
            (position, node)
        })
    }
}
