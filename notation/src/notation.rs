//! How one calculus is written.

use std::fmt;

use rewrite::{Namespace, Sort};

use crate::derived::Derived;
use crate::grammar::{Claim, Direct, Keyword, Parse};
use crate::lex::letters;
use crate::print::{Shape, Site};

/// The parser and the printer of a calculus.
pub struct Notation {
    /// The namespace of a bare identifier, which definitions share.
    pub(crate) variables: Namespace,
    pub(crate) keywords: &'static [Keyword],
    /// A bit for the first byte of each keyword. Every name of a file is looked up, and few get past this.
    initials: u64,
    pub(crate) parse: fn(&str) -> Parse,
    pub(crate) direct: Option<Direct>,
    pub(crate) shape: fn(Site<'_>) -> Shape,
    pub(crate) sort_help: SortHelp,
    /// The way out for binding or defining a keyword.
    pub(crate) keyword_help: &'static str,
    /// For a calculus from a file, it takes the place of `parse` and `shape`.
    pub(crate) derived: Option<&'static Derived>,
}

/// The way out for an expression, given as text, of the first sort where the second belongs.
type SortHelp = fn(&str, Sort, Sort) -> Option<String>;

impl Notation {
    /// A notation in which a bare identifier is one of `variables`. See [`grammar`](crate::grammar)
    /// for `parse`, and [`print`](mod@crate::print) for `shape`.
    pub const fn new(variables: Namespace, parse: fn(&str) -> Parse, shape: fn(Site<'_>) -> Shape) -> Self {
        Self {
            variables,
            keywords: &[],
            initials: 0,
            parse,
            direct: None,
            shape,
            sort_help: |_, _, _| None,
            keyword_help: "choose another name",
            derived: None,
        }
    }

    pub(crate) fn of_derived(variables: Namespace, derived: &'static Derived) -> Self {
        Self { derived: Some(derived), ..Self::new(variables, |_| Parse::STUCK, |_| Shape::VARIABLE) }
    }

    /// The words that its grammar tells from other names.
    pub const fn with_keywords(self, keywords: &'static [Keyword]) -> Self {
        let (mut initials, mut rest): (u64, &[Keyword]) = (0, keywords);
        while let [keyword, others @ ..] = rest {
            (initials, rest) = (initials | initial(keyword.spelling), others);
        }
        Self { keywords, initials, ..self }
    }

    /// What to suggest for an expression, given as text, of the first sort where the second belongs.
    pub const fn with_sort_help(self, sort_help: fn(&str, Sort, Sort) -> Option<String>) -> Self {
        Self { sort_help, ..self }
    }

    /// A short cut that builds just what its grammar's actions would.
    #[doc(hidden)]
    pub const fn with_direct(self, direct: Direct) -> Self {
        Self { direct: Some(direct), ..self }
    }

    /// What to suggest where a keyword is bound or defined.
    #[doc(hidden)]
    pub const fn with_keyword_help(self, keyword_help: &'static str) -> Self {
        Self { keyword_help, ..self }
    }

    /// Whether a spelling is read as just that variable, wherever it stands.
    #[doc(hidden)]
    pub fn is_plain_variable(&self, spelling: &str) -> bool {
        self.is_variable(self.variables, spelling) && !self.is_own_word(spelling)
    }

    /// Whether a free variable of this namespace, or with `None` of some namespace, can't be spelled so.
    pub fn is_reserved(&self, spelling: &str, namespace: Option<Namespace>) -> bool {
        let claims = |keyword: &Keyword| match keyword.claim {
            Claim::Always(claimed) | Claim::UnlessBound(claimed) => {
                namespace.is_none_or(|own| own == claimed)
            }
            Claim::Contextual => false,
        };
        letters::KEYWORDS.contains(&spelling)
            || spelling == "_"
            || self.keyword(spelling).is_some_and(claims)
            || self.is_own_word(spelling)
    }

    /// Whether a text would not be read as a name, since a file's calculus has it or its first letter.
    #[inline]
    pub(crate) fn is_own_word(&self, text: &str) -> bool {
        self.derived.is_some_and(|derived| derived.reserves(text))
    }

    #[inline]
    pub(crate) fn keyword(&self, spelling: &str) -> Option<&'static Keyword> {
        if self.initials & initial(spelling) == 0 {
            return None;
        }
        // Keywords are short, and a call to compare them would take longer than this.
        let is_it =
            |own: &str| own.len() == spelling.len() && own.bytes().zip(spelling.bytes()).all(|(a, b)| a == b);
        self.keywords.iter().find(|keyword| is_it(keyword.spelling))
    }

    pub(crate) fn keyword_spellings(&self) -> impl Iterator<Item = &'static str> {
        self.keywords.iter().map(|keyword| keyword.spelling)
    }

    #[inline]
    pub(crate) fn is_bindable(&self, namespace: Namespace, spelling: &str) -> bool {
        self.keyword(spelling).is_none_or(|keyword| keyword.claim != Claim::Always(namespace))
    }

    pub(crate) fn is_definable(&self, spelling: &str) -> bool {
        self.is_bindable(self.variables, spelling) && !self.is_own_word(spelling)
    }

    /// Whether the spelling is that of a variable, wherever it stands.
    pub(crate) fn is_variable(&self, namespace: Namespace, spelling: &str) -> bool {
        let is_claimed = |keyword: &Keyword| {
            [Claim::Always(namespace), Claim::UnlessBound(namespace)].contains(&keyword.claim)
        };
        spelling != "_" && letters::is_name(spelling) && !self.keyword(spelling).is_some_and(is_claimed)
    }
}

#[inline]
const fn initial(word: &str) -> u64 {
    match word.as_bytes() {
        [first, ..] => 1 << (*first % 64),
        [] => 1,
    }
}

impl fmt::Debug for Notation {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Notation").field("keywords", &self.keywords).finish_non_exhaustive()
    }
}

/// Gives types made by [`rewrite::sorted_type`] `Display` and `FromStr` in a notation. `{}` prints
/// Unicode, and `{:#}` ASCII.
#[macro_export]
macro_rules! written_in {
    ($notation:path: $($type:ident),+) => {$(
        impl ::std::fmt::Display for $type {
            fn fmt(&self, out: &mut ::std::fmt::Formatter<'_>) -> ::std::fmt::Result {
                let style = if out.alternate() { $crate::Style::ASCII } else { $crate::Style::UNICODE };
                out.pad(&$notation.print(self, style))
            }
        }

        impl ::std::str::FromStr for $type {
            type Err = $crate::Diagnostic;

            fn from_str(text: &str) -> Result<Self, Self::Err> {
                let expr = $notation.parse(text)?;
                Self::of(&expr).cloned().ok_or_else(|| {
                    $crate::Diagnostic::error(format!("expected a `{}`, not a {}", stringify!($type), expr.sort()))
                })
            }
        }
    )+};
}
