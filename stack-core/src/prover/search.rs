//! Saturation. Φ grows by one formula at a time, until it is saturated or each choice is absurd.

use std::cmp::Reverse;
use std::mem;

use logic::Valuation;
use rewrite::{Budget, Limit, deep};
use rustc_hash::FxHashSet;

use super::branch::{Branch, Member, Place};
use super::subformulas::{Id, Subformulas};

/// How to go on where a premiss leaves several choices.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Tactic {
    /// Try each from the same Φ, as the paper does. The proof is normal.
    CutFree,
    /// Keep what a failed choice proves as a lemma for the others, which can be exponentially faster.
    Cuts,
}

pub(super) enum Outcome {
    Closed(Proof),
    Saturated(Valuation),
}

/// A proof term, with members of Φ for variables.
pub(super) struct Proof {
    pub(super) root: Evidence,
    pub(super) conflicts: Vec<Conflict>,
}

/// A term.
#[derive(Clone, Copy)]
pub(super) enum Evidence {
    /// `β[i]`
    Premiss(Place),
    /// `μβ.P`, where `β : formula` and `P` is a position in [`Proof::conflicts`].
    Absurd { member: Member, formula: Id, conflict: usize },
}

/// The process `head ⋆ M₁ · … · Mₙ · tail`.
pub(super) struct Conflict {
    pub(super) head: Evidence,
    pub(super) arguments: Vec<Evidence>,
    /// `None` is `nil`.
    pub(super) tail: Option<Place>,
    pub(super) tail_formula: Id,
}

/// A conflict, and the members that it uses.
struct Closed {
    conflict: usize,
    uses: FxHashSet<Member>,
}

/// Why a branch gives no evidence.
enum Escape {
    /// Φ was absurd without the formula just added, so the other choices need no trying.
    Shortcut(Closed),
    Saturated(Valuation),
    Limit(Limit),
}

/// Saturates a set of formulas, the last of which is the goal.
pub(super) fn run(
    table: &Subformulas,
    members: &[Id],
    tactic: Tactic,
    budget: &mut Budget,
) -> Result<Outcome, Limit> {
    let mut branch = Branch::new(table);
    let (member, formula) =
        members.iter().map(|&formula| (branch.push(formula), formula)).last().unwrap_or_default();
    let last_used: Vec<usize> = vec![0; table.len()];
    let mut search = Search { table, branch, tactic, budget, conflicts: Vec::new(), last_used };
    match search.close() {
        Ok(Closed { conflict, .. }) | Err(Escape::Shortcut(Closed { conflict, .. })) => {
            let root = Evidence::Absurd { member, formula, conflict };
            Ok(Outcome::Closed(Proof { root, conflicts: search.conflicts }))
        }
        Err(Escape::Saturated(valuation)) => Ok(Outcome::Saturated(valuation)),
        Err(Escape::Limit(limit)) => Err(limit),
    }
}

struct Search<'a> {
    table: &'a Subformulas,
    branch: Branch<'a>,
    tactic: Tactic,
    budget: &'a mut Budget,
    conflicts: Vec<Conflict>,
    /// For each premiss, the number of conflicts when it last made one.
    last_used: Vec<usize>,
}

