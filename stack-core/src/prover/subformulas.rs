//! The formulas that a search can meet, numbered so that equal ones have one number.

use std::iter;

use logic::{Formula, Shape};
use rewrite::Name;
use rustc_hash::FxHashMap;

/// A formula's number.
pub(super) type Id = usize;

/// The parts of some formulas, and the negation of each.
#[derive(Default)]
pub(super) struct Subformulas {
    shapes: Vec<Shape<Id>>,
    terminals: Vec<Id>,
    negations: Vec<Id>,
    ids: FxHashMap<Shape<Id>, Id>,
}

impl Subformulas {
    pub(super) const BOT: Id = 0;

    /// The table, and the numbers of the formulas themselves.
    pub(super) fn of<'a>(formulas: impl Iterator<Item = &'a Formula>) -> (Self, Vec<Id>) {
        let mut table = Self::default();
        table.id(Shape::Bot);
        let ids: Vec<Id> = formulas.map(|formula| formula.fold(|shape| table.id(shape))).collect();
        table.negations = (0..table.len()).map(|part| table.id(Shape::Implies(part, Self::BOT))).collect();
        (table, ids)
    }

    fn id(&mut self, shape: Shape<Id>) -> Id {
        *self.ids.entry(shape).or_insert_with(|| {
            let id: Id = self.shapes.len();
            self.shapes.push(shape);
            self.terminals.push(if let Shape::Implies(_, rest) = shape { self.terminals[rest] } else { id });
            id
        })
    }

    pub(super) fn len(&self) -> usize {
        self.shapes.len()
    }

    /// The `G` of `C₁ → … → Cₙ → G`, which is an atom or `⊥`.
    pub(super) fn terminal(&self, formula: Id) -> Id {
        self.terminals[formula]
    }

    /// `¬A`, for a part `A` of the original formulas.
    pub(super) fn negation(&self, part: Id) -> Id {
        self.negations[part]
    }

    /// The `A` of `A → B`.
    pub(super) fn first_premiss(&self, formula: Id) -> Option<Id> {
        if let Shape::Implies(premiss, _) = self.shapes[formula] { Some(premiss) } else { None }
    }

    /// `C₁ → … → Cₙ → G`, then `C₂ → … → Cₙ → G`, and so on down to `G`.
    pub(super) fn suffixes(&self, formula: Id) -> impl Iterator<Item = Id> {
        iter::successors(Some(formula), |&suffix| match self.shapes[suffix] {
            Shape::Implies(_, rest) => Some(rest),
            Shape::Atom(_) | Shape::Bot => None,
        })
    }

    /// The number of premisses.
    pub(super) fn arity(&self, formula: Id) -> usize {
        self.suffixes(formula).count() - 1
    }

    pub(super) fn atoms(&self) -> impl Iterator<Item = (Name, Id)> {
        self.shapes.iter().zip(0..).filter_map(|(shape, id)| match shape {
            Shape::Atom(name) => Some((*name, id)),
            _ => None,
        })
    }
}
