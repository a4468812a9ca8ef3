//! From a syntax to its notation.

use mixfix::{Flaw, Grammar};
use rewrite::pattern::Syntax;
use rewrite::pattern::read::parts_of;
use rustc_hash::FxHashMap;

use super::form::{Abbreviation, Form};
use super::sugar::Sugar;
use super::{Derived, Spellings, address};
use crate::Notation;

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
            forms[position].looks = spellings.looks(&forms[position].production, &forms[position].words);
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
