//! The search, which tries to build a world that forces all that is known and not the goal.
//!
//! What is known only grows on the way down, and is made of subformulas, so the search ends. A world
//! that has been built serves again wherever it fits.

use rewrite::{Budget, Limit, deep};
use rustc_hash::FxHashSet;

use super::proof::{Inference, Line, Proof};
use super::{Decision, Kripke, World};
use crate::Proposition;
use crate::proposition::{Id, Part};

/// So many looks at a table cost about as much as a step.
const LOOKS: u64 = 16;

/// The line that proves a goal, or else the world that refutes it.
type Found = Result<Line, usize>;

struct Built {
    /// For each subformula, whether it holds here.
    forces: Vec<bool>,
    above: Vec<usize>,
}

struct Search<'a> {
    parts: &'a [Part],
    budget: &'a mut Budget,
    /// For each subformula, the implications whose premiss it is.
    premiss_of: Vec<Vec<Id>>,
    known: Vec<Option<Line>>,
    /// What is known, oldest first.
    trail: Vec<Id>,
    lines: Vec<(Id, Inference)>,
    worlds: Vec<Built>,
}

pub(super) fn run(goal: &Proposition, budget: &mut Budget) -> Result<Decision, Limit> {
    let parts: &[Part] = &goal.parts;
    let mut premiss_of: Vec<Vec<Id>> = vec![Vec::new(); parts.len()];
    for (id, part) in parts.iter().enumerate() {
        if let Part::Implies(premiss, _) = *part {
            premiss_of[premiss].push(id);
        }
    }
    let (known, trail, lines, worlds) = (vec![None; parts.len()], Vec::new(), Vec::new(), Vec::new());
    let mut search = Search { parts, budget, premiss_of, known, trail, lines, worlds };
    Ok(match search.prove(goal.root)? {
        Ok(last) => Decision::Proved(Proof { goal: goal.clone(), lines: search.lines, last }),
        Err(root) => Decision::Refuted(search.model(root)),
    })
}

