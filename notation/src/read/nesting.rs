//! How deep a parser will be at each token, known before it runs.

use rustc_hash::FxHashSet;

use crate::lex::{Bracket, Kind, Token};
use crate::limits::{MAX_NESTING, MAX_ROW};

#[derive(Clone, Copy)]
pub(super) enum Excess {
    Depth,
    Length,
}

#[derive(Default)]
pub(super) struct Nesting {
    level: u32,
    /// The greatest level so far.
    pub deepest: u32,
    /// How many of the open brackets may yet be closed.
    pub holds_open: usize,
    /// How many tokens so far are directly inside the innermost bracket.
    row: u32,
    open: Vec<OpenBracket>,
    is_mismatched: bool,
}

struct OpenBracket {
    bracket: Bracket,
    offset: u32,
    level_outside: u32,
    row_outside: u32,
    holds_open: bool,
}

impl Nesting {
    /// Starts afresh, and keeps its memory.
    pub fn clear(&mut self) {
        self.open.clear();
        *self = Self { open: std::mem::take(&mut self.open), ..Self::default() };
    }

    /// Whether each bracket is closed by its like.
    pub fn is_balanced(&self) -> bool {
        self.open.is_empty() && !self.is_mismatched
    }

    /// `unclosed` has the offsets of the brackets that are known never to be closed.
    #[inline(always)]
    pub fn pass(&mut self, token: Token, unclosed: Option<&FxHashSet<usize>>) -> Result<(), Excess> {
        self.row += 1;
        match token.kind {
            Kind::Lambda | Kind::Mu | Kind::Let => self.go_to(self.level + 1)?,
            Kind::Open(bracket) => {
                let offset: usize = token.span.start();
                let holds_open: bool = !unclosed.is_some_and(|unclosed| unclosed.contains(&offset));
                self.open.push(OpenBracket {
                    bracket,
                    offset: offset as u32,
                    level_outside: self.level,
                    row_outside: self.row,
                    holds_open,
                });
                (self.holds_open, self.row) = (self.holds_open + usize::from(holds_open), 0);
                self.go_to(self.level + 1)?;
            }
            Kind::Close(bracket) => match self.open.pop() {
                Some(open) => {
                    self.is_mismatched |= open.bracket != bracket;
                    self.holds_open -= usize::from(open.holds_open);
                    // `[a]` reaches to the right, like a binder, so the level is no deeper than inside it.
                    self.level = open.level_outside + u32::from(bracket == Bracket::Square);
                    self.row = open.row_outside;
                }
                None => self.is_mismatched = true,
            },
            _ => {}
        }
        if self.row > MAX_ROW { Err(Excess::Length) } else { Ok(()) }
    }

    #[inline(always)]
    fn go_to(&mut self, level: u32) -> Result<(), Excess> {
        (self.level, self.deepest) = (level, self.deepest.max(level));
        if level > MAX_NESTING { Err(Excess::Depth) } else { Ok(()) }
    }

    pub fn open_offsets(&self) -> impl Iterator<Item = usize> {
        self.open.iter().map(|bracket| bracket.offset as usize)
    }
}
