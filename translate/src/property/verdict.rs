//! What can be said of a claim.

use std::fmt;

use rewrite::Outcome;

/// Whether a claim is true.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Verdict {
    /// It is proved: of a sample, where [`Report::is_sample`](super::Report::is_sample) says so.
    Holds,
    /// It is refuted.
    Fails,
    /// A limit stopped the check.
    Unknown,
    /// It claims nothing of this input, as a claim about typable terms does of an untypable one.
    Skipped,
}

impl Verdict {
    /// Its name in JSON: `holds`, `fails`, `unknown` or `skipped`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Holds => "holds",
            Self::Fails => "fails",
            Self::Unknown => "unknown",
            Self::Skipped => "skipped",
        }
    }
}

impl From<&Outcome> for Verdict {
    fn from(outcome: &Outcome) -> Self {
        match outcome {
            Outcome::Joined(_) => Self::Holds,
            Outcome::Distinct(_) => Self::Fails,
            Outcome::Unknown(_) => Self::Unknown,
        }
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(self.name())
    }
}
