//! The relational model of the stack calculus.
//!
//! An expression denotes a set of [`Element`]s: a [`Point`] of its own, unless it is a process, and
//! one for each free variable. There are finitely many up to each weight.
//!
//! ```
//! use rewrite::Limits;
//! use stack_core::model;
//!
//! let identity = stack_core::parse("mu a. car(a) * cdr(a)")?;
//! let mut budget = Limits::default().start(10_000, 10_000);
//!
//! let points = model::points(&identity, 6, &mut budget)?;
//! let texts: Vec<String> = points.iter().map(|element| element.text(&[])).collect();
//! assert_eq!(texts, ["[*]::*", "[[*]::*]::[*]::*"]);
//! assert!(!model::contains(&identity, &"[*, *]::*".parse()?, &mut budget)?);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod clauses;
mod element;
mod exact;
mod expansion;
mod guess;
mod listing;
mod member;
mod parse;
mod point;

pub use element::Element;
pub use exact::{Unlisted, points};
pub use guess::points_by_guessing;
pub use member::contains;
pub use parse::PointError;
pub use point::Point;
