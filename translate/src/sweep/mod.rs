//! Checking a property on generated terms.
