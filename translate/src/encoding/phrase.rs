//! Reading a part of a clause with a calculus's own parser, so that all its spellings work there.
//!
//! A letter is defined as a node of its sort, and found again by its id. A call or a substitution is
//! first replaced by a new letter of the same length.

use std::ops::Range;

use notation::{Diagnostic, Input, Reader, Source};
use rewrite::{Expr, Name, Sort};

use super::Helper;
use super::forms::{self, Form};
use super::generality::hole;
use super::header::Header;
use crate::Calculus;

/// Templates are walked by plain recursion, so their size is bounded.
pub(super) const MAX_NODES: u64 = 400;

/// An `.enc` file whose declarations have been read.
pub(super) struct File<'a> {
    pub(super) source: &'a Source,
    /// Its text, with spaces in place of its comments.
    pub(super) code: &'a str,
    pub(super) header: &'a Header,
    pub(super) helpers: &'a [Helper],
}

/// What a letter or a form stands for, while it is read.
pub(super) enum Part<T> {
    Letter(Name, T),
    Form(Form),
}

pub(super) struct Phrase<T> {
    input: Input,
    /// Where the input's text starts in the file.
    offset: usize,
    parts: Vec<(Expr, Part<T>)>,
}

impl File<'_> {
    pub(super) fn error(&self, span: &Range<usize>, message: impl Into<String>, label: &str) -> Diagnostic {
        Diagnostic::error(message).at(self.source, span.clone(), label)
    }

    pub(super) fn line(&self, offset: usize) -> usize {
        self.error(&(offset..offset), "", "").line_column().map_or(1, |(line, _)| line)
    }

    pub(super) fn forms(&self, span: &Range<usize>) -> Vec<Form> {
        forms::find(self.code, span, self.helpers)
    }

    /// The words of a part, as the calculus spells them.
    pub(super) fn words(&self, calculus: &Calculus, span: &Range<usize>) -> Vec<Name> {
        let mut words: Vec<Name> = Vec::new();
        for word in calculus.notation.respell(&self.code[span.clone()]).text().split(' ') {
            let is_new: bool = word.starts_with(char::is_alphabetic) && !words.contains(&Name::new(word));
            words.extend(is_new.then(|| Name::new(word)));
        }
        words
    }

    /// Reads a part of the file, in which each of `parts` is an expression of its sort.
    pub(super) fn phrase<T>(
        &self,
        calculus: &Calculus,
        span: &Range<usize>,
        wanted: Option<Sort>,
        parts: Vec<(Sort, Part<T>)>,
    ) -> Result<Phrase<T>, Diagnostic> {
        let mut reader: Reader = calculus.reader_of(wanted);
        let mut text: String = self.code[span.clone()].to_owned();
        let mut new_letters = new_letters().filter(|letter| !self.code[span.clone()].contains(letter));
        let (mut replaced, mut defined) = (Vec::new(), Vec::new());
        for (sort, part) in parts {
            let name: Name = match &part {
                Part::Letter(name, _) => *name,
                Part::Form(Form { span: own, .. }) => {
                    let letter: String = new_letters.next().ok_or_else(|| self.too_large(span))?;
                    let place: Range<usize> = own.start - span.start..own.end - span.start;
                    text.replace_range(place, &format!("{letter}{}", " ".repeat(own.len() - letter.len())));
                    replaced.push((letter.clone(), own.clone()));
                    Name::new(&letter)
                }
            };
            let node: Expr = stand_in(sort);
            reader.define(name, node.clone());
            defined.push((node, part));
        }
        let (read, offset) = match replaced.is_empty() {
            true => (reader.read_expression(self.source, span.clone()), 0),
            false => {
                let copy = Source::new(self.source.name(), text);
                (
                    reader
                        .read_expression(&copy, copy.span())
                        .map_err(|it| self.restored(&it, span, &replaced)),
                    span.start,
                )
            }
        };
        let input: Input = read.map_err(|error| match self.undeclared(span).unwrap_or(error) {
            error if error.help_text().is_some() => error,
            error => error.help(format!("write one expression of {calculus} here")),
        })?;
        if input.expr().size() > MAX_NODES * defined.iter().map(|(node, _)| node.size()).max().unwrap_or(1) {
            return Err(self.too_large(span));
        }
        Ok(Phrase { input, offset, parts: defined })
    }

    pub(super) fn too_large(&self, span: &Range<usize>) -> Diagnostic {
        self.error(span, format!("a side of a clause may have {MAX_NODES} nodes at most"), "this has more")
            .help("shorten the clause")
    }

    /// The error for what looks like the call of a helper, and is none.
    pub(super) fn undeclared(&self, span: &Range<usize>) -> Option<Diagnostic> {
        let forms: Vec<Form> = self.forms(span);
        let starts = [span.start].into_iter().chain(forms.iter().map(|form| form.span.end));
        let ends = forms.iter().map(|form| form.span.start).chain([span.end]);
        let (name, place) =
            starts.zip(ends).find_map(|(start, end)| forms::undeclared(self.code, &(start..end)))?;
        let error = match self.helpers.iter().any(|helper| helper.name.as_str() == name) {
            true => self.error(&place, "the `{` of this call is never closed", "").help("add a `}`"),
            false => self
                .error(&place, format!("there is no helper `{name}`"), "")
                .help(format!("declare it with its sorts, as in `helper {name}{{term; term}} : term`")),
        };
        Some(error)
    }

    /// An error in a copy of a part, as one in the file.
    fn restored(
        &self,
        error: &Diagnostic,
        span: &Range<usize>,
        replaced: &[(String, Range<usize>)],
    ) -> Diagnostic {
        let restore = |text: &str| {
            let restore = |text: String, (letter, own): &(String, Range<usize>)| {
                text.replace(letter, &self.code[own.clone()])
            };
            replaced.iter().fold(text.to_owned(), restore)
        };
        let mut place =
            error.span().map_or(span.clone(), |own| span.start + own.start()..span.start + own.end());
        if let Some((_, form)) =
            replaced.iter().find(|(_, form)| form.start < place.end && place.end < form.end)
        {
            place.end = form.end;
        }
        let restored: Diagnostic = self.error(&place, restore(&error.to_string()), "");
        error.help_text().into_iter().fold(restored, |restored, help| restored.help(restore(help)))
    }
}

