//! From expressions to text.
