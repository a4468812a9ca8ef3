//! Finite Kripke models.

use std::collections::BTreeSet;

use rewrite::Name;

use crate::Proposition;
use crate::proposition::Part;

/// Shrinking stops after it has evaluated so many subformulas.
const SHRINKING_WORK: usize = 5_000_000;

/// Worlds, each listed before those that lie above it. What holds at a world holds at all above.
#[derive(Clone, Debug)]
pub struct Kripke(pub(super) Vec<World>);

/// A state of knowledge.
#[derive(Clone, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub struct World {
    /// The atoms that hold here.
    pub atoms: BTreeSet<Name>,
    /// The positions of the next worlds above. Those above these are above this one too.
    pub above: BTreeSet<usize>,
}

impl Kripke {
    /// The worlds. The first lies below all others.
    pub fn worlds(&self) -> &[World] {
        &self.0
    }

    /// Whether it is a model, and its first world does not force the formula.
    pub fn refutes(&self, formula: &Proposition) -> bool {
        let is_monotone = |(position, world): (usize, &World)| {
            let keeps_atoms = |later: &World| world.atoms.is_subset(&later.atoms);
            world.above.iter().all(|&later| later > position && self.0.get(later).is_some_and(keeps_atoms))
        };
        self.0.iter().enumerate().all(is_monotone) && self.forcing(formula).first() == Some(&false)
    }

    /// For each world, whether it forces the formula.
    fn forcing(&self, formula: &Proposition) -> Vec<bool> {
        let mut table: Vec<Vec<bool>> = vec![Vec::new(); self.0.len()];
        for (position, world) in self.0.iter().enumerate().rev() {
            for (id, part) in formula.parts.iter().enumerate() {
                let here: &[bool] = &table[position];
                let holds: bool = match *part {
                    Part::Atom(atom) => world.atoms.contains(&atom),
                    Part::Bot => false,
                    Part::And(left, right) => here[left] && here[right],
                    Part::Or(left, right) => here[left] || here[right],
                    Part::Implies(premiss, consequent) => {
                        (!here[premiss] || here[consequent])
                            && world.above.iter().all(|&later| table[later][id])
                    }
                };
                table[position].push(holds);
            }
        }
        table.iter().map(|row| row[formula.root]).collect()
    }

    /// A countermodel from which no world, link or atom can be taken, as far as the work allows.
    pub(super) fn shrunk(self, formula: &Proposition) -> Self {
        let (mut model, mut work): (Self, usize) = (self.cone(0), 0);
        loop {
            let links: usize = model.0.iter().map(|world| 1 + world.above.len()).sum();
            let affordable = model.smaller().take_while(|_| {
                work += links * formula.parts.len();
                work < SHRINKING_WORK
            });
            let mut refuting = affordable.filter_map(|smaller| {
                let root: usize = smaller.forcing(formula).iter().rposition(|holds| !holds)?;
                Some(smaller.cone(root))
            });
            let found: Option<Self> = refuting.next();
            drop(refuting);
            let Some(smaller) = found else { return model };
            model = smaller;
        }
    }

    /// The models that lack one world, one link, or one atom at one world.
    fn smaller(&self) -> impl Iterator<Item = Self> {
        let changed = |position: usize, change: &dyn Fn(&mut World)| {
            let mut model: Self = self.clone();
            change(&mut model.0[position]);
            model
        };
        let worlds = || self.0.iter().enumerate();
        let without_link = worlds().flat_map(move |(position, world)| {
            world.above.iter().map(move |later| changed(position, &|world| _ = world.above.remove(later)))
        });
        let without_atom = worlds().flat_map(move |(position, world)| {
            let is_new = move |atom: &&Name| {
                !self.0.iter().any(|below| below.above.contains(&position) && below.atoms.contains(atom))
            };
            world
                .atoms
                .iter()
                .filter(is_new)
                .map(move |atom| changed(position, &|world| _ = world.atoms.remove(atom)))
        });
        (0..self.0.len()).map(|position| self.without(position)).chain(without_link).chain(without_atom)
    }

    /// The worlds below the one that goes keep those above it.
    fn without(&self, gone: usize) -> Self {
        let mut worlds: Vec<World> = self.0.clone();
        let World { above, .. } = worlds.remove(gone);
        for world in &mut worlds {
            if world.above.remove(&gone) {
                world.above.extend(&above);
            }
            world.above = world.above.iter().map(|&later| later - usize::from(later > gone)).collect();
        }
        Self(worlds)
    }

    /// A world and those above it.
    fn cone(&self, root: usize) -> Self {
        let (mut pending, mut kept): (BTreeSet<usize>, Vec<usize>) = (BTreeSet::from([root]), Vec::new());
        while let Some(position) = pending.pop_first() {
            pending.extend(&self.0[position].above);
            kept.push(position);
        }
        let world = |&position: &usize| {
            let World { atoms, above } = &self.0[position];
            World {
                atoms: atoms.clone(),
                above: above.iter().flat_map(|later| kept.binary_search(later)).collect(),
            }
        };
        Self(kept.iter().map(world).collect())
    }
}

#[test]
fn a_model_that_forgets_an_atom_refutes_nothing() {
    let world = |atoms: &[&str], above: &[usize]| World {
        atoms: atoms.iter().map(|atom| Name::new(atom)).collect(),
        above: above.iter().copied().collect(),
    };
    let refutes =
        |worlds: [World; 2], formula: &str| Kripke(worlds.into()).refutes(&formula.parse().unwrap());
    assert!(refutes([world(&[], &[1]), world(&["a"], &[])], "a | ~a"));
    assert!(!refutes([world(&[], &[1]), world(&["a"], &[])], "~~a"));
    assert!(!refutes([world(&["a"], &[1]), world(&[], &[])], "a -> b -> a & c"));
}
