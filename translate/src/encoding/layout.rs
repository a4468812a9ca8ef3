//! Splitting an `.enc` file into its first line, its helpers' declarations and the two sides of each clause.

use std::ops::Range;

use notation::{Diagnostic, Source};

pub(super) const HEADER_HELP: &str = "start the file with a line such as `encoding mine : lambda-mu -> stack`; \
                                      `stackcalc encodings paper` prints a file to start from";

const CLAUSE_ARROWS: [&str; 7] = ["=>", "⇒", "⟹", "↦", "⟼", "\\Rightarrow", "\\mapsto"];
const LINE_ENDS: [char; 5] = ['\n', '\r', '\u{85}', '\u{2028}', '\u{2029}'];

pub(super) struct Layout {
    pub(super) header: Range<usize>,
    pub(super) helpers: Vec<Range<usize>>,
    pub(super) clauses: Vec<Sides>,
    /// The file's text, with spaces in place of its comments.
    pub(super) code: String,
}

pub(super) struct Sides {
    pub(super) left: Range<usize>,
    pub(super) right: Range<usize>,
}

pub(super) fn split(file: &Source) -> Result<Layout, Diagnostic> {
    let mut lines = lines(file.text());
    let Some((_, header)) = lines.next() else {
        return Err(Diagnostic::error(format!("{} holds no encoding", file.name())).help(HEADER_HELP));
    };
    let mut helpers: Vec<Range<usize>> = Vec::new();
    let mut clauses: Vec<Clause> = Vec::new();
    for (indent, span) in lines {
        let code: &str = &file.text()[span.clone()];
        let arrow: Option<Range<usize>> = find_any(file.text(), &span, &CLAUSE_ARROWS);
        let opened: isize =
            code.matches(['(', '{']).count() as isize - code.matches([')', '}']).count() as isize;
        let is_declaration: bool = code.starts_with("helper ") && code.contains(':') && !code.contains("::");
        match clauses.last_mut() {
            last if is_declaration && arrow.is_none() && last.as_ref().is_none_or(|last| last.open <= 0) => {
                helpers.push(span);
            }
            Some(last)
                if (indent > last.indent || last.open > 0) && (arrow.is_none() || last.arrow.is_none()) =>
            {
                last.span.end = span.end;
                last.open += opened;
                last.arrow = last.arrow.take().or(arrow);
            }
            _ => clauses.push(Clause { span, arrow, indent, open: opened }),
        }
    }
    let sides: Result<Vec<Sides>, Diagnostic> =
        clauses.into_iter().map(|clause| clause.sides(file)).collect();
    Ok(Layout { header, helpers, clauses: sides?, code: without_comments(file.text()) })
}

fn without_comments(text: &str) -> String {
    let blanked = |line: &str| {
        let code: &str = &line[..line.find("--").unwrap_or(line.len())];
        format!("{code}{}", " ".repeat(line.len() - code.len()))
    };
    text.split_inclusive(LINE_ENDS).map(blanked).collect()
}

struct Clause {
    span: Range<usize>,
    arrow: Option<Range<usize>>,
    indent: usize,
    /// How many brackets are open at its end.
    open: isize,
}

impl Clause {
    fn sides(self, file: &Source) -> Result<Sides, Diagnostic> {
        let malformed = |message: &str| {
            Diagnostic::error(message)
                .at(file, self.span.clone(), "in this clause")
                .help("a clause reads like `t s => mu b. t * s :: b`; indent the lines that continue it")
        };
        let arrow: Range<usize> = self.arrow.clone().ok_or_else(|| malformed("this clause has no `=>`"))?;
        let left: Range<usize> = trimmed(file.text(), self.span.start..arrow.start);
        let right: Range<usize> = trimmed(file.text(), arrow.end..self.span.end);
        if left.is_empty() || right.is_empty() {
            return Err(malformed("a clause needs an expression on each side of `=>`"));
        }
        Ok(Sides { left, right })
    }
}

/// The lines that hold more than a comment: the indentation, and the text without it.
fn lines(text: &str) -> impl Iterator<Item = (usize, Range<usize>)> {
    let mut end: usize = 0;
    text.split_inclusive(LINE_ENDS).filter_map(move |line| {
        let start: usize = end;
        end += line.len();
        let code: Range<usize> = trimmed(text, start..start + line.find("--").unwrap_or(line.len()));
        (!code.is_empty()).then(|| (text[start..code.start].chars().count(), code))
    })
}

pub(super) fn find_any(text: &str, within: &Range<usize>, needles: &[&str]) -> Option<Range<usize>> {
    let found = needles.iter().filter_map(|needle| {
        let start: usize = within.start + text[within.clone()].find(needle)?;
        Some(start..start + needle.len())
    });
    found.min_by_key(|range| range.start)
}

pub(super) fn trimmed(text: &str, span: Range<usize>) -> Range<usize> {
    let rest: &str = text[span.clone()].trim_start();
    let start: usize = span.end - rest.len();
    start..start + rest.trim_end().len()
}
