//! LaTeX, DOT, SVG and HTML for stackcalc's results.
//!
//! [`Latex`] writes terms, reductions and joins in the paper's notation. A [`Diagram`] is a reduction
//! graph or a join, as text, DOT or SVG. A comparison becomes text through [`Terminal`], or a
//! [`LessonPage`]; the reports of a check become a [`ReportPage`]. A user's text stays text in each.
//! [`Folds`] keeps definitions and numerals under their names.
//!
//! ```
//! use notation::Style;
//! use render::Diagram;
//! use translate::Calculus;
//!
//! let Calculus { notation, system, .. } = Calculus::LAMBDA_MU;
//! let (left, right) = (notation.parse(r"(\x. x) y")?, notation.parse("mu a. [a] y")?);
//! let join = system.reductions(false).join(&left, &right, &rewrite::Limits::default().start(0, 0));
//! let picture: String = Diagram::svg(&[Diagram::of_join(&join, notation, Style::UNICODE)]);
//! assert!(picture.starts_with("<svg") && picture.contains("common reduct"));
//! # Ok::<(), notation::Diagnostic>(())
//! ```

pub mod derivation;
mod diagram;
mod excerpt;
#[doc(hidden)]
pub mod explore;
mod fold;
mod html;
mod latex;
pub mod proof;
mod templates;
mod terminal;
mod view;
pub mod words;

pub use diagram::Diagram;
pub use excerpt::Zone;
pub use fold::{Arrival, Folds, Frame};
pub use html::{LessonPage, ReportPage};
pub use latex::Latex;
pub use terminal::Terminal;