impl Search<'_> {
    fn prove(&mut self, goal: Id) -> Result<Found, Limit> {
        self.budget.spend(1)?;
        if let Some(line) = self.at_hand(goal) {
            return Ok(Ok(line));
        }
        deep(|| match self.parts[goal] {
            Part::Implies(premiss, consequent) => {
                let body: Found = self.assuming(premiss, consequent)?;
                Ok(body.map(|body| self.write(goal, Inference::Lambda(body))))
            }
            Part::And(left, right) => Ok(match self.prove(left)? {
                Ok(left) => self.prove(right)?.map(|right| self.write(goal, Inference::Pair(left, right))),
                refuted => refuted,
            }),
            _ => self.saturate(goal),
        })
    }

    fn assuming(&mut self, premiss: Id, goal: Id) -> Result<Found, Limit> {
        self.budget.spend(self.worlds.len() as u64 / LOOKS)?;
        for (position, Built { forces, .. }) in self.worlds.iter().enumerate() {
            if forces[premiss] && !forces[goal] {
                let shared: usize = self.trail.iter().rev().take_while(|&&known| forces[known]).count();
                if shared == self.trail.len() {
                    return Ok(Err(position));
                }
                self.budget.spend(shared as u64 / LOOKS)?;
            }
        }
        let outer: usize = self.trail.len();
        self.learn(premiss, Inference::Assumed)?;
        let found: Found = self.prove(goal)?;
        self.trail.drain(outer..).for_each(|id| self.known[id] = None);
        Ok(found)
    }

    /// Learns all that can be learnt. If the goal is not among it, what is known is a world.
    fn saturate(&mut self, goal: Id) -> Result<Found, Limit> {
        loop {
            let (count, mut above) = (self.trail.len(), Vec::new());
            self.budget.spend(count as u64 / LOOKS)?;
            if let Some(line) = self.at_hand(goal) {
                return Ok(Ok(line));
            }
            if let Some((line, sides)) = self.trail.iter().find_map(|&known| self.open_disjunction(known)) {
                return self.split(line, sides, goal);
            }
            self.establish(goal, &mut above)?;
            for position in 0..count {
                if self.known[goal].or(self.known[Proposition::BOT]).is_none()
                    && let Part::Implies(premiss, consequent) = self.parts[self.trail[position]]
                    && self.known[consequent].is_none()
                {
                    self.establish(premiss, &mut above)?;
                }
            }
            if self.trail.len() == count {
                return self.build(above).map(Err);
            }
        }
    }

    fn open_disjunction(&self, id: Id) -> Option<(Line, [Id; 2])> {
        let Part::Or(left, right) = self.parts[id] else { return None };
        self.known[left].or(self.known[right]).is_none().then_some((self.known[id]?, [left, right]))
    }

    fn split(&mut self, disjunction: Line, sides: [Id; 2], goal: Id) -> Result<Found, Limit> {
        let mut cases: Vec<Line> = Vec::new();
        for side in sides {
            let assumption: Line = self.lines.len();
            match self.assuming(side, goal)? {
                Ok(case) if self.rests_on(case, assumption)? => cases.push(case),
                // A proof that does not use its case serves for both.
                found => return Ok(found),
            }
        }
        Ok(Ok(self.write(goal, Inference::Case(disjunction, cases[0], cases[1]))))
    }

    fn rests_on(&mut self, line: Line, assumption: Line) -> Result<bool, Limit> {
        let (mut pending, mut seen) = (vec![line], FxHashSet::default());
        while let Some(line) = pending.pop() {
            if line >= assumption && seen.insert(line) {
                pending.extend(self.lines[line].1.premisses());
            }
        }
        self.budget.spend(seen.len() as u64 / LOOKS)?;
        Ok(seen.contains(&assumption))
    }

    /// Learns a formula from its parts, or else adds to `above` the later worlds that make it fail here.
    fn establish(&mut self, id: Id, above: &mut Vec<usize>) -> Result<Option<Line>, Limit> {
        if self.known[id].is_some() {
            return Ok(self.known[id]);
        }
        self.budget.spend(1)?;
        let inference: Option<Inference> = deep(|| {
            Ok::<_, Limit>(match self.parts[id] {
                Part::Atom(_) | Part::Bot => None,
                Part::And(left, right) => match self.establish(left, above)? {
                    Some(left) => self.establish(right, above)?.map(|right| Inference::Pair(left, right)),
                    None => None,
                },
                Part::Or(left, right) => match self.establish(left, above)? {
                    Some(left) => Some(Inference::Left(left)),
                    None => self.establish(right, above)?.map(Inference::Right),
                },
                Part::Implies(premiss, consequent) if self.known[premiss].is_some() => {
                    self.establish(consequent, above)?.map(Inference::Lambda)
                }
                Part::Implies(premiss, consequent) => {
                    let found: Found = self.assuming(premiss, consequent)?;
                    above.extend(found.err());
                    found.ok().map(Inference::Lambda)
                }
            })
        })?;
        inference.map_or(Ok(()), |inference| self.learn(id, inference))?;
        Ok(self.known[id])
    }

    /// Adds a formula to what is known, with all that follows by projection and modus ponens.
    fn learn(&mut self, id: Id, inference: Inference) -> Result<(), Limit> {
        let mut pending: Vec<(Id, Inference)> = vec![(id, inference)];
        while let Some((id, inference)) = pending.pop() {
            if self.known[id].is_some() {
                continue;
            }
            self.budget.spend(1 + self.premiss_of[id].len() as u64 / LOOKS)?;
            let line: Line = self.write(id, inference);
            self.known[id] = Some(line);
            self.trail.push(id);
            if let Part::And(left, right) = self.parts[id] {
                pending.extend([(right, Inference::Second(line)), (left, Inference::First(line))]);
            }
            pending.extend(self.premiss_of[id].iter().chain([&id]).filter_map(|&implication| {
                let Part::Implies(premiss, consequent) = self.parts[implication] else { return None };
                Some((consequent, Inference::Apply(self.known[implication]?, self.known[premiss]?)))
            }));
        }
        Ok(())
    }

    fn at_hand(&mut self, goal: Id) -> Option<Line> {
        self.known[goal].or_else(|| Some(self.write(goal, Inference::Absurd(self.known[Proposition::BOT]?))))
    }

    fn write(&mut self, id: Id, inference: Inference) -> Line {
        self.lines.push((id, inference));
        self.lines.len() - 1
    }

    /// The world of the known atoms, below some others.
    fn build(&mut self, mut above: Vec<usize>) -> Result<usize, Limit> {
        above.sort_unstable();
        above.dedup();
        self.budget.spend((self.parts.len() * (1 + above.len())) as u64 / LOOKS)?;
        let mut forces: Vec<bool> = Vec::with_capacity(self.parts.len());
        for (id, part) in self.parts.iter().enumerate() {
            forces.push(match *part {
                Part::Atom(_) | Part::Bot => self.known[id].is_some(),
                Part::And(left, right) => forces[left] && forces[right],
                Part::Or(left, right) => forces[left] || forces[right],
                Part::Implies(premiss, consequent) => {
                    (!forces[premiss] || forces[consequent])
                        && above.iter().all(|&later| self.worlds[later].forces[id])
                }
            });
        }
        self.worlds.push(Built { forces, above });
        Ok(self.worlds.len() - 1)
    }

    /// A world is built after those above it, so the order is reversed.
    fn model(&self, root: usize) -> Kripke {
        let world = |Built { forces, above }: &Built| {
            let atoms = self.parts.iter().zip(forces).filter_map(|(part, holds)| match part {
                Part::Atom(atom) if *holds => Some(*atom),
                _ => None,
            });
            World { atoms: atoms.collect(), above: above.iter().map(|later| root - later).collect() }
        };
        Kripke(self.worlds[..=root].iter().rev().map(world).collect())
    }
}
