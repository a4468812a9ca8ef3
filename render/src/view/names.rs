//! What a view calls a calculus.

use serde::Serialize;
use translate::Calculus;

/// What a calculus is called in flags, and in prose.
#[derive(Serialize, Clone, Copy)]
pub(crate) struct Names {
    pub name: &'static str,
    pub title: &'static str,
}

impl From<&Calculus> for Names {
    fn from(calculus: &Calculus) -> Self {
        Self { name: calculus.name, title: calculus.title }
    }
}
