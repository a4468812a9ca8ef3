//! Tests of the `stackcalc` binary, as a user runs it.

mod browser;
mod calculi;
mod certify;
mod claims;
mod commands;
mod compare;
mod corpus;
mod docs;
mod eval;
mod folding;
mod forgeries;
mod graph;
mod input;
mod latex;
mod limits;
mod logic;
mod machine;
mod model;
mod normalise;
mod prelude;
mod published;
mod repl;
mod streaming;
mod support;
mod sweep;
mod text;
