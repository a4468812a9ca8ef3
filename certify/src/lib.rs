//! Proofs for all terms: that an encoding simulates its source, and that some rules are confluent.
//!
//! A compositional encoding respects contexts, so it is enough to join, once for each rule, the
//! translations of its two sides with its letters left unknown.
//!
//! ```
//! use certify::{Certification, Standing};
//! use translate::{Calculus, Checker, Property, Translation};
//!
//! let translation = Translation::between(Calculus::LAMBDA_MU, Calculus::STACK)?;
//! let theorem_6 = Certification::of(&Checker::new(Property::Simulation, translation), std::num::NonZeroUsize::MIN)?;
//! assert_eq!(theorem_6.standing(), Standing::Proved);
//! assert!(certify::verify(&theorem_6.to_json(), &Default::default()).is_ok());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod certification;
mod clauses;
mod collapse;
mod counterexample;
mod critical;
#[doc(hidden)]
pub mod document;
mod established;
mod json;
mod lemma;
mod print;
mod proof;
mod prover;
mod replay;
mod scope;
mod sketch;
mod soundness;
mod translation;
#[doc(hidden)]
pub mod unknown;

pub use certification::{Certification, Standing, Unsupported};
pub use established::{Established, VerificationRecord};
pub use replay::{Confirmed, verify};

/// The parts of a proof, for the exporters.
#[doc(hidden)]
pub mod parts {
    pub use crate::certification::{Findings, RuleResult};
    pub use crate::clauses::{Clause, Clauses};
    pub use crate::counterexample::Searched;
    pub use crate::critical::CriticalPair;
    pub use crate::lemma::{Form, Lemma};
    pub use crate::proof::{Calculation, Proof, Setting};
    pub use crate::prover::Stuck;
    pub use crate::sketch::{By, Sketch};
    pub use crate::translation::translate;
}
