//! The members of an interpretation.

use std::cmp::Ordering;

use rewrite::{Name, Var};

use super::Point;

/// A variable, with an order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Debug)]
pub(super) enum Slot {
    Bound(u32),
    Free(Name),
}

impl From<Var> for Slot {
    fn from(var: Var) -> Self {
        match var {
            Var::Bound(index) => Self::Bound(index),
            Var::Free(name) => Self::Free(name),
        }
    }
}

/// A point for each variable: the paper's `τ⃗`. It lists, in order, the points that are not `*`.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Debug)]
pub(super) struct Usage(Vec<(Slot, Point)>);

impl Usage {
    pub(super) fn entries(&self) -> &[(Slot, Point)] {
        &self.0
    }

    pub(super) fn of(&self, slot: Slot) -> Point {
        self.find(slot).map_or(Point::STAR, |position| self.0[position].1.clone())
    }

    pub(super) fn with(mut self, slot: Slot, point: Point) -> Self {
        match self.find(slot) {
            Ok(position) if point.is_star() => drop(self.0.remove(position)),
            Ok(position) => self.0[position].1 = point,
            Err(_) if point.is_star() => {}
            Err(position) => self.0.insert(position, (slot, point)),
        }
        self
    }

    fn find(&self, slot: Slot) -> Result<usize, usize> {
        self.0.binary_search_by_key(&slot, |(slot, _)| *slot)
    }

    /// The sum, variable by variable.
    pub(super) fn plus(self, other: &Self) -> Self {
        other.0.iter().fold(self, |sum, (slot, point)| {
            let total: Point = sum.of(*slot).plus(point);
            sum.with(*slot, total)
        })
    }

    /// The point of the innermost bound variable, and the others as seen from outside its binder.
    pub(super) fn unbound(&self) -> (Point, Self) {
        let outer = self.0.iter().filter_map(|(slot, point)| match *slot {
            Slot::Bound(index) => Some((Slot::Bound(index.checked_sub(1)?), point.clone())),
            free => Some((free, point.clone())),
        });
        (self.of(Slot::Bound(0)), Self(outer.collect()))
    }

    /// The same points as seen from under one more binder, whose variable has the given point.
    pub(super) fn bound(&self, point: Point) -> Self {
        let inner = self.0.iter().map(|(slot, point)| match *slot {
            Slot::Bound(index) => (Slot::Bound(index + 1), point.clone()),
            free => (free, point.clone()),
        });
        Self(inner.collect()).with(Slot::Bound(0), point)
    }
}

/// A member of the interpretation of an expression. Elements are ordered by weight first.
#[derive(Clone, PartialEq, Eq, Debug)]
pub struct Element {
    pub(super) point: Option<Point>,
    pub(super) usage: Usage,
}

impl Element {
    /// The point of the expression itself. A process has none.
    pub fn point(&self) -> Option<&Point> {
        self.point.as_ref()
    }

    /// The free variables whose points are not `*`, with their points.
    pub fn variables(&self) -> impl Iterator<Item = (Name, &Point)> {
        self.usage.0.iter().filter_map(|(slot, point)| match slot {
            Slot::Free(name) => Some((*name, point)),
            Slot::Bound(_) => None,
        })
    }

    /// The sum of the weights of all its points.
    pub fn weight(&self) -> u64 {
        let points = self.point.iter().chain(self.usage.0.iter().map(|(_, point)| point));
        points.map(Point::weight).fold(0, u64::saturating_add)
    }

    /// `σ | x = τ, y = ρ`, with the points of the given variables. It reads back with `parse`.
    pub fn text(&self, variables: &[Name]) -> String {
        let assignment = |&name: &Name| format!("{name} = {}", self.usage.of(Slot::Free(name)));
        let context: String = variables.iter().map(assignment).collect::<Vec<_>>().join(", ");
        match &self.point {
            Some(point) if variables.is_empty() => point.to_string(),
            Some(point) => format!("{point} | {context}"),
            None => context,
        }
    }

    /// The weight of its own point.
    pub(super) fn own_weight(&self) -> u64 {
        self.point.as_ref().map_or(0, Point::weight)
    }
}

impl From<Point> for Element {
    fn from(point: Point) -> Self {
        Self { point: Some(point), usage: Usage::default() }
    }
}

impl Ord for Element {
    fn cmp(&self, other: &Self) -> Ordering {
        (self.weight(), &self.point, &self.usage).cmp(&(other.weight(), &other.point, &other.usage))
    }
}

impl PartialOrd for Element {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
