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
    /// The names that still have the prelude's meaning.
    standard: FxHashSet<Name>,
    /// For `var f = …`, which defines `var`: `f`, and that word.
    definers: FxHashMap<Name, Name>,
    has_numeral: bool,
    has_failure: bool,
}

/// Words that other languages put before a definition, and that a user may well define.
const FOREIGN_DEFINERS: [&str; 12] =
    ["var", "const", "fun", "fn", "func", "function", "defn", "defun", "local", "Let", "Def", "Fixpoint"];

impl Definitions {
    pub fn set(&mut self, name: Name, meaning: Meaning) {
        let is_alike = |old: &Meaning| matches!((old, &meaning), (Meaning::Defined(old, _), Meaning::Defined(new, _)) if old == new);
        if self.is_standard(name) && !self.get(name).is_some_and(is_alike) {
            self.standard.remove(&name);
        }
        self.has_numeral |= name.as_str().starts_with(|first: char| first.is_ascii_digit());
        self.has_failure |= matches!(meaning, Meaning::Failed(_));
        let position: usize = *self.positions.entry(name).or_insert(self.entries.len());
        match self.entries.get_mut(position) {
            Some(entry) => entry.1 = meaning,
            None => self.entries.push((name, meaning)),
        }
    }

    pub fn get(&self, name: Name) -> Option<&Meaning> {
        self.positions.get(&name).map(|&position| &self.entries[position].1)
    }

    pub fn has_numeral(&self) -> bool {
        self.has_numeral
    }

    pub fn has_failure(&self) -> bool {
        self.has_failure
    }

    /// Takes those that `earlier` lacks for the prelude's.
    pub fn mark_standard(&mut self, earlier: &Self) {
        self.standard
            .extend(self.entries.iter().map(|entry| entry.0).filter(|&it| earlier.get(it).is_none()));
    }

    pub fn is_standard(&self, name: Name) -> bool {
        self.standard.contains(&name)
    }

    /// Notes a definition, with the text after its name, whose first parameter may be the name that was meant.
    pub fn note_definer(&mut self, word: Name, expr: &Expr, text: &str) {
        let Some(first) = expr.hint().filter(|_| FOREIGN_DEFINERS.contains(&word.as_str())) else { return };
        // `const x y = x` uses its first parameter.
        let is_meant: bool = word.as_str() == "const" && expr.children().iter().any(|body| body.reach() > 0);
        if text.starts_with(first.as_str()) && !is_meant {
            self.definers.insert(first, word);
        }
    }

    pub fn definer_before(&self, name: Name) -> Option<Name> {
        self.definers.get(&name).copied()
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

/// A prelude that is not loaded, or only in part, and serves for hints.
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
