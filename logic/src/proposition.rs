//! Formulas in which ∧ and ∨ are connectives, and not abbreviations.

use rewrite::Name;
use rustc_hash::FxHashMap;

/// A subformula, by its position in a [`Proposition`].
pub(crate) type Id = usize;

#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub(crate) enum Part {
    Atom(Name),
    Bot,
    And(Id, Id),
    Or(Id, Id),
    Implies(Id, Id),
}

/// A formula with real ∧ and ∨. `¬A` is `A → ⊥`, `⊤` is `¬⊥`, and `A ↔ B` is `(A → B) ∧ (B → A)`.
#[derive(Clone, Debug)]
pub struct Proposition {
    /// Each subformula once, after its own parts.
    pub(crate) parts: Vec<Part>,
    pub(crate) root: Id,
}

impl Proposition {
    pub(crate) const BOT: Id = 0;

    /// `A ∨ B`
    pub fn or(&self, other: &Self) -> Self {
        let mut table = Table::new();
        let (left, right) = (table.copy(self), table.copy(other));
        let root: Id = table.add(Part::Or(left, right));
        table.finish(root)
    }

    /// `¬¬A`
    pub(crate) fn doubly_negated(&self) -> Self {
        let mut table = Table::new();
        let own: Id = table.copy(self);
        let negation: Id = table.add(Part::Implies(own, Self::BOT));
        let root: Id = table.add(Part::Implies(negation, Self::BOT));
        table.finish(root)
    }
}

/// A proposition that is being built.
pub(crate) struct Table {
    parts: Vec<Part>,
    ids: FxHashMap<Part, Id>,
}

impl Table {
    pub fn new() -> Self {
        Self { parts: vec![Part::Bot], ids: FxHashMap::from_iter([(Part::Bot, Proposition::BOT)]) }
    }

    pub fn add(&mut self, part: Part) -> Id {
        *self.ids.entry(part).or_insert_with(|| {
            self.parts.push(part);
            self.parts.len() - 1
        })
    }

    pub fn finish(self, root: Id) -> Proposition {
        Proposition { parts: self.parts, root }
    }

    fn copy(&mut self, proposition: &Proposition) -> Id {
        let mut copies: Vec<Id> = Vec::new();
        for &part in &proposition.parts {
            copies.push(self.add(match part {
                Part::Atom(_) | Part::Bot => part,
                Part::And(left, right) => Part::And(copies[left], copies[right]),
                Part::Or(left, right) => Part::Or(copies[left], copies[right]),
                Part::Implies(left, right) => Part::Implies(copies[left], copies[right]),
            }));
        }
        copies[proposition.root]
    }
}
