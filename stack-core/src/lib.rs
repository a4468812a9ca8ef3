//! The stack calculus of Carraro, Ehrhard and Salibra.

pub mod compile;
pub mod machine;
pub mod model;
#[doc(hidden)]
pub mod numeral;
mod parse;
mod print;
pub mod prover;
mod rules;
#[doc(hidden)]
pub mod shortcut;
pub mod syntax;
pub mod types;

pub use parse::*;
pub use rules::SYSTEM;

/// The standard definitions, as a file of this calculus.
pub const PRELUDE: &str = include_str!("prelude.stk");
