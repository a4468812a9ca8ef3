//! Counting the terms of each size, and making the one of a given rank without those before it.
//!
//! Stored shard results refer to terms by rank, so the order must never change: by size, then by
//! symbol, variable (outermost first), size of the first child, first child and second child.

use rewrite::deep;
use rustc_hash::FxHashMap;

use super::SizeError;
use super::flat::{Node, Scope};
use super::grammar::{Grammar, SortId};

/// A calculus with few terms of each size would fill the memory with classes long before a count overflows.
const MAX_WORK: usize = 2_000_000;

/// The expressions of one sort and size that may stand in one scope.
#[derive(Clone, Debug, Default)]
struct Class {
    count: u64,
    forms: Vec<Form>,
}

type ClassId = usize;
type Children = [Option<ClassId>; 2];

/// The members of a class that have one root, and children of given sizes.
#[derive(Clone, Copy, Debug)]
struct Form {
    count: u64,
    root: Node,
    children: Children,
}

/// Why counting stopped, given the greatest size that was counted.
type Obstacle = fn(u32) -> SizeError;

/// No production may be nested in itself at no size. A file in which one is cannot be read.
#[derive(Clone, Debug)]
pub(super) struct Ranking {
    grammar: &'static Grammar,
    weightless: Vec<bool>,
    classes: Vec<Class>,
    ids: FxHashMap<(SortId, u32, Scope), ClassId>,
    work: usize,
    /// The closed terms, smallest first.
    closed: Vec<ClassId>,
    count: u64,
}

impl Ranking {
    pub(super) fn new(grammar: &'static Grammar) -> Self {
        let (classes, ids, closed) = Default::default();
        Self { grammar, weightless: grammar.weightless(), classes, ids, work: 0, closed, count: 0 }
    }

    /// Adds the closed expressions of a sort and size after those that it has.
    pub(super) fn append(&mut self, sort: SortId, size: u32) -> Result<(), SizeError> {
        let below = size.saturating_sub(1);
        let class =
            self.class(sort, size, &Scope::empty(self.grammar)).map_err(|obstacle| obstacle(below))?;
        self.count = self.count.checked_add(self.classes[class].count).ok_or(SizeError::TooMany(below))?;
        self.closed.extend((self.classes[class].count > 0).then_some(class));
        Ok(())
    }

    pub(super) fn count(&self) -> u64 {
        self.count
    }

    /// Appends the term of this rank, if there is one.
    pub(super) fn write(&self, mut rank: u64, term: &mut Vec<Node>) {
        for &class in &self.closed {
            match rank.checked_sub(self.classes[class].count) {
                Some(later) => rank = later,
                None => return self.write_member(class, rank, term),
            }
        }
    }

    fn write_member(&self, class: ClassId, mut rank: u64, term: &mut Vec<Node>) {
        let mut forms = self.classes[class].forms.iter();
        while let Some(form) = forms.next() {
            if rank >= form.count {
                rank -= form.count;
                continue;
            }
            term.push(form.root);
            let last: ClassId = match form.children {
                [Some(first), Some(second)] => {
                    let seconds = self.classes[second].count;
                    deep(|| self.write_member(first, rank / seconds, term));
                    rank %= seconds;
                    second
                }
                [Some(only), None] => only,
                _ => return,
            };
            forms = self.classes[last].forms.iter();
        }
    }

    fn class(&mut self, sort: SortId, size: u32, scope: &Scope) -> Result<ClassId, Obstacle> {
        self.work += 1;
        if self.work > MAX_WORK {
            return Err(SizeError::TooFar);
        }
        let key = (sort, size, scope.clone());
        if let Some(&known) = self.ids.get(&key) {
            return Ok(known);
        }
        let mut class = Class::default();
        for symbol in self.grammar.of_sort(sort).filter(|symbol| scope.choices(symbol) > 0) {
            let Some(rest) = size.checked_sub(symbol.weight.into()) else { continue };
            let splits = deep(|| self.splits(&symbol.children, rest, &scope.under(symbol)))?;
            for root in (0..scope.choices(symbol)).map(|choice| scope.node(symbol, choice)) {
                self.work += splits.len();
                for &children in &splits {
                    let mut counts = children.iter().flatten().map(|&child| self.classes[child].count);
                    let count = counts.try_fold(1, u64::checked_mul).ok_or(SizeError::TooMany as Obstacle)?;
                    class.count = class.count.checked_add(count).ok_or(SizeError::TooMany as Obstacle)?;
                    class.forms.extend((count > 0).then_some(Form { count, root, children }));
                }
            }
        }
        self.classes.push(class);
        self.ids.insert(key, self.classes.len() - 1);
        Ok(self.classes.len() - 1)
    }

    /// Each way to share a size among children of these sorts.
    fn splits(&mut self, sorts: &[SortId], size: u32, scope: &Scope) -> Result<Vec<Children>, Obstacle> {
        match *sorts {
            [] if size == 0 => Ok(vec![[None, None]]),
            [only] => Ok(vec![[Some(self.class(only, size, scope)?), None]]),
            [first, second] => {
                let [least, reserved] = [first, second].map(|sort| u32::from(!self.weightless[sort]));
                let mut class = |sort: SortId, size: u32| self.class(sort, size, scope).map(Some);
                let shares = least..size + 1 - reserved;
                shares.map(|share| Ok([class(first, share)?, class(second, size - share)?])).collect()
            }
            _ => Ok(Vec::new()),
        }
    }
}
