//! A piece of a file that knows where it stands.

use std::ops::Range;

use notation::{Diagnostic, Source, Span};
use rewrite::pattern::Mistake;

#[derive(Clone)]
pub(crate) struct Text {
    pub source: Source,
    range: Range<usize>,
    /// How many files extend its own, up to the one that is being read.
    pub age: usize,
}

impl Text {
    pub fn whole(source: &Source, age: usize) -> Self {
        Self { source: source.clone(), range: 0..source.text().len(), age }
    }

    pub fn as_str(&self) -> &str {
        &self.source.text()[self.range.clone()]
    }

    pub fn span(&self) -> Span {
        self.range.clone().into()
    }

    pub fn is_empty(&self) -> bool {
        self.range.is_empty()
    }

    /// The piece for a slice of [`as_str`](Self::as_str).
    pub fn part(&self, slice: &str) -> Self {
        let start = slice.as_ptr().addr() - self.source.text().as_ptr().addr();
        Self { range: start..start + slice.len(), ..self.clone() }
    }

    pub fn trimmed(&self) -> Self {
        self.part(self.as_str().trim())
    }

    /// From its start to the end of a later piece.
    pub fn to(&self, last: &Self) -> Self {
        Self { range: self.range.start..last.range.end, ..self.clone() }
    }

    /// What stands between its spaces and commas.
    pub fn words(&self) -> impl Iterator<Item = Self> {
        let words = self.as_str().split(|next: char| next.is_whitespace() || next == ',');
        words.filter(|word| !word.is_empty()).map(|word| self.part(word))
    }

    /// Its first word, which a colon ends too, and the rest.
    pub fn split_word(&self) -> (Self, Self) {
        let text = self.as_str();
        let (word, rest) =
            text.split_at(text.find(|next: char| next.is_whitespace() || next == ':').unwrap_or(text.len()));
        (self.part(word), self.part(rest).trimmed())
    }

    pub fn split_once(&self, separator: &str) -> Option<(Self, Self)> {
        let (before, after) = self.as_str().split_once(separator)?;
        Some((self.part(before).trimmed(), self.part(after).trimmed()))
    }

    /// The first place where it has this text, or else all of it.
    pub fn place_of(&self, text: &str) -> Self {
        let is_whole = |&(at, _): &(usize, &str)| {
            let (before, after) = (&self.as_str()[..at], &self.as_str()[at + text.len()..]);
            !text.starts_with(char::is_alphanumeric)
                || !before.ends_with(char::is_alphanumeric) && !after.starts_with(char::is_alphanumeric)
        };
        self.as_str()
            .match_indices(text)
            .find(is_whole)
            .map_or_else(|| self.clone(), |(_, found)| self.part(found))
    }

    pub fn error(&self, message: impl Into<String>, help: impl Into<String>) -> Diagnostic {
        Diagnostic::error(message).at(&self.source, self.span(), "").help(help)
    }

    /// The error for a mistake in a pattern of the same file.
    pub fn mistake(&self, Mistake { span, message, help }: Mistake) -> Diagnostic {
        Self { range: if span.end == 0 { self.range.clone() } else { span }, ..self.clone() }
            .error(message, help)
    }

    /// For messages: in backquotes, and cut short.
    pub fn quoted(&self) -> String {
        const LONGEST: usize = 40;
        let start: String = self.as_str().chars().take(LONGEST).collect();
        format!("`{start}{}`", if start.len() < self.range.len() { "…" } else { "" })
    }
}

impl PartialEq for Text {
    fn eq(&self, other: &Self) -> bool {
        self.as_str() == other.as_str()
    }
}
