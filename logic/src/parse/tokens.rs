//! The tokens of formulas, and where one formula of a file ends.

use notation::{Respelled, Source, Span, respell};
use rewrite::Name;

/// A binary connective. A later one binds tighter, and each associates to the right.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Connective {
    Iff,
    Implies,
    Or,
    And,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Atom(Name),
    Bot,
    Top,
    Not,
    Binary(Connective),
    Open,
    Close,
    Turnstile,
    Other,
}

#[derive(Clone, Copy)]
pub(super) struct Token {
    pub(super) kind: Kind,
    pub(super) span: Span,
}

impl Kind {
    fn of(word: &str) -> Self {
        match word {
            "bot" | "false" | "False" => Self::Bot,
            "top" | "true" | "True" => Self::Top,
            "~" | "!" | "not" => Self::Not,
            "<->" | "iff" | "≡" => Self::Binary(Connective::Iff),
            "->" | "implies" => Self::Binary(Connective::Implies),
            "|" | "or" => Self::Binary(Connective::Or),
            "&" | "and" => Self::Binary(Connective::And),
            "⊢" | "⊨" | "|-" | "|=" | "\\vdash" | "\\vDash" | "\\models" => Self::Turnstile,
            "(" => Self::Open,
            ")" => Self::Close,
            _ if word.starts_with(char::is_alphabetic) && word != "λ" => Self::Atom(Name::new(word)),
            _ => Self::Other,
        }
    }
}

/// The tokens in a part of a source.
pub(super) fn tokens(source: &Source, part: Span) -> Vec<Token> {
    let respelled: Respelled = respell(source.slice(part));
    let words = respelled.words().map(|(word, written)| {
        let span = Span::from(part.start() + written.start()..part.start() + written.end());
        Token { kind: Kind::of(word), span }
    });
    words.collect()
}

/// The number of tokens in the first formula. It goes on over a line's end where the next line is
/// indented further than its first, or where a bracket is open and a connective joins the lines.
pub(super) fn first_formula(source: &Source, tokens: &[Token]) -> usize {
    let indentation = |token: &Token| {
        source.text()[..token.span.start()].bytes().rev().take_while(|&byte| byte != b'\n').count()
    };
    let margin: usize = tokens.first().map_or(0, indentation);
    let mut open: isize = 0;
    let ends = |(last, next): (&Token, &Token)| {
        open += isize::from(last.kind == Kind::Open) - isize::from(last.kind == Kind::Close);
        let is_joined: bool = matches!(last.kind, Kind::Binary(_) | Kind::Not | Kind::Open)
            || matches!(next.kind, Kind::Binary(_) | Kind::Close);
        source.slice(Span::from(last.span.end()..next.span.start())).contains('\n')
            && indentation(next) <= margin
            && !(open > 0 && is_joined)
    };
    tokens.iter().zip(tokens.iter().skip(1)).position(ends).map_or(tokens.len(), |last| last + 1)
}
