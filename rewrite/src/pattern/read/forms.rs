//! What the letters of a calculus stand for, and so what the parts of its productions are.

use mixfix::Part;

use super::super::{Context, Subset, Syntax, Word};
use super::form_words;
use crate::lambda::{APP, LAMBDA, VAR, VARIABLES};
use crate::{Constructor, Sort};

/// What a letter is declared as. Sorts and kinds are positions in the [`Syntax`].
#[derive(Clone, Copy, Debug)]
pub enum Meaning {
    /// Any expression of a sort, or any member of a subset.
    Expression(usize, Option<&'static Subset>),
    /// A variable of a kind.
    Variable(usize),
    /// A context.
    Context(&'static Context),
}

/// A letter without its digits and primes.
pub fn stem(spelling: &str) -> &str {
    let unnumbered = spelling.trim_end_matches(|last: char| last.is_ascii_digit() || last == '\'');
    unnumbered.strip_suffix('_').filter(|_| unnumbered.len() < spelling.len()).unwrap_or(unnumbered)
}

pub(super) fn sort_position(syntax: &Syntax, sort: Sort) -> Option<usize> {
    syntax.sorts.iter().position(|&(known, _)| known == sort)
}

impl Meaning {
    /// What a word is declared as, if anything.
    pub fn of(spelling: &str, syntax: &Syntax) -> Option<Self> {
        let declared = |letter: &str| {
            let sort = syntax.sorts.iter().position(|(_, letters)| letters.contains(&letter));
            let kind = || syntax.variables.iter().position(|(_, letters)| letters.contains(&letter));
            let subset = || syntax.subsets.iter().find(|subset| subset.letters.contains(&letter));
            let context = || syntax.contexts.iter().find(|context| context.name == letter);
            (sort.map(|sort| Self::Expression(sort, None)))
                .or_else(|| kind().map(Self::Variable))
                .or_else(|| {
                    subset().and_then(|it| Some(Self::Expression(sort_position(syntax, it.sort)?, Some(it))))
                })
                .or_else(|| context().map(|context| Self::Context(context)))
        };
        declared(spelling).or_else(|| declared(stem(spelling)))
    }
}

/// Each word of a production that is written in the letters of the syntax, and what it is.
pub fn parts_of_form(form: &str, syntax: &Syntax) -> Vec<(Word, Part)> {
    let part = |word: &Word| match Meaning::of(word.name.as_str(), syntax) {
        Some(Meaning::Expression(sort, _)) => Part::Child(sort),
        Some(Meaning::Variable(kind)) => Part::Variable(kind),
        _ => Part::symbol(word.name.as_str()),
    };
    form_words(form).into_iter().map(|word| (word.clone(), part(&word))).collect()
}

/// Each word of a constructor's form, and what it is.
pub fn parts_of(constructor: &Constructor, syntax: &Syntax) -> Vec<(Word, Part)> {
    if ![&VAR, &LAMBDA, &APP].contains(&constructor) {
        return parts_of_form(constructor.form, syntax);
    }
    // These are shared by calculi whose letters differ.
    let term = sort_position(syntax, Sort::TERM).unwrap_or_default();
    let kind = syntax.variables.iter().position(|&(known, _)| known == VARIABLES).unwrap_or_default();
    let part = |word: &Word| match word.name.as_str() {
        "x" => Part::Variable(kind),
        "t" | "s" => Part::Child(term),
        symbol => Part::symbol(symbol),
    };
    form_words(constructor.form).into_iter().map(|word| (word.clone(), part(&word))).collect()
}
