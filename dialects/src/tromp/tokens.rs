//! The words and signs of Tromp's notation.

use notation::Span;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Word,
    Lambda,
    Dot,
    Open,
    Close,
    Let,
    Equals,
    Semicolon,
    In,
    Other,
    End,
}

#[derive(Clone, Copy)]
pub(super) struct Token {
    pub kind: Kind,
    pub span: Span,
    /// Whether it is the first on its line.
    pub starts_line: bool,
}

/// The tokens, of which the last is the end; and what each comment holds.
pub(super) fn tokens(text: &str) -> (Vec<Token>, Vec<Span>) {
    let (mut tokens, mut comments): (Vec<Token>, Vec<Span>) = Default::default();
    let (mut at, mut starts_line): (usize, bool) = (0, true);
    while let Some(next) = text[at..].chars().next() {
        let (start, rest) = (at, &text[at..]);
        at += next.len_utf8();
        let kind: Kind = match next {
            _ if next.is_whitespace() => {
                starts_line |= next == '\n';
                continue;
            }
            _ if rest.starts_with("--") => {
                at = start + rest.find('\n').unwrap_or(rest.len());
                comments.push(Span::from(start + 2..at));
                continue;
            }
            '\\' | 'λ' | '𝜆' => Kind::Lambda,
            '.' => Kind::Dot,
            '(' => Kind::Open,
            ')' => Kind::Close,
            '=' => Kind::Equals,
            ';' => Kind::Semicolon,
            _ if is_in_word(next) => {
                at = start + word_length(rest);
                match &text[start..at] {
                    "let" => Kind::Let,
                    "in" => Kind::In,
                    _ => Kind::Word,
                }
            }
            _ => Kind::Other,
        };
        tokens.push(Token {
            kind,
            span: Span::from(start..at),
            starts_line: std::mem::take(&mut starts_line),
        });
    }
    let end: usize = tokens.last().map_or(0, |last| last.span.end());
    tokens.push(Token { kind: Kind::End, span: Span::from(end..end), starts_line: false });
    (tokens, comments)
}

fn is_in_word(character: char) -> bool {
    character.is_alphanumeric() && !"λ𝜆μµ".contains(character) || "_'".contains(character)
}

fn word_length(text: &str) -> usize {
    let goes_on = |&(at, next): &(usize, char)| {
        is_in_word(next) || next == '?' || next == '-' && text[at + 1..].starts_with(is_in_word)
    };
    text.char_indices().find(|next| !goes_on(next)).map_or(text.len(), |(at, _)| at)
}
