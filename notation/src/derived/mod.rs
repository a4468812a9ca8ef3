//! The notation of a calculus that is given at run time: it follows from the productions.
#![doc(hidden)]

mod build;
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

use mixfix::{Flaw, Grammar, Part};
use rewrite::pattern::read::parts_of;
use rewrite::pattern::{Syntax, Written};
use rewrite::{Constructor, Namespace, Sort};
use rustc_hash::FxHashMap;

use crate::Notation;
use crate::lex::Vocabulary;
use crate::lex::letters::SIGNS;
use form::Form;
pub use latex::is_safe_latex;
pub use spelling::{Clash, Spelling, Spellings};
use sugar::Sugar;
pub use usual::usual_form;

/// A form that stands for a pattern in which each of its letters occurs once.
pub struct Abbreviation {
    /// The form, in the letters of the syntax.
    pub form: String,
    /// What it stands for.
    pub meaning: Written,
    /// Whether the printer uses it too.
    pub is_printed: bool,
}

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

impl Notation {
    /// The notation of a syntax. A flaw counts the constructors, and then the abbreviations.
    #[doc(hidden)]
    pub fn derived(
        syntax: &Syntax,
        abbreviations: &[Abbreviation],
        spellings: Spellings,
    ) -> Result<Self, Flaw> {
        let constructors = syntax.constructors.iter();
        let mut forms: Vec<Form> =
            constructors.map(|it| Form::of_constructor(it, parts_of(it, syntax), syntax)).collect();
        forms.extend(abbreviations.iter().map(|abbreviation| Form::of_abbreviation(abbreviation, syntax)));
        let grammar_of =
            |forms: &[Form]| Grammar::new(forms.iter().map(|form| form.production.clone()).collect());
        let printed = grammar_of(&forms)?;
        let mut printers: FxHashMap<usize, Vec<usize>> = FxHashMap::default();
        let own = syntax.constructors.len();
        let printed_abbreviations = (own..forms.len()).rev().filter(|at| abbreviations[at - own].is_printed);
        for position in printed_abbreviations.chain(0..own) {
            forms[position].looks = spellings.looks(&forms[position]);
            if let Some(root) = forms[position].root() {
                printers.entry(address(root)).or_default().push(position);
            }
        }
        let sugar = Sugar::of(&printed, &mut forms, own);
        let variables: Vec<usize> = (0..own).filter(|&at| syntax.constructors[at].is_variable()).collect();
        let grammar = grammar_of(&forms)?;
        let derived = Derived {
            is_plain: printed.is_plain() && printed.symbol("=").is_none(),
            vocabulary: spellings.into_vocabulary(),
            syntax: *syntax,
            grammar,
            forms,
            printers,
            variables,
            sugar,
        };
        Ok(Self::of_derived(derived.main_namespace(), Box::leak(Box::new(derived))))
    }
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

fn position_of(sort: Sort, syntax: &Syntax) -> usize {
    syntax.sorts.iter().position(|&(known, _)| known == sort).unwrap_or_default()
}
