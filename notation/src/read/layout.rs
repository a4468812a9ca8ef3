//! Which lines belong together.

use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use super::heads;
use super::nesting::{Excess, Nesting};
use crate::lex::{Kind, Lexer, Token, kind_at};
use crate::limits::{MAX_NESTING, MAX_ROW};
use crate::{Diagnostic, Source, Span};

/// The tokens of a line and of the lines that continue it. There is at least one.
#[derive(Default)]
pub(super) struct Paragraph {
    pub tokens: Vec<Token>,
    /// At least the number of brackets and binders round any token.
    pub nesting: u32,
    /// Whether it has a line break, `,`, `;` or `let`. Most have none, and need less work.
    pub has_separators: bool,
    /// Whether its brackets are known to match, with nothing that is no token among them.
    pub is_balanced: bool,
    /// Whether each name is known to be in ASCII, and spelled as it is written.
    pub has_plain_names: bool,
    /// Where it passed a limit. The tokens stop there.
    excess: Option<(Excess, Span)>,
    /// How many more times it has `let` than `in`.
    open_lets: isize,
}

impl Paragraph {
    pub fn check_limits(&self, source: &Source) -> Result<(), Diagnostic> {
        match self.excess {
            None => Ok(()),
            Some((Excess::Depth, span)) => Err(super::errors::too_deep(source, span)),
            Some((Excess::Length, span)) => {
                let message = format!("the expression has more than the limit of {MAX_ROW} symbols in a row");
                let help = "each argument of an application nests it one level deeper";
                Err(Diagnostic::error(message).at(source, span, "").help(help))
            }
        }
    }
}

pub(super) struct Layout<'a> {
    pub lexer: Lexer<'a>,
    /// Paragraphs that were read in the search for an `in`.
    ahead: VecDeque<Paragraph>,
    /// The offsets of the brackets that nothing closes, once the end of the text has shown them.
    /// They hold no paragraph open, so that one slip doesn't swallow the rest of the file.
    unclosed: Option<FxHashSet<usize>>,
    /// The indentation of the line that comes next.
    indentation: u32,
    nesting: Nesting,
    /// The tokens of the last paragraph, which the next is likely to have room for.
    recent_length: usize,
}

impl<'a> Layout<'a> {
    pub fn new(lexer: Lexer<'a>) -> Self {
        let (ahead, unclosed, nesting) = Default::default();
        Self { indentation: lexer.indentation(), lexer, ahead, unclosed, nesting, recent_length: 0 }
    }

    /// All that is left as one paragraph, whatever its lines.
    pub fn whole(&mut self) -> Option<Paragraph> {
        self.lines(false)
    }

    pub fn next_paragraph(&mut self) -> Option<Paragraph> {
        let mut paragraph: Paragraph = self.ahead.pop_front().or_else(|| self.lines(true))?;
        let rest_of_let: usize = self.rest_of_let(&paragraph);
        for more in self.ahead.drain(..rest_of_let) {
            paragraph.tokens.extend(more.tokens.first().map(|first| first.read_as(Kind::Newline(0))));
            paragraph.tokens.extend(more.tokens);
            paragraph.nesting = paragraph.nesting.saturating_add(more.nesting);
            paragraph.excess = paragraph.excess.or(more.excess);
            (paragraph.is_balanced, paragraph.has_plain_names) = (false, more.has_plain_names);
        }
        if paragraph.nesting > MAX_NESTING {
            paragraph.excess.get_or_insert((Excess::Depth, paragraph.tokens[0].span));
        }
        Some(paragraph)
    }

    /// How many further paragraphs are bindings of an open `let` up to its `in`; 0 if no `in` comes.
    fn rest_of_let(&mut self, first: &Paragraph) -> usize {
        let is_unfinished = |paragraph: &Paragraph| {
            paragraph
                .tokens
                .last()
                .is_some_and(|last| matches!(last.kind, Kind::Let | Kind::Equals | Kind::Dot))
        };
        let (mut open_lets, mut unfinished, mut count) = (first.open_lets, is_unfinished(first), 0);
        while open_lets > 0 {
            if count == self.ahead.len() {
                let Some(more) = self.lines(true) else { return 0 };
                self.ahead.push_back(more);
            }
            let next: &Paragraph = &self.ahead[count];
            let binds: bool =
                kind_at(&next.tokens, 0) == Some(Kind::Semicolon) || heads::starts_binding(&next.tokens);
            if next.open_lets > 0 || next.open_lets == 0 && !binds && !unfinished {
                return 0;
            }
            (open_lets, unfinished, count) = (open_lets + next.open_lets, is_unfinished(next), count + 1);
        }
        count
    }

