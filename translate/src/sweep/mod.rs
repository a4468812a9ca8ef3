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

mod fast;
mod findings;
mod flat;
mod judge;
mod merge;
mod random;
mod ranking;
mod schedule;
mod shard;
mod shrink;
mod stored;
mod terms;
mod totals;

pub use findings::{Example, Findings};
pub use merge::merge;
pub use shard::{BadShard, Shard};
pub use terms::{Selection, SizeError, Terms};
pub use totals::Halt;

use std::num::NonZeroUsize;

use rewrite::Limits;

use crate::{Checker, Counts, Verdict};
use fast::FastPath;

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
    /// if a user's encoding into confluent rules fails on a term of size 6 or less, the limit on steps
    /// defaults to 2,000 and 100 for each unit of size.
    pub fn new(checker: Checker, selection: Selection) -> Result<Self, SizeError> {
        let terms: Terms = Terms::new(checker.translation().source(), selection)?;
        let mut checker: Checker = checker.with_witnesses(false);
        let (Selection::UpTo { max_size: size } | Selection::Random { size, .. }) = selection;
        let limits: Limits = checker.limits.with_max_steps(2_000 + 100 * u64::from(size));
        if checker.limits.max_steps.is_none() && is_plainly_wrong(checker.clone().with_limits(limits)) {
            checker.limits = limits;
        }
        Ok(Self { checker, terms, shard: Shard::WHOLE, fail_fast: false })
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
        let totals = schedule::run(&self, jobs, &progress);
        Findings::of(self, totals)
    }
}

fn is_plainly_wrong(mut checker: Checker) -> bool {
    const SMALL: Selection = Selection::UpTo { max_size: 6 };
    // Every shard must come to the same answer, whatever its machine.
    checker.limits.timeout = None;
    let fast_path = checker.translation().custom_encoding().and_then(|_| FastPath::new(&checker));
    let Some(mut fast_path) = fast_path.filter(FastPath::has_normal_forms) else { return false };
    Terms::new(checker.translation().source(), SMALL).is_ok_and(|terms| {
        (0..terms.count()).any(|index| {
            let steps = fast_path.decide(&terms.flat(index)).unwrap_or_default();
            steps.iter().any(|(_, verdict)| *verdict == Verdict::Fails)
        })
    })
}
