//! The left sides of the source rules, which find redexes in a flat term and say how much of a redex
//! its rule looks at. Contracting is left to the rule itself.

use lambda_c::syntax::CONTROL;
use lambda_mu::syntax::{APP, LAMBDA, MU, NAMED, TOP, VAR};
use rewrite::{Constructor, Rule, RuleSet};

use super::scan::{Scan, Variables};
use crate::sweep::flat::Node;
use Piece::{Any, Apart, Is, Own};

/// A left side lists its pieces parents first and left to right.
#[derive(Clone, Copy)]
pub(super) enum Piece {
    /// A node with this constructor.
    Is(&'static Constructor),
    /// Likewise, and it mentions the variable that the left side binds.
    Own(&'static Constructor),
    /// Any subexpression.
    Any,
    /// One in which the variable that the left side binds is not free.
    Apart,
}

impl Piece {
    /// Whether it stands for one node, and not for a whole subexpression.
    pub(super) fn is_node(self) -> bool {
        matches!(self, Is(_) | Own(_))
    }
}

/// Where a rule has several left sides, no term matches two.
static LEFT_SIDES: &[(&str, &[Piece])] = &[
    ("beta", &[Is(&APP), Is(&LAMBDA), Any, Any]),
    ("eta", &[Is(&LAMBDA), Is(&APP), Apart, Own(&VAR)]),
    ("mu", &[Is(&APP), Is(&MU), Any, Any]),
    ("rho", &[Is(&NAMED), Is(&MU), Any]),
    ("rho", &[Is(&TOP), Is(&MU), Any]),
    ("theta", &[Is(&MU), Own(&NAMED), Apart]),
    ("nu", &[Is(&MU), Any]),
    ("beta-v", &[Is(&APP), Is(&LAMBDA), Any, Is(&VAR)]),
    ("beta-v", &[Is(&APP), Is(&LAMBDA), Any, Is(&LAMBDA), Any]),
    ("c-left", &[Is(&APP), Is(&CONTROL), Any, Any]),
    ("c-right", &[Is(&APP), Is(&VAR), Is(&CONTROL), Any]),
    ("c-right", &[Is(&APP), Is(&LAMBDA), Any, Is(&CONTROL), Any]),
    ("c-idem", &[Is(&CONTROL), Is(&LAMBDA), Is(&CONTROL), Any]),
    ("c-elim", &[Is(&CONTROL), Is(&LAMBDA), Is(&APP), Own(&VAR), Apart]),
    ("c-top", &[Is(&CONTROL), Any]),
];

#[derive(Clone, Copy)]
pub(super) struct Pattern {
    pub(super) rule: &'static Rule,
    pub(super) rule_position: usize,
    pub(super) pieces: &'static [Piece],
}

/// For each constructor, the patterns that start with it. `None` if a rule has no left side here.
pub(super) fn by_root(rules: RuleSet) -> Option<Vec<Vec<Pattern>>> {
    let mut patterns: Vec<Pattern> = Vec::new();
    for (rule_position, rule) in rules.iter().enumerate() {
        let mut sides = LEFT_SIDES.iter().filter(|(name, _)| *name == rule.name).peekable();
        sides.peek()?;
        patterns.extend(sides.map(|&(_, pieces)| Pattern { rule, rule_position, pieces }));
    }
    let starting_with = |root: &&Constructor| {
        patterns
            .iter()
            .copied()
            .filter(|pattern| matches!(pattern.pieces, [Is(first), ..] if first == root))
            .collect()
    };
    Some(rules.system().constructors.iter().map(starting_with).collect())
}

impl Pattern {
    #[inline]
    pub(super) fn matches(&self, term: &[Node], scan: &Scan, mut position: usize) -> bool {
        let mut bound: Variables = 0;
        for &piece in self.pieces {
            let (root, part) = (term[position].symbol.constructor, scan.part(position));
            let fits: bool = match piece {
                Is(constructor) => root == constructor,
                Own(constructor) => root == constructor && part.mentions == bound,
                Any => true,
                Apart => part.free & bound == 0,
            };
            if !fits {
                return false;
            }
            if piece.is_node() {
                bound |= part.binds;
                position += 1;
            } else {
                position = part.end;
            }
        }
        true
    }
}
