//! LaTeX, DOT, SVG and HTML for stackcalc's results.

pub mod derivation;
mod diagram;
mod excerpt;
mod latex;
mod templates;
pub mod words;

pub use diagram::Diagram;
pub use latex::Latex;
