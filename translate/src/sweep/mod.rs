//! Checking a property on generated terms: all of them up to a size, or seeded random ones.
//!
//! [`Terms`] numbers the terms, so that any thread or machine can make the ones that are its own. A
//! [`Sweep`] checks them, and [`merge`] adds up the [`Findings`] of its shards.
//!
//! ```
//! use std::num::NonZeroUsize;
//! use translate::sweep::{Selection, Sweep};
//! use translate::{Calculus, Checker, Property, Translation, Verdict};
//!
//! let translation = Translation::between(Calculus::LAMBDA_MU, Calculus::STACK)?;
//! let sweep = Sweep::new(Checker::new(Property::Simulation, translation), Selection::UpTo { max_size: 5 })?;
//! let findings = sweep.run(NonZeroUsize::MIN, |_batch| {});
//! assert_eq!((findings.terms(), findings.cases().holds), (98, 134));
//! assert_eq!(findings.verdict(), Verdict::Holds);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod audit;
mod effort;
mod fast;
mod findings;
mod flat;
mod grammar;
mod judge;
mod merge;
mod random;
mod ranking;
mod schedule;
mod scout;
mod selection;
mod separation;
mod shard;
mod shrink;
mod sizes;
mod stored;
mod terms;
mod totals;
mod wide;

pub(crate) use audit::confirm;
pub use findings::{Example, Findings};
pub use merge::merge;
pub use selection::{Selection, SizeError};
pub use shard::{BadShard, Shard};
pub use terms::Terms;
pub use totals::Halt;

use std::num::NonZeroUsize;

use rewrite::Limits;

use crate::{Checker, Counts, Property};
use effort::Effort;

/// A claim, and the terms to check it on.
#[derive(Clone, Debug)]
pub struct Sweep {
    checker: Checker,
    terms: Terms,
    shard: Shard,
    fail_fast: bool,
}

impl Sweep {
    /// Checks every selected term of the checker's source, and counts to the end.
    ///
    /// A wrong encoding can make so many terms diverge that their searches would take all the time. So
    /// once a user's encoding fails on a small term, or leaves one unknown, the rest are
    /// [hurried](Findings::is_hurried), unless a limit on steps was chosen.
    pub fn new(checker: Checker, selection: Selection) -> Result<Self, SizeError> {
        let terms: Terms = Terms::new(checker.translation().source(), selection)?;
        Ok(Self { checker: checker.with_witnesses(false), terms, shard: Shard::WHOLE, fail_fast: false })
    }

    /// Checks only this share of the terms.
    pub fn with_shard(self, shard: Shard) -> Self {
        Self { shard, ..self }
    }

    /// Stops after the first term that fails.
    pub fn with_fail_fast(self, fail_fast: bool) -> Self {
        Self { fail_fast, ..self }
    }

    /// What it checks.
    pub fn checker(&self) -> &Checker {
        &self.checker
    }

    /// The terms of all shards together.
    pub fn selection(&self) -> Selection {
        self.terms.selection()
    }

    /// Its share of them.
    pub fn shard(&self) -> Shard {
        self.shard
    }

    /// How many terms are in its share.
    pub fn term_count(&self) -> u64 {
        self.shard.share_of(self.terms.count())
    }

    /// Checks the terms on `jobs` threads, whose number the findings do not depend on. `progress` gets
    /// the verdicts on each batch of terms. The interrupt flag of the checker's limits ends it early.
    pub fn run(self, jobs: NonZeroUsize, progress: impl Fn(Counts) + Sync) -> Findings {
        self.run_watched(jobs, progress, |_| {})
    }

    /// Like [`run`](Self::run), and gives the counterexample to `found` as soon as it is known, while
    /// the rest are still counted. One that only the last batches settle is in the findings alone.
    #[doc(hidden)]
    pub fn run_watched(
        self,
        jobs: NonZeroUsize,
        progress: impl Fn(Counts) + Sync,
        found: impl FnOnce(&Example),
    ) -> Findings {
        let mut counterexample: Option<Example> = None;
        let on_failure = |settled: &_| counterexample = Example::failing(&self, settled).inspect(found);
        let totals = match self.checker.property {
            Property::Separation => separation::run(&self, &progress, on_failure),
            _ => schedule::run(&self, jobs, &progress, on_failure),
        };
        Findings::of(self, totals, counterexample)
    }

    /// Whether `holds` would be about a sample: of the terms, or of each term's cases.
    pub fn is_sample(&self) -> bool {
        matches!(self.selection(), Selection::Random { .. }) || self.checker.property.sample().is_some()
    }

    fn limits(&self, effort: Effort) -> Limits {
        effort.limits(self.checker.limits, &self.terms)
    }
}
