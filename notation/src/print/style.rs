//! The three ways to print.

/// Which symbols to print with, and whether to abbreviate.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub struct Style {
    alphabet: Alphabet,
    is_abbreviated: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
enum Alphabet {
    Unicode,
    Ascii,
    Latex,
}

impl Style {
    /// `λx.μa.[a]x`
    pub const UNICODE: Self = Self { alphabet: Alphabet::Unicode, is_abbreviated: false };
    /// `\x. mu a. [a] x`. The user's own names stay as they are.
    pub const ASCII: Self = Self { alphabet: Alphabet::Ascii, is_abbreviated: false };
    /// `\lambda x.\mu a.[a]x`, for math mode.
    pub const LATEX: Self = Self { alphabet: Alphabet::Latex, is_abbreviated: false };

    /// The same, with `s[n]` and `s[n)` for chains of `car` and `cdr`.
    pub const fn abbreviated(self) -> Self {
        Self { is_abbreviated: true, ..self }
    }

    /// Whether it is [`abbreviated`](Self::abbreviated).
    pub const fn is_abbreviated(self) -> bool {
        self.is_abbreviated
    }

    /// Whether it is for LaTeX.
    pub const fn is_latex(self) -> bool {
        matches!(self.alphabet, Alphabet::Latex)
    }

    /// The one of three spellings that is this style's.
    pub const fn choose<'a>(self, unicode: &'a str, ascii: &'a str, latex: &'a str) -> &'a str {
        match self.alphabet {
            Alphabet::Unicode => unicode,
            Alphabet::Ascii => ascii,
            Alphabet::Latex => latex,
        }
    }
}

impl Default for Style {
    fn default() -> Self {
        Self::UNICODE
    }
}
