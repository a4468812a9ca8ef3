//! Running a pest grammar on tokens, and walking what it found.

use pest::error::{Error, InputLocation};
use pest::iterators::Pairs;
use pest::{RuleType, Token as Event};
use rewrite::Name;

use super::Action;
use crate::lex::{Bracket, Kind, Token, kind_at};
use crate::read::Phrase;
use crate::{Notation, Span};

/// The call stack that pest needs for a level of nesting, with room to spare.
const STACK_PER_LEVEL: usize = if cfg!(debug_assertions) { 16 << 10 } else { 1 << 10 };
const STACK_AT_LEAST: usize = 256 << 10;

/// What a grammar made of a text: a tree, or the offset at which it was stuck.
pub struct Parse(Result<Vec<Entry>, usize>);

/// A node of the tree. Parents come before their children.
struct Entry {
    action: Action,
    /// Its extent: first in bytes of the canonical text, and then in tokens.
    start: u32,
    end: u32,
    /// The position after its last descendant.
    next: u32,
}

impl Parse {
    /// Takes pest's result, with the action for each rule. A rule with none is left out of the tree,
    /// and its children take its place.
    pub fn new<R: RuleType>(
        result: Result<Pairs<'_, R>, Error<R>>,
        action: impl Fn(R) -> Option<Action>,
    ) -> Self {
        let events = match result.map_err(|error| error.location) {
            Ok(pairs) => pairs.tokens(),
            Err(InputLocation::Pos(offset) | InputLocation::Span((offset, _))) => return Self(Err(offset)),
        };
        let mut entries: Vec<Entry> = Vec::with_capacity(events.len() / 2);
        let mut open: Vec<Option<usize>> = Vec::new();
        for event in events {
            match event {
                Event::Start { rule, pos } => open.push(action(rule).map(|action| {
                    entries.push(Entry { action, start: pos.pos() as u32, end: 0, next: 0 });
                    entries.len() - 1
                })),
                Event::End { pos, .. } => {
                    let Some(Some(position)) = open.pop() else { continue };
                    (entries[position].end, entries[position].next) =
                        (pos.pos() as u32, entries.len() as u32);
                }
            }
        }
        Self(Ok(entries))
    }
}

pub(crate) struct Tree<'a> {
    tokens: &'a [Token],
    entries: Vec<Entry>,
}

impl<'a> Tree<'a> {
    /// The tree, or the position of the token at which the grammar was stuck.
    pub fn parse(notation: &Notation, phrase: &'a Phrase) -> Result<Self, usize> {
        let (text, token_at) = canonical(notation, &phrase.tokens);
        let stack: usize = STACK_AT_LEAST + phrase.nesting as usize * STACK_PER_LEVEL;
        let Parse(parsed) = stacker::maybe_grow(stack, stack, || (notation.parse)(&text));
        let mut entries: Vec<Entry> = parsed.map_err(|offset| token_at[offset] as usize)?;
        for entry in &mut entries {
            (entry.start, entry.end) = (token_at[entry.start as usize], token_at[entry.end as usize]);
        }
        if entries.is_empty() { Err(0) } else { Ok(Self { tokens: &phrase.tokens, entries }) }
    }

    pub fn root(&self) -> Node<'_> {
        Node { tree: self, position: 0 }
    }
}

/// The text that a grammar sees, and the position of the token at each of its bytes and at its end.
fn canonical(notation: &Notation, tokens: &[Token]) -> (String, Vec<u32>) {
    let mut text = String::with_capacity(2 * tokens.len());
    let mut token_at: Vec<u32> = Vec::with_capacity(2 * tokens.len());
    let mut in_head: bool = false;
    for (token, position) in tokens.iter().zip(0..) {
        let spelling: &str = match token.kind {
            Kind::Name(_) if in_head => "x",
            Kind::Name(name) => notation.keyword(name.as_str()).map_or("x", |keyword| keyword.canonical),
            Kind::Number(_) => "0",
            Kind::Nth(_) => "[0]",
            Kind::Tail(_) => "[0)",
            Kind::Lambda => "λ",
            Kind::Mu => "μ",
            Kind::Dot => ".",
            Kind::Star => "⋆",
            Kind::Bullet | Kind::Cons => "·",
            Kind::Let => "let",
            Kind::Equals => "=",
            Kind::Semicolon => ";",
            Kind::In => "in",
            Kind::Open(Bracket::Round) => "(",
            Kind::Close(Bracket::Round) => ")",
            Kind::Open(Bracket::Square) => "[",
            Kind::Close(Bracket::Square) => "]",
            Kind::Open(Bracket::Curly) => "{",
            Kind::Close(Bracket::Curly) => "}",
            _ => "?",
        };
        in_head = match token.kind {
            Kind::Name(_) => in_head,
            kind => matches!(kind, Kind::Lambda | Kind::Mu | Kind::Let | Kind::Semicolon),
        };
        for character in spelling.chars() {
            text.push(character);
        }
        while token_at.len() < text.len() {
            token_at.push(position);
        }
    }
    token_at.push(tokens.len() as u32);
    (text, token_at)
}

