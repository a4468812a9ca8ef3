//! Tests of the `stackcalc` binary, as a user runs it.

mod support;
