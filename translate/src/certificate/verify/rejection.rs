//! Why a certificate is refused, and the reading of its fields, which may refuse it.

use std::fmt::Display;

use notation::{Reader, Source};
use rewrite::{Expr, Limit, Sort};
use serde::Deserialize;
use serde_json::Value;
use thiserror::Error;

use crate::{Calculus, TranslateError};

/// Why a certificate was not confirmed.
#[derive(Clone, Debug, Error)]
#[non_exhaustive]
pub enum Rejection {
    /// It does not show what it claims.
    #[error("{}{cause}", case.map_or(String::new(), |(field, position)| format!("{field}[{position}]: ")))]
    Invalid {
        /// The list, and the position in it, of the first bad case.
        case: Option<(&'static str, usize)>,
        /// What is wrong.
        cause: String,
    },
    /// The test ran into a limit, which says nothing about the certificate.
    #[error("the replay stopped at {0}")]
    Limit(#[from] Limit),
}

impl Rejection {
    pub(crate) fn because(cause: impl Display) -> Self {
        Self::Invalid { case: None, cause: cause.to_string() }
    }

    pub(super) fn in_case(self, field: &'static str, position: usize) -> Self {
        match self {
            Self::Invalid { cause, .. } => Self::Invalid { case: Some((field, position)), cause },
            limit => limit,
        }
    }
}

impl From<TranslateError> for Rejection {
    fn from(error: TranslateError) -> Self {
        match error {
            TranslateError::Limit(limit) => Self::Limit(limit),
            other => Self::because(other),
        }
    }
}

pub(super) type Checked<T = ()> = Result<T, Rejection>;

pub(super) fn require(holds: bool, otherwise: impl Display) -> Checked {
    if holds { Ok(()) } else { Err(Rejection::because(otherwise)) }
}

pub(super) fn decode<'a, T: Deserialize<'a>>(json: &'a Value) -> Checked<T> {
    T::deserialize(json).map_err(Rejection::because)
}

pub(crate) fn parse(calculus: &Calculus, text: &str, field: &str) -> Checked<Expr> {
    parse_as(None, calculus, text, field)
}

/// In some calculi a text, such as a lone variable, can be of several sorts.
pub(super) fn parse_as(sort: Option<Sort>, calculus: &Calculus, text: &str, field: &str) -> Checked<Expr> {
    let source: Source = Source::new(field, text);
    let input = sort
        .into_iter()
        .fold(Reader::new(calculus.notation), Reader::expecting)
        .read_expression(&source, source.span());
    let unreadable =
        |error| Rejection::because(format_args!("`{field}` is no expression of {calculus}: {error}"));
    Ok(input.map_err(unreadable)?.expr().clone())
}
