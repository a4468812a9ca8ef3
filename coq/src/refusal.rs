//! Why there is no file.

use thiserror::Error;

/// Why a certification cannot be exported.
#[derive(Clone, PartialEq, Eq, Debug, Error)]
#[non_exhaustive]
pub enum Refusal {
    /// The claim is refuted or open.
    #[error("the claim is not proved, so there is no proof to export")]
    NotProved,
    /// The claim is confluence, whose proof rests on a theorem that the standard library lacks.
    #[error("only a claim about the steps of an encoding can be exported to Coq")]
    NotAboutSteps,
    /// No source rule applies to anything.
    #[error("the source has no steps by these rules, so the theorem would say nothing")]
    Vacuous,
    /// The proof uses something that the export lacks, which this names.
    #[error("this proof cannot be exported to Coq: {0}")]
    Beyond(String),
}

/// A result of the export.
pub(crate) type Exported<T> = Result<T, Refusal>;

pub(crate) fn beyond(cause: impl Into<String>) -> Refusal {
    Refusal::Beyond(cause.into())
}
