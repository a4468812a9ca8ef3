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
    pub level: u32,
    /// How many of the open brackets may yet be closed.
    pub holds_open: usize,
    /// How many tokens so far are directly inside the innermost bracket.
    row: u32,
    open: Vec<OpenBracket>,
}

struct OpenBracket {
    offset: usize,
    level_outside: u32,
    row_outside: u32,
    holds_open: bool,
}

impl Nesting {
    /// `unclosed` has the offsets of the brackets that are known never to be closed.
    #[inline]
    pub fn pass(&mut self, token: Token, unclosed: Option<&FxHashSet<usize>>) -> Result<(), Excess> {
        self.row += 1;
        match token.kind {
            Kind::Lambda | Kind::Mu | Kind::Let => self.level += 1,
            Kind::Open(_) => {
                let offset: usize = token.span.start();
                let holds_open: bool = !unclosed.is_some_and(|unclosed| unclosed.contains(&offset));
                self.open.push(OpenBracket {
                    offset,
                    level_outside: self.level,
                    row_outside: self.row,
                    holds_open,
                });
                self.holds_open += usize::from(holds_open);
                (self.level, self.row) = (self.level + 1, 0);
            }
            Kind::Close(bracket) => {
                if let Some(open) = self.open.pop() {
                    self.holds_open -= usize::from(open.holds_open);
                    // `[a]` reaches to the right, like a binder.
                    self.level = open.level_outside + u32::from(bracket == Bracket::Square);
                    self.row = open.row_outside;
                }
            }
            _ => {}
        }
        match (self.level > MAX_NESTING, self.row > MAX_ROW) {
            (true, _) => Err(Excess::Depth),
            (_, true) => Err(Excess::Length),
            _ => Ok(()),
        }
    }

    pub fn open_offsets(&self) -> impl Iterator<Item = usize> {
        self.open.iter().map(|bracket| bracket.offset)
    }
}
