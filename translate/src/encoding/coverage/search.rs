//! Looking for an expression that no pattern of a list matches, by splitting unknowns as the patterns ask.

use std::collections::VecDeque;

use rewrite::pattern::{Left, Pattern, Range};
use rewrite::{Constructor, Role, Sort};

use super::example;
use super::shape::{Binders, Fit, Id, Shape, Slot, Unknown};
use crate::Calculus;

/// Recursive subsets can be split for ever. What so many cases leave open is refused when it is met.
const MAX_CASES: usize = 2_000;
const MAX_SPLITS: usize = 200;

pub(super) enum Found {
    Example(String),
    Nothing,
    GaveUp,
}

pub(super) struct Search {
    calculus: &'static Calculus,
    ids: Id,
}

/// All that a left side matches, and what its letters and variables are in that.
pub(super) struct Instance {
    pub(super) shape: Shape,
    letters: Vec<Option<Shape>>,
    variables: Vec<Option<Slot>>,
}

impl Search {
    pub(super) fn new(calculus: &'static Calculus) -> Self {
        Self { calculus, ids: 0 }
    }

    fn id(&mut self) -> Id {
        self.ids += 1;
        self.ids
    }

    pub(super) fn any(&mut self, sort: Sort) -> Shape {
        self.unknown(sort, Range::Any, Binders::new())
    }

    fn unknown(&mut self, sort: Sort, range: Range, mut binders: Binders) -> Shape {
        if let Some(syntax) = self.calculus.system.syntax().filter(|_| !binders.is_empty()) {
            let within: Vec<&Constructor> = syntax.constructors_within(sort);
            binders.retain(|&(_, kind)| within.iter().any(|constructor| constructor.mentions(kind)));
        }
        let subset = if let Range::Subset(subset) = range { Some(subset) } else { None };
        Shape::Unknown(Unknown { id: self.id(), sort, subset, binders })
    }

    pub(super) fn instance(&mut self, left: &Left) -> Instance {
        self.instance_under(left, &Binders::new())
    }

    fn instance_under(&mut self, left: &Left, outer: &Binders) -> Instance {
        let ids: Vec<Id> = left.variables().iter().map(|_| self.id()).collect();
        let variables = left.variables().iter().zip(&ids).map(|(variable, &id)| match variable.is_bound {
            true => Some(Slot::Bound(id)),
            false => Some(open(id, variable.namespace, outer)),
        });
        let letters = left.letters().iter().map(|letter| {
            let own = letter.scope.iter().filter(|variable| !letter.absent.contains(variable));
            let own = own.map(|&variable| (ids[variable], left.variables()[variable].namespace));
            Some(self.unknown(letter.sort, letter.range, outer.iter().copied().chain(own).collect()))
        });
        let (letters, variables) = (letters.collect(), variables.collect());
        let mut instance = Instance { shape: self.any(Sort::TERM), letters, variables };
        instance.shape = self.argument(left.pattern(), &mut instance);
        instance
    }

    /// A pattern in the letters of a left side. A variable that the left lacks differs from all others.
    pub(super) fn argument(&mut self, pattern: &Pattern, instance: &mut Instance) -> Shape {
        let Pattern::Node(constructor, variables, children) = pattern else {
            let letter = pattern.letter().and_then(|letter| instance.letters[letter].clone());
            return letter.unwrap_or_else(|| self.any(Sort::TERM));
        };
        let slot = |&variable: &usize| {
            instance.variables.resize(instance.variables.len().max(variable + 1), None);
            instance.variables[variable].get_or_insert_with(|| Slot::Bound(self.id())).clone()
        };
        let slots: Vec<Slot> = variables.iter().map(slot).collect();
        Shape::Node(constructor, slots, children.iter().map(|child| self.argument(child, instance)).collect())
    }

    /// An instance of the first shape, where no shape of that instance matches one of its patterns.
    pub(super) fn escaping(&mut self, goals: &[(Shape, Vec<&Left>)]) -> Found {
        let mut cases: VecDeque<(Vec<Shape>, usize)> =
            [(goals.iter().map(|it| it.0.clone()).collect(), 0)].into();
        for _ in 0..MAX_CASES {
            let Some((shapes, splits)) = cases.pop_front() else { return Found::Nothing };
            let fits = shapes
                .iter()
                .zip(goals)
                .flat_map(|(shape, (_, lefts))| lefts.iter().map(|left| shape.fit(left)));
            let mut add = |change: &mut dyn FnMut(&mut Shape)| {
                let mut shapes: Vec<Shape> = shapes.clone();
                shapes.iter_mut().for_each(|shape| shape.update(&mut |part| change(part)));
                cases.push_back((shapes, splits + 1));
            };
            match fits.fold(Fit::None, Fit::or) {
                Fit::All => {}
                Fit::None | Fit::Some => return Found::Example(example::text(&shapes[0], self.calculus)),
                _ if splits == MAX_SPLITS => break,
                Fit::Split(unknown) => {
                    for root in self.roots(&unknown) {
                        add(&mut |part| {
                            if matches!(part, Shape::Unknown(own) if own.id == unknown.id) {
                                *part = root.clone();
                            }
                        });
                    }
                }
                Fit::Choose(variable, binder) => {
                    [true, false]
                        .into_iter()
                        .for_each(|is_it| add(&mut |part| choose(part, variable, binder, is_it)));
                }
            }
        }
        Found::GaveUp
    }

    /// The cases of an unknown.
    fn roots(&mut self, unknown: &Unknown) -> Vec<Shape> {
        if let Some(subset) = unknown.subset {
            return subset
                .patterns()
                .iter()
                .map(|line| self.instance_under(line, &unknown.binders).shape)
                .collect();
        }
        let constructors =
            self.calculus.system.constructors.iter().filter(|known| known.sort == unknown.sort);
        constructors.map(|constructor| self.node(constructor, &unknown.binders)).collect()
    }

    fn node(&mut self, constructor: &'static Constructor, outer: &Binders) -> Shape {
        let roles: &[Role] = constructor.variables();
        let ids: Vec<Id> = roles.iter().map(|_| self.id()).collect();
        let under = |own: &[u8]| -> Binders {
            let own = own
                .iter()
                .filter_map(|&at| Some((ids[usize::from(at)], roles[usize::from(at)].namespace()?)));
            outer.iter().copied().chain(own).collect()
        };
        let slots = roles.iter().zip(&ids).enumerate().map(|(position, (role, &id))| match role {
            Role::Refers(kind) => open(id, *kind, &under(constructor.scope_of_variable(position))),
            _ => Slot::Bound(id),
        });
        let children = (0..).zip(constructor.children);
        let children =
            children.map(|(at, &sort)| self.unknown(sort, Range::Any, under(constructor.scope_of_child(at))));
        Shape::Node(constructor, slots.collect(), children.collect())
    }
}

fn open(id: Id, kind: rewrite::Namespace, binders: &Binders) -> Slot {
    Slot::Open(id, binders.iter().filter(|(_, own)| *own == kind).map(|(binder, _)| *binder).collect())
}

/// Makes an open variable that of the binder, or not that one.
fn choose(part: &mut Shape, variable: Id, binder: Id, is_it: bool) {
    let Shape::Node(_, slots, _) = part else { return };
    for slot in slots {
        match slot {
            Slot::Open(id, _) if *id == variable && is_it => *slot = Slot::Bound(binder),
            Slot::Open(id, binders) if *id == variable => binders.retain(|own| *own != binder),
            _ => {}
        }
    }
}
