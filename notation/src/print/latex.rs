//! Names in LaTeX's math mode.

use unicode_normalization::UnicodeNormalization;

use crate::lex::accents::{ACCENTS, CODE_POINT};
use crate::lex::latex::GREEK;

/// A name for math mode, which plain pdflatex compiles whatever the name holds.
///
/// ```
/// assert_eq!(notation::latex_name("α1'"), r"\alpha_{1}'");
/// assert_eq!(notation::latex_name("is_zero"), r"\mathit{is\_zero}");
/// ```
pub fn latex_name(name: &str) -> String {
    let unprimed: &str = name.trim_end_matches('\'');
    let stem: &str = unprimed.trim_end_matches(|last: char| last.is_ascii_digit());
    let (stem, script) = match stem.rsplit_once('_') {
        Some((before, "")) if stem.len() < unprimed.len() => (before, &unprimed[stem.len()..]),
        Some((before, after)) if after.chars().count() == 1 && stem == unprimed => (before, after),
        _ => (stem, &unprimed[stem.len()..]),
    };
    if stem.is_empty() || stem.ends_with('_') && !script.is_empty() {
        return verbatim(name);
    }
    let mut latex: String = verbatim(stem);
    if !script.is_empty() {
        latex += &format!("_{{{}}}", letters(script).trim_end());
    }
    latex + &name[unprimed.len()..]
}

/// The name with nothing lowered, so that no two names look alike.
pub(super) fn verbatim(name: &str) -> String {
    let letters: String = letters(name);
    match name.chars().count() {
        1 if name != "'" => letters.trim_end().to_owned(),
        _ => format!("\\mathit{{{}}}", letters.trim_end()),
    }
}

pub(crate) fn letters(text: &str) -> String {
    text.chars().map(letter).collect()
}

fn letter(character: char) -> String {
    if let Some((command, _)) = GREEK.iter().find(|&&(_, letter)| letter == character) {
        return format!("\\{command} ");
    }
    match character {
        'a'..='z' | 'A'..='Z' | '0'..='9' | '\'' | '?' | '!' => character.to_string(),
        '-' => "\\mbox{-}".into(),
        '_' | '#' | '%' | '&' | '$' | '{' | '}' => format!("\\{character}"),
        'λ' => "\\lambda ".into(),
        'μ' => "\\mu ".into(),
        // pdflatex has no glyph for most letters, so the others are shown by their code point.
        _ => accented(character).unwrap_or_else(|| format!("{CODE_POINT}{:04X}}}}}", u32::from(character))),
    }
}

fn accented(character: char) -> Option<String> {
    let parts: Vec<char> = character.nfd().collect();
    let &[base, mark] = parts.as_slice() else { return None };
    let (accent, _) = ACCENTS.iter().find(|&&(_, known)| known == mark)?;
    // The reader takes one accent, on a letter that LaTeX has.
    (base.is_ascii() || GREEK.iter().any(|&(_, letter)| letter == base)).then_some(())?;
    Some(format!("\\{accent}{{{}}}", letter(base).trim_end()))
}
