//! The grammar of patterns: that of the calculus, with letters, contexts and substitutions.

use mixfix::Part::{Child, Variable};
use mixfix::{Flaw, Grammar, Part, Production};

use super::super::{Mistake, Syntax, Word, Written};
use super::forms::sort_position;
use super::words;
use super::{parts_of, parts_of_form};
use crate::{Constructor, Name};

/// Symbols that no text has, since they hold a space.
pub(super) const CONTEXT: &str = "a context";
pub(super) const RENAMES: &str = "it renames";
pub(super) const REPLACES: &str = "it replaces";
pub(super) const RESTRUCTURES: &str = "it restructures";

/// What a production of the grammar stands for.
pub(super) enum Purpose {
    Constructor(&'static Constructor),
    Abbreviation(Abbreviation),
    Plug,
    /// A pattern and one of the next three, in braces.
    Substituted,
    Rename(usize),
    Replace(usize),
    Restructure,
}

pub(super) struct Abbreviation {
    pub variables: Vec<Name>,
    pub letters: Vec<Name>,
    pub meaning: Written,
}

/// Reads the patterns of one calculus.
pub struct Reader {
    pub(super) syntax: Syntax,
    pub(super) grammar: Grammar,
    pub(super) purposes: Vec<Purpose>,
}

impl Reader {
    /// The reader for a vocabulary. Each abbreviation may use those before it. A mistake's span is in
    /// the meaning of the first abbreviation that can't be read.
    pub fn new(syntax: &Syntax) -> Result<Self, Mistake> {
        let mut productions = Vec::new();
        for &constructor in syntax.constructors {
            let parts = parts_of(constructor, syntax).into_iter().map(|(_, part)| part).collect();
            let sort = sort_position(syntax, constructor.sort).unwrap_or_default();
            productions.push((
                Production::new(sort, parts).left(constructor.groups_left()),
                Purpose::Constructor(constructor),
            ));
        }
        add_meta(syntax, &mut productions);
        let (productions, purposes) = productions.into_iter().unzip();
        let mut reader =
            Self { syntax: *syntax, grammar: Grammar::new(productions).map_err(flawed)?, purposes };
        for [form, meaning] in syntax.abbreviations {
            let meaning = super::super::in_ascii(meaning);
            let meaning = reader.pattern(&meaning, &reader.words(&meaning), None)?;
            reader.abbreviate(&super::super::in_ascii(form), meaning)?;
        }
        Ok(reader)
    }

    /// Makes a form, in the letters of the syntax, stand for a pattern in the same letters.
    pub fn abbreviate(&mut self, form: &str, meaning: Written) -> Result<(), Mistake> {
        let parts = parts_of_form(form, &self.syntax);
        let names = |wanted: fn(&Part) -> bool| {
            parts.iter().filter(|(_, part)| wanted(part)).map(|(word, _)| word.name).collect()
        };
        let (variables, letters) =
            (names(|it| matches!(it, Variable(_))), names(|it| matches!(it, Child(_))));
        let sort = sort_position(&self.syntax, meaning.sort).unwrap_or_default();
        let mut productions = self.grammar.productions().to_vec();
        productions.push(Production::new(sort, parts.into_iter().map(|(_, part)| part).collect()));
        self.grammar = Grammar::new(productions).map_err(flawed)?;
        self.purposes.push(Purpose::Abbreviation(Abbreviation { variables, letters, meaning }));
        Ok(())
    }

    /// The words of a text in the spelling of files. The longest symbol that fits is taken.
    pub fn words(&self, text: &str) -> Vec<Word> {
        words::split(text, |rest| {
            let run = rest.find(|next: char| !next.is_ascii_punctuation()).unwrap_or(rest.len());
            let is_symbol =
                |&length: &usize| &rest[..length] == "->" || self.grammar.symbol(&rest[..length]).is_some();
            (2..=run.min(16)).rev().find(is_symbol).unwrap_or_default()
        })
    }

    /// Whether `[]` is a part of a production, and so a hole in frames only.
    pub(super) fn has_empty_brackets(&self) -> bool {
        let brackets = [Part::symbol("["), Part::symbol("]")];
        self.grammar.productions().iter().any(|it| it.parts().windows(2).any(|pair| pair == brackets))
    }
}

/// Of two that fit the same text the first counts, so their order matters.
fn add_meta(syntax: &Syntax, productions: &mut Vec<(Production, Purpose)>) {
    let narrowest_first = by_width(syntax.sorts.len(), productions);
    let (symbol, substitution) = (Part::symbol, syntax.sorts.len());
    let mut add = |sort, parts, purpose| productions.push((Production::new(sort, parts).meta(), purpose));
    for &sort in &narrowest_first {
        add(sort, vec![Child(sort), symbol("{"), Child(substitution), symbol("}")], Purpose::Substituted);
        add(
            substitution,
            vec![symbol(RESTRUCTURES), Child(sort), symbol(":="), Child(sort)],
            Purpose::Restructure,
        );
    }
    let mut replacements = Vec::new();
    for (kind, &(namespace, _)) in syntax.variables.iter().enumerate() {
        add(
            substitution,
            vec![symbol(RENAMES), Variable(kind), symbol(":="), Variable(kind)],
            Purpose::Rename(kind),
        );
        let own = syntax.variable_of(namespace).and_then(|variable| sort_position(syntax, variable.sort));
        replacements.extend(narrowest_first.iter().map(|&sort| (own != Some(sort), kind, sort)));
    }
    replacements.sort_by_key(|&(is_mistaken, ..)| is_mistaken);
    for (_, kind, sort) in replacements {
        add(
            substitution,
            vec![symbol(REPLACES), Variable(kind), symbol(":="), Child(sort)],
            Purpose::Replace(kind),
        );
    }
    for &inner in narrowest_first.iter().rev().filter(|_| !syntax.contexts.is_empty()) {
        for outer in [inner].into_iter().chain((0..syntax.sorts.len()).filter(|&outer| outer != inner)) {
            add(outer, vec![symbol(CONTEXT), symbol("["), Child(inner), symbol("]")], Purpose::Plug);
        }
    }
}

/// The sorts, each before those that include it.
fn by_width(count: usize, productions: &[(Production, Purpose)]) -> Vec<usize> {
    let mut heights = vec![0; count];
    for (production, _) in (0..count).flat_map(|_| productions) {
        if let &[Child(inner)] = production.parts() {
            heights[production.sort()] = heights[production.sort()].max(heights[inner] + 1);
        }
    }
    let mut sorts: Vec<usize> = (0..count).collect();
    sorts.sort_by_key(|&sort| heights[sort]);
    sorts
}

fn flawed(_: Flaw) -> Mistake {
    Mistake::new(&(0..0), "no text could be read as this", "give it a word or a symbol of its own")
}
