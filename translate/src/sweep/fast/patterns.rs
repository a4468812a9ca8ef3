//! The left sides of the source rules, which find redexes in a flat term and say how much of a redex
//! its rule looks at. Contracting is left to the rule itself.

use lambda_c::syntax::CONTROL;
use lambda_mu::syntax::{APP, LAMBDA, MU, NAMED, TOP, VAR};
use rewrite::{Constructor, Rule, RuleSet};

use super::scan::{Scan, Variables, only};
use crate::sweep::flat::{Link, Node};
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

/// The patterns of these rules, unless one of them has none.
pub(super) fn of(rules: RuleSet) -> Option<Vec<Pattern>> {
    let mut patterns: Vec<Pattern> = Vec::new();
    for (rule_position, rule) in rules.iter().enumerate() {
        let mut sides = LEFT_SIDES.iter().filter(|(name, _)| *name == rule.name).peekable();
        sides.peek()?;
        patterns.extend(sides.map(|&(_, pieces)| Pattern { rule, rule_position, pieces }));
    }
    Some(patterns)
}

impl Pattern {
    #[inline]
    pub(super) fn matches(&self, term: &[Node], scan: &Scan, mut position: usize) -> bool {
        let mut bound: Variables = 0;
        for &piece in self.pieces {
            let node: Node = term[position];
            position = match (piece, node.link) {
                (Is(constructor) | Own(constructor), _) if node.constructor != constructor => return false,
                (Is(_), Link::Binds(variable)) => {
                    bound = only(variable);
                    position + 1
                }
                (Is(_), _) => position + 1,
                (Own(_), Link::Mentions(variable)) if only(variable) == bound => position + 1,
                (Own(_), _) => return false,
                (Apart, _) if scan.part(position).free & bound != 0 => return false,
                (Any | Apart, _) => scan.part(position).end,
            };
        }
        true
    }
}
