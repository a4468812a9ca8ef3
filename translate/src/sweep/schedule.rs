//! Sharing the terms among threads. Each takes the next batch when it is free, and batches are added
//! up in order, so the totals do not depend on who took what.

use std::collections::BTreeMap;
use std::num::NonZeroUsize;
use std::ops::Range;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use super::Sweep;
use super::flat::Node;
use super::judge::Judge;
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

pub(super) fn run(sweep: &Sweep, jobs: NonZeroUsize, progress: &(dyn Fn(Counts) + Sync)) -> Totals {
    let (untaken, settled) = (0..sweep.term_count(), Totals::new(&sweep.checker));
    let ledger: Mutex<Ledger> = Mutex::new(Ledger { untaken, settled, waiting: BTreeMap::new() });
    thread::scope(|scope| {
        for _ in 1..jobs.get().min(MAX_THREADS) {
            // If the system has no more threads to give, those that run do all the work.
            let _ = thread::Builder::new().spawn_scoped(scope, || work(sweep, &ledger, progress));
        }
        work(sweep, &ledger, progress);
    });
    ledger.into_inner().unwrap_or_else(PoisonError::into_inner).close()
}

fn work(sweep: &Sweep, ledger: &Mutex<Ledger>, progress: &(dyn Fn(Counts) + Sync)) {
    let ledger = || -> MutexGuard<'_, Ledger> { ledger.lock().unwrap_or_else(PoisonError::into_inner) };
    let mut judge: Judge<'_> = Judge::new(&sweep.checker);
    let mut length: u64 = 1;
    loop {
        let (batch, started) = (ledger().take(length), Instant::now());
        if batch.is_empty() {
            return;
        }
        let totals: Totals = check_batch(sweep, &mut judge, batch.clone());
        progress(totals.terms);
        ledger().hand_in(batch.start, totals);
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
