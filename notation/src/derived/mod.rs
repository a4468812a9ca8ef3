//! The notation of a calculus that is given at run time: it follows from the productions.
#![doc(hidden)]

mod assemble;
mod build;
mod desugar;
mod errors;
mod events;
mod fit;
mod form;
mod latex;
mod look;
mod parse;
mod print;
mod reach;
mod read_back;
mod spelling;
mod sugar;
mod usual;
mod words;

use mixfix::{Grammar, Part};
use rewrite::pattern::Syntax;
use rewrite::{Constructor, Namespace};
use rustc_hash::FxHashMap;

use crate::lex::Vocabulary;
use crate::lex::letters::SIGNS;
pub use form::Abbreviation;
use form::{Form, position_of};
pub use latex::is_safe_latex;
pub use spelling::{Clash, Spelling, Spellings};
use sugar::Sugar;
pub use usual::usual_form;

pub(crate) struct Derived {
    syntax: Syntax,
    grammar: Grammar,
    /// One for each production of the grammar: the constructors, and then the abbreviations.
    forms: Vec<Form>,
    /// For each constructor's address, the forms that may print a node of it, best first.
    printers: FxHashMap<usize, Vec<usize>>,
    /// The positions of the productions that are a variable and no more.
    variables: Vec<usize>,
    sugar: Sugar,
    pub vocabulary: Vocabulary,
    /// Whether a printed text needs no check that it reads back.
    is_plain: bool,
}

impl Derived {
    /// The kind of a bare identifier.
    fn main_namespace(&self) -> Namespace {
        let first = self.variables.iter().min_by_key(|&&at| self.forms[at].production.sort());
        let bare = first.and_then(|&at| self.syntax.constructors[at].namespace());
        bare.or(self.syntax.variables.first().map(|&(namespace, _)| namespace))
            .unwrap_or(Namespace("variable"))
    }

    /// Whether only its binder can tell of which kind a variable is.
    fn mixes_kinds(&self) -> bool {
        let sorts = || self.variables.iter().map(|&at| self.forms[at].production.sort());
        let bare_within =
            |outer| sorts().filter(|&sort| self.grammar.inclusions(outer, sort).is_some()).count();
        !self.is_plain || (0..self.syntax.sorts.len()).any(|outer| bare_within(outer) > 1)
    }

    fn is_inclusion(&self, production: usize) -> bool {
        matches!(self.forms[production].production.parts(), [Part::Child(_)])
    }

    /// Whether the calculus has the word, which is then no variable.
    pub fn reserves(&self, spelling: &str) -> bool {
        self.grammar.symbol(spelling).is_some()
            || self.vocabulary.at_start_of(spelling).is_some()
            || spelling.starts_with(char::is_alphabetic)
                && SIGNS.iter().any(|&sign| !self.vocabulary.leaves(sign) && spelling.contains(sign))
    }
}

fn address(constructor: &'static Constructor) -> usize {
    std::ptr::from_ref(constructor).addr()
}
