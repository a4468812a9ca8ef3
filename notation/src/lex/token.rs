//! Tokens: what is left of the text once its spelling no longer matters.

use rewrite::Name;

use crate::Span;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Token {
    pub kind: Kind,
    pub span: Span,
}

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) enum Kind {
    Name(Name),
    /// A symbol of a calculus that is given at run time, or several with spaces between them.
    Symbol(Name),
    /// Digits. The value saturates.
    Number(u64),
    /// `[n]`
    Nth(u64),
    /// `[n)`
    Tail(u64),
    Lambda,
    Mu,
    Let,
    In,
    Dot,
    /// `·`, which is `::`, or the dot of a binder.
    Bullet,
    /// `::`
    Cons,
    Star,
    Comma,
    Colon,
    Semicolon,
    Equals,
    Arrow,
    /// `=>` or `↦`
    FatArrow,
    Caret,
    Not,
    Bot,
    And,
    Or,
    Iff,
    Open(Bracket),
    Close(Bracket),
    /// The start of a line, with its indentation.
    Newline(u32),
    /// A new row or formula of LaTeX, which starts a new item.
    Break,
    Bad(Fault),
}

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) enum Bracket {
    Round,
    Square,
    Curly,
    /// Only where a calculus uses them so.
    Angle,
}

/// Why some text is no token.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) enum Fault {
    Character,
    /// A `$` that delimits no formula.
    Dollar,
    LatexCommand,
    OpenComment,
    DigitsThenLetters,
}

#[rustfmt::skip]
const IN_FILES: &[(Kind, &str)] = &[
    (Kind::Open(Bracket::Round), "("), (Kind::Close(Bracket::Round), ")"), (Kind::Lambda, "\\"), (Kind::Dot, "."),
    (Kind::Mu, "mu"), (Kind::Open(Bracket::Square), "["), (Kind::Close(Bracket::Square), "]"), (Kind::Cons, "::"),
    (Kind::Star, "*"), (Kind::Comma, ","), (Kind::Colon, ":"), (Kind::Caret, "^"), (Kind::Let, "let"), (Kind::In, "in"),
    (Kind::Equals, "="), (Kind::Equals, ":="), (Kind::Semicolon, ";"), (Kind::Arrow, "->"), (Kind::FatArrow, "=>"),
    (Kind::Open(Bracket::Curly), "{"),
];

impl Kind {
    #[inline]
    pub fn ends_operand(self) -> bool {
        use Kind::{Close, Name, Nth, Number, Tail};
        matches!(
            self,
            Name(_) | Number(_) | Nth(_) | Tail(_) | Close(Bracket::Round | Bracket::Curly | Bracket::Angle)
        )
    }

    pub fn starts_operand(self) -> bool {
        matches!(self, Self::Name(_) | Self::Number(_) | Self::Open(_) | Self::Lambda | Self::Mu | Self::Let)
    }

    /// The kind of a symbol of files, if the reader tells it from others.
    pub fn of_symbol(symbol: &str) -> Option<Self> {
        IN_FILES.iter().find(|(_, spelling)| *spelling == symbol).map(|&(kind, _)| kind)
    }

    /// Its spelling in files. LaTeX's braces only group.
    pub fn in_files(self) -> &'static str {
        match self {
            Self::Name(name) | Self::Symbol(name) => name.as_str(),
            Self::Bullet => "::",
            Self::Open(Bracket::Curly) => "(",
            Self::Close(Bracket::Curly) => ")",
            Self::Open(Bracket::Angle) => "<",
            Self::Close(Bracket::Angle) => ">",
            Self::Not => "~",
            Self::Or => "|",
            Self::And => "&",
            Self::Bot => "bot",
            _ => IN_FILES.iter().find(|(kind, _)| *kind == self).map_or("", |(_, spelling)| spelling),
        }
    }
}

impl Token {
    pub fn name(self) -> Option<Name> {
        match self.kind {
            Kind::Name(name) => Some(name),
            _ => None,
        }
    }

    pub fn is_named(self, spellings: &[&str]) -> bool {
        self.name().is_some_and(|name| spellings.contains(&name.as_str()))
    }

    /// A token of another kind at the same place.
    pub fn read_as(self, kind: Kind) -> Self {
        Self { kind, ..self }
    }
}

/// The variables that binders and `let`s bind, once each head is `λ x y .`.
pub(crate) fn binders(tokens: &[Token]) -> impl Iterator<Item = (Name, Token)> {
    let mut in_head: bool = false;
    tokens.iter().filter_map(move |&token| {
        if token.name().is_none() {
            in_head = matches!(token.kind, Kind::Lambda | Kind::Mu | Kind::Let | Kind::Semicolon);
        }
        Some((token.name().filter(|_| in_head)?, token))
    })
}

/// The kind of the token at a position, if there is one.
pub(crate) fn kind_at(tokens: &[Token], position: usize) -> Option<Kind> {
    tokens.get(position).map(|token| token.kind)
}
