//! Identifiers and variable occurrences.

use std::fmt;

use ustr::Ustr;

/// An interned identifier: cheap to copy and to compare.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Name(Ustr);

impl Name {
    /// The identifier with this spelling.
    pub fn new(spelling: &str) -> Self {
        Self(Ustr::from(spelling))
    }

    /// Its spelling.
    pub fn as_str(self) -> &'static str {
        self.0.as_str()
    }

    pub(crate) fn digest(self) -> u64 {
        self.0.precomputed_hash()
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
