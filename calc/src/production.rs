//! The text of a production or an abbreviation: its words, and the `@` words after it.

use mixfix::Part;
use notation::Diagnostic;
use notation::derived::usual_form;
use rewrite::Constructor;
use rewrite::pattern::read::{form_words, is_word, parts_of_form};
use rewrite::pattern::{Syntax, Word};

use crate::letters::Letters;
use crate::text::Text;

/// A form in the spelling of files.
pub(crate) struct Form {
    pub place: Text,
    pub text: String,
    pub words: Vec<Word>,
    pub parts: Vec<Part>,
}

/// A line without its annotations, and each of those with the words after it.
pub(crate) fn annotated(line: &Text) -> (Text, Vec<Text>) {
    let text = line.as_str();
    let starts = text
        .match_indices('@')
        .map(|(at, _)| at)
        .filter(|at| text[at + 1..].starts_with(char::is_alphabetic));
    let cuts: Vec<usize> = starts.chain([text.len()]).collect();
    let annotations = cuts.windows(2).map(|cut| line.part(&text[cut[0]..cut[1]]).trimmed());
    (line.part(&text[..cuts[0]]).trimmed(), annotations.collect())
}

impl Form {
    /// `syntax` needs only its sorts and variables.
    pub fn read(place: Text, letters: &Letters<'_>, syntax: &Syntax) -> Result<Self, Diagnostic> {
        let written = place.as_str();
        if let Some(taken) =
            ["->", "=>", ":=", "{", "}", ";"].into_iter().find(|it| usual_form(written).contains(it))
        {
            let help = "choose another symbol; a rule starts in column 1, with `rule NAME:`";
            return Err(place
                .place_of(taken)
                .error(format!("`{taken}` belongs to the format of files"), help));
        }
        let text = spaced(&usual_form(written), letters);
        let (words, parts): (Vec<Word>, Vec<Part>) = parts_of_form(&text, syntax).into_iter().unzip();
        if parts.is_empty() || parts.len() > Constructor::MAX_PARTS {
            let message = format!("a production has from 1 to {} parts", Constructor::MAX_PARTS);
            return Err(place.error(message, "write one production a line"));
        }
        let form = Self { place, text, words, parts };
        (0..form.parts.len()).try_for_each(|at| form.check_word(at, letters))?;
        form.check_brackets()?;
        Ok(form)
    }

    pub fn word(&self, at: usize) -> &'static str {
        self.words.get(at).map_or("", |word| word.name.as_str())
    }

    pub fn error_at(&self, at: usize, problem: &str, help: impl Into<String>) -> Diagnostic {
        self.place.place_of(self.word(at)).error(format!("`{}` {problem}", self.word(at)), help)
    }

    /// Whether the two could not be told apart. Where no symbol comes first, a variable's binder tells its kind.
    pub fn looks_like(&self, other: &Self) -> bool {
        let starts_with_symbol = matches!(self.parts[0], Part::Symbol(_));
        let alike = |pair: (&Part, &Part)| {
            pair.0 == pair.1 || starts_with_symbol && matches!(pair, (Part::Variable(_), Part::Variable(_)))
        };
        self.parts.len() == other.parts.len() && self.parts.iter().zip(&other.parts).all(alike)
    }

    fn check_word(&self, at: usize, letters: &Letters<'_>) -> Result<(), Diagnostic> {
        let word = self.word(at);
        let next_is_variable = matches!(self.parts.get(at + 1), Some(Part::Variable(_)));
        let is_bound_here = |at: usize| ["\\", "mu"].contains(&self.word(at)) && self.word(at + 2) == ".";
        match (letters.get(word), &self.parts[at]) {
            (Some(declared), _) if declared.letter.age < self.place.age => {
                let message =
                    format!("`{word}` is a word of the inherited production {}", self.place.quoted());
                Err(declared.letter.error(message, "choose another letter"))
            }
            (Some(declared), _) if !declared.is_for_productions => {
                let help = "a production is written in the letters of sorts and variables; to restrict a child, use a subset in the rules";
                Err(self.error_at(at, &format!("stands for {}", declared.meaning), help))
            }
            (_, Part::Variable(_)) if (0..at).any(|earlier| self.word(earlier) == word) => Err(self
                .error_at(at, "occurs twice in this production", format!("call one of the two `{word}'`"))),
            (None, _) if is_word(word) && at > 0 && is_bound_here(at - 1) => Err(self.error_at(
                at,
                "is not declared as a variable",
                format!("add the line `variables {word}`"),
            )),
            (None, _) if word.starts_with('_') => {
                Err(self.error_at(at, "is no word", "a word starts with a letter or a digit"))
            }
            (None, _)
                if word == "\\" && !next_is_variable && self.word(at + 1) != "(" && !is_bound_here(at) =>
            {
                Err(self.error_at(
                    at,
                    "is a λ, so a variable follows it",
                    "choose another symbol, and give its LaTeX with `spell`",
                ))
            }
            _ => Ok(()),
        }
    }

    fn check_brackets(&self) -> Result<(), Diagnostic> {
        const HELP: &str =
            "round and square brackets come in pairs, so that a line can go on while one is open";
        let mut open: Vec<usize> = Vec::new();
        for at in 0..self.words.len() {
            match self.word(at) {
                "(" | "[" => open.push(at),
                close @ (")" | "]")
                    if open.pop().map(|at| self.word(at)) != Some(if close == ")" { "(" } else { "[" }) =>
                {
                    return Err(self.error_at(at, "closes nothing", HELP));
                }
                _ => {}
            }
        }
        open.pop().map_or(Ok(()), |at| Err(self.error_at(at, "is not closed", HELP)))
    }
}

/// With single spaces, and with one in `νx`, where a sign touches its variable, and after a binder's dot.
fn spaced(form: &str, letters: &Letters<'_>) -> String {
    let (mut text, mut end, mut previous) = (String::new(), 0, ["", ""]);
    for word in form_words(form) {
        let spelling = word.name.as_str();
        let follows_binder =
            previous[1] == "." && letters.get(previous[0]).is_some_and(|it| it.meaning == "a variable");
        if !text.is_empty() && (end < word.span.start || follows_binder) {
            text.push(' ');
        }
        let (sign, rest) = spelling.split_at(spelling.chars().next().map_or(0, char::len_utf8));
        let is_signed = !sign.is_ascii() && letters.get(spelling).is_none() && letters.get(rest).is_some();
        text += &if is_signed { format!("{sign} {rest}") } else { spelling.to_owned() };
        (end, previous) = (word.span.end, [previous[1], if is_signed { rest } else { spelling }]);
    }
    text
}
