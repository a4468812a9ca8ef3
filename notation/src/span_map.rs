//! For each part of a text that a program wrote, the part of the user's text that it stands for.

use std::ops::Range;

#[derive(Default)]
pub(crate) struct SpanMap {
    pieces: Vec<Piece>,
}

struct Piece {
    /// Where it starts in the new text. It lasts until the next one.
    start: usize,
    original: Range<usize>,
    /// Whether it is a copy, byte for byte.
    is_copy: bool,
}

impl SpanMap {
    pub fn add(&mut self, start: usize, original: Range<usize>, is_copy: bool) {
        let goes_on = |last: &Piece| !is_copy && !last.is_copy && last.original == original;
        if !self.pieces.last().is_some_and(goes_on) {
            self.pieces.push(Piece { start, original, is_copy });
        }
    }

    /// The least range that covers what the first and the last byte stand for.
    pub fn original(&self, range: Range<usize>) -> Range<usize> {
        if range.is_empty() && range.start > 0 {
            let end: usize = self.of_byte(range.start - 1).end;
            return end..end;
        }
        let (first, last) = (self.of_byte(range.start), self.of_byte(range.end.saturating_sub(1)));
        first.start.min(last.start)..first.end.max(last.end)
    }

    fn of_byte(&self, offset: usize) -> Range<usize> {
        let following: usize = self.pieces.partition_point(|piece| piece.start <= offset);
        match self.pieces.get(following.saturating_sub(1)) {
            Some(Piece { start, original, is_copy: true }) => {
                let at: usize = original.start + offset.saturating_sub(*start);
                at.min(original.end)..(at + 1).min(original.end)
            }
            Some(piece) => piece.original.clone(),
            None => 0..0,
        }
    }
}
