//! Why there is no translation.

use rewrite::{Expr, Limit, Path, Sort};
use thiserror::Error;

use crate::Calculus;

/// Why there is no translation.
#[derive(Clone, PartialEq, Eq, Debug, Error)]
#[non_exhaustive]
pub enum TranslateError {
    /// Nothing translates to this calculus.
    #[error("{0} is a source only: nothing translates to it")]
    SourceOnly(&'static Calculus),
    /// No built-in translations lead from the first calculus to the second.
    #[error("no built-in translation leads from {0} to {1}")]
    NoRoute(&'static Calculus, &'static Calculus),
    /// The calculus has no type system, and one is needed.
    #[error("{0} has no types: a `.calc` file gives only syntax and rules")]
    Untyped(&'static Calculus),
    /// The result would hold `top`, because of the part of the input at this path.
    #[error("this has no translation into lambda-mu: the result would hold `top`")]
    Top(Path),
    /// The input is a stack.
    #[error("a bare stack has no translation: only terms and processes have one")]
    BareStack,
    /// The input is of a sort that the encoding has no clauses for, or a case that they leave out.
    #[error("the encoding has no clause for this {0}")]
    NoClause(Sort),
    /// The source does not have the constructor at this path of the input.
    #[error("this is no expression of {0}, the source of the translation")]
    Foreign(&'static Calculus, Path),
    /// The translation is too large, or took too long.
    #[error("the translation stopped at {0}")]
    Limit(#[from] Limit),
}

impl TranslateError {
    /// The part of the input that has no translation.
    pub fn path(&self) -> &[u8] {
        match self {
            Self::Top(path) | Self::Foreign(_, path) => path,
            _ => &[],
        }
    }

    /// The way out.
    pub fn help(&self) -> &'static str {
        match self {
            Self::SourceOnly(_) => "choose another target; lambda-c has the same syntax",
            Self::NoRoute(..) => {
                "an encoding gives one: a file with a line `encoding mine : SOURCE -> TARGET`, and then a clause \
                 such as `t s => …` for each production; `stackcalc encodings paper` prints one to start from"
            }
            Self::Untyped(_) => "the built-in calculi have types, and lambda-mu reads every pure λ-term",
            Self::Top(_) => "use `--to lambda-mu-top`, which has `top`",
            Self::BareStack => "run a term on the stack, as in `M * s`",
            Self::NoClause(_) => "add a clause, or translate a term that holds it",
            Self::Foreign(..) => "translate it into that calculus first",
            Self::Limit(_) => "raise the limit",
        }
    }
}

impl Calculus {
    /// Refuses a calculus that has no type system.
    #[doc(hidden)]
    pub fn require_types(&'static self) -> Result<(), TranslateError> {
        if self.has_types() { Ok(()) } else { Err(TranslateError::Untyped(self)) }
    }

    /// Refuses an expression that has a constructor of another calculus.
    pub(crate) fn admit(&'static self, expr: &Expr) -> Result<(), TranslateError> {
        let foreign = expr.find(|part| !self.system.constructors.contains(&part.constructor()));
        foreign.map_or(Ok(()), |path| Err(TranslateError::Foreign(self, path)))
    }
}
