//! The boxes and arrows of a diagram.

use unicode_width::UnicodeWidthStr;

use crate::words::counted;

/// A generous advance for a character of a label (12 px).
pub(super) const LABEL_ADVANCE: f64 = 6.8;

#[derive(Clone, Debug)]
pub(super) struct Node {
    pub text: String,
    /// Why it is special. The last mark gives it its colour.
    pub marks: Vec<Mark>,
    /// The number that a normal form stands for.
    pub number: Option<String>,
}

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(super) enum Mark {
    Start,
    Left,
    Right,
    Cycle,
    Normal,
    Frontier,
    Common,
    Apart,
}

#[derive(Clone, Debug)]
pub(super) struct Edge {
    pub from: usize,
    pub to: usize,
    pub label: Label,
    pub is_on_cycle: bool,
}

#[derive(Clone, Debug)]
pub(super) enum Label {
    /// The rule, and what else tells the step from others: its redex, and the names that it unfolds.
    Step(&'static str, String),
    /// So many steps, which are not drawn.
    Gap(usize),
}

impl Label {
    pub fn short(&self) -> String {
        match self {
            Self::Step(rule, _) => (*rule).into(),
            Self::Gap(_) => self.full(),
        }
    }

    pub fn full(&self) -> String {
        match self {
            Self::Step(rule, detail) => format!("{rule} {detail}"),
            Self::Gap(steps) => counted(*steps as u64, "step"),
        }
    }
}

pub(super) fn label_width(text: &str) -> f64 {
    text.width() as f64 * LABEL_ADVANCE
}