impl Search<'_> {
    /// Shows that Φ is absurd.
    fn close(&mut self) -> Result<Closed, Escape> {
        self.budget.spend(1).map_err(Escape::Limit)?;
        let Some((premiss, place)) = self.choose() else {
            return Err(Escape::Saturated(self.branch.valuation()));
        };
        if self.tactic == Tactic::Cuts
            && let Some(lemma) = self.lemma_for(premiss)
        {
            return self.cut(lemma);
        }
        let needs: Vec<Id> = self.needs(premiss).collect();
        let tail_formula: Id = self.table.suffixes(premiss).nth(needs.len()).unwrap_or(Subformulas::BOT);
        let tail: Option<Place> = self.branch.refutation(tail_formula);
        let mut uses: FxHashSet<Member> = tail.iter().chain([&place]).map(|place| place.member).collect();
        let arguments = needs.iter().map(|&need| self.evidence(need, &mut uses)).collect::<Result<_, _>>()?;
        self.last_used[premiss] = self.conflicts.len();
        Ok(self.record(Conflict { head: Evidence::Premiss(place), arguments, tail, tail_formula }, uses))
    }

    /// `(μl.P) ⋆ M · nil`, where `M` proves the lemma and `P` may use it as `car(l)`.
    fn cut(&mut self, lemma: Id) -> Result<Closed, Escape> {
        let mut uses: FxHashSet<Member> = FxHashSet::default();
        let arguments: Vec<Evidence> = vec![self.evidence(lemma, &mut uses)?];
        let head: Evidence = self.evidence(self.table.negation(lemma), &mut uses)?;
        Ok(self.record(Conflict { head, arguments, tail: None, tail_formula: Subformulas::BOT }, uses))
    }

    fn record(&mut self, conflict: Conflict, uses: FxHashSet<Member>) -> Closed {
        self.conflicts.push(conflict);
        Closed { conflict: self.conflicts.len() - 1, uses }
    }

    /// Proves a formula by adding it to Φ, and adds the members that this takes to `uses`.
    fn evidence(&mut self, formula: Id, uses: &mut FxHashSet<Member>) -> Result<Evidence, Escape> {
        if let Some(place) = self.branch.proof(formula) {
            uses.insert(place.member);
            return Ok(Evidence::Premiss(place));
        }
        let member: Member = self.branch.push(formula);
        let mut closed: Closed = match deep(|| self.close()) {
            Ok(closed) | Err(Escape::Shortcut(closed)) => closed,
            Err(end) => return Err(end),
        };
        self.branch.pop();
        if !closed.uses.remove(&member) {
            return Err(Escape::Shortcut(closed));
        }
        if closed.uses.len() > uses.len() {
            mem::swap(uses, &mut closed.uses);
        }
        uses.extend(closed.uses);
        Ok(Evidence::Absurd { member, formula, conflict: closed.conflict })
    }

    /// The arguments that take a proof of the premiss to a false suffix.
    fn needs(&self, premiss: Id) -> impl Iterator<Item = Id> {
        let unrefuted = self.table.suffixes(premiss).take_while(|&suffix| !self.branch.is_false(suffix));
        unrefuted.filter_map(|suffix| self.table.first_premiss(suffix))
    }

    /// Whether adding the formula to Φ would make a conflict at once.
    fn is_evident(&self, formula: Id) -> bool {
        self.table.suffixes(formula).any(|suffix| {
            self.branch.proof(suffix).is_some()
                || self.table.first_premiss(suffix).is_some_and(|premiss| self.branch.is_false(premiss))
        })
    }

    /// The first choice that the premiss leaves, if it leaves several.
    fn lemma_for(&self, premiss: Id) -> Option<Id> {
        let mut choices = self.needs(premiss).filter(|&need| !self.is_evident(need));
        choices.next().filter(|_| choices.next().is_some())
    }

    /// The open premiss that leaves the fewest choices, or none if Φ is saturated.
    fn choose(&mut self) -> Option<(Id, Place)> {
        let mut best: Option<(Cost, Id)> = None;
        for position in (0..self.branch.open().len()).rev() {
            let premiss: Id = self.branch.open()[position];
            match self.cost(premiss) {
                None => self.branch.settle(position),
                Some(cost) if cost.unproved == 0 => return Some((premiss, self.branch.proof(premiss)?)),
                Some(cost) if best.is_none_or(|(least, _)| cost < least) => best = Some((cost, premiss)),
                Some(_) => {}
            }
        }
        let (_, premiss) = best?;
        Some((premiss, self.branch.proof(premiss)?))
    }

    /// `None` if the premiss has a false premiss, as saturation asks.
    fn cost(&self, premiss: Id) -> Option<Cost> {
        let mut cost = Cost { choices: 0, staleness: Reverse(self.last_used[premiss]), unproved: 0 };
        for need in self.needs(premiss) {
            if self.branch.is_false(need) {
                return None;
            }
            cost.choices += usize::from(!self.is_evident(need));
            cost.unproved += usize::from(self.branch.proof(need).is_none());
        }
        Some(cost)
    }
}

/// What it takes to use a premiss. Earlier fields weigh more.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Cost {
    choices: usize,
    staleness: Reverse<usize>,
    unproved: usize,
}
