//! From the bytes that editors save to one form of text.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use unicode_normalization::{UnicodeNormalization, is_nfc};

use crate::Diagnostic;

/// How much of a file is looked at to tell its encoding.
const SAMPLE: usize = 8 << 10;

pub(crate) fn decoded(name: &str, bytes: Vec<u8>) -> Result<String, Diagnostic> {
    let refusal =
        |what: &str| Diagnostic::error(format!("{name} {what}")).help("save it as plain text, in UTF-8");
    if bytes.starts_with(b"\xFF\xFE\0\0") || bytes.starts_with(b"\0\0\xFE\xFF") {
        return Err(refusal("is in UTF-32"));
    }
    if bytes.starts_with(b"%PDF-") || bytes.starts_with(b"{\\rtf") {
        return Err(refusal("is a formatted document, not a text file"));
    }
    let marked: Option<&Encoding> = Encoding::for_bom(&bytes).map(|(encoding, _)| encoding);
    let text: Option<String> = match marked.or_else(|| unmarked_utf16(&bytes)) {
        Some(encoding) if encoding != UTF_8 => {
            encoding.decode_without_bom_handling_and_without_replacement(&bytes).map(String::from)
        }
        _ => Some(String::from_utf8(bytes).unwrap_or_else(|error| with_windows_1252(error.as_bytes()))),
    };
    text.filter(|text| !is_binary(text)).ok_or_else(|| refusal("is a binary file, not text"))
}

/// In UTF-16, each ASCII character has a zero byte, always on the same side.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let sample: &[u8] = &bytes[..bytes.len().min(SAMPLE)];
    if !sample.contains(&0) {
        return None;
    }
    let zeros = |side: usize| sample.chunks_exact(2).filter(|unit| unit[side] == 0).count();
    let (high_first, low_first) = (zeros(0), zeros(1));
    let enough: bool = high_first.max(low_first) * 16 >= sample.len();
    enough.then_some(if high_first > low_first { UTF_16BE } else { UTF_16LE })
}

/// Keeps what is valid UTF-8, since a file that two editors touched may hold both encodings.
fn with_windows_1252(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.push_str(&WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0);
    }
    text
}

fn is_binary(text: &str) -> bool {
    let is_control = |byte: &u8| matches!(byte, 1..=8 | 14..=25 | 28..=31);
    let sample: &[u8] = &text.as_bytes()[..text.len().min(SAMPLE)];
    text.as_bytes().contains(&0) || sample.iter().filter(|byte| is_control(byte)).count() * 32 > sample.len()
}

/// Without a byte-order mark, colours or DOS's end-of-file mark, with `\n` for line ends, and composed.
pub(crate) fn normalised(mut text: String) -> String {
    if text.ends_with('\u{1a}') {
        text.pop();
    }
    if text.contains('\r') {
        text = text.replace("\r\n", "\n").replace('\r', "\n");
    }
    if text.contains('\u{1b}') {
        text = without_colours(&text);
    }
    if text.is_ascii() {
        return text;
    }
    if text.starts_with('\u{feff}') {
        text.remove(0);
    }
    for line_end in ["\u{85}", "\u{2028}", "\u{2029}"] {
        if text.contains(line_end) {
            text = text.replace(line_end, "\n");
        }
    }
    if is_nfc(&text) { text } else { text.nfc().collect() }
}

/// Output that was saved from a terminal may hold its colour codes.
fn without_colours(text: &str) -> String {
    const START: &str = "\u{1b}[";
    let mut pieces = text.split(START);
    let first: String = pieces.next().unwrap_or_default().to_owned();
    pieces.fold(first, |plain, piece| {
        match piece.trim_start_matches(|next: char| next.is_ascii_digit() || next == ';').strip_prefix('m') {
            Some(after) => plain + after,
            None => plain + START + piece,
        }
    })
}
