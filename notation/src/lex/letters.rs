//! Which characters make names, and which only look like others.

use unicode_normalization::char::is_combining_mark;
use unicode_normalization::{UnicodeNormalization, is_nfc};

/// Words that are no names in any calculus.
pub(crate) const KEYWORDS: [&str; 4] = ["lambda", "mu", "let", "in"];

/// A dash may join the parts of a name, and the other two may end one.
pub(crate) const SIGNS: [char; 3] = ['-', '?', '!'];

/// Scheme's word, which is read as `callcc`.
pub(super) const CALL_CC: &str = "call-with-current-continuation";

pub(super) fn follows_dash(character: char) -> bool {
    character.is_ascii_digit() || is_letter(plain(character)) && !is_operator(character)
}

/// Spaces of any width, and marks that show nothing.
pub(super) fn is_blank(character: char) -> bool {
    character.is_whitespace()
        || is_invisible(character)
        || matches!(character, '\u{200b}' | '\u{2061}'..='\u{2063}')
}

/// Marks that show nothing, and don't end a name.
pub(super) fn is_invisible(character: char) -> bool {
    matches!(character, '\u{ad}' | '\u{200c}'..='\u{200f}' | '\u{2060}' | '\u{fe00}'..='\u{fe0f}' | '\u{feff}')
}

/// The character that a styled or full-width one stands for.
pub(super) fn plain(character: char) -> char {
    match character {
        '\0'..='\x7f' => character,
        'µ' | '\u{2102}'..='\u{2134}' | '！'..='～' | '\u{1d400}'..='\u{1d7ff}' => {
            let mut parts = character.nfkc();
            let compatible = || parts.next().filter(|_| parts.next().is_none());
            styled_variant(character).or_else(compatible).unwrap_or(character)
        }
        _ => character,
    }
}

/// The second forms of Greek letters, each with its first. Papers use the two side by side.
const VARIANTS: [(char, char); 6] = [('ϵ', 'ε'), ('ϑ', 'θ'), ('ϰ', 'κ'), ('ϕ', 'φ'), ('ϱ', 'ρ'), ('ϖ', 'π')];

/// Each mathematical Greek alphabet ends in the variants, which compatibility would fold away.
fn styled_variant(character: char) -> Option<char> {
    const ALPHABET: usize = 58;
    let offset: usize = ('𝚨'..='𝟉').contains(&character).then(|| character as usize - '𝚨' as usize)?;
    Some(VARIANTS[(offset % ALPHABET).checked_sub(ALPHABET - VARIANTS.len())?].0)
}

/// The name with each Greek letter in its first form, if it has one in its second.
pub(crate) fn without_variants(spelling: &str) -> Option<String> {
    let first_form = |letter: char| VARIANTS.iter().find(|pair| pair.0 == letter).map(|pair| pair.1);
    let has_variant: bool =
        !spelling.is_ascii() && spelling.chars().any(|letter| first_form(letter).is_some());
    has_variant.then(|| spelling.chars().map(|letter| first_form(letter).unwrap_or(letter)).collect())
}

/// Script C and A, which are whole names even where a letter follows.
pub(super) fn is_operator(character: char) -> bool {
    matches!(character, '𝒞' | '𝒜' | '𝓒' | '𝓐')
}

pub(super) fn starts_name(character: char) -> bool {
    character == '_' || is_letter(character)
}

pub(super) fn is_letter(character: char) -> bool {
    match character {
        '\0'..='\x7f' => character.is_ascii_alphabetic(),
        'λ' | 'μ' | 'ƛ' | 'ª' | 'º' | 'ⁱ' | 'ⁿ' | '\u{2b0}'..='\u{2ff}' | '\u{1d2c}'..='\u{1dbf}' => {
            false
        }
        _ => character.is_alphabetic() && !is_combining_mark(character) && subscript(character).is_none(),
    }
}

/// What a subscript character stands for.
pub(super) fn subscript(character: char) -> Option<char> {
    matches!(character, '₀'..='₉' | 'ₐ'..='ₜ' | 'ᵢ'..='ᵥ' | 'ⱼ').then(|| character.nfkc().next())?
}

/// How many primes a character stands for.
pub(super) fn primes(character: char) -> usize {
    match character {
        '\'' | '′' | '’' | '‘' | 'ʹ' | 'ʼ' | '´' => 1,
        '″' | 'ʺ' => 2,
        '‴' => 3,
        _ => 0,
    }
}

pub(super) fn is_ligature(character: char) -> bool {
    matches!(character, 'ﬀ'..='ﬆ')
}

/// Whether the lexer reads this spelling as one name, spelled just so.
pub(crate) fn is_name(spelling: &str) -> bool {
    let is_kept = |next: char| plain(next) == next && !is_ligature(next) && !is_invisible(next);
    let goes_on =
        |next: char| starts_name(next) || next.is_ascii_digit() || next == '\'' || is_combining_mark(next);
    spelling.starts_with(starts_name)
        && spelling.char_indices().all(|(at, next)| match next {
            '-' => spelling[at + 1..].starts_with(follows_dash) && spelling != CALL_CC,
            '?' | '!' => at + 1 == spelling.len(),
            _ => is_kept(next) && goes_on(next),
        })
        && !KEYWORDS.contains(&spelling)
        && (spelling.is_ascii() || is_nfc(spelling))
}

/// A name cut before each letter that is no subscript, as `--single-letter` reads it.
pub(crate) fn single_letters(spelling: &str) -> Vec<&str> {
    let starts_letter =
        |&(at, next): &(usize, char)| at > 0 && is_letter(next) && !spelling[..at].ends_with('_');
    let mut cuts: Vec<usize> = vec![0];
    cuts.extend(spelling.char_indices().filter(starts_letter).map(|(at, _)| at));
    cuts.push(spelling.len());
    cuts.windows(2).map(|cut| &spelling[cut[0]..cut[1]]).collect()
}

/// The name with Latin letters for the Greek and Cyrillic ones that look the same.
pub(crate) fn skeleton(spelling: &str) -> String {
    const FOREIGN: &str = "аеорсухіјѕкАВЕКМНОРСТХοΑΒΕΖΗΙΚΜΝΟΡΤΥΧ";
    const LATIN: &str = "aeopcyxijskABEKMHOPCTXoABEZHIKMNOPTYX";
    let latin = |letter: char| FOREIGN.chars().zip(LATIN.chars()).find(|pair| pair.0 == letter);
    spelling.chars().map(|letter| latin(letter).map_or(letter, |pair| pair.1)).collect()
}

/// The text after what could be a binder's variables and their types, if there are any.
pub(super) fn head_end(text: &str) -> Option<&str> {
    /// Looking no further keeps the lexer linear.
    const LONGEST: usize = 400;
    let (mut depth, mut named): (usize, bool) = (0, false);
    for (at, next) in text.char_indices().take(LONGEST) {
        match next {
            '(' => depth += 1,
            ')' => depth = depth.checked_sub(1)?,
            'λ' | 'μ' | '\n' => return None,
            '\\' | '.' | '=' => return (named && depth == 0).then(|| &text[at..]),
            _ if next.is_alphanumeric() || next == '_' => named = true,
            '?' | '!' if named => {}
            '-' if named && text[at + 1..].starts_with(follows_dash) => {}
            _ if depth > 0 || " \t:,~¬⊥".contains(next) || primes(next) > 0 => {}
            _ => return named.then(|| &text[at..]),
        }
    }
    None
}
