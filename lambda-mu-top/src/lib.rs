//! The λμ-calculus with a top-level continuation.

pub mod compile;

mod parse;
mod print;
mod rules;
pub mod syntax;
pub mod types;

pub use parse::*;
pub use rules::SYSTEM;

/// The standard definitions, as a file of this calculus.
pub const PRELUDE: &str = constcat::concat!(lambda_mu::PRELUDE, include_str!("prelude.lmt"));
