//! One pass over a file, item by item.

use std::cell::Cell;
use std::collections::VecDeque;

use rewrite::Name;

use super::layout::{Layout, Paragraph};
use super::statement::{self, Statement};
use super::{Input, Item, Meaning, Reader};
use crate::diagnostic::quoted;
use crate::grammar::{Cause, Failure, FreeUse};
use crate::lex::Comment;
use crate::limits::{self, MAX_ERRORS};
use crate::{Diagnostic, MAX_FILE_BYTES, Source, Span, source};

/// An item, before it has the warnings that depend on later ones.
pub(super) struct Entry {
    pub item: Result<Item, Diagnostic>,
    /// Where a definition or an expression is written, all of it.
    pub span: Span,
    pub free: Vec<FreeUse>,
}

type Outcome = Result<(Input, Vec<FreeUse>), Failure>;

pub(super) struct Pass<'a> {
    reader: Reader,
    source: &'a Source,
    /// It is gone at the end of the pass.
    layout: Option<Layout<'a>>,
    ready: VecDeque<Entry>,
    errors: usize,
    /// How many more nodes the file's numbers may stand for.
    allowance: Cell<u64>,
    /// In a pass for the definitions alone, the offset after which none starts.
    definitions_end: Option<usize>,
    /// The definitions that such a pass has read, by their offsets. None is read twice.
    read_ahead: VecDeque<(usize, Outcome)>,
}

impl Iterator for Pass<'_> {
    type Item = Entry;

    fn next(&mut self) -> Option<Entry> {
        loop {
            if let Some(entry) = self.ready.pop_front() {
                return Some(entry);
            }
            let paragraph: Option<Paragraph> = self.layout.as_mut()?.next_paragraph();
            let start: Option<Span> = paragraph.as_ref().map(|paragraph| paragraph.tokens[0].span);
            if let Some(start) = start.filter(|_| self.errors >= MAX_ERRORS) {
                let error = Diagnostic::error(format!("stopped reading after {MAX_ERRORS} errors"));
                self.add(Err(error.at(self.source, start, "not read from here on")));
                self.layout = None;
                continue;
            }
            let start: usize = start.map_or(usize::MAX, Span::start);
            self.comments(start);
            match paragraph.filter(|_| self.definitions_end.is_none_or(|end| start < end)) {
                Some(paragraph) => self.paragraph(paragraph),
                None => self.layout = None,
            }
        }
    }
}

impl<'a> Pass<'a> {
    pub fn new(reader: Reader, source: &'a Source) -> Self {
        let fits: bool = source.text().len() <= MAX_FILE_BYTES;
        let mut pass = Self {
            layout: fits.then(|| Layout::new(reader.lexer(source, source.span()))),
            reader,
            source,
            ready: VecDeque::new(),
            errors: 0,
            allowance: Cell::new(limits::max_counted_nodes(source.text().len())),
            definitions_end: None,
            read_ahead: VecDeque::new(),
        };
        if !fits {
            pass.add(Err(source::too_large(source.name())));
        }
        pass
    }

    /// Makes it pass over comments and expressions, and stop at an offset.
    pub fn for_definitions_before(self, end: usize) -> Self {
        Self { definitions_end: Some(end), ..self }
    }

    /// Takes over what a pass for the definitions has read, and gives the reader of that pass.
    pub fn learn_from(&mut self, ahead: Self) -> Reader {
        (self.read_ahead, self.allowance) = (ahead.read_ahead, ahead.allowance);
        ahead.reader
    }

    pub fn into_reader(self) -> Reader {
        self.reader
    }

    fn add(&mut self, item: Result<Item, Diagnostic>) {
        self.ready.push_back(Entry { item, span: Span::default(), free: Vec::new() });
    }

