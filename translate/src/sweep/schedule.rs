//! Sharing the terms among threads. Each takes the next batch when it is free, and batches are added
//! up in order, so the totals do not depend on who took what.

use std::collections::BTreeMap;
use std::num::NonZeroUsize;
use std::ops::Range;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::Duration;

use web_time::Instant;

use super::Sweep;
use super::effort::Effort;
use super::flat::Node;
use super::judge::Judge;
use super::scout::{Scouted, scout};
use super::totals::{Halt, Totals};
use crate::{Counts, Verdict};

/// A batch grows or shrinks until it takes about this long.
const BATCH_TIME: Duration = Duration::from_millis(4);
const MAX_BATCH: u64 = 1 << 14;
const MAX_THREADS: usize = 1024;

struct Ledger {
    /// The positions, among the shard's terms, that no thread has taken.
    untaken: Range<u64>,
    /// The totals of the first terms, with no gap among them.
    settled: Totals,
    /// Batches that wait for an earlier one, by their first position.
    waiting: BTreeMap<u64, Totals>,
}

/// `on_failure` is called on this thread, as soon as the first failing term is known to be the first.
pub(super) fn run(
    sweep: &Sweep,
    jobs: NonZeroUsize,
    progress: &(dyn Fn(Counts) + Sync),
    on_failure: impl FnOnce(&Totals),
) -> Totals {
    let mut on_failure = Some(on_failure);
    let mut report = |settled: &Totals| {
        if let Some(on_failure) = on_failure.take_if(|_| settled.first_failing.is_some()) {
            on_failure(settled);
        }
    };
    let Scouted { totals: settled, effort } = scout(sweep, progress, &mut report);
    let untaken: Range<u64> =
        if settled.halt.is_some() { 0..0 } else { settled.term_count()..sweep.term_count() };
    let ledger: Mutex<Ledger> = Mutex::new(Ledger { untaken, settled, waiting: BTreeMap::new() });
    let mut watch = || {
        // The lock is given back before the counterexample is explained.
        let settled: Option<Totals> = lock(&ledger).settled_with_failure();
        settled.iter().for_each(&mut report);
    };
    thread::scope(|scope| {
        for _ in 1..jobs.get().min(MAX_THREADS) {
            // If the system has no more threads to give, those that run do all the work.
            let _ = thread::Builder::new()
                .spawn_scoped(scope, || work(sweep, effort, &ledger, progress, &mut || {}));
        }
        work(sweep, effort, &ledger, progress, &mut watch);
    });
    ledger.into_inner().unwrap_or_else(PoisonError::into_inner).close()
}

fn lock(ledger: &Mutex<Ledger>) -> MutexGuard<'_, Ledger> {
    ledger.lock().unwrap_or_else(PoisonError::into_inner)
}

fn work(
    sweep: &Sweep,
    effort: Effort,
    ledger: &Mutex<Ledger>,
    progress: &(dyn Fn(Counts) + Sync),
    before_batch: &mut dyn FnMut(),
) {
    let mut judge: Judge<'_> = Judge::new(sweep, effort);
    let mut length: u64 = 1;
    loop {
        before_batch();
        let (batch, started) = (lock(ledger).take(length), Instant::now());
        if batch.is_empty() {
            return;
        }
        let totals: Totals = check_batch(sweep, &mut judge, batch.clone());
        progress(totals.terms);
        lock(ledger).hand_in(batch.start, totals);
        length = if started.elapsed() < BATCH_TIME { MAX_BATCH.min(2 * length) } else { length.div_ceil(2) };
    }
}

fn check_batch(sweep: &Sweep, judge: &mut Judge<'_>, batch: Range<u64>) -> Totals {
    let mut totals: Totals = Totals::new(&sweep.checker);
    let mut term: Vec<Node> = Vec::new();
    for index in batch.map(|position| sweep.shard.index(position)) {
        sweep.terms.write(index, &mut term);
        let Some(verdict) = judge.decide(&term, &mut totals) else {
            return Totals { halt: Some(Halt::Interrupted), ..totals };
        };
        totals.count_term(index, verdict);
        if verdict == Verdict::Fails && sweep.fail_fast {
            return Totals { halt: Some(Halt::FailFast), ..totals };
        }
    }
    totals
}

impl Ledger {
    fn take(&mut self, length: u64) -> Range<u64> {
        let start: u64 = self.untaken.start;
        self.untaken.start = start.saturating_add(length).min(self.untaken.end);
        start..self.untaken.start
    }

    fn settled_with_failure(&self) -> Option<Totals> {
        self.settled.first_failing.map(|_| self.settled.clone())
    }

    fn hand_in(&mut self, start: u64, batch: Totals) {
        if batch.halt.is_some() {
            self.untaken.end = self.untaken.start;
        }
        self.waiting.insert(start, batch);
        while self.settled.halt.is_none()
            && let Some(next) = self.waiting.remove(&self.settled.term_count())
        {
            self.settled += &next;
        }
    }

    /// What lies beyond a first failure is dropped, as one thread would not have reached it. After an
    /// interrupt, all that was done counts.
    fn close(mut self) -> Totals {
        if self.settled.halt == Some(Halt::Interrupted) {
            self.waiting.values().for_each(|batch| self.settled += batch);
        }
        self.settled
    }
}
