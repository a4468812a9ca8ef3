//! Encodings between classical calculi, and checks that they preserve reduction.
