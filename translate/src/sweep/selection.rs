//! Which terms a sweep takes.

use serde::{Deserialize, Serialize};
use thiserror::Error;

/// Which closed terms to take. A term's size is the sum of its [constructors'](rewrite::Constructor::size):
/// its number of nodes, where `μa.[b]t` and `μa.M ⋆ π` each count as one.
#[derive(Clone, Copy, PartialEq, Eq, Debug, Serialize, Deserialize)]
#[serde(untagged)]
#[non_exhaustive]
pub enum Selection {
    /// Every term up to a size, once for each α-class, smallest first.
    UpTo {
        /// The greatest size.
        max_size: u32,
    },
    /// Random terms, which are the same on every machine and in every release. They may repeat.
    Random {
        /// How many.
        #[serde(rename = "random", with = "super::wide")]
        count: u64,
        /// The size of each.
        size: u32,
        /// With a term's index, it decides the term.
        #[serde(with = "super::wide")]
        seed: u64,
    },
}

impl Selection {
    /// The size of its largest terms.
    pub(super) fn size(self) -> u32 {
        let (Self::UpTo { max_size: size } | Self::Random { size, .. }) = self;
        size
    }
}

/// Why the terms of a [`Selection`] cannot be made.
#[derive(Clone, Copy, PartialEq, Eq, Debug, Error)]
#[non_exhaustive]
pub enum SizeError {
    /// There are 2⁶⁴ terms or more above this size.
    #[error("there are too many terms to number above size {0}")]
    TooMany(u32),
    /// No closed term is smaller than this.
    #[error("the smallest closed term has size {0}")]
    TooSmall(u32),
    /// No random term is larger than this.
    #[error("a random term has size {0} at most")]
    TooLarge(u32),
    /// Terms are listed up to this size at most, however few they are.
    #[error("the terms of this calculus cannot be listed above size {0}")]
    TooFar(u32),
    /// No closed term has the size that was asked for. This is the nearest below it that one has.
    #[error("no closed term has that size; the nearest below is {0}")]
    Missing(u32),
    /// The calculus has no closed term of its first sort.
    #[error("this calculus has no closed term of its first sort")]
    NoTerm,
    /// The kinds of variable combine in too many ways.
    #[error("this calculus has too many kinds of variable for random terms")]
    TooManyKinds,
}
