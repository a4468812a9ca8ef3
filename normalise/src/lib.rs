//! A lazy normaliser that classical calculi compile to.
