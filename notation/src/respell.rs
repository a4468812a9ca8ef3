//! The lexer's knowledge of spellings, for parsers outside the calculi, such as that of formulas.

use std::ops::Range;

use crate::lex::{Kind, Lexer, Token, Vocabulary};
use crate::{Notation, Span};

/// A text in canonical spelling, which remembers where each of its tokens was written.
#[derive(Clone, Debug)]
pub struct Respelled {
    text: String,
    /// Where each token starts in `text`, and its span in the original.
    tokens: Vec<(usize, Span)>,
}

/// Spells a formula in one way: `->`, `<->`, `~`, `&`, `|`, `bot`, round brackets and names, with a
/// space between each two. Comments and LaTeX's spacing go. Anything else is kept as it is.
pub fn respell(text: &str) -> Respelled {
    respell_knowing(text, None)
}

impl Notation {
    /// Like [`respell`], but none of the calculus's own symbols starts a comment.
    #[doc(hidden)]
    pub fn respell(&self, text: &str) -> Respelled {
        respell_knowing(text, self.derived.map(|derived| &derived.vocabulary))
    }
}

fn respell_knowing(text: &str, vocabulary: Option<&Vocabulary>) -> Respelled {
    let mut respelled = Respelled { text: String::new(), tokens: Vec::new() };
    let mut lexer = Lexer::new(text, Span::from(0..text.len())).for_formulas().knowing(vocabulary);
    let mut tokens: Vec<Token> = lexer.by_ref().collect();
    lexer.unify_subscripts(&mut tokens);
    for token in tokens {
        let spelling: &str = match token.kind {
            Kind::Newline(_) | Kind::Break => continue,
            Kind::Name(name) => name.as_str(),
            Kind::Arrow | Kind::FatArrow => "->",
            Kind::Iff => "<->",
            Kind::Not => "~",
            Kind::And => "&",
            Kind::Or => "|",
            Kind::Bot => "bot",
            Kind::Open(_) => "(",
            Kind::Close(_) => ")",
            _ => text.get(token.span.range()).unwrap_or_default(),
        };
        if !respelled.text.is_empty() {
            respelled.text.push(' ');
        }
        respelled.tokens.push((respelled.text.len(), token.span));
        respelled.text.push_str(spelling);
    }
    respelled
}

impl Respelled {
    /// The canonical text.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Each token, and where it was written.
    #[doc(hidden)]
    pub fn words(&self) -> impl Iterator<Item = (&str, Span)> {
        let ends = self.tokens.iter().skip(1).map(|&(next, _)| next - 1).chain([self.text.len()]);
        self.tokens.iter().zip(ends).map(|(&(start, span), end)| (&self.text[start..end], span))
    }

    /// Where a range of the canonical text was written, in the text given to [`respell`].
    pub fn original(&self, range: Range<usize>) -> Span {
        let token_at = |offset: usize| {
            let following: usize = self.tokens.partition_point(|&(start, _)| start <= offset);
            self.tokens.get(following.saturating_sub(1)).map_or_else(Span::default, |&(_, span)| span)
        };
        let first: Span = token_at(range.start);
        if range.start >= self.text.len() {
            return Span::from(first.end()..first.end());
        }
        first.to(token_at(range.end.saturating_sub(1).max(range.start)))
    }
}
