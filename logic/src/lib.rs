//! Formulas, valuations and simple types, for any calculus.
//!
//! A calculus gives its rules as a [`Typing`]. This crate infers principal typings from them, and
//! checks derivations with code that inference does not use. Here is the pure λ-calculus:
//!
//! ```
//! use logic::lambda::{ARROW_ELIM, ARROW_INTRO, AXIOM, follows};
//! use logic::{Demands, Formula, Typing};
//! use rewrite::lambda::{lambda, var};
//! use rewrite::{Limits, Var};
//!
//! static PURE: Typing = Typing::new(&[&AXIOM, &ARROW_INTRO, &ARROW_ELIM], follows, &[]);
//!
//! let first = lambda("x".into(), lambda("y".into(), var(Var::Bound(1))));
//! let derivation = PURE.derive(&first, &Demands::default(), &Limits::default().start(0, 100))?;
//! assert_eq!(derivation.conclusion.formula, "a -> b -> a".parse::<Formula>()?);
//! PURE.check(&derivation)?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod check;
mod formula;
mod infer;
pub mod intuitionistic;
mod judgement;
pub mod lambda;
mod parse;
mod print;
mod proposition;
mod reading;
mod rule;
mod sequent;
mod valuation;

pub use check::Fault;
pub use formula::{Formula, Shape};
pub use infer::{Cause, Clash, Demands, TypeError, nth_name};
pub use judgement::{Declaration, Derivation, Inference, Judgement};
pub use parse::Written;
pub use proposition::Proposition;
pub use reading::Reading;
pub use rule::{Instance, Schema, Stance, Typing, TypingRule};
pub use sequent::Sequent;
pub use valuation::{TruthTable, Valuation};
