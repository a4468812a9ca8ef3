//! What every parser and printer shares: source files, spellings, definitions and diagnostics.
//!
//! A [`Source`] is decoded text. A [`Reader`] turns it into [`Item`]s, in the [`Notation`] of one
//! calculus, which also prints. On the way in, one lexer maps every spelling (look-alike characters,
//! LaTeX, other tools' binders) to the same tokens, so a calculus's own [`grammar`] stays small.
//!
//! ```
//! use notation::{Diagnostic, Source, respell};
//!
//! let source = Source::from_bytes("axiom.tex", b"$\\neg\\neg\\alpha \\to \\beta$\r\n".to_vec())?;
//! let formula = respell(source.text());
//! assert_eq!(formula.text(), "~ ~ α -> β");
//!
//! let beta = formula.original(10..12);
//! let error = Diagnostic::error("not a tautology").at(&source, beta, "this may be false");
//! assert_eq!(error.line_column(), Some((1, 21)));
//! # Ok::<(), Diagnostic>(())
//! ```

mod decode;
pub mod derived;
mod diagnostic;
pub mod grammar;
mod lex;
mod limits;
mod lines;
mod notation;
pub mod print;
mod read;
mod respell;
mod rewriting;
mod source;
mod span;
mod span_map;
#[doc(hidden)]
pub mod visible;

pub use diagnostic::{Diagnostic, quoted};
pub use limits::{MAX_FILE_BYTES, MAX_NESTING};
pub use notation::Notation;
pub use print::latex::latex_name;
pub use print::style::Style;
#[doc(hidden)]
pub use read::Items;
pub use read::{Input, Item, Reader};
pub use respell::{Respelled, respell};
pub use rewriting::Rewriting;
pub use source::Source;
pub use span::Span;
