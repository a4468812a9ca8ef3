//! Walking what a grammar found.

use rewrite::Name;

use super::Action;
use super::parse::Entry;
use super::tree::{Tree, symbol};
use crate::Span;
use crate::lex::{Kind, Token, kind_at};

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
    position: u32,
    /// The position after its parent's last descendant.
    limit: u32,
}

impl<'a> Node<'a> {
    pub(super) fn root(tree: &'a Tree<'a>) -> Self {
        Self { tree, position: 0, limit: 1 }
    }

    #[inline]
    fn entry(self) -> &'a Entry {
        &self.tree.entries[self.position as usize]
    }

    #[inline]
    fn tokens(self) -> &'a [Token] {
        &self.tree.tokens[self.entry().start as usize..self.entry().end as usize]
    }

    pub(super) fn action(self) -> Action {
        self.entry().action
    }

    /// Where it is written.
    #[inline]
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

    #[inline]
    fn first_child(self) -> Option<Self> {
        let (position, limit) = (self.position + 1, self.entry().next);
        (position < limit).then_some(Self { position, limit, ..self })
    }

    /// The match after it in its parent.
    #[inline]
    pub fn next_sibling(self) -> Option<Self> {
        let position: u32 = self.entry().next;
        (position < self.limit).then_some(Self { position, ..self })
    }

    /// The matches directly inside it, left to right.
    #[inline]
    pub fn children(self) -> impl Iterator<Item = Self> {
        std::iter::successors(self.first_child(), |child| child.next_sibling())
    }

    /// One of its children, from 0.
    #[inline]
    pub fn child(self, index: usize) -> Node<'a> {
        self.children().nth(index).expect("the rule has this child")
    }

    /// The names and keywords that it has before its first child.
    #[inline]
    pub fn words(self) -> impl DoubleEndedIterator<Item = Word> + Clone {
        let end: u32 = self.first_child().map_or(self.entry().end, |child| child.entry().start);
        let tokens: &[Token] = &self.tree.tokens[self.entry().start as usize..end as usize];
        tokens.iter().filter_map(|token| Some(Word { name: token.name()?, span: token.span }))
    }

    /// One of its [`words`](Self::words), from 0.
    #[inline]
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

    /// Its first token as the grammar sees it, but with `x` for a keyword.
    #[inline]
    pub fn first_symbol(self) -> &'static str {
        symbol(self.tokens()[0].kind)
    }

    /// Likewise, the token before it and its opening brackets, such as an operator.
    pub fn symbol_before(self) -> &'static str {
        let before = self.tree.tokens[..self.entry().start as usize].iter().rev();
        before.map(|token| token.kind).find(|kind| !matches!(kind, Kind::Open(_))).map_or("", symbol)
    }
}

impl Tree<'_> {
    pub fn root(&self) -> Node<'_> {
        Node::root(self)
    }
}
