//! The parts of an expression that a step tells apart.

use anstyle::AnsiColor;
use notation::Style;
use serde::Serialize;

/// What a part of an expression is to the next step.
#[derive(Clone, Copy, PartialEq, Eq, Default, Serialize, Debug)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
#[doc(hidden)]
pub enum Zone {
    /// Nothing.
    #[default]
    Plain,
    /// The evaluation context, which waits for the result.
    Context,
    /// The part of the context that the step captures or throws away.
    Captured,
    /// What is reduced, or unfolded.
    Redex,
}

impl Zone {
    /// What stands below it where there is no colour.
    pub fn sign(self, style: Style) -> &'static str {
        match self {
            Self::Plain => " ",
            Self::Context => style.choose("┈", ".", "."),
            Self::Captured => style.choose("═", "=", "="),
            Self::Redex => style.choose("‾", "^", "^"),
        }
    }

    /// Its look in a terminal, given that of a redex.
    pub fn look(self, redex: anstyle::Style) -> anstyle::Style {
        match self {
            Self::Plain => anstyle::Style::new(),
            Self::Context => AnsiColor::Yellow.on_default(),
            Self::Captured => AnsiColor::Magenta.on_default().invert(),
            Self::Redex => redex,
        }
    }

    /// The zones of an evaluation, each with its name in a legend.
    pub const LEGEND: [(Self, &str); 3] = [
        (Self::Redex, "redex"),
        (Self::Context, "its context"),
        (Self::Captured, "context that the step takes"),
    ];
}
