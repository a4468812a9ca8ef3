//! A step with all that cannot matter to it left out, so that many steps share one proof.
//!
//! What is left out becomes a [hole](crate::encoding::generality). The key and the expression come from
//! one walk, so steps with one key are instances of one schema. A schema that fails refutes nothing.

use rewrite::Expr;
use smallvec::{SmallVec, smallvec};

use super::patterns::{Binding, Label, Pattern, Piece};
use super::scan::{Part, Scan, Variables};
use crate::encoding::generality::{self, Generality};
use crate::sweep::flat::{self, Node};
use crate::sweep::grammar::Grammar;

/// A case and a schema, written out in bits. It is no digest: different schemas have different keys.
pub(super) type Key = u128;

/// How much is kept of the parts that the rule does not look into.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Detail {
    /// Only the way to each variable that is [spelled out](generality::spelled_out).
    Least,
    /// Also their roots.
    Roots,
    /// Also all that mentions a variable which the schema binds, so that each hole is a closed term to it.
    Bound,
    All,
}

/// What the encoding's [`Generality`] says, in the terms of flat terms.
pub(super) struct Cutter {
    grammar: &'static Grammar,
    /// By symbol, whether a clause looks at the roots of its children.
    is_looked_into: Vec<bool>,
    /// The variables that a hole may not mention, if the schema binds them.
    spelled_out: Variables,
    is_local: bool,
    /// Whether a step's own redex is all that matters to it.
    is_redex_enough: bool,
    digit_bits: u32,
}

impl Cutter {
    pub(super) fn new(grammar: &'static Grammar, generality: &Generality<'_>, scan: &Scan) -> Self {
        let roots = grammar.symbols.iter().map(|symbol| symbol.constructor);
        let is_looked_into: Vec<bool> =
            roots.map(|root| root.is_some_and(|root| generality.looks_into(root))).collect();
        let kinds = grammar.kinds.iter().enumerate().filter(|(_, kind)| !generality.may_hide(**kind));
        Self {
            grammar,
            spelled_out: kinds.map(|(kind, _)| scan.all_of(kind)).sum(),
            is_local: generality.is_local(),
            is_redex_enough: generality.is_local() && !is_looked_into.contains(&true),
            is_looked_into,
            digit_bits: (grammar.symbols.len() + FIRST_SYMBOL).next_power_of_two().ilog2().max(4),
        }
    }

    /// Whether all the pattern's redexes have one schema of the least detail.
    pub(super) fn is_uniform(&self, pattern: &Pattern) -> bool {
        let is_hole = |piece: &Piece| match piece {
            Piece::Node(..) => true,
            Piece::Letter { roots, absent, spelled_out } => roots.is_empty() && absent == spelled_out,
        };
        let outer = pattern.pieces.iter().filter(|piece| matches!(piece, Piece::Node(_, Label::Outside)));
        self.is_redex_enough
            && self.spelled_out == 0
            && outer.count() <= 1
            && pattern.pieces.iter().all(is_hole)
    }

    /// The nearest part around a redex that no clause for the rest of the term looks into.
    #[inline]
    pub(super) fn anchor(&self, term: &[Node], scan: &Scan, redex: usize) -> usize {
        if self.is_redex_enough {
            return redex;
        }
        let parents = scan.way(term, 0, redex).into_iter().rev().map(|(parent, _)| parent);
        let looking =
            parents.take_while(|&parent| !self.is_local || self.is_looked_into[term[parent].symbol.id]);
        looking.last().unwrap_or(redex)
    }
}

pub(super) struct Schema<'a> {
    pub(super) cutter: &'a Cutter,
    pub(super) term: &'a [Node],
    pub(super) scan: &'a Scan,
    pub(super) anchor: usize,
    pub(super) redex: usize,
    pub(super) pattern: &'a Pattern,
    pub(super) detail: Detail,
}

/// What a walk meets.
enum Sight<'a> {
    /// The start of the redex.
    Redex,
    /// A node, with what the schema has bound so far.
    Node(usize, &'a Part, Variables),
    /// The position of a hole, and the variables that are not in it.
    Hole(usize, Variables),
}

/// The digits below it are for the start of the redex and for a hole.
const FIRST_SYMBOL: usize = 2;

