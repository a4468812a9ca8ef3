//! Counting the terms of each size, and making the one of a given rank without those before it.
//!
//! Stored shard results refer to terms by rank, so the order must never change: by size, then by
//! constructor, variable (outermost first), size of the first child, first child and second child.

use rewrite::{Sort, System};
use rustc_hash::FxHashMap;

use super::flat::{Node, Scope, Symbol};

/// The expressions of one sort and size that may stand in one scope.
#[derive(Clone, Debug, Default)]
struct Class {
    count: u64,
    forms: Vec<Form>,
}

type ClassId = usize;

/// The members of a class that have one root, and children of given sizes.
#[derive(Clone, Copy, Debug)]
struct Form {
    count: u64,
    root: Node,
    children: [Option<ClassId>; 2],
}

#[derive(Clone, Debug)]
pub(super) struct Ranking {
    symbols: Vec<Symbol>,
    classes: Vec<Class>,
    ids: FxHashMap<(Sort, u32, Scope), ClassId>,
    /// The closed terms, smallest first.
    closed: Vec<ClassId>,
    count: u64,
}

impl Ranking {
    pub(super) fn new(system: &System) -> Self {
        Self {
            symbols: Symbol::all(system),
            classes: Vec::new(),
            ids: FxHashMap::default(),
            closed: Vec::new(),
            count: 0,
        }
    }

    /// Adds the closed terms of a size after those that it has, unless they are too many to number.
    pub(super) fn append(&mut self, size: u32) -> Option<()> {
        let class: ClassId = self.class(Sort::TERM, size, Scope::default())?;
        self.count = self.count.checked_add(self.classes[class].count)?;
        self.closed.push(class);
        Some(())
    }

    pub(super) fn count(&self) -> u64 {
        self.count
    }

    /// Whether there is an expression of this sort and size in this scope.
    pub(super) fn has(&mut self, sort: Sort, size: u32, scope: Scope) -> bool {
        self.class(sort, size, scope).is_none_or(|class| self.classes[class].count > 0)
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
                    let seconds: u64 = self.classes[second].count;
                    self.write_member(first, rank / seconds, term);
                    rank %= seconds;
                    second
                }
                [Some(only), None] => only,
                _ => return,
            };
            forms = self.classes[last].forms.iter();
        }
    }

    /// `None` if a count overflows.
    fn class(&mut self, sort: Sort, size: u32, scope: Scope) -> Option<ClassId> {
        if let Some(&known) = self.ids.get(&(sort, size, scope)) {
            return Some(known);
        }
        let mut class: Class = Class::default();
        for symbol in self.symbols.clone().into_iter().filter(|symbol| symbol.constructor.sort == sort) {
            let Some(rest) = size.checked_sub(symbol.weight.into()) else { continue };
            let inside: Scope = scope.under(scope.node(symbol, 0));
            let splits: Vec<[Option<ClassId>; 2]> = self.splits(symbol.constructor.children, rest, inside)?;
            for root in (0..scope.choices(symbol)).map(|choice| scope.node(symbol, choice)) {
                for &children in &splits {
                    let mut counts = children.iter().flatten().map(|&child| self.classes[child].count);
                    let count: u64 = counts.try_fold(1, u64::checked_mul)?;
                    class.count = class.count.checked_add(count)?;
                    class.forms.extend((count > 0).then_some(Form { count, root, children }));
                }
            }
        }
        self.classes.push(class);
        self.ids.insert((sort, size, scope), self.classes.len() - 1);
        Some(self.classes.len() - 1)
    }

    /// Each way to share a size among children of these sorts.
    fn splits(&mut self, sorts: &[Sort], size: u32, scope: Scope) -> Option<Vec<[Option<ClassId>; 2]>> {
        let mut class = |sort: Sort, size: u32| self.class(sort, size, scope).map(Some);
        match *sorts {
            [] if size == 0 => Some(vec![[None, None]]),
            [only] => Some(vec![[class(only, size)?, None]]),
            [first, second] => {
                (1..size).map(|share| Some([class(first, share)?, class(second, size - share)?])).collect()
            }
            _ => Some(Vec::new()),
        }
    }
}
