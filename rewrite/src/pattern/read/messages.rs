//! What to say of a text that has no reading, or two.

use mixfix::{Error, Expected};

use super::super::{Mistake, Syntax, Word};
use super::words::SUBSTITUTION;
use super::{Meaning, Reader, is_word, span_of};

/// `a term`, `an environment`.
pub fn article(noun: &str) -> String {
    let is_vowel = noun.starts_with(['a', 'e', 'i', 'o']);
    format!("{} {noun}", if is_vowel { "an" } else { "a" })
}

/// "expected a term or `)`"
pub fn expectation(expected: &[Expected], syntax: &Syntax) -> String {
    let mut things: Vec<String> = Vec::new();
    for thing in expected {
        let thing = match thing {
            Expected::Expression(sort) => syntax.sorts.get(*sort).map(|(sort, _)| article(sort.0)),
            Expected::Variable(_) => Some("a variable".to_owned()),
            Expected::Symbol(symbol) => Some(format!("`{symbol}`")),
            Expected::End => Some("the end".to_owned()),
        };
        things.extend(thing.filter(|thing| !things.contains(thing)));
    }
    match things.split_last() {
        None => "this can't stand here".to_owned(),
        Some((only, [])) => format!("expected {only}"),
        Some((last, others)) => format!("expected {} or {last}", others.join(", ")),
    }
}

impl Reader {
    pub(super) fn mistake(&self, error: Error, text: &str, words: &[Word]) -> Mistake {
        let whole = span_of(words);
        match error {
            Error::Stuck { at, expected } => {
                let span = words.get(at).map_or(whole.end..whole.end, |word| word.span.clone());
                let spelling = words.get(at).map(|word| word.name.as_str());
                Mistake::new(&span, expectation(&expected, &self.syntax), self.way_out(spelling, &expected))
            }
            Error::Ambiguous(both) => {
                let [first, second] = both.show(text, |at| words[at].span.clone());
                let span = span_of(&words[both.difference()[0].tokens()]);
                if first == second {
                    let help = "use declared letters, or give one of the productions a symbol of its own";
                    return Mistake::new(&span, "two productions fit this", help);
                }
                let message = format!("this has two readings, `{first}` and `{second}`");
                Mistake::new(&span, message, "write the one that you mean")
            }
            Error::TooHard { .. } => Mistake::new(&whole, "this groups in too many ways", "add parentheses"),
        }
    }

    fn way_out(&self, found: Option<&str>, expected: &[Expected]) -> String {
        let syntax = &self.syntax;
        let Some(found) = found.filter(|&found| found != SUBSTITUTION) else {
            return "a pattern is built from the productions of the sorts".to_owned();
        };
        match Meaning::of(found, syntax).filter(|_| self.grammar.symbol(found).is_none()) {
            Some(Meaning::Expression(sort, _)) => {
                format!("`{found}` stands for {}", article(syntax.sorts[sort].0.0))
            }
            Some(Meaning::Variable(kind)) => {
                format!("`{found}` is a variable of the kind `{}`", syntax.variables[kind].1.join(" "))
            }
            Some(Meaning::Context(_)) => format!("`{found}` is a context, to be filled as in `{found}[t]`"),
            None if found == "if" && expected.contains(&Expected::End) => {
                "a condition reads `if x not in t`".to_owned()
            }
            None if self.grammar.symbol(found).is_some() => "check the sorts, and add parentheses".to_owned(),
            None if is_word(found) => format!("no production has `{found}`, and it is no declared letter"),
            None => format!("no production has `{found}`"),
        }
    }
}
