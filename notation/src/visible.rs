//! Users' text, made fit to show: nothing in it may steer a terminal or reorder what is around it.

use std::borrow::Cow;

/// Whether a character acts on the display, or has no place in XML. Tabs and line feeds count.
pub fn is_hidden(character: char) -> bool {
    character.is_control()
        || matches!(character, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}')
}

/// The text on one line: a tab or a line break becomes a space, and any other control character `�`.
///
/// ```
/// assert_eq!(notation::visible::line("a\u{1b}[2J\nb"), "a�[2J b");
/// ```
pub fn line(text: &str) -> Cow<'_, str> {
    replaced(text, |_| false)
}

/// Like [`line()`], but tabs and line feeds stay.
pub fn lines(text: &str) -> Cow<'_, str> {
    replaced(text, |byte| (byte == b'\t') | (byte == b'\n'))
}

/// A quick test that most texts with no hidden character pass, and none with one. It has no branches,
/// so it takes many bytes at a time.
#[doc(hidden)]
pub fn is_plain(text: &str) -> bool {
    is_plain_but_for(text, |_| false)
}

fn is_plain_but_for(text: &str, stays: impl Fn(u8) -> bool) -> bool {
    let is_control = |byte: u8| (byte < b' ') & !stays(byte) | (byte == 0x7f);
    let may_start = |first: u8, second: u8| {
        (first == 0xc2) & (second < 0xa0) | (first == 0xe2) & (second < 0x82) | (first == 0xef)
    };
    let Some((&last, bytes)) = text.as_bytes().split_last() else { return true };
    let pairs = bytes.iter().zip(&text.as_bytes()[1..]);
    !pairs.fold(is_control(last), |found, (&first, &second)| {
        found | is_control(first) | may_start(first, second)
    })
}

/// `stays` chooses among the ASCII control characters.
fn replaced(text: &str, stays: impl Fn(u8) -> bool + Copy) -> Cow<'_, str> {
    let is_replaced = |character: char| is_hidden(character) && !u8::try_from(character).is_ok_and(stays);
    if is_plain_but_for(text, stays) || !text.contains(is_replaced) {
        return Cow::Borrowed(text);
    }
    let shown = |character: char| match character {
        _ if !is_replaced(character) => character,
        '\t' | '\n' | '\u{b}' | '\u{c}' => ' ',
        _ => char::REPLACEMENT_CHARACTER,
    };
    text.chars().map(shown).collect()
}
