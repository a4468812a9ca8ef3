//! LaTeX, DOT, SVG and HTML for stackcalc's results.

pub mod derivation;
