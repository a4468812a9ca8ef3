//! The declarations of an `.enc` file: its first line, and its helpers.

use std::ops::Range;

use notation::{Diagnostic, Source};
use rewrite::{Name, Sort};

use super::Helper;
use super::forms::is_word;
use super::layout::{HEADER_HELP, find_any, trimmed};
use crate::Calculus;

const HEADER_ARROWS: [&str; 4] = ["->", "→", "⟶", "=>"];
const PATH_HELP: &str = "give the path of a `.calc` file, from this file's folder";

/// Finds the calculus that is written so, as the source (0) or the target (1).
pub(super) type Resolver<'a> = &'a dyn Fn(&str, usize) -> Result<&'static Calculus, Diagnostic>;

pub(super) struct Header {
    pub(super) name: String,
    pub(super) source: &'static Calculus,
    pub(super) target: &'static Calculus,
    pub(super) span: Range<usize>,
}

impl Header {
    pub(super) fn read(file: &Source, span: Range<usize>, resolve: Resolver<'_>) -> Result<Self, Diagnostic> {
        let text: &str = file.text();
        let parts = || {
            let name_start: usize = span.end - text[span.clone()].strip_prefix("encoding")?.len();
            let colon: Range<usize> = find_any(text, &span, &[":"])?;
            let arrow: Range<usize> = find_any(text, &(colon.end..span.end), &HEADER_ARROWS)?;
            let parts = [name_start..colon.start, colon.end..arrow.start, arrow.end..span.end];
            Some(parts.map(|part| trimmed(text, part)))
                .filter(|parts| parts.iter().all(|part| !part.is_empty()))
        };
        let [name, source, target] = parts().ok_or_else(|| {
            Diagnostic::error("expected `encoding NAME : SOURCE -> TARGET`")
                .at(file, span.clone(), "the first line")
                .help(HEADER_HELP)
        })?;
        let calculus = |span: Range<usize>, end: usize| {
            resolve(&text[span.clone()], end).map_err(|error| match error.span() {
                Some(_) => error,
                None => {
                    let help: String = error.help_text().unwrap_or(PATH_HELP).to_owned();
                    error.at(file, span, ["the source", "the target"][end]).help(help)
                }
            })
        };
        Ok(Self {
            name: text[name].to_owned(),
            source: calculus(source, 0)?,
            target: calculus(target, 1)?,
            span,
        })
    }

    /// Reads `helper NAME{SORT; SORT…} : SORT`.
    pub(super) fn helper(&self, file: &Source, span: &Range<usize>) -> Result<Helper, Diagnostic> {
        let text: &str = file.text();
        let parts = || {
            let open: usize = find_any(text, span, &["{"])?.start;
            let close: usize = find_any(text, &(open..span.end), &["}"])?.start;
            let colon = find_any(text, &(close..span.end), &[":"])?;
            let name: &str = text.get(span.start + "helper".len()..open)?.trim();
            let is_name: bool =
                name.starts_with(char::is_alphabetic) && name.chars().all(|it| is_word(it) || it == '-');
            (is_name && text[close + 1..colon.start].trim().is_empty()).then_some((
                name,
                open + 1..close,
                colon.end,
            ))
        };
        let (name, arguments, result) = parts().ok_or_else(|| {
            Diagnostic::error("expected `helper NAME{SORT; SORT…} : SORT`").at(file, span.clone(), "").help(
                "give a sort of the source, the target's sorts of any parameters, and that of the result, \
                 as in `helper colon{term; term} : term`",
            )
        })?;
        let (mut start, mut sorts) = (arguments.start, Vec::new());
        for word in text[arguments].split([';', ',']) {
            let calculus: &Calculus = if sorts.is_empty() { self.source } else { self.target };
            sorts.push(sort_named(file, trimmed(text, start..start + word.len()), calculus)?);
            start += word.len() + 1;
        }
        let result: Sort = sort_named(file, trimmed(text, result..span.end), self.target)?;
        Ok(Helper { name: Name::new(name), subject: sorts.remove(0), parameters: sorts, result })
    }
}

fn sort_named(file: &Source, span: Range<usize>, calculus: &Calculus) -> Result<Sort, Diagnostic> {
    let (word, sorts) = (&file.text()[span.clone()], calculus.sorts());
    sorts.iter().copied().find(|sort| sort.word() == word || sort.0 == word).ok_or_else(|| {
        let words: Vec<&str> = sorts.iter().map(|sort| sort.word()).collect();
        Diagnostic::error(format!("{calculus} has no sort `{word}`")).at(file, span, "").help(format!(
            "its sorts are {}; a helper's first sort is the source's, and the others are the target's",
            words.join(", ")
        ))
    })
}
