//! A text that is one expression.

use rewrite::Expr;

use crate::{Diagnostic, Item, Notation, Reader, Source};

impl Notation {
    /// Reads a text that holds one expression, after any definitions.
    pub fn parse(&'static self, text: &str) -> Result<Expr, Diagnostic> {
        let source = Source::new("<text>", text);
        let mut only: Option<Expr> = None;
        for item in Reader::new(self).read(&source) {
            if let Item::Expression(input) = item?
                && only.replace(input.expr().clone()).is_some()
            {
                let error = Diagnostic::error("expected only one expression");
                return Err(error
                    .at(&source, input.span(), "this is a second")
                    .help("indent a line that goes on"));
            }
        }
        only.ok_or_else(|| Diagnostic::error("expected an expression").at(&source, source.span(), ""))
    }
}
