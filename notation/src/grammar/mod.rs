//! What a calculus's parser is made of: a pest grammar, and an [`Action`] for each of its rules.
//!
//! The grammar never sees the user's text. It sees the tokens of one expression, with no spaces, in
//! one spelling:
//!
//! | the grammar sees | for |
//! |---|---|
//! | `x` | any name that is not a [`Keyword`], and any name that is being bound |
//! | `0`, `[0]`, `[0)` | any number, and the two indices of a stack |
//! | `λ` `μ` `.` `⋆` `·` `let` `=` `;` `in` `(` `)` `[` `]` `{` `}` | all their spellings |
//!
//! Brackets are balanced by then, and type annotations are gone. A rule may call itself only after
//! a bracket, a binder or `let`, since those are what the size of the call stack is worked out from.

mod annotations;
mod builder;
mod context;
mod direct;
pub mod lambda;
mod node;
mod numbers;
mod parse;
mod places;
mod scope;
mod shared;
mod tree;

use rewrite::Namespace;

use crate::Diagnostic;
pub(crate) use annotations::Annotations;
pub use builder::{Builder, Piece};
pub(crate) use context::{Cause, Context, Failure, Reading};
#[doc(hidden)]
pub use direct::{Direct, StackForms};
pub use node::{Node, Word};
pub use parse::Parse;
pub(crate) use places::Places;
pub(crate) use scope::{FreeUse, Usage};
pub(crate) use tree::Tree;

/// The expression for a node of the parse tree, or why there is none.
pub type Built = Result<Piece, Diagnostic>;

/// What a rule of a grammar means.
pub type Action = fn(&mut Builder<'_>, Node<'_>) -> Built;

/// A word that a grammar tells from other names.
#[derive(Clone, Copy, Debug)]
pub struct Keyword {
    pub(crate) spelling: &'static str,
    pub(crate) canonical: &'static str,
    pub(crate) claim: Claim,
}

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) enum Claim {
    Always(Namespace),
    UnlessBound(Namespace),
    Contextual,
}

impl Keyword {
    /// A word that is never a variable of the namespace.
    pub const fn reserved(spelling: &'static str, namespace: Namespace) -> Self {
        Self { spelling, canonical: spelling, claim: Claim::Always(namespace) }
    }

    /// A word that is a variable of the namespace only where it is bound.
    pub const fn unless_bound(spelling: &'static str, namespace: Namespace) -> Self {
        Self { spelling, canonical: spelling, claim: Claim::UnlessBound(namespace) }
    }

    /// A word that is special only where no variable could stand.
    pub const fn contextual(spelling: &'static str) -> Self {
        Self { spelling, canonical: spelling, claim: Claim::Contextual }
    }

    /// Shows it to the grammar in another spelling.
    pub const fn seen_as(self, canonical: &'static str) -> Self {
        Self { canonical, ..self }
    }
}
