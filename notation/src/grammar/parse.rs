//! What pest found, as a flat tree.

use pest::error::{Error, InputLocation};
use pest::iterators::Pairs;
use pest::{RuleType, Token as Event};

use super::Action;

/// What a grammar made of a text: a tree, or the offset at which it was stuck.
pub struct Parse(pub(super) Result<Vec<Entry>, usize>);

/// A node of the tree. Parents come before their children.
pub(super) struct Entry {
    pub action: Action,
    /// Its extent: first in bytes of the canonical text, and then in tokens.
    pub start: u32,
    pub end: u32,
    /// The position after its last descendant.
    pub next: u32,
}

impl Parse {
    pub(crate) const STUCK: Self = Self(Err(0));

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
        let mut open: Vec<Option<u32>> = Vec::with_capacity(entries.capacity().min(1 << 7));
        for event in events {
            match event {
                Event::Start { rule, pos } => open.push(action(rule).map(|action| {
                    entries.push(Entry { action, start: pos.pos() as u32, end: 0, next: 0 });
                    entries.len() as u32 - 1
                })),
                Event::End { pos, .. } => {
                    let Some(Some(position)) = open.pop() else { continue };
                    let next: u32 = entries.len() as u32;
                    let entry: &mut Entry = &mut entries[position as usize];
                    (entry.end, entry.next) = (pos.pos() as u32, next);
                }
            }
        }
        Self(Ok(entries))
    }
}
