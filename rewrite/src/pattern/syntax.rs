//! The vocabulary in which the rules of a calculus are written.

use super::Syntax;
use crate::{Constructor, Namespace, Sort};

impl Syntax {
    /// A vocabulary with nothing in it, to take the other fields from.
    pub const EMPTY: Self = Self {
        constructors: &[],
        sorts: &[],
        variables: &[],
        subsets: &[],
        contexts: &[],
        abbreviations: &[],
    };

    /// The productions that may occur in an expression of the sort.
    pub fn constructors_within(&self, sort: Sort) -> Vec<&'static Constructor> {
        let (mut sorts, mut found) = (vec![sort], Vec::new());
        for next in 0.. {
            let Some(&sort) = sorts.get(next) else { break };
            for &constructor in self.constructors.iter().filter(|constructor| constructor.sort == sort) {
                found.push(constructor);
                for child in constructor.children {
                    if !sorts.contains(child) {
                        sorts.push(*child);
                    }
                }
            }
        }
        found
    }

    /// The production `x` of a kind of variable, if no other mentions that kind. Only then can an
    /// expression be put for such a variable.
    pub fn variable_of(&self, namespace: Namespace) -> Option<&'static Constructor> {
        let mut mentioning = self.constructors.iter().filter(|constructor| constructor.mentions(namespace));
        mentioning.next().copied().filter(|only| only.is_variable() && mentioning.next().is_none())
    }
}

impl Sort {
    /// Its name in files, which is one word.
    #[doc(hidden)]
    pub fn word(self) -> &'static str {
        self.0.split(' ').next().unwrap_or(self.0)
    }
}

/// A built-in rule in the spelling of files. Its own is the one that traces show.
pub fn in_ascii(text: &str) -> String {
    const SPELLINGS: [(char, &str); 8] = [
        ('λ', "\\"),
        ('μ', "mu "),
        ('.', ". "),
        ('⋆', "*"),
        ('·', "::"),
        ('𝒞', "C"),
        ('𝒜', "A"),
        ('→', "->"),
    ];
    let mut ascii = String::with_capacity(text.len());
    for character in text.chars() {
        match SPELLINGS.iter().find(|(symbol, _)| *symbol == character) {
            Some((_, spelling)) => ascii.push_str(spelling),
            None if character == ' ' && ascii.ends_with(". ") => {}
            None => ascii.push(character),
        }
    }
    ascii
}
