//! Identifiers and variable occurrences.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{BuildHasher, Hash, Hasher};
use std::sync::{PoisonError, RwLock};

use rustc_hash::{FxBuildHasher, FxHashMap};

/// An interned identifier: cheap to copy and to compare.
#[derive(Clone, Copy)]
pub struct Name(&'static Interned);

struct Interned {
    digest: u64,
    spelling: Box<str>,
}

/// It starts empty: clearing a large table would take longer than most commands do.
static NAMES: RwLock<FxHashMap<&str, Name>> = RwLock::new(FxHashMap::with_hasher(FxBuildHasher));

impl Name {
    /// The identifier with this spelling.
    pub fn new(spelling: &str) -> Self {
        if let Some(&name) = NAMES.read().unwrap_or_else(PoisonError::into_inner).get(spelling) {
            return name;
        }
        let interned = Interned { digest: FxBuildHasher.hash_one(spelling), spelling: spelling.into() };
        let name = Self(Box::leak(Box::new(interned)));
        *NAMES.write().unwrap_or_else(PoisonError::into_inner).entry(name.as_str()).or_insert(name)
    }

    /// Its spelling.
    pub fn as_str(self) -> &'static str {
        &self.0.spelling
    }

    pub(crate) fn digest(self) -> u64 {
        self.0.digest
    }
}

impl PartialEq for Name {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.0, other.0)
    }
}

impl Eq for Name {}

impl Hash for Name {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.digest());
    }
}

impl Ord for Name {
    fn cmp(&self, other: &Self) -> Ordering {
        self.as_str().cmp(other.as_str())
    }
}

impl PartialOrd for Name {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl From<&str> for Name {
    fn from(spelling: &str) -> Self {
        Self::new(spelling)
    }
}

impl fmt::Display for Name {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(self.as_str())
    }
}

impl fmt::Debug for Name {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}

/// An occurrence of a variable, of any namespace.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub enum Var {
    /// A de Bruijn index: how many binders, of all namespaces, lie between it and its own.
    Bound(u32),
    /// A variable that nothing binds.
    Free(Name),
}

impl Var {
    /// The same variable, seen from under `binders` more binders.
    pub fn shifted(self, binders: u32) -> Self {
        match self {
            Self::Bound(index) => Self::Bound(index + binders),
            free => free,
        }
    }
}

impl From<&str> for Var {
    fn from(spelling: &str) -> Self {
        Self::Free(Name::new(spelling))
    }
}
