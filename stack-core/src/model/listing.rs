//! What the exact search and the guessing one share: the cases of variables and of `M · π`.

use rewrite::{Budget, Expr, Limit, deep};

use super::clauses::Derivation;
use super::element::Usage;
use super::{Element, Point};
use crate::syntax::{CAR, CDR, CONS};

/// The variable or the `nil` under a chain of `car` and `cdr`, if that is all the expression is.
pub(super) fn root_of(mut expr: &Expr) -> Option<&Expr> {
    while let [inner] = expr.children()
        && (expr.is(&CAR) || expr.is(&CDR))
    {
        expr = inner;
    }
    expr.children().is_empty().then_some(expr)
}

/// The only derivation of a point that takes nothing from any term inside the expression. Every stack
/// has one for `*`; a chain of `car` and `cdr` on a variable has one for every point.
pub(super) fn forced(expr: &Expr, point: Point) -> Option<Derivation> {
    let Some(inner) = expr.children().last() else { return Derivation::axiom(expr, point) };
    let needed: Point = if expr.is(&CAR) {
        Point::cons(vec![point], Point::STAR)
    } else if expr.is(&CDR) {
        Point::cons(Vec::new(), point)
    } else {
        (expr.is(&CONS) && point.is_star()).then_some(point)?
    };
    Derivation::by_clause(expr, vec![deep(|| forced(inner, needed))?])
}

/// Keeps one derivation for each element, lightest first.
pub(super) fn distinct(mut derivations: Vec<Derivation>) -> Vec<Derivation> {
    derivations.sort_unstable_by(|left, right| left.element().cmp(right.element()));
    derivations.dedup_by(|left, right| left.element() == right.element());
    derivations
}

/// How heavy the elements of a listing may be.
pub(super) enum Room<'a> {
    /// All the points of an element weigh this much at most, together.
    Total(u64),
    /// Its own point weighs this much at most, and its variables' points pass the test. What the test
    /// refuses, it must also refuse with more added.
    Own(u64, &'a dyn Fn(&Usage) -> bool),
}

impl Room<'_> {
    pub(super) fn fits(&self, element: &Element) -> bool {
        self.spare(element).is_some()
    }

    /// The weight that may still be added to an element that fits.
    fn spare(&self, element: &Element) -> Option<u64> {
        match self {
            Self::Total(most) => most.checked_sub(element.weight()),
            Self::Own(most, admits) => {
                most.checked_sub(element.own_weight()).filter(|_| admits(&element.usage))
            }
        }
    }

    /// How much of that one more use of the head of a stack takes, at the least.
    fn cost(&self, head: &Element) -> u64 {
        let variables: u64 = match self {
            Self::Total(_) => head.usage.entries().iter().map(|(_, point)| point.content()).sum(),
            Self::Own(..) => 0,
        };
        1 + head.own_weight() + variables
    }
}

/// A search in progress. Each point and each derivation that it builds is a step of the budget.
pub(super) struct Lister<'a> {
    pub(super) budget: &'a mut Budget,
    /// The points of each weight, as far as they were needed.
    points: Vec<Vec<Point>>,
}

impl<'a> Lister<'a> {
    pub(super) fn new(budget: &'a mut Budget) -> Self {
        Self { budget, points: vec![vec![Point::STAR]] }
    }

    /// The derivations for a chain of `car` and `cdr` on `root`, a variable or `nil`.
    pub(super) fn chain(&mut self, expr: &Expr, root: &Expr, room: &Room) -> Result<Vec<Derivation>, Limit> {
        let heaviest: u64 = match *room {
            _ if root.var().is_none() => 0,
            // The variable's point holds the expression's.
            Room::Total(most) => most / 2,
            Room::Own(most, _) => most,
        };
        let mut found: Vec<Derivation> = Vec::new();
        for weight in (0..=heaviest).map(|weight| weight as usize) {
            if weight == self.points.len() {
                self.add_weight()?;
            }
            for point in &self.points[weight] {
                self.budget.spend(expr.size())?;
                found.extend(forced(expr, point.clone()).filter(|derived| room.fits(derived.element())));
            }
        }
        Ok(found)
    }

    /// Lists the points of the next weight. Each comes from a lighter one in one way only: by a new `[]`
    /// in front, or by a new greatest member of the first multiset.
    fn add_weight(&mut self) -> Result<(), Limit> {
        let weight: usize = self.points.len();
        let mut next: Vec<Point> = Vec::new();
        for lighter in self.points.iter().flatten() {
            let (head, tail) = lighter.split();
            let missing: usize = weight - (lighter.weight() as usize).max(1);
            let before: usize = next.len();
            if missing == 1 && !lighter.is_star() {
                next.push(Point::cons(Vec::new(), lighter.clone()));
            }
            let members = missing.checked_sub(1).and_then(|weight| self.points.get(weight));
            for member in members.into_iter().flatten().filter(|&member| head.last() <= Some(member)) {
                next.push(Point::cons([head, std::slice::from_ref(member)].concat(), tail.clone()));
            }
            self.budget.spend((next.len() - before) as u64)?;
        }
        self.points.push(next);
        Ok(())
    }

    /// The derivations for `M · π` from any number of those for `M`, and one of those for `π`.
    pub(super) fn pushes(
        &mut self,
        expr: &Expr,
        mut heads: Vec<Derivation>,
        tails: Vec<Derivation>,
        room: &Room,
    ) -> Result<Vec<Derivation>, Limit> {
        heads.sort_by_cached_key(|head| room.cost(head.element()));
        let mut found: Vec<Derivation> = Vec::new();
        // With each derivation, the first head that it may still take, so that no multiset comes twice.
        let mut pending: Vec<(Derivation, usize)> = Vec::new();
        let mut build = |premisses: Vec<Derivation>| -> Result<Option<Derivation>, Limit> {
            self.budget.spend(premisses.len() as u64)?;
            Ok(Derivation::by_clause(expr, premisses).filter(|derived| room.fits(derived.element())))
        };
        for tail in tails {
            pending.extend(build(vec![tail])?.map(|derived| (derived, 0)));
        }
        while let Some((derived, first)) = pending.pop() {
            let spare: Option<u64> = room.spare(derived.element());
            let further = heads.iter().enumerate().skip(first);
            for (position, head) in further.take_while(|(_, head)| Some(room.cost(head.element())) <= spare) {
                let premisses: Vec<Derivation> = [std::slice::from_ref(head), derived.premisses()].concat();
                pending.extend(build(premisses)?.map(|larger| (larger, position)));
            }
            found.push(derived);
        }
        Ok(distinct(found))
    }
}
