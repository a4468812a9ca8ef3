//! What `translate` finds.

use notation::Style;
use rewrite::{Expr, Limit};
use serde::Serialize;

use crate::Translation;

/// An expression and its translation.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct TranslationRecord {
    /// The expression.
    pub input: String,
    /// The name of its calculus.
    pub from: &'static str,
    /// The name of the target.
    pub to: &'static str,
    /// The translation, unless a limit was in the way.
    pub output: Option<String>,
    /// Every calculus on the way, both ends included.
    pub route: Vec<&'static str>,
    /// The name of that limit.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub limit: Option<&'static str>,
}

impl TranslationRecord {
    /// Prints what a translation made of `input`.
    pub fn new(translation: &Translation, input: &Expr, output: Result<&Expr, Limit>, style: Style) -> Self {
        let (source, target) = (translation.source(), translation.target());
        Self {
            input: source.print(input, style),
            from: source.name,
            to: target.name,
            output: output.ok().map(|output| target.print(output, style)),
            route: translation.route().iter().map(|calculus| calculus.name).collect(),
            limit: output.err().map(Limit::name),
        }
    }
}
