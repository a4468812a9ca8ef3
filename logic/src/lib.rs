//! Formulas, unification, typing derivations and valuations.
