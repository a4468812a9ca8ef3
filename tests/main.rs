//! Tests of the `stackcalc` binary, as a user runs it.

mod commands;
mod corpus;
mod input;
mod logic;
mod machine;
mod model;
mod normalise;
mod prelude;
mod repl;
mod support;
