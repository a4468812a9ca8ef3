//! Splitting an `.enc` file into its first line and the two sides of each clause.

use std::ops::Range;

use notation::{Diagnostic, Source};

use crate::Calculus;

const CLAUSE_ARROWS: [&str; 7] = ["=>", "⇒", "⟹", "↦", "⟼", "\\Rightarrow", "\\mapsto"];
const HEADER_ARROWS: [&str; 4] = ["->", "→", "⟶", "=>"];
const HEADER_HELP: &str = "start the file with a line such as `encoding mine : lambda-mu -> stack`; \
                           `stackcalc encodings paper` prints a file to start from";

pub(super) struct Header {
    pub(super) name: String,
    pub(super) source: &'static Calculus,
    pub(super) target: &'static Calculus,
    pub(super) span: Range<usize>,
}

pub(super) struct Sides {
    pub(super) left: Range<usize>,
    pub(super) right: Range<usize>,
}

pub(super) fn split(file: &Source) -> Result<(Header, Vec<Sides>), Diagnostic> {
    let mut lines = lines(file.text());
    let Some((_, first)) = lines.next() else {
        return Err(Diagnostic::error(format!("{} holds no encoding", file.name())).help(HEADER_HELP));
    };
    let header: Header = header(file, first)?;
    let mut clauses: Vec<Clause> = Vec::new();
    for (indent, span) in lines {
        let code: &str = &file.text()[span.clone()];
        let arrow: Option<Range<usize>> = find_any(file.text(), &span, &CLAUSE_ARROWS);
        let opened: isize =
            code.matches(['(', '{']).count() as isize - code.matches([')', '}']).count() as isize;
        match clauses.last_mut() {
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
    Ok((header, sides?))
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

fn header(file: &Source, span: Range<usize>) -> Result<Header, Diagnostic> {
    let text: &str = file.text();
    let parts = || {
        let name_start: usize = span.end - text[span.clone()].strip_prefix("encoding")?.len();
        let colon: Range<usize> = find_any(text, &span, &[":"])?;
        let arrow: Range<usize> = find_any(text, &(colon.end..span.end), &HEADER_ARROWS)?;
        let parts = [name_start..colon.start, colon.end..arrow.start, arrow.end..span.end];
        Some(parts.map(|part| trimmed(text, part))).filter(|parts| parts.iter().all(|part| !part.is_empty()))
    };
    let [name, source, target] = parts().ok_or_else(|| {
        Diagnostic::error("expected `encoding NAME : SOURCE -> TARGET`")
            .at(file, span.clone(), "the first line")
            .help(HEADER_HELP)
    })?;
    let calculus = |span: Range<usize>, role: &str, excluded: &Calculus| {
        let allowed = || Calculus::ALL.iter().copied().filter(|calculus| *calculus != excluded);
        let written: &str = &text[span.clone()];
        allowed().find(|calculus| calculus.name == written).ok_or_else(|| {
            let names: Vec<&str> = allowed().map(|calculus| calculus.name).collect();
            Diagnostic::error(format!("`{written}` cannot be the {role} of an encoding"))
                .at(file, span, format!("the {role}"))
                .help(format!("the {role} is one of {}", names.join(", ")))
        })
    };
    Ok(Header {
        name: text[name].to_owned(),
        source: calculus(source, "source", Calculus::STACK)?,
        target: calculus(target, "target", Calculus::LAMBDA_C_VALUE)?,
        span,
    })
}

/// The lines that hold more than a comment: the indentation, and the text without it.
fn lines(text: &str) -> impl Iterator<Item = (usize, Range<usize>)> {
    let mut end: usize = 0;
    text.split_inclusive(['\n', '\r', '\u{85}', '\u{2028}', '\u{2029}']).filter_map(move |line| {
        let start: usize = end;
        end += line.len();
        let code: Range<usize> = trimmed(text, start..start + line.find("--").unwrap_or(line.len()));
        (!code.is_empty()).then(|| (text[start..code.start].chars().count(), code))
    })
}

fn find_any(text: &str, within: &Range<usize>, needles: &[&str]) -> Option<Range<usize>> {
    let found = needles.iter().filter_map(|needle| {
        let start: usize = within.start + text[within.clone()].find(needle)?;
        Some(start..start + needle.len())
    });
    found.min_by_key(|range| range.start)
}

fn trimmed(text: &str, span: Range<usize>) -> Range<usize> {
    let rest: &str = text[span.clone()].trim_start();
    let start: usize = span.end - rest.len();
    start..start + rest.trim_end().len()
}
