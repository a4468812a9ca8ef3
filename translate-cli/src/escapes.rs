//! What reaches the terminal: our own colours, and no control character of anyone else's.

use std::borrow::Cow;
use std::fmt::Display;
use std::hash::{BuildHasher, RandomState};
use std::io::{self, Write};
use std::sync::LazyLock;

use anstyle::Style;
use notation::visible;

const ESCAPE: &str = "\u{1b}";

/// Stands for the escape character in painted text until it is written. It is new in each run, so no
/// input holds it.
static OWN_ESCAPE: LazyLock<String> =
    LazyLock::new(|| format!("{ESCAPE}{:016x}", RandomState::new().hash_one(())));

/// The text in a style that [`shown`] lets through.
pub fn painted(style: Style, text: impl Display) -> String {
    let [start, end] =
        [format!("{style}"), format!("{style:#}")].map(|code| code.replace(ESCAPE, &OWN_ESCAPE));
    format!("{start}{text}{end}")
}

/// The text as it is to be written.
pub fn shown(text: &str) -> Cow<'_, str> {
    if visible::is_plain(text) {
        return Cow::Borrowed(text);
    }
    if !text.contains(ESCAPE) {
        return visible::lines(text);
    }
    text.split(OWN_ESCAPE.as_str()).map(visible::lines).collect::<Vec<Cow<str>>>().join(ESCAPE).into()
}

pub fn write_json(out: &mut impl Write, value: &impl serde::Serialize) -> io::Result<()> {
    Ok(value.serialize(&mut serde_json::Serializer::with_formatter(out, Json))?)
}

/// Compact JSON that also escapes the control characters which JSON allows raw. Its value is the same.
struct Json;

impl serde_json::ser::Formatter for Json {
    fn write_string_fragment<W: ?Sized + Write>(&mut self, out: &mut W, fragment: &str) -> io::Result<()> {
        if visible::is_plain(fragment) {
            return out.write_all(fragment.as_bytes());
        }
        let mut start: usize = 0;
        for (at, hidden) in fragment.char_indices().filter(|&(_, character)| visible::is_hidden(character)) {
            write!(out, "{}\\u{:04x}", &fragment[start..at], u32::from(hidden))?;
            start = at + hidden.len_utf8();
        }
        out.write_all(&fragment.as_bytes()[start..])
    }
}

/// A complaint about the command line, whose quotations of that line are made fit to show.
pub fn usage_error(mut error: clap::Error) -> clap::Error {
    use clap::error::{ContextKind, ContextValue};
    let quoted: Vec<(ContextKind, ContextValue)> =
        error.context().map(|(kind, value)| (kind, value.clone())).collect();
    let mut was_hidden: bool = false;
    for (kind, value) in quoted {
        if let ContextValue::String(text) = value {
            was_hidden |= text.contains(visible::is_hidden);
            error.insert(kind, ContextValue::String(visible::line(&text).into_owned()));
        }
    }
    if !was_hidden {
        return error;
    }
    // A tip or a cause may quote the line too, so only the words are kept.
    clap::Error::raw(error.kind(), visible::lines(error.to_string().trim_start_matches("error: ")))
}
