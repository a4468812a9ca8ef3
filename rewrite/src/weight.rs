//! Telling bookkeeping from real steps.

/// How much computing a step does. Steps lighter than [`Weight::Real`] always terminate.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Debug)]
#[non_exhaustive]
pub enum Weight {
    /// It only projects, renames or drops a wrapper.
    Administrative,
    /// It passes arguments on, and neither copies nor uses them.
    Push,
    /// Any other step.
    Real,
}
