//! The line `calculus NAME`, with which a file of terms may start.

use std::ops::Range;
use std::path::Path;

use notation::{Diagnostic, Source};

use super::Calculus;

impl Calculus {
    /// The extension of a file of terms that names its calculus.
    #[doc(hidden)]
    pub const ANY_EXTENSION: &str = "term";

    /// The calculus that a file of terms names in its first line of code, and the file with that line made
    /// blank. A path is relative to the source's name. Where the two words could be a term, and the second
    /// is no calculus, they are a term.
    #[doc(hidden)]
    pub fn named_in(source: &Source) -> Result<Option<(&'static Self, Source)>, Diagnostic> {
        Self::named_by(source, &|written| Self::find(written, super::folder_of(source)))
    }

    /// Like [`named_in`](Self::named_in), but a path is the name of one of `files`.
    pub fn named_among(
        source: &Source,
        files: &[Source],
    ) -> Result<Option<(&'static Self, Source)>, Diagnostic> {
        Self::named_by(source, &|written| Self::find_among(written, files))
    }

    fn named_by(
        source: &Source,
        find: &dyn Fn(&str) -> Result<&'static Self, Diagnostic>,
    ) -> Result<Option<(&'static Self, Source)>, Diagnostic> {
        let text: &str = source.text();
        let Some((line, name)) = first_line(text) else { return Ok(None) };
        let written: &str = &text[name.clone()];
        let is_meant: bool = Self::is_path(written)
            || Self::names().any(|known| known == written)
            || !written.contains(char::is_whitespace)
                && (Self::has_any_extension(Path::new(source.name()))
                    || written.contains('-') && written.chars().all(|it| it.is_alphanumeric() || it == '-'));
        if !is_meant {
            return Ok(None);
        }
        let calculus: &Self = find(written)
            .map_err(|error| if error.span().is_some() { error } else { error.at(source, name, "") })?;
        Ok(Some((calculus, Source::new(source.name(), [&text[..line.start], &text[line.end..]].concat()))))
    }

    /// Whether a path ends in [`ANY_EXTENSION`](Self::ANY_EXTENSION), in upper or lower case.
    #[doc(hidden)]
    pub fn has_any_extension(path: &Path) -> bool {
        path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case(Self::ANY_EXTENSION))
    }
}

/// The first line that holds more than a comment, if it starts with `calculus`; and the code after that word.
fn first_line(text: &str) -> Option<(Range<usize>, Range<usize>)> {
    let mut start: usize = 0;
    loop {
        let rest: &str = text[start..].trim_start();
        start = text.len() - rest.len();
        let is_comment: bool = rest.starts_with("--");
        (is_comment || rest.starts_with("calculus")).then_some(())?;
        let line: &str = rest.split(['\n', '\r', '\u{85}', '\u{2028}', '\u{2029}']).next()?;
        if !is_comment {
            let code: &str = line.split("--").next()?.trim_end();
            let name: &str = code["calculus".len()..].strip_prefix([' ', '\t'])?.trim_start();
            return Some((start..start + line.len(), start + code.len() - name.len()..start + code.len()));
        }
        start += line.len();
    }
}
