//! Every search has limits, and says which one stopped it.

use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use thiserror::Error;
use web_time::Instant;

use crate::{Expr, Name};

/// The limit that stopped a computation.
#[derive(Clone, Copy, PartialEq, Eq, Debug, Error)]
#[non_exhaustive]
pub enum Limit {
    /// It took this many steps.
    #[error("the limit of {0} steps (--max-steps)")]
    Steps(u64),
    /// An expression would have outgrown this many nodes.
    #[error("the limit of {0} nodes (--max-nodes)")]
    Nodes(u64),
    /// It ran for this long.
    #[error("the limit of {} s (--timeout)", .0.as_secs_f64())]
    Time(Duration),
    /// The user stopped it.
    #[error("an interrupt")]
    Interrupted,
    /// A translation went round in this clause, or nested more calls than its input gives reason for.
    #[error("the clause {0}, which does not end within the limits")]
    Endless(Name),
    /// A translation would have outgrown this many nodes, and this clause makes it grow.
    #[error("the limit of {0} nodes (--max-nodes): the clause {1} makes it grow")]
    Copying(u32, Name),
    /// The system gave it no more memory.
    #[error("the limit on this process's memory")]
    Memory,
}

impl Limit {
    /// Its name in JSON: `max-steps`, `max-nodes`, `timeout`, `endless-clause`, `interrupted` or `memory`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Steps(_) => "max-steps",
            Self::Nodes(_) | Self::Copying(..) => "max-nodes",
            Self::Endless(_) => "endless-clause",
            Self::Time(_) => "timeout",
            Self::Interrupted => "interrupted",
            Self::Memory => "memory",
        }
    }
}

/// The limits that a user chose. Each computation has its own defaults for the others.
#[derive(Clone, Copy, Default, Debug)]
#[non_exhaustive]
pub struct Limits {
    /// The most steps to take.
    pub max_steps: Option<u64>,
    /// The most nodes in any expression on the way.
    pub max_nodes: Option<u64>,
    /// The longest time to take.
    pub timeout: Option<Duration>,
    /// A flag that stops the computation once it is set.
    pub interrupt: Option<&'static AtomicBool>,
    /// When the clock was started, if that was ahead of the computation.
    since: Option<Instant>,
}

impl Limits {
    /// These limits with a number of steps.
    pub fn with_max_steps(self, steps: u64) -> Self {
        Self { max_steps: Some(steps), ..self }
    }

    /// These limits with a number of nodes.
    pub fn with_max_nodes(self, nodes: u64) -> Self {
        Self { max_nodes: Some(nodes), ..self }
    }

    /// Adds a timeout where no limit at all was chosen, so that a chosen number of steps or nodes
    /// gives the same result on every machine.
    pub fn or_timeout(self, timeout: Duration) -> Self {
        let chosen: bool = self.max_steps.is_some() || self.max_nodes.is_some() || self.timeout.is_some();
        if chosen { self } else { Self { timeout: Some(timeout), ..self } }
    }

    /// Starts the clock of the chosen timeout now, so that all the computations for one input share it.
    #[must_use]
    pub fn started(self) -> Self {
        Self { since: self.since.or_else(|| self.timeout.map(|_| Instant::now())), ..self }
    }

    /// Starts the clock, with a computation's defaults for what was not chosen.
    pub fn start(&self, default_steps: u64, default_nodes: u64) -> Budget {
        let since = || self.since.unwrap_or_else(Instant::now);
        let deadline = self.timeout.and_then(|timeout| Some((since().checked_add(timeout)?, timeout)));
        Budget { limits: *self, deadline, spent: 0, max_steps: 0, max_nodes: 0 }
            .renewed(default_steps, default_nodes)
    }
}

/// What is left of the limits while a computation runs.
#[derive(Clone, Debug)]
pub struct Budget {
    limits: Limits,
    deadline: Option<(Instant, Duration)>,
    spent: u64,
    max_steps: u64,
    max_nodes: u64,
}

impl Budget {
    /// A budget for one more computation, with all its steps but on the same clock.
    pub fn renewed(&self, default_steps: u64, default_nodes: u64) -> Budget {
        /// Sizes saturate above this, so a greater limit would never be seen.
        const COUNTABLE: u64 = u32::MAX as u64 - 1;
        Budget {
            spent: 0,
            max_steps: self.limits.max_steps.unwrap_or(default_steps),
            max_nodes: self.limits.max_nodes.unwrap_or(default_nodes).min(COUNTABLE),
            ..*self
        }
    }

    /// The limits behind it. If they were [`started`](Limits::started), their clock is still running.
    pub fn limits(&self) -> Limits {
        self.limits
    }

    /// Counts steps, and looks at the clock and the interrupt flag.
    pub fn spend(&mut self, steps: u64) -> Result<(), Limit> {
        if steps > self.steps_left() {
            return Err(self.step_limit());
        }
        self.spent += steps;
        self.poll()
    }

    /// Looks at the clock and the interrupt flag.
    pub fn poll(&self) -> Result<(), Limit> {
        if self.limits.interrupt.is_some_and(|flag| flag.load(Ordering::Relaxed)) {
            return Err(Limit::Interrupted);
        }
        match self.deadline {
            Some((deadline, timeout)) if Instant::now() >= deadline => Err(Limit::Time(timeout)),
            _ => Ok(()),
        }
    }

    /// Like [`poll`](Self::poll), if a pass over the expression takes much longer than that.
    #[inline]
    pub(crate) fn poll_over(&self, expr: &Expr) -> Result<(), Limit> {
        if expr.size() > 256 { self.poll() } else { Ok(()) }
    }

    /// Checks that an expression may have this many nodes.
    #[inline]
    pub fn admit(&self, nodes: u64) -> Result<(), Limit> {
        if nodes > self.max_nodes { Err(Limit::Nodes(self.max_nodes)) } else { Ok(()) }
    }

    /// The steps that may still be taken.
    #[inline]
    pub fn steps_left(&self) -> u64 {
        self.max_steps - self.spent
    }

    /// The most nodes that an expression may have.
    #[inline]
    pub fn max_nodes(&self) -> u64 {
        self.max_nodes
    }

    /// The error for having no steps left.
    pub fn step_limit(&self) -> Limit {
        Limit::Steps(self.max_steps)
    }

    /// Lets `work` take at most `steps` of the steps that are left.
    pub fn lend<T>(&mut self, steps: u64, work: impl FnOnce(&mut Budget) -> T) -> T {
        let max_steps: u64 = self.max_steps;
        self.max_steps = self.spent + steps.min(self.steps_left());
        let result: T = work(self);
        self.max_steps = max_steps;
        result
    }
}
