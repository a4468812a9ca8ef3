//! Splitting text that is already in the spelling of files.

use super::super::Word;

pub(super) const HOLE: &str = "[]";
/// An empty word that follows each `{`, and gets a token for the kind of substitution.
pub(super) const SUBSTITUTION: &str = "";

/// Whether it is made of letters or digits, unlike a symbol.
pub fn is_word(spelling: &str) -> bool {
    spelling.starts_with(|first: char| first.is_alphanumeric() || first == '_')
}

/// The words of a text. `symbol_length` is given what is left wherever a symbol starts.
pub(super) fn split(text: &str, symbol_length: impl Fn(&str) -> usize) -> Vec<Word> {
    let (mut words, mut rest) = (Vec::new(), text.trim_start());
    while let Some(first) = rest.chars().next() {
        let length = match is_word(rest) {
            true => {
                rest.find(|next: char| !(next.is_alphanumeric() || "_'".contains(next))).unwrap_or(rest.len())
            }
            false => symbol_length(rest).max(first.len_utf8()),
        };
        let start = text.len() - rest.len();
        words.push(Word { name: rest[..length].into(), span: start..start + length });
        rest = rest[length..].trim_start();
    }
    words
}

/// The words of a production. ASCII symbols that touch are one, but for brackets, commas, a binder's
/// dot and a λ's backslash.
pub fn form_words(form: &str) -> Vec<Word> {
    split(form, |rest| {
        let joins = |next: char| next.is_ascii_punctuation() && !"()[]{},_".contains(next);
        let (run, after) = rest.split_at(rest.find(|next| !joins(next)).unwrap_or(rest.len()));
        match run.strip_suffix('\\') {
            _ if run.starts_with('.') && !run.starts_with("..") => 1,
            Some(before) if is_word(after) => before.len(),
            _ => run.len(),
        }
    })
}

/// Marks each substitution, and if asked makes one word of each hole.
pub(super) fn prepared(words: &[Word], has_holes: bool) -> Vec<Word> {
    let mut prepared: Vec<Word> = Vec::with_capacity(words.len());
    for word in words {
        let closes_hole =
            |last: &mut Word| has_holes && (last.name.as_str(), word.name.as_str()) == ("[", "]");
        match prepared.pop_if(closes_hole) {
            Some(open) => prepared.push(Word { name: HOLE.into(), span: open.span.start..word.span.end }),
            None => prepared.push(word.clone()),
        }
        if word.name.as_str() == "{" {
            prepared.push(Word { name: SUBSTITUTION.into(), span: word.span.clone() });
        }
    }
    prepared
}

/// From the first word to the last.
pub fn span_of(words: &[Word]) -> std::ops::Range<usize> {
    words.first().zip(words.last()).map_or(0..0, |(first, last)| first.span.start..last.span.end)
}
