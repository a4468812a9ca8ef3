//! Reducing an expression of any calculus, by the quickest reducer that gives the right result.
//!
//! The engine finds normal forms, but passes through no expressions. So a cycle, and the reduct to
//! show after a limit, come from a short run of the small-step reducer.

use std::convert::identity;
use std::time::Duration;

use normalise::{Job, NormalForm};
use rewrite::{Budget, Expr, Limit, Limits, Reduction, RuleSet, Stop, Strategy};

use crate::Calculus;
use crate::reduct::Held;
#[doc(hidden)]
pub use crate::reduct::Reduct;

const TIMEOUT: Duration = Duration::from_secs(8);
const ENGINE_STEPS: u64 = 500_000_000;
const ENGINE_NODES: u64 = 64_000_000;
const SMALL_STEPS: u64 = 5_000_000;
const SMALL_STEP_NODES: u64 = 5_000_000;
/// A trace shows every expression on the way, so its default limits are low.
const TRACED_STEPS: u64 = 1_000;
const TRACED_NODES: u64 = 20_000;

/// A normal form of more nodes is shown without being built.
pub(crate) const LARGE: u64 = 10_000;

/// A short run of the small-step reducer. Its `work` bounds steps times nodes, and so its time.
#[derive(Clone, Copy)]
struct Glance {
    steps: u64,
    work: u64,
}

/// It ends at a reduct that fits on a screen, if the input does.
const BRIEF: Glance = Glance { steps: 200, work: 50_000 };
const LONG: Glance = Glance { steps: 5_000, work: 20_000_000 };

/// After so many steps of the engine, a glance for a cycle costs little beside them.
const PAUSES: [(u64, Glance); 2] = [(1 << 19, BRIEF), (1 << 25, LONG)];

/// How to reduce.
#[derive(Clone, Copy, Debug)]
pub struct Reducer {
    calculus: &'static Calculus,
    rules: RuleSet,
    strategy: Strategy,
    limits: Limits,
}

/// Where a reduction ended.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reduced<T> {
    /// The last expression, or what was asked of it. After a limit, the expression is a reduct of
    /// the input, which may be an early one.
    pub result: T,
    /// Why it is the last.
    pub stop: Stop,
}

impl Reducer {
    /// Reduces expressions of the calculus by these of its rules.
    pub fn new(calculus: &'static Calculus, rules: RuleSet, strategy: Strategy, limits: Limits) -> Self {
        Self { calculus, rules, strategy, limits }
    }

    /// The last expression.
    pub fn reduce(&self, expr: &Expr) -> Reduced<Expr> {
        self.started().run(expr, identity, Job::normal_form).unwrap_or_else(|reduced| reduced)
    }

    /// The last expression, for a caller that only shows it.
    #[doc(hidden)]
    pub fn reduct(&self, expr: &Expr) -> Reduced<Reduct> {
        let finish = |job: Job, budget: &mut Budget| {
            let normal_form: NormalForm = job.unbuilt(budget)?;
            Ok(match normal_form.size() > LARGE && self.calculus.notation.prints_unbuilt() {
                true => Reduct(Held::Large(Box::new(normal_form))),
                false => normal_form.build(budget)?.into(),
            })
        };
        self.started()
            .run(expr, identity, finish)
            .unwrap_or_else(|Reduced { result, stop }| Reduced { result: result.into(), stop })
    }

    /// The number of nodes of the last expression, which may be found without building it.
    pub fn measure(&self, expr: &Expr) -> Reduced<u64> {
        self.started()
            .run(expr, Job::counting, Job::size)
            .unwrap_or_else(|Reduced { result, stop }| Reduced { result: result.size(), stop })
    }

    /// Each step, within lower default limits.
    pub fn trace(&self, expr: &Expr) -> Reduction {
        self.rules.trace(expr, self.strategy, &mut trace_budget(&self.limits, expr))
    }

    fn started(self) -> Self {
        Self { limits: self.limits.started(), ..self }
    }

