//! Comments, in the styles of the tools that terms come from.

use super::{Fault, Lexer};
use crate::Span;

pub(crate) struct Comment {
    pub span: Span,
    /// The text between the delimiters.
    pub inside: Span,
    /// Whether it is a line comment with no token before it on its line.
    pub fills_line: bool,
}

const BLOCKS: [(&str, &str); 4] = [("{-", "-}"), ("(*", "*)"), ("/*", "*/"), ("<!--", "-->")];

impl Lexer<'_> {
    /// Reads past a comment, if one starts here.
    pub(super) fn comment(&mut self) -> Result<bool, Fault> {
        let start: usize = self.at;
        let block = BLOCKS.into_iter().find(|(open, _)| self.rest().starts_with(open));
        let inside: Span = match (block, self.line_marker()) {
            (Some((open, close)), _) => self.block(open, close)?,
            (None, Some(marker)) => {
                self.eat_while(|next| next == marker);
                let from: usize = self.at;
                self.eat_while(|next| next != '\n');
                Span::from(from..self.at)
            }
            (None, None) => return Ok(false),
        };
        let fills_line: bool = self.fresh_line && block.is_none();
        self.comments.push(Comment { span: Span::from(start..self.at), inside, fills_line });
        Ok(true)
    }

    fn line_marker(&self) -> Option<char> {
        let (marker, rest) = (self.peek()?, self.rest());
        let starts_comment: bool = match marker {
            '-' | '/' => rest[1..].starts_with(marker),
            // In `x#1` or `x%y` they are part of a name that we can't read, and must not hide it.
            '#' | '%' => !self.text[..self.at].ends_with(char::is_alphanumeric),
            // Lisp's comment, unless it separates the bindings of a `let`.
            ';' => self.fresh_line && !starts_binding(&rest[1..]),
            // What a word processor makes of `--`.
            '–' | '—' => self.fresh_line && !rest[marker.len_utf8()..].starts_with('>'),
            _ => false,
        };
        starts_comment.then_some(marker)
    }

    /// Block comments nest.
    fn block(&mut self, open: &str, close: &str) -> Result<Span, Fault> {
        self.at += open.len();
        let (from, mut depth): (usize, usize) = (self.at, 1);
        while depth > 0 {
            if self.eat(close) {
                depth -= 1;
            } else if open != "/*" && self.eat(open) {
                depth += 1;
            } else {
                self.at += self.peek().ok_or(Fault::OpenComment)?.len_utf8();
            }
        }
        Ok(Span::from(from..self.at - close.len()))
    }
}

fn starts_binding(text: &str) -> bool {
    let after_names: &str =
        text.trim_start_matches(|next: char| next.is_alphanumeric() || " _'".contains(next));
    after_names.starts_with('=') || after_names.starts_with(":=")
}
