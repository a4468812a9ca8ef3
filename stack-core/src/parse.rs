//! From text to expressions.
