//! The few tokens that make up nearly all of a large file, read with no look at rarer spellings.

use rewrite::Name;

use super::recent::RecentWords;
use super::{Bracket, Kind, Lexer, Token};
use crate::Span;

#[derive(Clone, Copy, PartialEq, Eq)]
enum InWord {
    GoesOn,
    Ends,
    /// It may start a subscript, a prime or another letter.
    Unclear,
}

static IN_WORD: [InWord; 256] = {
    let (mut table, mut byte): ([InWord; 256], u8) = ([InWord::Unclear; 256], 0);
    while byte < 0x80 {
        table[byte as usize] = match byte {
            b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'_' | b'\'' => InWord::GoesOn,
            b' ' | b'\n' | b'.' | b'(' | b')' | b'[' | b']' | b',' | b';' | b':' => InWord::Ends,
            _ => InWord::Unclear,
        };
        byte += 1;
    }
    table
};

impl Lexer<'_> {
    /// Adds the common tokens that come next, until `pass` refuses one.
    #[inline(always)]
    pub fn common_tokens<E>(
        &mut self,
        tokens: &mut Vec<Token>,
        mut pass: impl FnMut(Token) -> Result<(), E>,
    ) -> Result<(), E> {
        if self.vocabulary.is_some() || self.whole_words.is_some() {
            return Ok(());
        }
        let (text, first, mut at, mut outcome) = (self.text, tokens.len(), self.at, Ok(()));
        while outcome.is_ok() {
            at += usize::from(text.as_bytes().get(at) == Some(&b' '));
            let Some((kind, end)) = self.words.token(text, at) else { break };
            let token = Token { kind, span: Span::within_limit(at, end) };
            tokens.push(token);
            (at, outcome) = (end, pass(token));
        }
        self.at = at;
        // Only two of them bear on what follows.
        let bounds_head = |token: &&Token| {
            matches!(
                token.kind,
                Kind::Lambda | Kind::Mu | Kind::Dot | Kind::Bullet | Kind::Open(Bracket::Square)
            )
        };
        for token in tokens[first..].iter().rfind(bounds_head).into_iter().chain(tokens[first..].last()) {
            self.passed(token.kind, token.span.start());
        }
        outcome
    }

    /// Reads past the next token, if it is a common one.
    #[inline]
    pub(super) fn common(&mut self) -> Option<Kind> {
        let (kind, end) = self.whole_words.is_none().then(|| self.words.token(self.text, self.at))??;
        self.at = end;
        Some(kind)
    }
}

impl RecentWords {
    /// The common token at an offset, and its end.
    #[inline(always)]
    fn token(&mut self, text: &str, at: usize) -> Option<(Kind, usize)> {
        let (kind, length): (Kind, usize) = match *text.as_bytes().get(at..)? {
            [b'a'..=b'z' | b'A'..=b'Z', ..] => return self.short_word(text, at),
            [b'(', b'*', ..] | [b':', b':', b'=', ..] => return None,
            [b'(', ..] => (Kind::Open(Bracket::Round), 1),
            [b')', ..] => (Kind::Close(Bracket::Round), 1),
            [b'.', ..] => (Kind::Dot, 1),
            [b'*', ..] => (Kind::Star, 1),
            [b':', b':', ..] => (Kind::Cons, 2),
            [b'[', b'a'..=b'z', ..] => (Kind::Open(Bracket::Square), 1),
            [b']', ..] => (Kind::Close(Bracket::Square), 1),
            [b'\\', b'a'..=b'z', b'.' | b' ' | b'0'..=b'9', ..] => (Kind::Lambda, 1),
            [0xce, 0xbb, ..] => (Kind::Lambda, "λ".len()),
            [0xce, 0xbc, ..] => (Kind::Mu, "μ".len()),
            [0xe2, 0x8b, 0x86, ..] => (Kind::Star, "⋆".len()),
            [0xc2, 0xb7, ..] => (Kind::Bullet, "·".len()),
            _ => return None,
        };
        Some((kind, at + length))
    }

    /// `mu`, or a name of up to eight ASCII characters that means the same everywhere.
    #[inline(always)]
    fn short_word(&mut self, text: &str, start: usize) -> Option<(Kind, usize)> {
        const MU: u64 = u16::from_be_bytes(*b"mu") as u64;
        let (mut end, mut key): (usize, u64) = (start, 0);
        while let Some(&byte) = text.as_bytes().get(end) {
            match IN_WORD[usize::from(byte)] {
                InWord::GoesOn => (end, key) = (end + 1, key << 8 | u64::from(byte)),
                InWord::Ends => break,
                InWord::Unclear => return None,
            }
        }
        if end - start > size_of::<u64>() {
            return None;
        }
        let kind: Kind = match *self.entry(key) {
            _ if key == MU => Kind::Mu,
            (known, name) if known == key => Kind::Name(name?),
            _ => Kind::Name(self.learn(key, &text[start..end])?),
        };
        Some((kind, end))
    }

    #[inline(never)]
    fn learn(&mut self, key: u64, spelling: &str) -> Option<Name> {
        let is_name: bool =
            !super::letters::KEYWORDS.contains(&spelling) && !matches!(spelling, "fun" | "fn");
        *self.entry(key) = (key, is_name.then(|| Name::new(spelling)));
        self.entry(key).1
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[rustfmt::skip]
    const PIECES: [&str; 48] = [
        "", " ", "\n", "x", "X1", "mu", "in", "let", "lambda", "fun", "call", "/cc", "eight_ch", "0", "_", "'", "′", "₁",
        "\u{301}", "é", "(", ")", "[", "]", "{", "}", ".", ",", ";", ":", "::", "=", "*", "-", ">", "?", "^", "\\", "λ", "μ",
        "⋆", "·", "$", "#", " x -> x", "\\prime", "\u{200b}", "\t",
    ];

    #[test]
    fn a_common_token_is_what_the_whole_lexer_reads() {
        let (count, mut compared) = (PIECES.len(), 0);
        for number in 0..count.pow(3) {
            let text = [1, count, count * count].map(|unit| PIECES[number / unit % count]).concat();
            for (in_head, in_latex, in_formula) in
                [(false, false, false), (true, false, false), (false, true, false), (false, false, true)]
            {
                let lexer = || Lexer {
                    in_head,
                    in_latex,
                    in_formula,
                    ..Lexer::new(&text, Span::from(0..text.len()))
                };
                let (mut quick, mut whole) = (lexer(), lexer());
                let Some(kind) = quick.common() else {
                    assert_eq!(quick.at, 0, "{text:?}");
                    continue;
                };
                let wanted = whole.any(text.as_bytes()[0]);
                assert_eq!((Some(kind), quick.at, in_latex), (wanted, whole.at, whole.in_latex), "{text:?}");
                // The second time, a word is remembered.
                quick.at = 0;
                assert_eq!((quick.common(), quick.at), (wanted, whole.at), "{text:?}");
                compared += 1;
            }
        }
        assert!(compared > 50_000, "{compared}");
    }
}
