//! A match as a row of what it holds. The commonest parts of a grammar need no rule of their own, which
//! would cost pest far more than their text does.

use super::{Node, Word};
use crate::Span;
use crate::lex::{Kind, Token};

/// Something directly inside a match.
#[derive(Clone, Copy)]
pub enum Element<'a> {
    /// A match of a rule that has an action.
    Match(Node<'a>),
    /// A name or a keyword.
    Word(Word),
    /// `⋆`
    Star,
    /// `.` or `·`
    Dot,
}

/// The [`Element`]s of a match, left to right. Other tokens, such as brackets, are passed over.
pub struct Row<'a> {
    /// All tokens up to the end of the match.
    tokens: &'a [Token],
    at: usize,
    child: Option<Node<'a>>,
}

impl<'a> Row<'a> {
    /// What a node holds after so many tokens.
    #[inline]
    pub fn of(node: Node<'a>, skipped: usize) -> Self {
        let (tokens, start) = node.tokens_to_end();
        Self { tokens, at: start + skipped, child: node.first_child() }
    }

    /// Where the rest is written. There must be some.
    #[inline]
    pub fn span(&self) -> Span {
        self.tokens[self.at].span.up_to(self.tokens[self.tokens.len() - 1].span)
    }

    /// Passes the `(x)` that comes next, and gives its name and the span of its `)`.
    #[inline]
    pub fn name_in_brackets(&mut self) -> Option<(Word, Span)> {
        let [_, name, close] = self.tokens.get(self.at..)?.first_chunk()?;
        self.at += 3;
        Some((Word { name: name.name()?, span: name.span }, close.span))
    }
}

impl<'a> Iterator for Row<'a> {
    type Item = Element<'a>;

    #[inline(always)]
    fn next(&mut self) -> Option<Element<'a>> {
        loop {
            if let Some(child) = self.child.filter(|child| child.extent().start <= self.at) {
                (self.at, self.child) = (child.extent().end, child.next_sibling());
                return Some(Element::Match(child));
            }
            let token: &Token = self.tokens.get(self.at)?;
            self.at += 1;
            match token.kind {
                Kind::Name(name) => return Some(Element::Word(Word { name, span: token.span })),
                Kind::Star => return Some(Element::Star),
                Kind::Dot | Kind::Bullet | Kind::Cons => return Some(Element::Dot),
                _ => {}
            }
        }
    }
}
