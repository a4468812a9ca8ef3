//! Running a pest grammar on tokens.

use super::parse::{Entry, Parse};
use crate::Notation;
use crate::lex::{Bracket, Kind, Token};
use crate::read::Phrase;

/// The call stack that pest needs for a level of nesting, with room to spare.
const STACK_PER_LEVEL: usize = if cfg!(debug_assertions) { 16 << 10 } else { 1 << 10 };
const STACK_AT_LEAST: usize = 256 << 10;

pub(crate) struct Tree<'a> {
    pub(super) tokens: &'a [Token],
    pub(super) entries: Vec<Entry>,
}

impl<'a> Tree<'a> {
    /// The tree, or the position of the token at which the grammar was stuck.
    pub fn parse(notation: &Notation, phrase: &'a Phrase) -> Result<Self, usize> {
        let (text, token_at) = canonical(notation, &phrase.tokens);
        let stack: usize = STACK_AT_LEAST + phrase.nesting as usize * STACK_PER_LEVEL;
        let Parse(parsed) = rewrite::with_stack(stack, stack, || (notation.parse)(&text));
        let mut entries: Vec<Entry> = parsed.map_err(|offset| token_at[offset] as usize)?;
        for entry in &mut entries {
            (entry.start, entry.end) = (token_at[entry.start as usize], token_at[entry.end as usize]);
        }
        if entries.is_empty() { Err(0) } else { Ok(Self { tokens: &phrase.tokens, entries }) }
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
            kind => symbol(kind),
        };
        in_head = match token.kind {
            Kind::Name(_) => in_head,
            kind => matches!(kind, Kind::Lambda | Kind::Mu | Kind::Let | Kind::Semicolon),
        };
        // Far faster than `push_str` for a byte or two.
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

/// How a grammar sees a token that is no keyword.
#[inline]
pub(super) fn symbol(kind: Kind) -> &'static str {
    match kind {
        Kind::Name(_) => "x",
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
    }
}

impl Notation {
    pub(crate) fn parses(&self, phrase: &Phrase) -> bool {
        self.derived
            .map_or_else(|| Tree::parse(self, phrase).is_ok(), |derived| derived.parses(&phrase.tokens))
    }
}
