//! Parigot's λμ-calculus.

pub mod compile;

mod parse;
mod print;
mod rules;
pub mod syntax;
pub mod types;

pub use parse::*;
pub use rules::{CORE, PLAIN, RULES, SYSTEM, WITH_TOP};

/// The standard definitions, as a file of this calculus.
pub const PRELUDE: &str = include_str!("prelude.lmu");
