//! Encodings between classical calculi, and checks that the two ends of each step translate to
//! expressions with a common reduct.
//!
//! A [`Translation`] takes expressions from one [`Calculus`] to another, by the built-in encodings or
//! by a user's [`Encoding`]. A [`Checker`] tests a [`Property`] of it, and its [`Report`] can be saved
//! as a [`certificate`].
//!
//! ```
//! use translate::{Calculus, Checker, Property, Translation, Verdict};
//!
//! let translation = Translation::between(Calculus::LAMBDA_MU, Calculus::STACK)?;
//! let omega = lambda_mu::parse(r"(\x. x x) (\x. x x)")?;
//! let report = Checker::new(Property::Simulation, translation).check(&omega)?;
//! assert_eq!(report.verdict(), Verdict::Holds);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod all_terms;
mod calculus;
pub mod certificate;
mod claim;
pub mod compare;
pub mod denote;
#[doc(hidden)]
pub mod encoding;
pub mod eval;
pub mod proof;
mod property;
pub mod recognise;
#[doc(hidden)]
pub mod record;
pub mod reduce;
mod reduct;
pub mod run;
mod searched;
pub mod sweep;
mod translation;
mod typing;

pub use calculus::Calculus;
pub use encoding::{BuiltIn, Encoding};
pub use property::{
    ASSUMES_CONFLUENCE, Case, Checker, Counts, Discard, Property, Reduct, Report, Subject, Tally, Verdict,
};
pub use translation::{Renaming, TranslateError, Translated, Translation};
