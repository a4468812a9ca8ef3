//! One pass over a file, item by item.

use std::cell::Cell;

use rewrite::Name;
use rustc_hash::FxHashMap;

use super::layout::{Layout, Paragraph};
use super::statement::{self, Statement};
use super::{Item, Meaning, Reader};
use crate::diagnostic::quoted;
use crate::grammar::{Cause, Failure};
use crate::lex::Comment;
use crate::limits::{self, MAX_ERRORS};
use crate::{Diagnostic, Source, Span};

pub(super) fn items(reader: &mut Reader, source: &Source) -> Vec<Result<Item, Diagnostic>> {
    let mut layout = Layout::new(reader.lexer(source, source.span()));
    let mut file = File {
        reader,
        source,
        items: Vec::new(),
        errors: 0,
        comments_taken: 0,
        allowance: Cell::new(limits::max_counted_nodes(source.text().len())),
        free_uses: FxHashMap::default(),
    };
    while let Some(paragraph) = layout.next_paragraph() {
        let start: Span = paragraph.tokens[0].span;
        if file.errors >= MAX_ERRORS {
            let error = Diagnostic::error(format!("stopped reading after {MAX_ERRORS} errors"));
            file.items.push(Err(error.at(source, start, "not read from here on")));
            return file.items;
        }
        file.comments(&layout.lexer.comments, start.start());
        file.paragraph(paragraph);
    }
    file.comments(&layout.lexer.comments, usize::MAX);
    file.items
}

struct File<'a> {
    reader: &'a mut Reader,
    source: &'a Source,
    items: Vec<Result<Item, Diagnostic>>,
    errors: usize,
    comments_taken: usize,
    /// How many more nodes the file's numbers may stand for.
    allowance: Cell<u64>,
    /// For each free variable, the position in `items` and the span of its first use.
    free_uses: FxHashMap<Name, (usize, Span)>,
}

impl File<'_> {
    /// Adds the comments that start before an offset.
    fn comments(&mut self, comments: &[Comment], before: usize) {
        let waiting: &[Comment] = comments.get(self.comments_taken..).unwrap_or_default();
        let due: &[Comment] = &waiting[..waiting.partition_point(|comment| comment.span.start() < before)];
        self.comments_taken += due.len();
        let source: &Source = self.source;
        let are_adjacent = |first: &Comment, second: &Comment| {
            let gap: &str = source.slice(Span::from(first.span.end()..second.span.start()));
            first.fills_line && second.fills_line && gap.matches('\n').count() == 1
        };
        for block in due.chunk_by(are_adjacent) {
            let lines = block.iter().map(|comment| source.slice(comment.inside));
            let lines: Vec<&str> =
                lines.map(|line| line.strip_prefix(' ').unwrap_or(line).trim_end()).collect();
            self.items.push(Ok(Item::Comment(lines.join("\n"))));
        }
    }

    fn paragraph(&mut self, mut paragraph: Paragraph) {
        statement::join_lines(&mut paragraph, self.reader.notation);
        for statement in statement::statements(self.source, &paragraph) {
            let name: Option<Name> = statement.name.and_then(|token| token.name());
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
                self.items.push(Err(failure.error));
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
        let phrase =
            statement.phrase(self.reader.notation, self.source, paragraph.nesting).map_err(Failure::of)?;
        let (input, usage) = self.reader.expression(self.source, &phrase, name, &self.allowance)?;
        for free in &usage.free {
            self.free_uses.entry(free.word.name).or_insert((self.items.len(), free.word.span));
        }
        let item: Item = match name {
            Some(name) => {
                self.warn_of_early_use(name, statement.span);
                self.reader.define_as(name, &input);
                Item::Definition(name, input)
            }
            None => Item::Expression(input),
        };
        self.items.push(Ok(item));
        Ok(())
    }

    fn warn_of_early_use(&mut self, name: Name, definition: Span) {
        let Some((position, span)) = self.free_uses.remove(&name) else { return };
        let Some(Ok(Item::Definition(_, input) | Item::Expression(input))) = self.items.get_mut(position)
        else {
            return;
        };
        let line: usize = self.source.line_number(definition.start());
        input.warnings.retain(|warning| warning.span() != Some(span));
        input.warnings.push(
            Diagnostic::warning(format!("{} is a free variable here", quoted(name.as_str())))
                .at(self.source, span, format!("defined only later, on line {line}"))
                .help("a definition comes before its uses"),
        );
    }
}
