//! Numbers, which are written out, and so share one limit.

use super::{Builder, Node};
use crate::{Diagnostic, Span};

impl Builder<'_> {
    /// The value of a Church numeral, which stands for `nodes_each` times as many nodes.
    pub fn numeral(&mut self, node: Node<'_>, nodes_each: u64) -> Result<u32, Diagnostic> {
        self.numeral_at(node.number(), node.span(), nodes_each)
    }

    pub(crate) fn numeral_at(&mut self, value: u64, span: Span, nodes_each: u64) -> Result<u32, Diagnostic> {
        if !self.context().has_numerals {
            let error = self.general_error("a number needs the prelude", span);
            return Err(error.help("add --prelude to read it as a Church numeral"));
        }
        self.count_at(value, span, nodes_each)
    }

    /// The value of a node's number, which stands for `nodes_each` times as many nodes.
    pub fn count(&mut self, node: Node<'_>, nodes_each: u64) -> Result<u32, Diagnostic> {
        self.count_at(node.number(), node.span(), nodes_each)
    }

    fn count_at(&mut self, value: u64, span: Span, nodes_each: u64) -> Result<u32, Diagnostic> {
        let allowance: u64 = self.context().allowance.get();
        let Some(left) = allowance.checked_sub(value.saturating_mul(nodes_each)) else {
            let message: String =
                format!("this number is larger than the limit of {}", allowance / nodes_each);
            let help: &str =
                "the numbers of a file are written out, and share one limit; compute a large one instead";
            return Err(self.general_error(message, span).help(help));
        };
        self.context().allowance.set(left);
        Ok(value as u32)
    }
}