    /// A line, and those that an open bracket, a final `in` or their indentation add to it.
    fn lines(&mut self, ends_at_line: bool) -> Option<Paragraph> {
        let (start, first_indentation) = (self.lexer.offset(), self.indentation);
        let tokens: Vec<Token> = Vec::with_capacity((2 * self.recent_length).clamp(32, 1 << 13));
        let (mut paragraph, mut has_fault) = (Paragraph { tokens, ..Paragraph::default() }, false);
        self.nesting.clear();
        let mut line_break: Option<Token> = None;
        while let Some(token) = self.lexer.next() {
            if let Kind::Newline(indentation) = token.kind {
                match paragraph.tokens.is_empty() {
                    true => self.indentation = indentation,
                    false => line_break = Some(token),
                }
                continue;
            }
            if token.kind == Kind::Break {
                if !ends_at_line || self.nesting.holds_open > 0 || paragraph.tokens.is_empty() {
                    continue;
                }
                if let Some(Kind::Newline(indentation)) = line_break.map(|token| token.kind) {
                    self.indentation = indentation;
                }
                break;
            }
            if let Some(line_break) = line_break.take() {
                let is_open: bool = self.nesting.holds_open > 0
                    || paragraph.tokens.last().is_some_and(|last| last.kind == Kind::In);
                if ends_at_line && !is_open && !self.is_indented(line_break) {
                    self.lexer.rewind(line_break.span.start());
                    break;
                }
                paragraph.tokens.push(line_break);
                paragraph.has_separators = true;
            }
            paragraph.tokens.push(token);
            if matches!(token.kind, Kind::Let | Kind::In | Kind::Comma | Kind::Semicolon) {
                paragraph.has_separators = true;
                paragraph.open_lets +=
                    isize::from(token.kind == Kind::Let) - isize::from(token.kind == Kind::In);
            }
            has_fault |= matches!(token.kind, Kind::Bad(_));
            let passed: Result<(), Excess> = self.nesting.pass(token, self.unclosed.as_ref());
            if let Err(excess) = passed.and_then(|()| self.common_tokens(&mut paragraph.tokens)) {
                let (nesting, last) = (self.nesting.deepest, paragraph.tokens[paragraph.tokens.len() - 1]);
                self.skip_paragraph(self.nesting.holds_open);
                return Some(Paragraph {
                    excess: Some((excess, last.span)),
                    open_lets: 0,
                    nesting,
                    ..paragraph
                });
            }
        }
        if ends_at_line && self.nesting.holds_open > 0 && self.unclosed.is_none() {
            self.unclosed = Some(self.nesting.open_offsets().collect());
            self.lexer.rewind(start);
            self.indentation = first_indentation;
            return self.lines(true);
        }
        self.lexer.unify_subscripts(&mut paragraph.tokens);
        if self.lexer.has_optional_dots {
            super::idioms::krivine::add_dots(&mut paragraph.tokens);
        }
        (paragraph.nesting, self.recent_length) = (self.nesting.deepest, paragraph.tokens.len());
        paragraph.is_balanced = self.nesting.is_balanced() && !has_fault && !paragraph.has_separators;
        paragraph.has_plain_names = self.lexer.has_plain_names;
        (!paragraph.tokens.is_empty()).then_some(paragraph)
    }

    /// Adds the common tokens that come next, none of which ends a paragraph or separates its parts.
    #[inline(never)]
    fn common_tokens(&mut self, tokens: &mut Vec<Token>) -> Result<(), Excess> {
        // As a local, it stays in registers.
        let (mut nesting, unclosed) = (std::mem::take(&mut self.nesting), self.unclosed.as_ref());
        let outcome: Result<(), Excess> = self.lexer.common_tokens(
            tokens,
            #[inline(always)]
            |token| nesting.pass(token, unclosed),
        );
        self.nesting = nesting;
        outcome
    }

    fn is_indented(&self, line_break: Token) -> bool {
        matches!(line_break.kind, Kind::Newline(indentation) if indentation > self.indentation)
    }

    /// Reads past the rest of a paragraph without keeping it.
    fn skip_paragraph(&mut self, mut open: usize) {
        let mut first_unindented: Option<usize> = None;
        while let Some(token) = self.lexer.next() {
            match token.kind {
                Kind::Open(_) => open += 1,
                Kind::Close(_) => open = open.saturating_sub(1),
                Kind::Newline(_) if !self.is_indented(token) => {
                    first_unindented.get_or_insert(token.span.start());
                    if open == 0 {
                        return self.lexer.rewind(token.span.start());
                    }
                }
                _ => {}
            }
        }
        // Going back only once keeps the time linear.
        if let Some(offset) = first_unindented.filter(|_| open > 0 && self.unclosed.is_none()) {
            self.lexer.rewind(offset);
            self.unclosed = Some(FxHashSet::default());
        }
    }
}