impl<T> Phrase<T> {
    pub(super) fn expr(&self) -> &Expr {
        self.input.expr()
    }

    /// The letter or the form that a node stands for.
    pub(super) fn part(&self, node: &Expr) -> Option<&Part<T>> {
        self.parts.iter().find(|(own, _)| own.id() == node.id()).map(|(_, part)| part)
    }

    /// Where a node is written in the file.
    pub(super) fn place(&self, path: &[u8]) -> Range<usize> {
        if let Some(Part::Form(form)) = self.expr().at(path).and_then(|node| self.part(node)) {
            return form.span.clone();
        }
        let place = self.input.place_of(path);
        self.offset + place.start()..self.offset + place.end()
    }
}

/// Names of three bytes, which is less than any form has.
fn new_letters() -> impl Iterator<Item = String> {
    ('A'..='Z').flat_map(|second| ('a'..='z').map(move |third| format!("Q{second}{third}")))
}

/// A new expression of the sort. No production has made it, so no parser takes it for one of a smaller sort.
pub(super) fn stand_in(sort: Sort) -> Expr {
    hole(sort, 0, std::iter::empty())
}

/// The expression without the inclusions at its root.
pub(super) fn narrowed(mut expr: &Expr) -> &Expr {
    while let ([inner], true) = (expr.children(), expr.constructor().is_inclusion()) {
        expr = inner;
    }
    expr
}
