//! From the text of a pattern to what is written there.
//!
//! Everything works on [`Word`]s in the spelling of files, so that a caller may bring its own lexer.
#![doc(hidden)]

mod conditions;
mod forms;
mod grammar;
mod messages;
#[cfg(test)]
mod tests;
mod tokens;
mod tree;
mod words;

use mixfix::{Error, Fixity, Tree};

use super::{Mistake, Syntax, Word, Written, WrittenCase};
use crate::{Name, Sort};
pub use forms::{Meaning, parts_of, parts_of_form, stem};
pub use grammar::Reader;
pub use messages::{article, expectation};
use tree::Writer;
pub use tree::parts_within;
pub use words::{form_words, is_word, span_of};

/// Far more than a pattern of the greatest size has.
const MAX_WORDS: usize = 4_000;

/// `LEFT -> RIGHT [if x not in t, …]`, in the spelling of files.
pub fn case(text: &str, syntax: &Syntax) -> Result<WrittenCase, Mistake> {
    let reader = Reader::new(syntax)?;
    reader.case(text, &reader.words(text))
}

/// A line of a subset, which has a sort, or a frame, which may have any.
pub fn pattern(text: &str, syntax: &Syntax, sort: Option<Sort>) -> Result<Written, Mistake> {
    let reader = Reader::new(syntax)?;
    reader.pattern(text, &reader.words(text), sort)
}

impl Reader {
    /// `LEFT -> RIGHT [if x not in t, …]`. The words' spans are in `text`.
    pub fn case(&self, text: &str, words: &[Word]) -> Result<WrittenCase, Mistake> {
        let words = &words::prepared(words, !self.has_empty_brackets());
        let (sides, mut conditions) = conditions::split(words)?;
        let mut arrows = (0..sides.len()).filter(|&at| sides[at].name.as_str() == "->");
        let help = "a rule reads `LEFT -> RIGHT`";
        let arrow =
            arrows.next().ok_or_else(|| Mistake::new(&span_of(words), "this rule has no `->`", help))?;
        if let Some(second) = arrows.next() {
            let help = "give each case of a rule a line of its own";
            return Err(Mistake::new(&sides[second].span, "a second `->`", help));
        }
        let (left, right) = (&sides[..arrow], &sides[arrow + 1..]);
        if left.is_empty() || right.is_empty() {
            return Err(Mistake::new(&sides[arrow].span, "this rule lacks a side", help));
        }
        let rebound = self.rebound(sides);
        let parse = |side, sort| self.parse(text, side, sort, &rebound);
        let mut left_tree = parse(left, None)?;
        let right_tree = match parse(right, Some(left_tree.root().sort())) {
            Ok(tree) => tree,
            // Only the right side may tell the sort of `E[t]`. If the two differ, the checker says so.
            Err(mistake) => {
                let tree = parse(right, None).map_err(|other| furthest(mistake, other))?;
                left_tree = parse(left, Some(tree.root().sort())).unwrap_or(left_tree);
                tree
            }
        };
        let mut writer = Writer::new(self, words);
        let left = writer.written(left_tree.root(), left)?;
        conditions.append(&mut writer.implied_conditions);
        let right = writer.written(right_tree.root(), right)?;
        writer.require_declared()?;
        Ok(WrittenCase { left, right, conditions })
    }

    /// A line of a subset, which has a sort, or a frame, which may have any.
    pub fn pattern(&self, text: &str, words: &[Word], sort: Option<Sort>) -> Result<Written, Mistake> {
        let position = sort.and_then(|sort| forms::sort_position(&self.syntax, sort));
        let words = words::prepared(words, sort.is_none() || !self.has_empty_brackets());
        let tree = self.parse(text, &words, position, &self.rebound(&words))?;
        let mut writer = Writer::new(self, &words);
        let written = writer.written(tree.root(), &words)?;
        writer.require_declared()?;
        Ok(written)
    }

    /// With no sort, the tree is of the narrowest that fits.
    fn parse(
        &self,
        text: &str,
        words: &[Word],
        sort: Option<usize>,
        rebound: &[Name],
    ) -> Result<Tree, Mistake> {
        if words.len() > MAX_WORDS {
            let message = format!("a pattern may have {MAX_WORDS} symbols at most");
            return Err(Mistake::new(&span_of(words), message, "shorten it"));
        }
        let tokens = self.tokens(words, rebound);
        let parse =
            |sort| self.grammar.parse(&tokens, sort).map_err(|error: Error| self.mistake(error, text, words));
        let tree = parse(sort)?;
        let is_inclusion = |node: &mixfix::Node<'_>| {
            node.production().is_some_and(|at| self.grammar.productions()[at].fixity() == Fixity::Inclusion)
        };
        let narrowest = tree.root().descendants().find(|node| !is_inclusion(node));
        match narrowest {
            Some(inner) if sort.is_none() && inner.sort() != tree.root().sort() => parse(Some(inner.sort())),
            _ => Ok(tree),
        }
    }
}

fn furthest(first: Mistake, second: Mistake) -> Mistake {
    if second.span.start > first.span.start { second } else { first }
}
