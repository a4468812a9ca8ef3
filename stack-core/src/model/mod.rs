//! The paper's relational model.
