//! The set D.

use std::cmp::Ordering;
use std::fmt;
use std::sync::Arc;

use rewrite::deep;

/// A point of D: an endless sequence of multisets of points, of which finitely many are not empty.
///
/// Points are ordered by weight first.
#[derive(Clone, Default)]
pub struct Point(Option<Arc<Node>>);

struct Node {
    /// Sorted, so that equal multisets are equal lists.
    head: Vec<Point>,
    tail: Point,
    weight: u64,
    length: u64,
}

impl Point {
    /// `*`, in which every multiset is empty.
    pub const STAR: Self = Self(None);

    /// `[σ₁, …, σₖ]::σ`. Note that `[]::*` is `*`.
    pub fn cons(mut head: Vec<Point>, tail: Point) -> Self {
        if head.is_empty() && tail.is_star() {
            return tail;
        }
        head.sort_unstable();
        let parts = head.iter().chain([&tail]);
        let weight: u64 = parts.fold(0, |sum: u64, part| sum.saturating_add(part.weight()).saturating_add(1));
        Self(Some(Arc::new(Node { head, length: tail.length() + 1, tail, weight })))
    }

    /// Its first multiset, and the rest.
    pub fn split(&self) -> (&[Point], &Point) {
        self.0.as_ref().map_or((&[], self), |node| (&node.head, &node.tail))
    }

    /// 0 for `*`, and otherwise 1 + k + the weights of `σ₁` … `σₖ` and `σ`.
    pub fn weight(&self) -> u64 {
        self.0.as_ref().map_or(0, |node| node.weight)
    }

    pub(super) fn is_star(&self) -> bool {
        self.0.is_none()
    }

    /// How many multisets it has, up to the last that is not empty.
    fn length(&self) -> u64 {
        self.0.as_ref().map_or(0, |node| node.length)
    }

    /// The weight that it adds to any sum at the least.
    pub(super) fn content(&self) -> u64 {
        self.weight().saturating_sub(self.length())
    }

    /// `σ + τ`: the union of the multisets, position by position.
    pub(super) fn plus(&self, other: &Self) -> Self {
        match (&self.0, &other.0) {
            (None, _) => other.clone(),
            (_, None) => self.clone(),
            (Some(left), Some(right)) => {
                Self::cons([&left.head[..], &right.head].concat(), deep(|| left.tail.plus(&right.tail)))
            }
        }
    }

    /// The `ρ` with `ρ + other = self`, if there is one.
    pub(super) fn minus(&self, other: &Self) -> Option<Self> {
        let Some(taken) = &other.0 else { return Some(self.clone()) };
        let (head, tail) = self.split();
        let mut head: Vec<Point> = head.to_vec();
        for member in &taken.head {
            head.remove(head.binary_search(member).ok()?);
        }
        Some(Self::cons(head, deep(|| tail.minus(&taken.tail))?))
    }
}

impl Ord for Point {
    fn cmp(&self, other: &Self) -> Ordering {
        match (&self.0, &other.0) {
            (Some(left), Some(right)) if left.weight == right.weight && !Arc::ptr_eq(left, right) => {
                deep(|| (&left.head, &left.tail).cmp(&(&right.head, &right.tail)))
            }
            _ => self.weight().cmp(&other.weight()),
        }
    }
}

impl PartialOrd for Point {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Point {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Point {}

impl Drop for Node {
    fn drop(&mut self) {
        /// Points this light are shallow enough to drop recursively.
        const SHALLOW: u64 = 128;
        if self.weight > SHALLOW {
            let parts = (std::mem::take(&mut self.head), std::mem::take(&mut self.tail));
            deep(|| drop(parts));
        }
    }
}

impl fmt::Display for Point {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut rest: &Point = self;
        while let Some(node) = &rest.0 {
            out.write_str("[")?;
            for (position, member) in node.head.iter().enumerate() {
                out.write_str(if position == 0 { "" } else { ", " })?;
                deep(|| member.fmt(out))?;
            }
            out.write_str("]::")?;
            rest = &node.tail;
        }
        out.write_str("*")
    }
}

impl fmt::Debug for Point {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}
