//! Results with their expressions printed. Each serialises to the JSON of its command, so the binary, the
//! playground and any other program give the same answer. For verdicts, see [`certificate`](crate::certificate).
//!
//! ```
//! use translate::record::TranslationRecord;
//! use translate::{Calculus, Translation};
//!
//! let translation = Translation::between(Calculus::LAMBDA_MU, Calculus::STACK)?;
//! let input = lambda_mu::parse("x")?;
//! let output = translation.apply(&input, &Default::default())?.expr;
//! let record = TranslationRecord::new(&translation, &input, Ok(&output), notation::Style::ASCII);
//! assert_eq!(serde_json::to_value(record)?["route"][1], "stack");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod comparison;
mod denotation;
mod graph;
mod listing;
mod proof;
mod reduction;
mod run;
mod translation;
mod typing;

pub use comparison::ComparisonRecord;
pub use denotation::DenotationRecord;
pub use graph::GraphRecord;
pub use listing::{CalculusRecord, EncodingRecord};
pub use proof::ProofRecord;
pub use reduction::{ReductionRecord, StepRecord};
pub use run::RunRecord;
pub use translation::TranslationRecord;
pub use typing::TypingRecord;
