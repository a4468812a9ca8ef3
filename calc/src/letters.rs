//! The letters of a calculus, each of which stands for one thing.

use std::collections::HashMap;

use notation::Diagnostic;
use rewrite::pattern::read::stem;

use crate::outline::Outline;
use crate::text::Text;

const RESERVED: [&str; 8] = ["mu", "lambda", "let", "in", "if", "not", "λ", "μ"];

pub(crate) struct Letters<'a>(HashMap<&'a str, Declaration<'a>>);

pub(crate) struct Declaration<'a> {
    pub letter: &'a Text,
    /// What it stands for, as in "the sort `term`".
    pub meaning: String,
    /// Whether it is of a sort or a kind of variable.
    pub is_for_productions: bool,
}

impl<'a> Letters<'a> {
    pub fn of(outline: &'a Outline) -> Result<Self, Diagnostic> {
        let mut all: Vec<Declaration<'a>> = Vec::new();
        let mut declare = |letters: &'a [Text], meaning: String, is_for_productions| {
            all.extend(letters.iter().map(|letter| Declaration {
                letter,
                meaning: meaning.clone(),
                is_for_productions,
            }));
        };
        outline.variables.iter().for_each(|letters| declare(letters, "a variable".into(), true));
        outline
            .sorts
            .iter()
            .for_each(|sort| declare(&sort.letters, format!("the sort {}", sort.name.quoted()), true));
        outline
            .subsets
            .iter()
            .for_each(|it| declare(&it.letters, format!("the subset {}", it.name.quoted()), false));
        outline
            .contexts
            .iter()
            .for_each(|it| declare(std::slice::from_ref(&it.name), "a context".into(), false));
        all.sort_by_key(|it| (std::cmp::Reverse(it.letter.age), it.letter.span().start()));
        let mut letters = Self(HashMap::new());
        for declaration in all {
            let (letter, text) = (declaration.letter, declaration.letter.as_str());
            if !text.chars().all(char::is_alphabetic) || RESERVED.contains(&text) {
                let help = "a letter is a word such as `t` or `val`; digits and primes may be added where it is used";
                return Err(letter.error(format!("{} can't be a letter", letter.quoted()), help));
            }
            if let Some(earlier) = letters.0.insert(text, declaration) {
                return Err(letter.error(
                    format!("{} already stands for {}", letter.quoted(), earlier.meaning),
                    "choose another letter",
                ));
            }
        }
        Ok(letters)
    }

    pub fn get(&self, word: &str) -> Option<&Declaration<'a>> {
        self.0.get(stem(word))
    }
}
