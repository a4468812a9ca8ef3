//! A lazy normaliser that classical calculi compile to.
//!
//! It is a Krivine machine with environments, shared arguments and a garbage collector. It finds a
//! normal form whenever normal order does, and that form is the small-step reducer's, up to α.
//!
//! A calculus describes itself with a [`Compiler`]. Here is the pure λ-calculus:
//!
//! ```
//! use normalise::{Compiler, Form, Mode};
//! use rewrite::lambda::{APP, BETA, LAMBDA, VAR, app, lambda, var};
//! use rewrite::{Confluence, Limits, System, Var};
//!
//! static PURE: System = System::new(&[&VAR, &LAMBDA, &APP], &[&BETA], Confluence::Plain, |_| Some(0));
//! static COMPILER: Compiler = Compiler::new(
//!     &[(&VAR, Form::Variable), (&LAMBDA, Form::Lambda), (&APP, Form::Apply)],
//!     |_rules| Some(Mode::LambdaMu),
//! );
//!
//! let identity = lambda("x".into(), var(Var::Bound(0)));
//! let term = app(identity, var("y".into()));
//! let mut budget = Limits::default().start(1_000, 1_000);
//! let job = COMPILER.compile(&term, PURE.reductions(false), &budget).unwrap();
//! assert_eq!(job.normal_form(&mut budget), Ok(var("y".into())));
//! ```
//!
//! To compare millions of small terms without building an expression for any, see [`Engine`].

mod closure;
mod compile;
mod compiler;
mod engine;
mod eta;
mod heap;
mod job;
mod machine;
mod normal_form;
mod output;
mod packed;
mod program;
mod usage;

pub use closure::Code;
pub use compiler::Compiler;
pub use engine::{Engine, Mode};
pub use job::Job;
#[doc(hidden)]
pub use normal_form::NormalForm;
pub use output::Node;
pub use program::{Form, Program, Variable};
