//! Felleisen's λC-calculus, by name and by value.

pub mod compile;

mod parse;
mod print;
mod rules;
pub mod syntax;
pub mod types;

pub use parse::*;
pub use rules::{BY_VALUE, SYSTEM};

/// The standard definitions, as a file of this calculus.
pub const PRELUDE: &str = include_str!("prelude.lc");
