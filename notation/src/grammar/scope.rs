//! Which binder each name refers to.

use rewrite::{Name, Namespace};
use rustc_hash::{FxHashMap, FxHashSet};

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

#[derive(Default)]
pub(crate) struct Scope {
    binders: Vec<Binder>,
    /// For each namespace, the position in `binders` of the innermost binder of each name.
    innermost: Vec<(Namespace, FxHashMap<Name, Option<u32>>)>,
    /// The names of the `let`s whose right-hand sides we are in.
    pub being_bound: Vec<Name>,
    pub usage: Usage,
}

struct Binder {
    /// Its variable and the position of its namespace. An abbreviation's binders have neither.
    variable: Option<(Word, usize)>,
    shadowed: Option<u32>,
    is_used: bool,
}

impl Scope {
    #[inline]
    fn table(&mut self, namespace: Namespace) -> usize {
        let is_it = |known: Namespace| std::ptr::eq(known.0, namespace.0) || known == namespace;
        self.innermost.iter().position(|&(known, _)| is_it(known)).unwrap_or_else(|| {
            self.innermost.push((namespace, FxHashMap::default()));
            self.innermost.len() - 1
        })
    }

    pub fn enter(&mut self, namespace: Namespace, word: Word) {
        let table: usize = self.table(namespace);
        let shadowed: Option<u32> =
            self.innermost[table].1.entry(word.name).or_default().replace(self.binders.len() as u32);
        self.binders.push(Binder { variable: Some((word, table)), shadowed, is_used: false });
    }

    pub fn depth(&self) -> usize {
        self.binders.len()
    }

    pub fn enter_nameless(&mut self) {
        self.binders.push(Binder { variable: None, shadowed: None, is_used: false });
    }

    pub fn leave(&mut self) {
        let Some(Binder { variable: Some((word, table)), shadowed, is_used }) = self.binders.pop() else {
            return;
        };
        self.innermost[table].1.insert(word.name, shadowed);
        if !is_used && self.usage.unused_names.insert(word.name) {
            self.usage.unused.push(word);
        }
    }

    /// The de Bruijn index of a name, if it is bound.
    pub fn index(&mut self, namespace: Namespace, name: Name) -> Option<u32> {
        let table: usize = self.table(namespace);
        let position: u32 = (*self.innermost[table].1.get(&name)?)?;
        self.binders[position as usize].is_used = true;
        Some(self.binders.len() as u32 - 1 - position)
    }

    pub fn note_free(&mut self, namespace: Namespace, word: Word) {
        let free: &[FreeUse] = &self.usage.free;
        if free.len() == REMEMBERED || free.iter().any(|free| free.word.name == word.name) {
            return;
        }
        let table: usize = self.table(namespace);
        let nearest = self.binders.iter().rev().take(REMEMBERED).filter_map(|binder| binder.variable);
        let in_scope: Vec<Name> = nearest.filter(|&(_, of)| of == table).map(|(word, _)| word.name).collect();
        self.usage.free.push(FreeUse {
            word,
            in_scope,
            is_being_bound: self.being_bound.contains(&word.name),
        });
    }
}
