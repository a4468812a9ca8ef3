//! What the parser reads.

/// A symbol, from [`Grammar::symbol`](crate::Grammar::symbol), or an identifier with all that it may
/// stand for.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub struct Token {
    pub(crate) symbol: Option<u32>,
    pub(crate) kinds: u64,
    pub(crate) sorts: u64,
    pub(crate) stands_alone: bool,
}

impl Token {
    /// What no production takes. The other identifiers are built from it.
    pub const NOTHING: Self = Self { symbol: None, kinds: 0, sorts: 0, stands_alone: true };

    /// A variable of whichever kind is needed.
    pub const ANY_VARIABLE: Self = Self { kinds: u64::MAX, ..Self::NOTHING };

    /// It may also be a variable of this kind.
    pub fn or_variable(self, kind: usize) -> Self {
        Self { kinds: self.kinds | bit(kind), ..self }
    }

    /// It may also be a whole expression of this sort, which is preferred to a variable.
    pub fn or_expression(self, sort: usize) -> Self {
        Self { sorts: self.sorts | bit(sort), ..self }
    }

    /// As a variable it may be a part of a production, but not the whole of one.
    pub fn never_alone(self) -> Self {
        Self { stands_alone: false, ..self }
    }

    pub(crate) fn of_symbol(symbol: u32) -> Self {
        Self { symbol: Some(symbol), ..Self::NOTHING }
    }
}

pub(crate) fn bit(position: usize) -> u64 {
    if position < 64 { 1 << position } else { 0 }
}