impl Schema<'_> {
    /// `None` if it does not fit. `mark`, which is below 8, tells attempts on one schema apart.
    #[inline]
    pub(super) fn key(&self, mark: usize) -> Option<Key> {
        const NUMBER_BITS: u32 = 10;
        let digit_bits = self.cutter.digit_bits;
        // The first bit is set, so that the length of a key shows.
        let first = (8 | mark) << NUMBER_BITS | self.pattern.number;
        let (mut key, mut bits, mut all_digits) = (first as Key, 4 + NUMBER_BITS, 0);
        let mut push = |digit: usize| {
            (key, bits, all_digits) =
                (key << digit_bits | digit as Key, bits + digit_bits, all_digits | digit);
        };
        let mut outer: SmallVec<[Variables; 8]> = SmallVec::new();
        self.walk(&mut |sight| match sight {
            Sight::Redex => push(0),
            Sight::Hole(..) => push(1),
            Sight::Node(id, &Part { mentions, .. }, inner) => {
                push(FIRST_SYMBOL + id);
                if mentions & inner != 0 {
                    push(2 * (inner & (mentions - 1)).count_ones() as usize);
                } else if mentions != 0 {
                    let number = outer.iter().position(|&seen| seen == mentions).unwrap_or_else(|| {
                        outer.push(mentions);
                        outer.len() - 1
                    });
                    push(2 * number + 1);
                }
            }
        });
        (bits <= Key::BITS && all_digits >> digit_bits == 0 && self.pattern.number >> NUMBER_BITS == 0)
            .then_some(key)
    }

    /// The schema before the step and after it.
    pub(super) fn sides(&self, max_nodes: u64) -> Option<[Expr; 2]> {
        let mut holes: Vec<(usize, Variables)> = Vec::new();
        if self.detail != Detail::All {
            self.walk(&mut |sight| {
                if let Sight::Hole(position, absent) = sight {
                    holes.push((position, absent));
                }
            });
        }
        let mut holes = holes.into_iter().enumerate().peekable();
        let before = flat::to_expr_with(&self.term[self.anchor..], |offset, binders| {
            let (number, (position, absent)) = holes.next_if(|(_, hole)| hole.0 == self.anchor + offset)?;
            let hidden = (0..).zip(binders.iter().rev()).filter(|(_, it)| self.scan.only(**it) & absent == 0);
            let hidden = hidden.map(|(index, variable)| (self.cutter.grammar.kinds[variable.kind], index));
            Some(generality::hole(self.term[position].symbol.constructor?.sort, number, hidden))
        });
        let (path, case) = (self.scan.path(self.term, self.anchor, self.redex), self.pattern.case);
        let contractum = case.instance(&case.left().matches(before.at(&path)?)?, max_nodes).ok()?;
        let after = before.replaced(&path, contractum)?;
        Some([before, after])
    }

    #[inline]
    fn walk(&self, see: &mut impl FnMut(Sight<'_>)) {
        let mut inner = 0;
        if self.anchor == self.redex {
            self.walk_redex(&mut inner, see);
        } else {
            self.walk_part(self.anchor, None, true, &mut inner, see);
        }
    }

    #[inline]
    fn walk_redex(&self, inner: &mut Variables, see: &mut impl FnMut(Sight<'_>)) {
        let (mut position, mut binding) = (self.redex, Binding::default());
        see(Sight::Redex);
        for piece in &self.pattern.pieces {
            let part = self.scan.part(position);
            match piece {
                Piece::Node(_, label) => {
                    see(Sight::Node(self.term[position].symbol.id, part, *inner));
                    if let Label::Binds(variable) = *label {
                        binding[variable] = part.binds;
                    }
                    (*inner, position) = (*inner | part.binds, position + 1);
                }
                Piece::Letter { roots, spelled_out, .. } => {
                    let keeps_root = self.detail != Detail::Least || !roots.is_empty();
                    self.walk_part(position, Some(spelled_out.under(&binding)), keeps_root, inner, see);
                    position = part.end;
                }
            }
        }
    }

    /// A part in the redex has the variables that its rule wants spelled out. One around it has none.
    fn walk_part(
        &self,
        mut position: usize,
        in_redex: Option<Variables>,
        keeps_root: bool,
        inner: &mut Variables,
        see: &mut impl FnMut(Sight<'_>),
    ) {
        let mut pending: SmallVec<[bool; 16]> = smallvec![];
        let mut next = Some(keeps_root);
        while let Some(is_asked) = next {
            let (symbol, part) = (self.term[position].symbol, self.scan.part(position));
            let (absent, is_kept) = match self.detail {
                Detail::Bound => (*inner, is_asked || symbol.sort != Grammar::MAIN),
                _ => (in_redex.unwrap_or(0) | self.cutter.spelled_out & *inner, is_asked),
            };
            let has_redex = in_redex.is_none() && (position..part.end).contains(&self.redex);
            let is_glue = symbol.constructor.is_none();
            if has_redex && position == self.redex {
                self.walk_redex(inner, see);
                position = part.end;
            } else if is_kept || is_glue || has_redex || self.detail == Detail::All || part.free & absent != 0
            {
                see(Sight::Node(symbol.id, part, *inner));
                let keeps_children = if is_glue { is_asked } else { self.cutter.is_looked_into[symbol.id] };
                symbol.children.iter().for_each(|_| pending.push(keeps_children));
                (*inner, position) = (*inner | part.binds, position + 1);
            } else {
                see(Sight::Hole(position, absent));
                position = part.end;
            }
            next = pending.pop();
        }
    }
}
