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

pub(super) const BLOCKS: [(&str, &str); 4] = [("{-", "-}"), ("(*", "*)"), ("/*", "*/"), ("<!--", "-->")];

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
            ';' => (self.fresh_line || self.is_in_lisp()) && !starts_binding(&rest[1..]),
            // What a word processor makes of `--`.
            '–' | '—' => self.fresh_line && !rest[marker.len_utf8()..].starts_with('>'),
            _ => false,
        };
        starts_comment.then_some(marker)
    }

    /// Whether the `;` that comes next follows Scheme. In `(define i t); i` and `let x = t;; x` it separates.
    fn is_in_lisp(&self) -> bool {
        let (before, is_double) = (&self.text[..self.at], self.rest().starts_with(";;"));
        let item = || &before[item_start(self.text, self.at)..];
        let after: &str = self.rest().trim_start_matches([';', ' ']);
        (is_double || before.ends_with([' ', '\t']))
            && !(after.starts_with("in ") && item().contains("(let "))
            && (item().starts_with("(define ")
                || is_double && item().starts_with('(') && !after.starts_with("in "))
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

/// The start of the last line up to an offset that is not indented, or the offset if none is near.
pub(crate) fn item_start(text: &str, offset: usize) -> usize {
    const FURTHEST: usize = 2_000;
    let (bytes, offset) = (text.as_bytes(), offset.min(text.len()));
    let starts_item = |&at: &usize| {
        (at == 0 || bytes[at - 1] == b'\n') && bytes.get(at).is_some_and(|first| !first.is_ascii_whitespace())
    };
    let mut starts = (offset.saturating_sub(FURTHEST)..=offset).rev();
    starts.find(starts_item).unwrap_or(offset)
}

fn starts_binding(text: &str) -> bool {
    let after_names: &str =
        text.trim_start_matches(|next: char| next.is_alphanumeric() || " _'-?!".contains(next));
    after_names.starts_with('=') || after_names.starts_with(":=")
}
