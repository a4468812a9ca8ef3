//! A number that a definition or a `let` gives a meaning is a name.

use rewrite::Name;
use rustc_hash::FxHashMap;

use super::Rewritten;
use crate::lex::{Kind, Token};
use crate::read::Definitions;

/// A bracket or a `let` that is open.
struct Frame {
    /// How many numbers are bound at its start, or at the start of its latest binding.
    bound: usize,
    /// The number that this binding is for.
    binding: Option<u64>,
}

pub(super) fn named(tokens: &[Token], definitions: &Definitions) -> Option<Rewritten> {
    let (mut frames, mut bound): (Vec<Frame>, Vec<u64>) = (Vec::new(), Vec::new());
    let mut binders: FxHashMap<u64, usize> = FxHashMap::default();
    let mut named: Option<Vec<Token>> = None;
    for (at, token) in tokens.iter().enumerate() {
        if matches!(token.kind, Kind::Close(_) | Kind::Semicolon | Kind::In)
            && let Some(frame) = frames.pop()
        {
            bound.drain(frame.bound..).for_each(|value| *binders.entry(value).or_insert(1) -= 1);
            if let Some(value) = frame.binding {
                bound.push(value);
                *binders.entry(value).or_default() += 1;
            }
        }
        match token.kind {
            Kind::Open(_) => frames.push(Frame { bound: bound.len(), binding: None }),
            Kind::Let | Kind::Semicolon => {
                let name: Option<Name> = tokens.get(at + 1).and_then(|next| next.name());
                frames.push(Frame {
                    bound: bound.len(),
                    binding: name.and_then(|it| it.as_str().parse().ok()),
                });
            }
            Kind::Number(value) if definitions.has_numeral() || !bound.is_empty() => {
                let name = Name::new(&value.to_string());
                if binders.get(&value).is_some_and(|&count| count > 0) || definitions.get(name).is_some() {
                    named.get_or_insert_with(|| tokens.to_vec())[at].kind = Kind::Name(name);
                }
            }
            _ => {}
        }
    }
    Some((named?, 0))
}
