//! A place in a text.

use std::ops::Range;

/// A range of bytes of [`Source::text`](crate::Source::text).
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug, Default)]
pub struct Span {
    start: u32,
    end: u32,
}

impl Span {
    /// Its first byte.
    pub fn start(self) -> usize {
        self.start as usize
    }

    /// The byte after its last.
    pub fn end(self) -> usize {
        self.end as usize
    }

    /// Its bytes.
    pub fn range(self) -> Range<usize> {
        self.start()..self.end()
    }

    /// The smallest span that covers both.
    pub fn to(self, other: Self) -> Self {
        Self { start: self.start.min(other.start), end: self.end.max(other.end) }
    }

    /// For offsets that are in order, and in a text of at most [`MAX_FILE_BYTES`](crate::MAX_FILE_BYTES).
    #[inline]
    pub(crate) fn within_limit(start: usize, end: usize) -> Self {
        Self { start: start as u32, end: end as u32 }
    }

    /// From the start of this span to the end of a later one.
    #[inline]
    pub(crate) fn up_to(self, other: Self) -> Self {
        Self { start: self.start, end: other.end }
    }
}

impl From<Range<usize>> for Span {
    #[inline]
    fn from(range: Range<usize>) -> Self {
        let clamped = |offset: usize| u32::try_from(offset).unwrap_or(u32::MAX);
        Self { start: clamped(range.start), end: clamped(range.end.max(range.start)) }
    }
}
