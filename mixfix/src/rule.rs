//! Productions as the parser sees them, with those that every grammar has.

use crate::token::bit;
use crate::{Fixity, Token};

pub(crate) const END: u32 = 0;
pub(crate) const OPEN: u32 = 1;
pub(crate) const CLOSE: u32 = 2;

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) enum Element {
    Symbol(u32),
    Variable(usize),
    /// An identifier that stands for an expression of this sort.
    Whole(usize),
    /// An expression of this sort, or of one that it includes.
    Child(usize),
    /// An expression of this very sort.
    Exactly(usize),
}

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) enum Origin {
    Production(usize),
    Parentheses,
    Whole,
    /// An expression and the end of the text.
    Goal,
}

#[derive(Debug)]
pub(crate) struct Rule {
    pub origin: Origin,
    pub sort: usize,
    pub elements: Vec<Element>,
    pub fixity: Fixity,
    pub is_meta: bool,
}

/// A rule, and how many of its elements have been read.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Debug)]
pub(crate) struct Item {
    pub rule: usize,
    pub read: usize,
}

impl Element {
    pub fn sort(self) -> Option<usize> {
        match self {
            Self::Child(sort) | Self::Exactly(sort) => Some(sort),
            _ => None,
        }
    }
}

impl Rule {
    pub fn built_in(origin: Origin, sort: usize, elements: Vec<Element>) -> Self {
        Self { origin, sort, elements, fixity: Fixity::Closed, is_meta: origin == Origin::Whole }
    }

    /// The sort of the child that it starts with.
    pub fn left_operand(&self) -> Option<usize> {
        self.elements[0].sort()
    }

    /// Whether the element at a position is this token.
    pub fn takes(&self, position: usize, token: Token) -> bool {
        match self.elements.get(position) {
            Some(&Element::Symbol(symbol)) => token.symbol == Some(symbol),
            Some(&Element::Variable(kind)) => {
                token.kinds & bit(kind) != 0 && (token.stands_alone || self.elements.len() > 1)
            }
            Some(&Element::Whole(sort)) => token.sorts & bit(sort) != 0,
            _ => false,
        }
    }
}

impl Item {
    pub fn advanced(self) -> Self {
        Self { read: self.read + 1, ..self }
    }
}
