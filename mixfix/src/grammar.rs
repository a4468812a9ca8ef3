//! A grammar, ready to parse with.

use std::sync::{Mutex, PoisonError};

use crate::automaton::Automaton;
use crate::table::Table;
use crate::{Error, Flaw, Production, Token, Tree, parse};

/// Productions, ready to parse with. Round parentheses group in every grammar.
#[derive(Debug)]
pub struct Grammar {
    pub(crate) table: Table,
    automaton: Mutex<Automaton>,
}

impl Grammar {
    /// The grammar of these productions, which keep their positions. Sort 0 is the first sort.
    pub fn new(productions: Vec<Production>) -> Result<Self, Flaw> {
        Ok(Self { table: Table::new(productions)?, automaton: Mutex::default() })
    }

    /// Its productions.
    pub fn productions(&self) -> &[Production] {
        &self.table.productions
    }

    /// The token for a word or a symbol, if the grammar has it.
    pub fn symbol(&self, spelling: &str) -> Option<Token> {
        self.table.symbol(spelling)
    }

    /// Reads an expression of a sort. With `None` it may be of any, and is of the first that fits.
    pub fn parse(&self, tokens: &[Token], sort: Option<usize>) -> Result<Tree, Error> {
        let mut automaton = self.automaton.lock().unwrap_or_else(PoisonError::into_inner);
        parse::parse(&self.table, &mut automaton, tokens, sort)
    }

    /// The productions that make an `inner` expression an `outer` one, outermost first, if some do.
    pub fn inclusions(&self, outer: usize, inner: usize) -> Option<&[usize]> {
        self.table.inclusions(outer, inner)
    }
}
