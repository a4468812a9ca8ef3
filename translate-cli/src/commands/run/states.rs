//! The states of a trace.

use rewrite::Expr;
use stack_core::machine::{State, Transition};
use translate::Calculus;

use super::Args;
use crate::console::{Console, FAINT, say};

impl Args {
    pub(super) fn print(&self, expr: &Expr) -> String {
        Calculus::STACK.print(expr, self.output.style())
    }

    pub(super) fn show_state(&self, console: &mut Console, number: u64, state: &State) {
        let State { environment, closure, .. } = state;
        let [open, close, maps_to] =
            [("⟨", "<"), ("⟩", ">"), ("↦", ":=")].map(|(unicode, ascii)| self.output.sign(unicode, ascii));
        let lead: String = format!("{number:>3} {:7}", state.transition.map_or("start", Transition::name));
        say!(console, "{lead}{open}({}, e{environment}), p{closure}{close}", self.print(&state.term));
        let binding = state.binding.map(|binding| {
            format!(
                "e{environment} = e{}[{} {maps_to} p{}]",
                binding.parent, binding.variable, binding.closure
            )
        });
        let stack =
            state.stack.as_ref().map(|stack| format!("p{closure} = ({}, e{closure})", self.print(stack)));
        for definition in binding.into_iter().chain(stack) {
            say!(console, "{:indent$}{}", "", console.paint(FAINT, definition), indent = lead.len() + 2);
        }
    }
}
