//! The completeness theorem as a program.
