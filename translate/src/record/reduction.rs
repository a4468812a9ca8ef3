//! What `reduce` and `eval` find.

use notation::Style;
use rewrite::{Budget, Expr, Path, Reduction, Stop};
use serde::Serialize;

use crate::Calculus;
use crate::reduct::Reduct;

/// So many nodes of a trace are printed whatever the clock says.
const ALWAYS_PRINTED: u64 = 20_000;

/// Where a reduction or an evaluation ended.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct ReductionRecord {
    /// The first expression.
    pub input: String,
    /// The last, unless it was only measured.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub output: Option<String>,
    /// The size of the last, if it was only measured.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub nodes: Option<u64>,
    /// `normal`, `halted`, `cycle` or `limit`.
    pub status: &'static str,
    /// The name of the limit that was hit.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub limit: Option<&'static str>,
    /// The steps, if they were traced.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub steps: Option<Vec<StepRecord>>,
    /// What `status` and `limit` stand for.
    #[serde(skip)]
    pub stop: Stop,
}

/// One step of a trace.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct StepRecord {
    /// The name of the rule.
    pub rule: &'static str,
    /// The place of the redex.
    pub path: Path,
    /// The whole expression afterwards.
    pub result: String,
}

impl ReductionRecord {
    /// A reduction from `input` to `output`.
    pub fn new(calculus: &Calculus, input: &Expr, output: &Expr, stop: Stop, style: Style) -> Self {
        Self { output: Some(calculus.print(output, style)), ..Self::ending(calculus, input, stop, style) }
    }

    /// Likewise, where the output may not be built.
    #[doc(hidden)]
    pub fn of_reduct(calculus: &Calculus, input: &Expr, output: &Reduct, stop: Stop, style: Style) -> Self {
        let mut text = String::new();
        output.print(calculus, style, &mut |piece| text += piece);
        Self { output: Some(text), ..Self::ending(calculus, input, stop, style) }
    }

    /// A reduction to an expression of so many nodes.
    pub fn measured(calculus: &Calculus, input: &Expr, nodes: u64, stop: Stop, style: Style) -> Self {
        Self { nodes: Some(nodes), ..Self::ending(calculus, input, stop, style) }
    }

    /// A reduction with its steps. Printing them may take longer than taking them did, so the clock may end it early.
    pub fn traced(calculus: &Calculus, input: &Expr, run: &Reduction, style: Style, clock: &Budget) -> Self {
        let (mut stop, mut last, mut nodes): (Stop, Expr, u64) = (run.stop, input.clone(), 0);
        let mut steps: Vec<StepRecord> = Vec::new();
        for (step, reduct) in run.steps.iter().zip(input.along(&run.steps).skip(1)) {
            nodes += reduct.size();
            if nodes > ALWAYS_PRINTED
                && let Err(limit) = clock.poll()
            {
                stop = Stop::Limit(limit);
                break;
            }
            let result: String = calculus.print(&reduct, style);
            steps.push(StepRecord { rule: step.rule.name, path: step.path.clone(), result });
            last = reduct;
        }
        Self { steps: Some(steps), ..Self::new(calculus, input, &last, stop, style) }
    }

    fn ending(calculus: &Calculus, input: &Expr, stop: Stop, style: Style) -> Self {
        let limit: Option<&str> = if let Stop::Limit(limit) = stop { Some(limit.name()) } else { None };
        let input: String = calculus.print(input, style);
        Self { input, output: None, nodes: None, status: stop.name(), limit, steps: None, stop }
    }
}
