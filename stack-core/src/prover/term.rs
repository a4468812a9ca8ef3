//! Writes a proof as a term of the stack calculus.

use logic::nth_name;
use rewrite::{Budget, Limit, Name, Var, deep};
use rustc_hash::FxHashMap;

use super::branch::{Member, Place};
use super::search::{Conflict, Evidence, Proof};
use super::subformulas::{Id, Subformulas};
use crate::syntax::{Process, Stack, Term};

/// The term of a proof. The first members of Φ are the `free` variables.
///
/// `β[i]` has i nodes, so a normal proof that uses n premisses of one formula has about n²/2. Where
/// that is far more than the `size` of the formulas, every sixteenth suffix gets its own variable.
pub(super) fn write(
    proof: &Proof,
    table: &Subformulas,
    free: &[Name],
    size: u64,
    budget: &Budget,
) -> Result<Term, Limit> {
    let attempt = |stride: usize, most_cdrs: u64| {
        let mut writer =
            Writer { proof, table, free, stride, most_cdrs, cdrs: 0, levels: FxHashMap::default() };
        writer.term(proof.root, 0)
    };
    let cheap: u64 = budget.max_nodes().min(50_000 + 4 * size);
    let term: Option<Term> = attempt(usize::MAX, cheap).or_else(|| attempt(16, budget.max_nodes()));
    term.ok_or(Limit::Nodes(budget.max_nodes()))
}

struct Writer<'a> {
    proof: &'a Proof,
    table: &'a Subformulas,
    free: &'a [Name],
    /// How many suffixes of a formula share a variable.
    stride: usize,
    most_cdrs: u64,
    cdrs: u64,
    /// For each bound member, the number of binders above its first variable.
    levels: FxHashMap<Member, usize>,
}

impl Writer<'_> {
    /// `None` if it has too many `cdr`s. `binders` is the number of binders above it.
    fn term(&mut self, evidence: Evidence, binders: usize) -> Option<Term> {
        let (member, formula, conflict) = match evidence {
            Evidence::Premiss(place) => return self.stack(place, binders).map(Term::car),
            Evidence::Absurd { member, formula, conflict } => {
                (member, formula, &self.proof.conflicts[conflict])
            }
        };
        let arity: usize = self.table.arity(formula);
        let last: usize = binders + arity / self.stride;
        self.levels.insert(member, binders);
        // Ending in its own variable, where it may, makes the term a plain λ.
        let is_own = |tail: Id| tail == self.table.terminal(formula);
        let tail =
            if is_own(conflict.tail_formula) { Some(Place { member, depth: arity }) } else { conflict.tail };
        let mut body: Process = deep(|| self.process(conflict, tail, last + 1))?;
        for level in (binders + 1..=last).rev() {
            body = Process::new(Term::mu_over(nth_name(level), body), self.cdrs(Var::Bound(0), self.stride)?);
        }
        Some(Term::mu_over(nth_name(binders), body))
    }

    fn process(&mut self, conflict: &Conflict, tail: Option<Place>, binders: usize) -> Option<Process> {
        let mut stack: Stack = tail.map_or(Some(Stack::nil()), |place| self.stack(place, binders))?;
        for &argument in conflict.arguments.iter().rev() {
            stack = Stack::cons(self.term(argument, binders)?, stack);
        }
        Some(Process::new(self.term(conflict.head, binders)?, stack))
    }

    fn stack(&mut self, Place { member, depth }: Place, binders: usize) -> Option<Stack> {
        if let Some(&name) = self.free.get(member) {
            return self.cdrs(Var::Free(name), depth);
        }
        let level: usize = self.levels[&member] + depth / self.stride;
        self.cdrs(Var::Bound(u32::try_from(binders - 1 - level).ok()?), depth % self.stride)
    }

    fn cdrs(&mut self, variable: Var, count: usize) -> Option<Stack> {
        self.cdrs += count as u64;
        (self.cdrs <= self.most_cdrs)
            .then(|| (0..count).fold(Stack::variable(variable), |stack, _| Stack::cdr(stack)))
    }
}
