//! Which binder each name refers to.

use std::hash::BuildHasher;

use rewrite::{Name, Namespace};
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::Word;

/// How many free variables, and how many binders round each, are kept for warnings.
const REMEMBERED: usize = 32;

/// What the warnings need to know about an expression's variables.
#[derive(Default)]
pub(crate) struct Usage {
    /// The first use of each free variable.
    pub free: Vec<FreeUse>,
    /// The first binder of each name that binds nothing.
    pub unused: Vec<Word>,
    pub unused_names: FxHashSet<Name>,
}

pub(crate) struct FreeUse {
    pub word: Word,
    /// The names of the nearest binders.
    pub in_scope: Vec<Name>,
    /// Whether it is in the right-hand side of a `let` of the same name.
    pub is_being_bound: bool,
}

const NONE: u32 = u32::MAX;

pub(crate) struct Scope {
    binders: Vec<Binder>,
    /// A hash table of chains: the position in `binders` of the innermost one whose name falls in each
    /// bucket. Scopes nest, so the binder that leaves is always the first of its chain.
    buckets: Vec<u32>,
    /// The names of the `let`s whose right-hand sides we are in.
    pub being_bound: Vec<Name>,
    pub usage: Usage,
}

struct Binder {
    /// An abbreviation's binders have none.
    variable: Option<(Word, Namespace)>,
    next_in_bucket: u32,
    is_used: bool,
}

impl Scope {
    /// For an expression that is about this deep.
    pub fn new(depth: usize) -> Self {
        Self {
            binders: Vec::with_capacity(depth.min(1 << 8)),
            buckets: vec![NONE; (2 * depth.min(1 << 8)).next_power_of_two()],
            being_bound: Vec::new(),
            usage: Usage::default(),
        }
    }

    #[inline]
    fn bucket(&mut self, name: Name, namespace: Namespace) -> &mut u32 {
        let hash: u64 = FxBuildHasher.hash_one((name, namespace.0.len(), namespace.0.as_bytes().first()));
        let position: usize = hash as usize & (self.buckets.len() - 1);
        &mut self.buckets[position]
    }

    #[inline]
    pub fn enter(&mut self, namespace: Namespace, word: Word) {
        if self.binders.len() > 2 * self.buckets.len() {
            self.grow();
        }
        let position: u32 = self.binders.len() as u32;
        let next_in_bucket: u32 = std::mem::replace(self.bucket(word.name, namespace), position);
        self.binders.push(Binder { variable: Some((word, namespace)), next_in_bucket, is_used: false });
    }

    #[cold]
    fn grow(&mut self) {
        self.buckets = vec![NONE; (2 * self.binders.len()).next_power_of_two()];
        for position in 0..self.binders.len() {
            if let Some((word, namespace)) = self.binders[position].variable {
                self.binders[position].next_in_bucket =
                    std::mem::replace(self.bucket(word.name, namespace), position as u32);
            }
        }
    }

    pub fn depth(&self) -> usize {
        self.binders.len()
    }

    pub fn enter_nameless(&mut self) {
        self.binders.push(Binder { variable: None, next_in_bucket: NONE, is_used: false });
    }

    #[inline]
    pub fn leave(&mut self) {
        let Some(Binder { variable: Some((word, namespace)), next_in_bucket, is_used }) = self.binders.pop()
        else {
            return;
        };
        *self.bucket(word.name, namespace) = next_in_bucket;
        if !is_used && !self.usage.unused_names.contains(&word.name) {
            self.usage.unused_names.insert(word.name);
            self.usage.unused.push(word);
        }
    }

    /// The de Bruijn index of a name, if it is bound.
    #[inline]
    pub fn index(&mut self, namespace: Namespace, name: Name) -> Option<u32> {
        let (mut position, count) = (*self.bucket(name, namespace), self.binders.len() as u32);
        loop {
            let binder: &mut Binder = self.binders.get_mut(position as usize)?;
            if binder.variable.is_some_and(|(word, own)| word.name == name && is_same(own, namespace)) {
                binder.is_used = true;
                return Some(count - 1 - position);
            }
            position = binder.next_in_bucket;
        }
    }

    pub fn note_free(&mut self, namespace: Namespace, word: Word) {
        let free: &[FreeUse] = &self.usage.free;
        if free.len() == REMEMBERED || free.iter().any(|free| free.word.name == word.name) {
            return;
        }
        let nearest = self.binders.iter().rev().take(REMEMBERED).filter_map(|binder| binder.variable);
        let in_scope: Vec<Name> =
            nearest.filter(|&(_, own)| is_same(own, namespace)).map(|(word, _)| word.name).collect();
        self.usage.free.push(FreeUse {
            word,
            in_scope,
            is_being_bound: self.being_bound.contains(&word.name),
        });
    }
}

#[inline]
fn is_same(one: Namespace, other: Namespace) -> bool {
    std::ptr::eq(one.0, other.0) || one == other
}
