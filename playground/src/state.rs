//! All that a reader has typed and chosen.
//!
//! Links hold this, and must open in every later release. So no field changes its name or its meaning, and the
//! default of a new one is what the page did before it.

use notation::Source;
use rewrite::Path;
use serde::{Deserialize, Serialize};

/// What messages call the two main texts.
pub const TERM: &str = "term";
pub const ENCODING: &str = "encoding";

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct State {
    pub tab: Tab,

    /// A file of terms.
    pub text: String,
    /// The expression in hand is the last that starts by this line, or else the first.
    pub line: usize,
    /// A name, or that of one of the `files`. Empty stands for `lambda-mu`.
    pub calculus: String,
    /// The name of a calculus, [`State::NO_TARGET`] or [`State::BY_ENCODING`]. Empty stands for the usual one.
    pub target: String,
    /// The name of one. Empty stands for the usual notation.
    pub dialect: String,
    pub prelude: bool,
    pub single_letter: bool,
    pub extensional: bool,
    pub unfold: bool,
    pub literal: bool,
    pub strategy: Strategy,
    pub walk: Walk,

    /// An `.enc` file.
    pub encoding: String,
    pub files: Vec<File>,
    pub property: Claimed,
    /// Names of rules, with commas or spaces between them. Empty stands for the usual ones.
    pub rules: String,
    pub target_rules: String,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Tab {
    #[default]
    Step,
    Check,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Strategy {
    #[default]
    Normal,
    Head,
    Applicative,
    Eval,
}

/// The properties that can be proved for all terms.
#[derive(Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Claimed {
    #[default]
    Simulation,
    Reduction,
    StrictReduction,
    Confluence,
}

/// Every step that was taken. Place 0 is the expression, and the move at position `n` leads to place `n + 1`.
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Walk {
    pub moves: Vec<Move>,
    /// The place in hand.
    pub at: usize,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Move {
    pub from: usize,
    pub rule: String,
    pub path: Path,
}

/// A `.calc` file.
#[derive(Clone, Serialize, Deserialize)]
pub struct File {
    pub name: String,
    pub text: String,
}

impl State {
    pub const NO_TARGET: &str = "none";
    pub const BY_ENCODING: &str = "encoding";

    pub fn calculus_files(&self) -> Vec<Source> {
        self.files.iter().map(|file| Source::new(&file.name, &file.text)).collect()
    }
}
