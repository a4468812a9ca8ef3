//! An encoding or a calculus that is given without its flag.

use clap::error::{ContextKind, ContextValue, ErrorKind};
use notation::{Diagnostic, Source};

struct Kind {
    extension: &'static str,
    name: &'static str,
    flag: &'static str,
    /// One of its lines starts in one of these ways.
    starts: &'static [&'static str],
}

static KINDS: [Kind; 2] = [
    Kind { extension: ".enc", name: "an encoding", flag: "--encoding", starts: &["encoding "] },
    Kind { extension: ".calc", name: "a calculus", flag: "--from", starts: &["sort ", "rule "] },
];

fn kind_of(path: &str) -> Option<&'static Kind> {
    KINDS.iter().find(|kind| path.ends_with(kind.extension))
}

/// Fails for such a file, where terms belong.
pub fn refuse_as_terms(source: &Source) -> Result<(), Diagnostic> {
    let has = |start: &&str| source.text().lines().any(|line| line.starts_with(start));
    match kind_of(source.name()).filter(|kind| kind.starts.iter().any(has)) {
        Some(Kind { name, flag, .. }) => {
            Err(Diagnostic::error(format!("{} is {name}, and no file of terms", source.name()))
                .help(format!("put {flag} before it, and give terms with -e or in another file")))
        }
        None => Ok(()),
    }
}

/// Adds the flag as a tip, where a command that reads no terms has met such a file.
pub fn with_flag_for_file(mut error: clap::Error) -> clap::Error {
    if let (ErrorKind::UnknownArgument, Some(ContextValue::String(path))) =
        (error.kind(), error.get(ContextKind::InvalidArg))
        && let Some(Kind { name, flag, .. }) = kind_of(path)
    {
        let tip: String = format!("{name} comes after {flag}");
        error.insert(ContextKind::Suggested, ContextValue::StyledStrs(vec![tip.into()]));
    }
    error
}
