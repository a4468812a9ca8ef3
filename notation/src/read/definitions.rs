//! The names that stand for expressions.

use std::sync::{Arc, OnceLock};

use rewrite::{Expr, Name};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::grammar::Annotations;

#[derive(Clone, Debug)]
pub(crate) enum Meaning {
    Defined(Expr, Option<Arc<Annotations>>),
    /// Its definition, on this line, had an error. Reading it as a free variable would hide that.
    Failed(usize),
}

#[derive(Clone, Default, Debug)]
pub(crate) struct Definitions {
    /// Each name with its latest meaning, in the order of first definition.
    entries: Vec<(Name, Meaning)>,
    positions: FxHashMap<Name, usize>,
}

impl Definitions {
    pub fn set(&mut self, name: Name, meaning: Meaning) {
        let position: usize = *self.positions.entry(name).or_insert(self.entries.len());
        match self.entries.get_mut(position) {
            Some(entry) => entry.1 = meaning,
            None => self.entries.push((name, meaning)),
        }
    }

    pub fn get(&self, name: Name) -> Option<&Meaning> {
        self.positions.get(&name).map(|&position| &self.entries[position].1)
    }

    pub fn retain(&mut self, is_kept: impl Fn(Name, &Meaning) -> bool) {
        self.entries.retain(|(name, meaning)| is_kept(*name, meaning));
        self.positions =
            self.entries.iter().enumerate().map(|(position, &(name, _))| (name, position)).collect();
    }

    pub fn iter(&self) -> impl Iterator<Item = &(Name, Meaning)> {
        self.entries.iter()
    }
}

/// A prelude that is not loaded, and serves for hints.
#[derive(Clone, Default, Debug)]
pub(crate) struct Offer {
    text: &'static str,
    names: OnceLock<FxHashSet<&'static str>>,
}

impl Offer {
    pub fn of(text: &'static str) -> Self {
        Self { text, names: OnceLock::new() }
    }

    /// Looks only at the start of each line, which costs far less than parsing the prelude.
    pub fn has(&self, name: Name) -> bool {
        let defined = |line: &'static str| line.split_once('=').map(|(name, _)| name.trim_end());
        self.names.get_or_init(|| self.text.lines().filter_map(defined).collect()).contains(name.as_str())
    }
}
