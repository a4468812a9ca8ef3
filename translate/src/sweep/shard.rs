//! Splitting a sweep among machines.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};
use thiserror::Error;

/// The `I`th of `N` shares, written `I/N`. Terms are dealt out in turn, as cards are, so every share
/// has the same mix of small and large ones.
#[derive(Clone, Copy, PartialEq, Eq, Debug, Serialize, Deserialize)]
#[serde(into = "String", try_from = "String")]
pub struct Shard {
    pub(super) number: u32,
    pub(super) of: u32,
}

/// Text that names no [`Shard`].
#[derive(Clone, Copy, PartialEq, Eq, Debug, Error)]
#[error("a shard is I/N with I from 1 to N, such as 2/8")]
#[non_exhaustive]
pub struct BadShard;

impl Shard {
    /// `1/1`: all the terms.
    pub const WHOLE: Self = Self { number: 1, of: 1 };

    /// How many of `terms` are its own.
    pub(super) fn share_of(self, terms: u64) -> u64 {
        terms.saturating_sub(u64::from(self.number - 1)).div_ceil(self.of.into())
    }

    /// Whether the term at this index is its own.
    pub(super) fn has(self, index: u64) -> bool {
        index % u64::from(self.of) == u64::from(self.number - 1)
    }

    /// The index, among all terms, of the one at this position among its own.
    pub(super) fn index(self, position: u64) -> u64 {
        position * u64::from(self.of) + u64::from(self.number - 1)
    }
}

impl FromStr for Shard {
    type Err = BadShard;

    fn from_str(text: &str) -> Result<Self, BadShard> {
        let (number, of) = text.split_once('/').ok_or(BadShard)?;
        match (number.trim().parse(), of.trim().parse()) {
            (Ok(number @ 1..), Ok(of)) if number <= of => Ok(Self { number, of }),
            _ => Err(BadShard),
        }
    }
}

impl TryFrom<String> for Shard {
    type Error = BadShard;

    fn try_from(text: String) -> Result<Self, BadShard> {
        text.parse()
    }
}

impl From<Shard> for String {
    fn from(shard: Shard) -> Self {
        shard.to_string()
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}/{}", self.number, self.of)
    }
}
