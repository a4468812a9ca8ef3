//! Unification in near-linear time: union-find, with one search for cycles at the end in place of
//! an occurs check at each step.

use rewrite::{Name, deep};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::{Formula, Shape};

/// A type that may have unknowns in it: a position in [`Types`].
pub(super) type Type = usize;

/// Why some equations have no solution.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub enum Cause {
    /// Two types differ at a place where neither is unknown.
    Mismatch,
    /// A type would have to be a part of itself.
    Circular,
}

/// Types, and which of them are known to be equal.
pub(super) struct Types {
    /// `None` is an unknown.
    shapes: Vec<Option<Shape<Type>>>,
    parents: Vec<Type>,
    atoms: FxHashMap<Name, Type>,
}

#[derive(Clone, Copy, PartialEq)]
enum Visit {
    NotYet,
    UnderWay,
    Done,
}

impl Types {
    pub(super) const BOT: Type = 0;

    pub(super) fn new() -> Self {
        Self { shapes: vec![Some(Shape::Bot)], parents: vec![Self::BOT], atoms: FxHashMap::default() }
    }

    fn add(&mut self, shape: Option<Shape<Type>>) -> Type {
        let added: Type = self.shapes.len();
        self.shapes.push(shape);
        self.parents.push(added);
        added
    }

    pub(super) fn unknown(&mut self) -> Type {
        self.add(None)
    }

    pub(super) fn arrow(&mut self, from: Type, to: Type) -> Type {
        self.add(Some(Shape::Implies(from, to)))
    }

    /// The formula as a type whose atoms equal only themselves.
    pub(super) fn rigid(&mut self, formula: &Formula) -> Type {
        formula.fold(|shape| match shape {
            Shape::Atom(name) => self.atoms.get(&name).copied().unwrap_or_else(|| {
                let atom: Type = self.add(Some(shape));
                self.atoms.insert(name, atom);
                atom
            }),
            Shape::Bot => Self::BOT,
            Shape::Implies(from, to) => self.arrow(from, to),
        })
    }

    /// Forgets all equations, and solves these.
    pub(super) fn solve(&mut self, equations: impl Iterator<Item = (Type, Type)>) -> Result<(), Cause> {
        self.parents.iter_mut().zip(0..).for_each(|(parent, itself)| *parent = itself);
        let mut pending: Vec<(Type, Type)> = Vec::new();
        for equation in equations {
            pending.push(equation);
            while let Some((left, right)) = pending.pop() {
                self.merge(left, right, &mut pending)?;
            }
        }
        let mut visits: Vec<Visit> = vec![Visit::NotYet; self.shapes.len()];
        (0..self.shapes.len()).try_for_each(|start| self.require_finite(start, &mut visits))
    }

    fn merge(&mut self, left: Type, right: Type, pending: &mut Vec<(Type, Type)>) -> Result<(), Cause> {
        let (left, right) = (self.root(left), self.root(right));
        match (self.shapes[left], self.shapes[right]) {
            _ if left == right => {}
            (None, _) => self.parents[left] = right,
            (_, None) => self.parents[right] = left,
            (Some(Shape::Implies(left_from, left_to)), Some(Shape::Implies(right_from, right_to))) => {
                self.parents[left] = right;
                pending.extend([(left_to, right_to), (left_from, right_from)]);
            }
            _ => return Err(Cause::Mismatch),
        }
        Ok(())
    }

    fn root(&mut self, mut member: Type) -> Type {
        while self.parents[member] != member {
            self.parents[member] = self.parents[self.parents[member]];
            member = self.parents[member];
        }
        member
    }

    fn require_finite(&mut self, start: Type, visits: &mut [Visit]) -> Result<(), Cause> {
        let root: Type = self.root(start);
        match (visits[root], self.shapes[root]) {
            (Visit::UnderWay, _) => return Err(Cause::Circular),
            (Visit::NotYet, Some(Shape::Implies(from, to))) => {
                visits[root] = Visit::UnderWay;
                deep(|| self.require_finite(from, visits).and_then(|()| self.require_finite(to, visits)))?;
                visits[root] = Visit::Done;
            }
            _ => {}
        }
        Ok(())
    }
}

/// Reads solved types as formulas, and names the unknowns `a`, `b`, … as it meets them.
pub(super) struct Solution {
    types: Types,
    formulas: Vec<Option<Formula>>,
    names_used: usize,
    avoided: FxHashSet<Name>,
}

impl Solution {
    /// The last call of [`Types::solve`] must have succeeded.
    pub(super) fn of(types: Types, avoided: FxHashSet<Name>) -> Self {
        Self { formulas: vec![None; types.shapes.len()], types, names_used: 0, avoided }
    }

    pub(super) fn formula(&mut self, member: Type) -> Formula {
        let root: Type = self.types.root(member);
        if let Some(formula) = &self.formulas[root] {
            return formula.clone();
        }
        let formula: Formula = match self.types.shapes[root] {
            None => Formula::atom(self.fresh_name()),
            Some(Shape::Atom(name)) => Formula::atom(name),
            Some(Shape::Bot) => Formula::bot(),
            Some(Shape::Implies(from, to)) => deep(|| self.formula(from).implies(&self.formula(to))),
        };
        self.formulas[root] = Some(formula.clone());
        formula
    }

    fn fresh_name(&mut self) -> Name {
        loop {
            let name: Name = nth_name(self.names_used);
            self.names_used += 1;
            if !self.types.atoms.contains_key(&name) && !self.avoided.contains(&name) {
                return name;
            }
        }
    }
}

/// The names `a` … `z`, `a1` … `z1`, `a2` and so on.
pub fn nth_name(position: usize) -> Name {
    const LETTERS: &str = "abcdefghijklmnopqrstuvwxyz";
    let letter: &str = &LETTERS[position % LETTERS.len()..][..1];
    match position / LETTERS.len() {
        0 => Name::new(letter),
        round => Name::new(&format!("{letter}{round}")),
    }
}
