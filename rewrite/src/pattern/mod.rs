//! Rules, subsets and contexts as data.
//!
//! A side of a rule is [`Written`], and then checked into a [`Pattern`]. The reducer, the sweep's matcher,
//! the prover and the exports all work from those.

mod build;
mod case;
mod data;
mod family;
mod left;
mod matching;
pub mod read;
mod right;
mod scope;
mod syntax;
mod written;

pub use case::Case;
pub(crate) use case::Lightness;
pub use data::{Context, Left, Letter, LetterId, Letters, Pattern, Range, Subset, Substitution, Syntax};
pub use data::{Variable, VariableId};
pub(crate) use family::stated;
pub use matching::Match;
pub use syntax::in_ascii;
pub use written::{Form, Mistake, Word, Written, WrittenCase};
