//! Writing a text in the usual notation for one in another, so that messages still show the user's own.

use crate::source::Origin;
use crate::span_map::SpanMap;
use crate::{Diagnostic, Source, Span};

/// A [`Source`] in the making. Each part of it stands for a part of the original.
#[doc(hidden)]
pub struct Rewriting {
    text: String,
    origin: Origin,
}

impl Rewriting {
    /// An empty text. If it is `foreign`, the user did not choose its spellings, and is not warned of them.
    pub fn of(original: &Source, foreign: bool) -> Self {
        let origin =
            Origin { source: original.clone(), map: SpanMap::default(), remarks: Vec::new(), foreign };
        Self { text: String::new(), origin }
    }

    /// Adds text that stands for a part of the original.
    pub fn write(&mut self, text: &str, original: Span) {
        self.origin.map.add(self.text.len(), original.range(), false);
        self.text.push_str(text);
    }

    /// Adds a part of the original as it is.
    pub fn copy(&mut self, original: Span) {
        self.origin.map.add(self.text.len(), original.range(), true);
        self.text.push_str(self.origin.source.slice(original));
    }

    /// Gives a warning to the expression that is being written. An error takes the place of an expression.
    pub fn remark(&mut self, remark: Diagnostic) {
        let (at, span, is_error) = (self.text.len(), remark.span().unwrap_or_default(), remark.is_error());
        self.origin.remarks.push((at, remark));
        if is_error {
            // No calculus has this character, so the reader stops at it and finds the remark.
            self.write("\u{fffd}", span);
        }
    }

    /// The text that was written.
    pub fn finish(self) -> Source {
        Source::rewritten(self.text, self.origin)
    }
}
