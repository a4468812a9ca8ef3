//! Running a program as its calculus says: in evaluation contexts, and never under a binder.

use std::time::Duration;

use rewrite::{Budget, Evaluation, Expr, Limits, Reduction, Stop};

use crate::Calculus;
use crate::record::ReductionRecord;
use crate::reduce::trace_budget;

const TIMEOUT: Duration = Duration::from_secs(8);
const STEPS: u64 = 5_000_000;
const NODES: u64 = 5_000_000;
/// After a default limit, the expression to show is the one after so many steps.
const GLANCE: u64 = 200;

/// Evaluates the programs of one calculus.
///
/// ```
/// use translate::Calculus;
/// use translate::eval::Evaluator;
///
/// let evaluator = Evaluator::new(Calculus::LAMBDA_C, Default::default()).expect("λC has an evaluation");
/// assert_eq!(evaluator.run(&lambda_c::parse(r"C (\k. k y) z")?).result, lambda_c::parse("y z")?);
/// # Ok::<(), notation::Diagnostic>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Evaluator {
    calculus: &'static Calculus,
    evaluation: &'static Evaluation,
    limits: Limits,
}

impl Evaluator {
    /// There is none for a calculus with no `evaluate` line.
    pub fn new(calculus: &'static Calculus, limits: Limits) -> Option<Self> {
        Some(Self { calculus, evaluation: calculus.system.evaluation()?, limits })
    }

    /// The same, on a clock that starts now and serves every later run.
    pub fn started(self) -> Self {
        Self { limits: self.limits.started(), ..self }
    }

    /// Its limits.
    pub fn limits(&self) -> &Limits {
        &self.limits
    }

    /// Where a program ends. It has halted if the stop is [`Stop::Normal`]. After a limit, the result is an early
    /// expression of the run, unless a number of steps or nodes was chosen.
    pub fn run(&self, program: &Expr) -> Reduction {
        let steps: u64 = if self.limits.timeout.is_some() { u64::MAX } else { STEPS };
        let mut budget: Budget = self.limits.or_timeout(TIMEOUT).start(steps, NODES + program.size());
        let mut run: Reduction = self.evaluation.run(program, false, &mut budget);
        if matches!(run.stop, Stop::Limit(_)) && self.limits.max_steps.or(self.limits.max_nodes).is_none() {
            let steps: u64 = run.length.min(GLANCE.min(NODES / program.size()));
            run.result = self
                .evaluation
                .run(program, false, &mut Limits::default().start(steps, 1_000 + program.size()))
                .result;
        }
        run
    }

    /// Like [`run`](Self::run), with each step, and with lower default limits.
    pub fn trace(&self, program: &Expr) -> Reduction {
        self.evaluation.run(program, true, &mut trace_budget(&self.limits, program))
    }

    /// Whether a rule about the whole program applies, which no reduction does.
    #[doc(hidden)]
    pub fn takes_over(&self, expr: &Expr) -> bool {
        self.evaluation.rules().iter().any(|rule| rule.is_program() && rule.matches(expr))
    }

    /// A run as it is printed, with its steps if it `is_traced`.
    #[doc(hidden)]
    pub fn record(
        &self,
        program: &Expr,
        run: &Reduction,
        is_traced: bool,
        style: notation::Style,
    ) -> ReductionRecord {
        let record: ReductionRecord = match is_traced {
            true => ReductionRecord::traced(self.calculus, program, run, style, &self.limits.start(0, 0)),
            false => ReductionRecord::new(self.calculus, program, &run.result, run.stop, style),
        };
        if record.stop == Stop::Normal { ReductionRecord { status: "halted", ..record } } else { record }
    }
}
