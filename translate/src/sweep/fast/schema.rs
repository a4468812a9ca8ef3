//! A redex with all that cannot matter to its join left out, so that many redexes share one proof.
//!
//! Each mention of a variable that is bound outside the redex becomes a different free variable. So
//! does each *hole*: a subterm that the rule does not look into, and that mentions no variable bound
//! between the redex and itself. The redex and its contractum are instances of the schema and of its
//! contractum, and a join survives instantiation. A schema that does not join refutes nothing.

use rewrite::Expr;

use super::patterns::Pattern;
use super::scan::{Scan, Variables};
use crate::sweep::flat::{self, Link, Node, Symbol, Variable};

/// A rule and a schema, written out in bits. It is no digest: different schemas have different keys.
pub(super) type Key = u128;

pub(super) struct Schema<'a> {
    pub(super) term: &'a [Node],
    pub(super) scan: &'a Scan,
    pub(super) position: usize,
    pub(super) pattern: &'a Pattern,
    /// The symbol of a variable, if variables may stand for terms.
    pub(super) hole: Option<Symbol>,
}

impl Schema<'_> {
    /// `None` if it does not fit.
    #[inline]
    pub(super) fn key(&self) -> Option<Key> {
        const DIGIT_BITS: u32 = 4;
        // The first digit is not 0, so that the length of a key shows.
        let first: u32 = 1 + self.pattern.rule_position as u32;
        let (mut key, mut digits, mut greatest): (Key, u32, u32) = (first.into(), 1, first);
        let mut push = |digit: u32| {
            (key, digits, greatest) = (key << DIGIT_BITS | Key::from(digit), digits + 1, greatest.max(digit));
        };
        self.visit(|node, mentions, inner| {
            push(node.symbol.id.into());
            if let Link::Mentions(_) = node.link {
                // 0 for a free variable, and otherwise its place among those that the schema binds.
                push(if mentions & inner == 0 { 0 } else { 1 + (inner & (mentions - 1)).count_ones() });
            }
        });
        (digits <= Key::BITS / DIGIT_BITS && greatest < 1 << DIGIT_BITS).then_some(key)
    }

    pub(super) fn to_expr(&self) -> Expr {
        let mut nodes: Vec<Node> = Vec::with_capacity(self.scan.part(self.position).end - self.position);
        self.visit(|node, _, _| nodes.push(*node));
        flat::to_expr(&nodes)
    }

    /// Gives each node in order, with what it mentions and what the schema has bound so far.
    #[inline]
    fn visit(&self, mut visit: impl FnMut(&Node, Variables, Variables)) {
        const UNBOUND: Link = Link::Mentions(Variable { kind: 0, level: u32::MAX });
        let (mut position, mut inner): (usize, Variables) = (self.position, 0);
        for piece in self.pattern.pieces {
            let end: usize = if piece.is_node() { position + 1 } else { self.scan.part(position).end };
            let hole: Option<Symbol> = self.hole.filter(|_| !piece.is_node());
            while position < end {
                let (node, part) = (&self.term[position], self.scan.part(position));
                if let Some(symbol) = hole.filter(|_| node.symbol.is_term && part.free & inner == 0) {
                    visit(&Node { symbol, link: UNBOUND }, 0, inner);
                    position = part.end;
                } else {
                    visit(node, part.mentions, inner);
                    inner |= part.binds;
                    position += 1;
                }
            }
        }
    }
}