    /// What `finish` gets from the engine, or else where the small-step reducer ends.
    fn run<T>(
        &self,
        expr: &Expr,
        prepare: fn(Job) -> Job,
        finish: impl FnOnce(Job, &mut Budget) -> Result<T, Limit>,
    ) -> Result<Reduced<T>, Reduced<Expr>> {
        let mut budget: Budget = self.budget(ENGINE_STEPS, ENGINE_NODES);
        let compile = || self.calculus.compiler.compile(expr, self.rules, &budget).map(prepare);
        let Some(mut job) = (self.strategy == Strategy::Normal).then(compile).flatten() else {
            return Err(self.by_small_steps(expr));
        };
        for (steps, glance) in PAUSES {
            match budget.lend(steps, |budget| job.run(budget)) {
                Ok(()) => break,
                Err(Limit::Steps(_)) if budget.steps_left() == 0 => break,
                Err(Limit::Steps(_)) => match self.glance(expr, glance, self.limits) {
                    Reduced { stop: Stop::Limit(_), .. } => {}
                    ended => return Err(ended),
                },
                Err(limit) => return Err(self.stopped_at(limit, expr)),
            }
        }
        job.run(&mut budget).map_err(|limit| self.stopped_at(limit, expr))?;
        if self.limits.timeout.is_none() {
            // There is a normal form, and the default timeout is only for finding that out.
            budget = self.limits.start(ENGINE_STEPS, ENGINE_NODES);
        }
        let result: T = finish(job, &mut budget).map_err(|limit| self.stopped_at(limit, expr))?;
        Ok(Reduced { result, stop: Stop::Normal })
    }

    /// Whoever chooses a timeout wants the time used, so then steps have no default limit.
    fn budget(&self, steps: u64, nodes: u64) -> Budget {
        let steps: u64 = if self.limits.timeout.is_some() { u64::MAX } else { steps };
        self.limits.or_timeout(TIMEOUT).start(steps, nodes)
    }

    fn counts_were_chosen(&self) -> bool {
        self.limits.max_steps.is_some() || self.limits.max_nodes.is_some()
    }

    fn by_small_steps(&self, expr: &Expr) -> Reduced<Expr> {
        let reduction =
            self.rules.reduce(expr, self.strategy, &mut self.budget(SMALL_STEPS, SMALL_STEP_NODES));
        match reduction.stop {
            Stop::Limit(limit) if !self.counts_were_chosen() => self.stopped_at(limit, expr),
            stop => Reduced { result: reduction.result, stop },
        }
    }

    /// A reduct to show with a limit. Within small chosen limits it is the last one of the trace.
    fn stopped_at(&self, limit: Limit, expr: &Expr) -> Reduced<Expr> {
        let seen: Reduced<Expr> = match limit {
            Limit::Steps(_) | Limit::Nodes(_) if self.counts_were_chosen() => {
                self.glance(expr, LONG, self.limits)
            }
            // The time may be up, and there must still be a reduct to show.
            _ => self.glance(expr, BRIEF, Limits::default()),
        };
        match seen.stop {
            Stop::Limit(Limit::Steps(steps)) if self.limits.max_steps == Some(steps) => seen,
            Stop::Limit(Limit::Nodes(nodes)) if self.limits.max_nodes == Some(nodes) => seen,
            Stop::Limit(_) => Reduced { stop: Stop::Limit(limit), ..seen },
            Stop::Normal | Stop::Cycle => seen,
        }
    }

    fn glance(&self, expr: &Expr, glance: Glance, clock: Limits) -> Reduced<Expr> {
        let within = |chosen: Option<u64>, most: u64| chosen.map_or(most, |chosen| chosen.min(most));
        let steps: u64 = within(self.limits.max_steps, glance.steps.min(glance.work / expr.size()));
        let nodes: u64 = within(self.limits.max_nodes, expr.size() + glance.work / steps.max(1));
        let mut budget: Budget = clock.with_max_steps(steps).with_max_nodes(nodes).start(0, 0);
        let reduction = self.rules.reduce(expr, self.strategy, &mut budget);
        Reduced { result: reduction.result, stop: reduction.stop }
    }
}

pub(crate) fn trace_budget(limits: &Limits, start: &Expr) -> Budget {
    limits.start(TRACED_STEPS, TRACED_NODES + 10 * start.size())
}
