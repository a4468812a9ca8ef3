//! The set Φ of the completeness proof: formulas supposed false, each with its stack variable.
//!
//! If `β : C₁ → … → Cₙ → G` is in Φ, then the term `β[i]` proves a premiss, and the stack `β[i)`
//! refutes a suffix, the terminal `G` included. Φ is saturated when each premiss with a false
//! terminal has a false premiss of its own.

use logic::Valuation;

use super::subformulas::{Id, Subformulas};

/// A position in Φ, which is also a stack variable.
pub(super) type Member = usize;

/// The stack `β[depth)`, or its head `β[depth]`.
#[derive(Clone, Copy)]
pub(super) struct Place {
    pub(super) member: Member,
    pub(super) depth: usize,
}

/// Φ, with what follows from it at once.
pub(super) struct Branch<'a> {
    table: &'a Subformulas,
    proofs: Vec<Option<Place>>,
    refutations: Vec<Option<Place>>,
    /// For each atom, the premisses that end in it and were proved before it was refuted.
    waiting: Vec<Vec<Id>>,
    /// The premisses with a false terminal, but for some that are known to have a false premiss.
    open: Vec<Id>,
    trail: Vec<Change>,
    /// For each member, the length of the trail before it came.
    marks: Vec<usize>,
}

enum Change {
    Proved(Id),
    Refuted(Id),
    Waits { terminal: Id },
    Opened { count: usize },
    Settled { position: usize, premiss: Id },
}

impl<'a> Branch<'a> {
    pub(super) fn new(table: &'a Subformulas) -> Self {
        Self {
            table,
            proofs: vec![None; table.len()],
            refutations: vec![None; table.len()],
            waiting: vec![Vec::new(); table.len()],
            open: Vec::new(),
            trail: Vec::new(),
            marks: Vec::new(),
        }
    }

    /// Where the formula is a premiss of a member.
    pub(super) fn proof(&self, formula: Id) -> Option<Place> {
        self.proofs[formula]
    }

    /// Where the formula is a suffix of a member. `⊥` needs no such place: `nil` refutes it.
    pub(super) fn refutation(&self, formula: Id) -> Option<Place> {
        self.refutations[formula]
    }

    pub(super) fn is_false(&self, formula: Id) -> bool {
        formula == Subformulas::BOT || self.refutations[formula].is_some()
    }

    /// The premisses that may keep Φ from being saturated.
    pub(super) fn open(&self) -> &[Id] {
        &self.open
    }

    /// Adds a member.
    pub(super) fn push(&mut self, formula: Id) -> Member {
        let (member, table) = (self.marks.len(), self.table);
        self.marks.push(self.trail.len());
        for (suffix, depth) in table.suffixes(formula).zip(0..) {
            // The rest of a suffix that is already refuted brings nothing new.
            if self.is_false(suffix) {
                break;
            }
            self.refute(suffix, Place { member, depth });
            if let Some(premiss) = table.first_premiss(suffix).filter(|&new| self.proofs[new].is_none()) {
                self.prove(premiss, Place { member, depth });
            }
        }
        member
    }

    fn refute(&mut self, suffix: Id, place: Place) {
        self.refutations[suffix] = Some(place);
        self.open.extend(&self.waiting[suffix]);
        self.trail.extend([Change::Refuted(suffix), Change::Opened { count: self.waiting[suffix].len() }]);
    }

    fn prove(&mut self, premiss: Id, place: Place) {
        self.proofs[premiss] = Some(place);
        self.trail.push(Change::Proved(premiss));
        let terminal: Id = self.table.terminal(premiss);
        if self.is_false(terminal) {
            self.open.push(premiss);
            self.trail.push(Change::Opened { count: 1 });
        } else {
            self.waiting[terminal].push(premiss);
            self.trail.push(Change::Waits { terminal });
        }
    }

    /// Drops an open premiss that has a false premiss. The last one takes its position.
    pub(super) fn settle(&mut self, position: usize) {
        let premiss: Id = self.open.swap_remove(position);
        self.trail.push(Change::Settled { position, premiss });
    }

    /// Removes the last member, and undoes all that happened since it came.
    pub(super) fn pop(&mut self) {
        let mark: usize = self.marks.pop().unwrap_or(0);
        for change in self.trail.drain(mark..).rev() {
            match change {
                Change::Proved(premiss) => self.proofs[premiss] = None,
                Change::Refuted(suffix) => self.refutations[suffix] = None,
                Change::Waits { terminal } => _ = self.waiting[terminal].pop(),
                Change::Opened { count } => self.open.truncate(self.open.len() - count),
                Change::Settled { position, premiss } => {
                    let last: usize = self.open.len();
                    self.open.push(premiss);
                    self.open.swap(position, last);
                }
            }
        }
    }

    /// Terminals are false and other atoms true. This falsifies all of Φ, if Φ is saturated.
    pub(super) fn valuation(&self) -> Valuation {
        self.table.atoms().map(|(name, atom)| (name, !self.is_false(atom))).collect()
    }
}
