//! What `run` finds.

use notation::Style;
use rewrite::Expr;
use serde::Serialize;
use serde_json::{Value, json};
use stack_core::machine::{State, Transition};

use crate::Calculus;
use crate::run::Run;

/// A run of the Krivine machine.
#[derive(Clone, Debug, Serialize)]
#[serde(transparent)]
pub struct RunRecord(Value);

impl RunRecord {
    /// Prints the run of a program of this calculus, with its states if it was traced.
    pub fn new(calculus: &Calculus, input: &Expr, run: &Run, states: Option<&[State]>, style: Style) -> Self {
        let mut object: Value = json!({
            "input": calculus.print(input, style),
            "status": if run.halt.is_ok() { "halted" } else { "limit" },
            "transitions": run.transitions,
            "output": run.last.as_ref().ok().map(|last| Calculus::STACK.print(last, style)),
            "reason": run.reason(),
            "answer": run.answer.as_ref().map(|answer| calculus.print(answer, style)),
        });
        if let Some(limit) = run.limit() {
            object["limit"] = limit.name().into();
        }
        if let Some(states) = states {
            object["states"] = states.iter().map(|state| of_state(state, style)).collect();
        }
        Self(object)
    }
}

fn of_state(state: &State, style: Style) -> Value {
    let binding = state.binding.map(|binding| {
        json!({ "parent": binding.parent, "variable": binding.variable.as_str(), "closure": binding.closure })
    });
    json!({
        "transition": state.transition.map(Transition::name),
        "term": Calculus::STACK.print(&state.term, style),
        "environment": state.environment,
        "closure": state.closure,
        "binding": binding,
        "stack": state.stack.as_ref().map(|stack| Calculus::STACK.print(stack, style)),
    })
}
