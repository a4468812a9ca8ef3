//! What a reader gives back.

use std::sync::Arc;

use rewrite::{Expr, Name};

use crate::grammar::{Annotations, Places};
use crate::{Diagnostic, Source, Span};

/// A part of a file.
#[derive(Clone, Debug)]
pub enum Item {
    /// `name = expression`
    Definition(Name, Input),
    /// An expression to work on.
    Expression(Input),
    /// A comment without its delimiters. Adjacent lines of comment are one item.
    Comment(String),
}

/// An expression, and where it was written.
#[derive(Clone, Debug)]
pub struct Input {
    pub(super) expr: Expr,
    pub(super) source: Source,
    pub(super) span: Span,
    pub(super) places: Arc<Places>,
    pub(super) annotations: Option<Arc<Annotations>>,
    pub(super) warnings: Vec<Diagnostic>,
}

impl Input {
    /// The expression, with its definitions expanded.
    pub fn expr(&self) -> &Expr {
        &self.expr
    }

    /// The text that it is a part of.
    pub fn source(&self) -> &Source {
        &self.source
    }

    /// Where it is written. For a definition, that is the right-hand side.
    pub fn span(&self) -> Span {
        self.span
    }

    /// The user's own text for it.
    pub fn text(&self) -> &str {
        let (source, span) = self.source.as_written(self.span);
        source.slice(span)
    }

    /// That text, as a part of its source. It is not [`source`](Self::source) if a dialect rewrote that.
    #[doc(hidden)]
    pub fn as_written(&self) -> (&Source, Span) {
        self.source.as_written(self.span)
    }

    /// The line that it starts on, from 1.
    pub fn line(&self) -> usize {
        self.source.line_number(self.span.start())
    }

    /// What may have been read otherwise than the user meant.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    /// Where a subexpression is written. For a part of a definition, a numeral or another
    /// abbreviation, that is where the abbreviation is used.
    pub fn place_of(&self, path: &[u8]) -> Span {
        self.places.span_of(path)
    }

    /// The type written on the binder at a path, as in `\x : a -> b. t`. A binder that comes from a
    /// definition has its annotation in that definition's `Input`.
    pub fn annotation_of(&self, path: &[u8]) -> Option<Span> {
        self.places.annotation_of(path)
    }

    /// Every type annotation, those in the definitions that it uses included: the [`Expr::id`] of
    /// the binder, and where the type is written.
    pub fn annotations(&self) -> impl Iterator<Item = (usize, &Source, Span)> {
        self.annotations.iter().flat_map(|annotations| annotations.iter())
    }
}