    /// Adds the comments that start before an offset.
    fn comments(&mut self, before: usize) {
        let Some(layout) = self.layout.as_mut().filter(|it| !it.lexer.comments.is_empty()) else { return };
        let waiting: &mut Vec<Comment> = &mut layout.lexer.comments;
        let count: usize = waiting.partition_point(|comment| comment.span.start() < before);
        let due: Vec<Comment> = waiting.drain(..count).filter(|_| self.definitions_end.is_none()).collect();
        let source: &Source = self.source;
        let are_adjacent = |first: &Comment, second: &Comment| {
            let gap: &str = source.slice(Span::from(first.span.end()..second.span.start()));
            first.fills_line && second.fills_line && gap.matches('\n').count() == 1
        };
        for block in due.chunk_by(are_adjacent) {
            let lines = block.iter().map(|comment| source.slice(comment.inside));
            let lines: Vec<&str> =
                lines.map(|line| line.strip_prefix(' ').unwrap_or(line).trim_end()).collect();
            self.add(Ok(Item::Comment(lines.join("\n"))));
        }
    }

    fn paragraph(&mut self, mut paragraph: Paragraph) {
        statement::join_lines(&mut paragraph, self.reader.notation);
        for statement in statement::statements(self.source, &paragraph) {
            let name: Option<Name> = statement.name.and_then(|token| token.name());
            if name.is_none() && self.definitions_end.is_some() {
                continue;
            }
            let Err(failure) = self.statement(&statement, name, &paragraph) else { continue };
            let earlier_line: Option<usize> = match failure.cause {
                Cause::Definition(line) => Some(line),
                _ => None,
            };
            if let Some(name) = name {
                let line: usize =
                    earlier_line.unwrap_or_else(|| self.source.line_number(statement.span.start()));
                self.reader.definitions.set(name, Meaning::Failed(line));
            }
            // A chain of definitions that fail for one reason is one error.
            if name.is_none() || earlier_line.is_none() || self.errors == 0 {
                self.add(Err(failure.error));
                self.errors += 1;
            }
            if self.errors >= MAX_ERRORS {
                return;
            }
        }
    }

    fn statement(
        &mut self,
        statement: &Statement<'_>,
        name: Option<Name>,
        paragraph: &Paragraph,
    ) -> Result<(), Failure> {
        let span: Span = statement.span;
        let is_known: bool = self.read_ahead.front().is_some_and(|&(start, _)| start == span.start());
        let known: Option<(usize, Outcome)> = is_known.then(|| self.read_ahead.pop_front()).flatten();
        let mut outcome: Outcome =
            known.map_or_else(|| self.read(statement, name, paragraph), |(_, known)| known);
        if self.definitions_end.is_some() {
            let copy: Outcome = match &mut outcome {
                Ok((input, free)) => Ok((input.clone(), std::mem::take(free))),
                Err(Failure { error, cause }) => Err(Failure { error: error.clone(), cause: *cause }),
            };
            self.read_ahead.push_back((span.start(), copy));
        }
        let (input, free) = outcome?;
        let item: Item = match name {
            Some(name) => {
                self.reader.define_as(name, &input);
                Item::Definition(name, input)
            }
            None => Item::Expression(input),
        };
        self.ready.push_back(Entry { item: Ok(item), span, free });
        Ok(())
    }

    fn read(&self, statement: &Statement<'_>, name: Option<Name>, paragraph: &Paragraph) -> Outcome {
        paragraph.check_limits(self.source).map_err(Failure::of)?;
        if let (Some(token), Some(name)) = (statement.name, name)
            && !self.reader.notation.is_definable(name.as_str())
        {
            let error =
                Diagnostic::error(format!("{} is reserved, and can't be defined", quoted(name.as_str())));
            return Err(Failure::of(
                error.at(self.source, token.span, "").help(self.reader.notation.keyword_help),
            ));
        }
        let phrase = statement.phrase(self.reader.notation, self.source, paragraph).map_err(Failure::of)?;
        let (input, usage) = self.reader.expression(self.source, &phrase, name, &self.allowance)?;
        Ok((input, usage.free))
    }
}
