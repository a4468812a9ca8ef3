//! Errors and warnings, with their places in the editors, and in the words of the page.

use notation::{Diagnostic, Source};
use serde::Serialize;

/// The page has controls where the binary has flags.
const REWORDINGS: &[(&str, &str)] = &[
    ("add --prelude", "tick Prelude"),
    ("--prelude", "the prelude"),
    ("--from or the extension .lc or .lcv has this read as λC", "this is read as λC"),
    ("try --from", "choose the calculus"),
    ("use --from", "choose the calculus"),
    ("change --from", "choose another calculus"),
    ("or --from", "or"),
    ("--from", "the calculus"),
    ("use --dialect", "choose the notation"),
    ("use --single-letter", "tick Single letters"),
    ("`type --against`", "`stackcalc type`"),
    ("use `--to lambda-mu-top`", "translate to lambda-mu-top"),
    ("`stackcalc encodings paper` prints a file", "the examples have files"),
    (" (--max-steps)", ""),
    (" (--max-nodes)", ""),
    (" (--timeout)", ""),
];

/// More would only push the rest of the page away.
const MOST: usize = 8;

#[derive(Serialize)]
pub struct Problem {
    is_error: bool,
    message: String,
    help: Option<String>,
    place: Option<Place>,
}

/// Lines and columns count from 1, and columns and lengths are in characters.
#[derive(Serialize)]
struct Place {
    file: String,
    line: usize,
    column: usize,
    length: usize,
}

/// The first few diagnostics, errors before warnings, and each once.
pub fn listed(diagnostics: &[Diagnostic], sources: &[Source]) -> Vec<Problem> {
    let (errors, warnings): (Vec<&Diagnostic>, Vec<&Diagnostic>) =
        diagnostics.iter().partition(|it| it.is_error());
    let mut seen: Vec<String> = Vec::new();
    let is_new = |diagnostic: &&Diagnostic| {
        let whole: String = diagnostic.render(false);
        !seen.contains(&whole) && {
            seen.push(whole);
            true
        }
    };
    let problem = |diagnostic: &Diagnostic| Problem {
        is_error: diagnostic.is_error(),
        message: reworded(&diagnostic.to_string()),
        help: diagnostic.help_text().map(reworded),
        place: place(diagnostic, sources),
    };
    errors.into_iter().chain(warnings).filter(is_new).take(MOST).map(problem).collect()
}

fn place(diagnostic: &Diagnostic, sources: &[Source]) -> Option<Place> {
    let source: &Source = sources.iter().find(|source| Some(source.name()) == diagnostic.file())?;
    let (line, column) = diagnostic.line_column()?;
    let length: usize = source.slice(diagnostic.span()?).chars().count();
    Some(Place { file: source.name().to_owned(), line, column, length })
}

/// The message and the way out, in one line.
pub fn sentence(diagnostic: &Diagnostic) -> String {
    reworded(
        &diagnostic
            .help_text()
            .map_or_else(|| diagnostic.to_string(), |help| format!("{diagnostic}: {help}")),
    )
}

/// For the libraries' own words. What a reader wrote freely, such as a comment, must not pass through here.
pub fn reworded(text: &str) -> String {
    REWORDINGS.iter().fold(text.to_owned(), |text, (flag, control)| text.replace(flag, control))
}