/// A name as it was written.
#[derive(Clone, Copy, Debug)]
pub struct Word {
    pub(crate) name: Name,
    pub(crate) span: Span,
}

impl Word {
    /// The name.
    pub fn name(self) -> Name {
        self.name
    }

    /// Where it is written.
    pub fn span(self) -> Span {
        self.span
    }
}

/// A match of a rule that has an action.
///
/// Asking a node for a part that its rule does not give it is a fault of the grammar, and panics.
#[derive(Clone, Copy)]
pub struct Node<'a> {
    tree: &'a Tree<'a>,
    position: usize,
}

impl<'a> Node<'a> {
    fn entry(self) -> &'a Entry {
        &self.tree.entries[self.position]
    }

    fn tokens(self) -> &'a [Token] {
        &self.tree.tokens[self.entry().start as usize..self.entry().end as usize]
    }

    pub(super) fn action(self) -> Action {
        self.entry().action
    }

    /// Where it is written.
    pub fn span(self) -> Span {
        let tokens: &[Token] = self.tokens();
        tokens[0].span.to(tokens[tokens.len() - 1].span)
    }

    /// Where it is written, with the parentheses round it.
    pub fn outer_span(self) -> Span {
        let tokens: &[Token] = self.tree.tokens;
        let (mut first, mut last) = (self.entry().start as usize, self.entry().end as usize - 1);
        while first > 0
            && matches!(
                (tokens[first - 1].kind, kind_at(tokens, last + 1)),
                (Kind::Open(_), Some(Kind::Close(_)))
            )
        {
            (first, last) = (first - 1, last + 1);
        }
        tokens[first].span.to(tokens[last].span)
    }

    /// The matches directly inside it, left to right.
    pub fn children(self) -> impl Iterator<Item = Node<'a>> {
        let mut position: usize = self.position + 1;
        std::iter::from_fn(move || {
            let child = (position < self.entry().next as usize).then_some(Self { position, ..self })?;
            position = child.entry().next as usize;
            Some(child)
        })
    }

    /// One of its children, from 0.
    pub fn child(self, index: usize) -> Node<'a> {
        self.children().nth(index).expect("the rule has this child")
    }

    /// The names and keywords that it has before its first child.
    pub fn words(self) -> impl DoubleEndedIterator<Item = Word> + Clone {
        let end: u32 = self.children().next().map_or(self.entry().end, |child| child.entry().start);
        let tokens: &[Token] = &self.tree.tokens[self.entry().start as usize..end as usize];
        tokens.iter().filter_map(|token| Some(Word { name: token.name()?, span: token.span }))
    }

    /// One of its [`words`](Self::words), from 0.
    pub fn word(self, index: usize) -> Word {
        self.words().nth(index).expect("the rule has this word")
    }

    /// The value of the number or the index that it ends with, brackets aside.
    pub fn number(self) -> u64 {
        let value = |token: &Token| match token.kind {
            Kind::Number(value) | Kind::Nth(value) | Kind::Tail(value) => Some(value),
            _ => None,
        };
        self.tokens().iter().rev().find_map(value).expect("the rule has a number")
    }

    /// Whether it ends with `[n]`.
    pub fn ends_with_nth(self) -> bool {
        self.tokens().last().is_some_and(|last| matches!(last.kind, Kind::Nth(_)))
    }
}
