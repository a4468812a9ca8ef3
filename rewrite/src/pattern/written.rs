//! A pattern as it is written: with names, and with its places in a text.

use std::ops::Range;

use thiserror::Error;

use super::{Context, Subset};
use crate::{Constructor, Name, Namespace, Sort};

/// A part of a rule that has been parsed, and not yet checked.
#[derive(Clone, Debug)]
pub struct Written {
    /// Where it stands in its text.
    pub span: Range<usize>,
    /// Its sort.
    pub sort: Sort,
    /// What it is.
    pub form: Form,
}

/// The root of a [`Written`]. An abbreviation is already expanded.
#[derive(Clone, Debug)]
pub enum Form {
    /// A letter for any expression of the sort, or for any member of a subset.
    Letter(Name, Option<&'static Subset>),
    /// A production, with a word for each of its variables. A binder called `_` binds nothing.
    Node(&'static Constructor, Vec<Word>, Vec<Written>),
    /// `[]`, in a frame.
    Hole,
    /// `E[t]`
    Plug(Name, &'static Context, Box<Written>),
    /// `t{x := s}`
    Replace(Box<Written>, Namespace, Word, Box<Written>),
    /// `p{a := b}`
    Rename(Box<Written>, Namespace, [Word; 2]),
    /// `p{[a] u := [a] u s}`
    Restructure(Box<Written>, Box<[Written; 2]>),
}

/// A name, and where it stands.
#[derive(Clone, Debug)]
pub struct Word {
    /// The name.
    pub name: Name,
    /// Its place.
    pub span: Range<usize>,
}

/// `LEFT -> RIGHT if x not in t, …`
#[derive(Clone, Debug)]
pub struct WrittenCase {
    /// The left side.
    pub left: Written,
    /// The right side.
    pub right: Written,
    /// The variable and the letter of each `not in`.
    pub conditions: Vec<[Word; 2]>,
}

/// What is wrong with a pattern.
#[derive(Clone, Debug, Error)]
#[error("{message}")]
pub struct Mistake {
    /// The place.
    pub span: Range<usize>,
    /// The cause.
    pub message: String,
    /// The way out.
    pub help: String,
}

impl Mistake {
    /// A mistake at a place.
    pub fn new(span: &Range<usize>, message: impl Into<String>, help: impl Into<String>) -> Self {
        Self { span: span.clone(), message: message.into(), help: help.into() }
    }
}
