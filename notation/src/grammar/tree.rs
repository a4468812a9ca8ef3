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
        let mut entries: Vec<Entry> =
            parsed.map_err(|offset| token_at[..=offset].iter().max().map_or(0, |&at| at as usize))?;
        for entry in &mut entries {
            (entry.start, entry.end) = (token_at[entry.start as usize], token_at[entry.end as usize]);
        }
        if entries.is_empty() { Err(0) } else { Ok(Self { tokens: &phrase.tokens, entries }) }
    }
}

/// The text that a grammar sees, and the position of the token that starts at each byte and at the end.
fn canonical(notation: &Notation, tokens: &[Token]) -> (String, Vec<u32>) {
    let mut text = String::with_capacity(2 * tokens.len() + 8);
    let mut token_at: Vec<u32> = vec![0; text.capacity()];
    let mut in_head: bool = false;
    for (token, position) in tokens.iter().zip(0..) {
        if token_at.len() <= text.len() {
            token_at.resize(2 * text.len(), 0);
        }
        token_at[text.len()] = position;
        // Each arm knows the length of its text, and so copies it with no call.
        in_head = match token.kind {
            Kind::Name(name) => {
                match notation.keyword(name.as_str()).filter(|_| !in_head) {
                    Some(keyword) => text.push_str(keyword.canonical),
                    None => text.push('x'),
                }
                in_head
            }
            Kind::Open(Bracket::Round) => write(&mut text, Kind::Open(Bracket::Round)),
            Kind::Close(Bracket::Round) => write(&mut text, Kind::Close(Bracket::Round)),
            Kind::Dot => write(&mut text, Kind::Dot),
            Kind::Lambda => write(&mut text, Kind::Lambda),
            Kind::Mu => write(&mut text, Kind::Mu),
            Kind::Star => write(&mut text, Kind::Star),
            Kind::Cons | Kind::Bullet => write(&mut text, Kind::Cons),
            kind => write(&mut text, kind),
        };
    }
    token_at.resize(text.len() + 1, 0);
    token_at[text.len()] = tokens.len() as u32;
    (text, token_at)
}

/// Adds a token that is no name, and tells whether the names after it are being bound.
#[inline(always)]
fn write(text: &mut String, kind: Kind) -> bool {
    text.push_str(symbol(kind));
    matches!(kind, Kind::Lambda | Kind::Mu | Kind::Let | Kind::Semicolon)
}

/// How a grammar sees a token that is no keyword.
#[inline(always)]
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
