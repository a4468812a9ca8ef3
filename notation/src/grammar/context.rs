//! What the builder is given, and what it gives back.

use std::cell::Cell;
use std::sync::Arc;

use rewrite::{Expr, Name, Sort};

use super::{Annotations, Places, Usage};
use crate::lex::Kind;
use crate::read::{Definitions, Offer, Phrase};
use crate::{Diagnostic, Notation, Source};

/// All that the meaning of a phrase depends on.
#[derive(Clone, Copy)]
pub(crate) struct Context<'a> {
    pub notation: &'static Notation,
    pub source: &'a Source,
    pub phrase: &'a Phrase,
    pub definitions: &'a Definitions,
    pub offer: &'a Offer,
    pub has_numerals: bool,
    /// The name that the phrase is the definition of.
    pub defining: Option<Name>,
    /// The sort to try first.
    pub sort: Option<Sort>,
    /// How many more nodes numbers may stand for.
    pub allowance: &'a Cell<u64>,
}

pub(crate) struct Reading {
    pub expr: Expr,
    pub places: Places,
    pub annotations: Option<Arc<Annotations>>,
    pub usage: Usage,
}

pub(crate) struct Failure {
    pub error: Diagnostic,
    pub cause: Cause,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Cause {
    /// The grammar was stuck at a token of this kind, or at the end.
    Grammar(Option<Kind>),
    /// A sort or a keyword of this calculus.
    Calculus,
    /// A use of the faulty definition on this line.
    Definition(usize),
    /// Something that is wrong in any calculus.
    General,
}

impl Failure {
    pub fn of(error: Diagnostic) -> Self {
        Self { error, cause: Cause::General }
    }
}
