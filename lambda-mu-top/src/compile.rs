//! Compiling to the fast normaliser, and reading back from it.
