//! What every calculus shares: expressions up to α, substitution, rules, limits, strategies,
//! reduction graphs and the search for a common reduct.
//!
//! A calculus is a [`System`]: a table of [`Constructor`]s and one of [`Rule`]s. Here is the pure
//! λ-calculus, which finds that Ω comes back to itself:
//!
//! ```
//! use rewrite::lambda::{APP, BETA, LAMBDA, VAR, app, lambda, var};
//! use rewrite::{Confluence, Limits, Stop, Strategy, System, Var};
//!
//! static PURE: System = System::new(&[&VAR, &LAMBDA, &APP], &[&BETA], Confluence::Plain, |_| Some(0));
//!
//! let twice = lambda("x".into(), app(var(Var::Bound(0)), var(Var::Bound(0))));
//! let omega = app(twice.clone(), twice);
//! let mut budget = Limits::default().start(100, 1_000);
//! let reduction = PURE.reductions(false).reduce(&omega, Strategy::Normal, &mut budget);
//! assert_eq!(reduction.stop, Stop::Cycle);
//! ```

mod binding;
mod cursor;
mod evaluation;
mod expr;
mod graph;
mod join;
pub mod lambda;
mod limits;
mod name;
mod orthogonal;
#[doc(hidden)]
pub mod pattern;
mod reduce;
mod rule;
mod rule_set;
mod signature;
mod stack;
mod step;
mod strategy;
mod system;
mod weight;

pub use binding::Copies;
pub use evaluation::{Evaluation, Transition};
pub use expr::{Expr, Label, Path};
pub use graph::Graph;
pub use join::{Flaw, Goal, Join, Outcome, Refutation, Side};
pub use limits::{Budget, Limit, Limits};
pub use name::{Name, Var};
pub use orthogonal::Obstacle;
pub use reduce::{Reduction, Stop};
pub use rule::Rule;
pub use rule_set::{Redex, RuleSet, UnknownRule};
pub use signature::{Constructor, Namespace, Role, Scopes, Sort};
pub use stack::{deep, with_stack, within_memory};
pub use step::Step;
pub use strategy::Strategy;
pub use system::{Confluence, System, Trust};
pub use weight::Weight;
