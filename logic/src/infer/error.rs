//! Why an expression gets no type.

use rewrite::{Limit, Path};
use thiserror::Error;

use super::Cause;
use crate::Formula;

/// Why inference gave no typing.
#[derive(Clone, Debug, Error)]
#[non_exhaustive]
pub enum TypeError {
    /// There is none.
    #[error(transparent)]
    Clash(#[from] Clash),
    /// The expression or its types are too large.
    #[error("typing stopped at {0}")]
    Limit(#[from] Limit),
    /// The expression has a constructor of another calculus.
    #[error("this calculus has no typing rule for `{0}`")]
    Foreign(&'static str),
    /// The expression was cut out from under a binder that it uses.
    #[error("a bound variable has no binder")]
    Fragment,
}

/// A subexpression whose type does not fit its place. Large types are abridged.
#[derive(Clone, Debug, Error)]
#[error("a part has type {found}, where {expected} is needed")]
#[non_exhaustive]
pub struct Clash {
    /// The path of the subexpression.
    pub path: Path,
    /// Its type.
    pub found: Formula,
    /// The type that its place asks for.
    pub expected: Formula,
    /// Why the two cannot be made equal.
    pub cause: Cause,
}
