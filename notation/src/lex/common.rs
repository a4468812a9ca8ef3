//! The few tokens that make up nearly all of a large file, read with no look at rarer spellings.

use rewrite::Name;

use super::{Bracket, Kind, Lexer, Token};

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
    /// Whether [`next_common`](Self::next_common) may be called.
    #[inline]
    pub fn has_common_tokens(&self) -> bool {
        self.vocabulary.is_none()
    }

    /// The next token, if it is a common one. Otherwise only spaces are passed.
    #[inline(always)]
    pub fn next_common(&mut self) -> Option<Token> {
        while self.text.as_bytes().get(self.at) == Some(&b' ') {
            self.at += 1;
        }
        let start: usize = self.at;
        let kind: Kind = self.common()?;
        Some(self.passed(kind, start))
    }

    #[inline(always)]
    pub(super) fn common(&mut self) -> Option<Kind> {
        let (kind, length): (Kind, usize) = match *self.text.as_bytes().get(self.at..)? {
            [b'a'..=b'z' | b'A'..=b'Z', ..] => return self.short_word(),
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
        self.at += length;
        Some(kind)
    }

    /// `mu`, or a name of up to eight ASCII characters that means the same everywhere.
    #[inline(always)]
    fn short_word(&mut self) -> Option<Kind> {
        const MU: u64 = u16::from_be_bytes(*b"mu") as u64;
        let (bytes, mut end, mut key): (&[u8], usize, u64) = (self.text.as_bytes(), self.at, 0);
        while let Some(&byte) = bytes.get(end) {
            match IN_WORD[usize::from(byte)] {
                InWord::GoesOn => (end, key) = (end + 1, key << 8 | u64::from(byte)),
                InWord::Ends => break,
                InWord::Unclear => return None,
            }
        }
        if end - self.at > size_of::<u64>() || self.whole_words.is_some() {
            return None;
        }
        let kind: Kind = match *self.words.entry(key) {
            _ if key == MU => Kind::Mu,
            (known, name) if known == key => Kind::Name(name?),
            _ => Kind::Name(self.learn_word(key, end)?),
        };
        self.at = end;
        Some(kind)
    }

    #[inline(never)]
    fn learn_word(&mut self, key: u64, end: usize) -> Option<Name> {
        let spelling: &str = &self.text[self.at..end];
        let is_name: bool =
            !super::letters::KEYWORDS.contains(&spelling) && !matches!(spelling, "fun" | "fn");
        *self.words.entry(key) = (key, is_name.then(|| Name::new(spelling)));
        self.words.entry(key).1
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Span;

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
