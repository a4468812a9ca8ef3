//! The ways to look for a meeting, from the quickest to the most complete.

/// How much administrative work to do before comparing two roots.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::join) enum Effort {
    /// As [`Effort::Lazy`], but bets that two redexes with the same argument need no step.
    Hasty,
    /// Only what the roots depend on, side conditions aside. Equal parts are never entered.
    Lazy,
    /// As [`Effort::Lazy`], but takes many head steps at a time, and enters two redexes only where
    /// their heads are alike. Its depth counts the levels at which it takes steps.
    Guided,
    /// Also what a side condition might depend on.
    Thorough,
}
