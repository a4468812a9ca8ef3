//! The words and symbols of a calculus that is given at run time. They come before all others.

use rustc_hash::FxHashSet;
use unicode_normalization::char::is_combining_mark;

use super::{Kind, Lexer, letters};

pub(crate) struct Entry {
    pub text: String,
    pub kind: Kind,
    /// Whether it may not be the start of a longer name.
    pub is_word: bool,
    pub precedes_variable: bool,
}

pub(crate) struct Vocabulary {
    /// For each first byte, the entries, longest first.
    entries: Vec<Vec<Entry>>,
    /// The characters that may read as one symbol when they touch.
    neighbours: FxHashSet<[char; 2]>,
    /// Whether a dot follows the variable of each λ.
    pub has_usual_lambda: bool,
}

impl Vocabulary {
    /// Of two entries with one text, the first counts.
    pub fn new(has_usual_lambda: bool, all: impl Iterator<Item = Entry>) -> Self {
        let mut entries: Vec<Vec<Entry>> = std::iter::repeat_with(Vec::new).take(256).collect();
        let mut neighbours: FxHashSet<[char; 2]> =
            [['-', '-'], ['^', '\\'], ['\\', '\\']].into_iter().collect();
        for entry in all {
            let characters: Vec<char> = entry.text.chars().collect();
            if !entry.text.contains(char::is_alphanumeric) && !entry.text.contains('{') {
                neighbours.extend(characters.windows(2).map(|pair| [pair[0], pair[1]]));
            }
            if let Some(first) = entry.text.bytes().next() {
                entries[usize::from(first)].push(entry);
            }
        }
        entries.iter_mut().for_each(|alike| alike.sort_by_key(|entry| std::cmp::Reverse(entry.text.len())));
        Self { entries, neighbours, has_usual_lambda }
    }

    /// The entry that a text starts with.
    pub fn at_start_of(&self, text: &str) -> Option<&Entry> {
        let fits = |entry: &&Entry| {
            let Some(after) = text.strip_prefix(&entry.text) else { return false };
            let is_command = entry.text.starts_with('\\') && entry.text[1..].starts_with(char::is_alphabetic);
            match is_command && !entry.text.contains(['{', ' ']) && !entry.text[1..].contains('\\') {
                // `\mid. t` binds a variable.
                true => !after.starts_with(|next| next == '.' || continues_name(next)),
                false => !(entry.is_word && after.starts_with(continues_name)),
            }
        };
        self.entries[usize::from(text.bytes().next()?)].iter().find(fits).filter(|_| !text.starts_with("--"))
    }

    /// Whether no symbol starts with an ASCII character, which a name may then hold.
    pub fn leaves(&self, sign: char) -> bool {
        self.entries.get(sign as usize).is_none_or(Vec::is_empty)
    }

    /// Whether a space must come between two texts.
    pub fn would_join(&self, before: &str, after: &str) -> bool {
        let (Some(last), Some(first)) = (before.chars().next_back(), after.chars().next()) else {
            return false;
        };
        let is_in_name: bool =
            continues_name(last) || matches!(last, '?' | '!') && self.leaves(last) && continues_name(first);
        if !is_in_name {
            return self.neighbours.contains(&[last, first]) || last == '\\' && !continues_name(first);
        }
        // A sign such as `ν` ends by itself, unlike a name that ends in that letter.
        let start = before.trim_end_matches(continues_name).len();
        let is_sign = || {
            self.at_start_of(&before[start..])
                .is_some_and(|it| !it.is_word && start + it.text.len() == before.len())
        };
        continues_name(first) && !before.ends_with("μ̃") && !is_sign()
    }
}

fn continues_name(next: char) -> bool {
    letters::starts_name(letters::plain(next))
        || next.is_ascii_digit()
        || letters::primes(next) > 0
        || letters::subscript(next).is_some()
        || is_combining_mark(next)
}

impl<'a> Lexer<'a> {
    pub fn knowing(self, vocabulary: Option<&'a Vocabulary>) -> Self {
        Self { vocabulary, ..self }
    }

    pub(super) fn own_symbol(&mut self, vocabulary: &Vocabulary) -> Option<Kind> {
        let entry = vocabulary.at_start_of(self.rest())?;
        self.at += entry.text.len();
        self.in_latex |= entry.text.starts_with('\\') && entry.text[1..].starts_with(char::is_alphabetic);
        self.variable_after = entry.precedes_variable.then_some(self.at);
        Some(entry.kind)
    }

    /// Whether the backslash just read starts the LaTeX name of a variable: it follows a symbol that takes
    /// one, or LaTeX's own space.
    pub(super) fn awaits_variable(&self) -> bool {
        if self.vocabulary.is_none() || !self.in_latex {
            return false;
        }
        let before = self.text[..self.at - 1].trim_end_matches(' ');
        self.variable_after == Some(before.len()) || before.ends_with("\\;") || before.ends_with("\\,")
    }
}
