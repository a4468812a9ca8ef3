//! The Krivine machine agrees with head reduction.

use rewrite::{Budget, Expr};
use stack_core::machine::{Agreement, agreement};
use stack_core::syntax::{Process, Stack, Term};

use super::simulation::max_nodes;
use super::{Case, Checker, Report, Subject, Verdict};
use crate::translation::Translator;
use crate::{Calculus, TranslateError, Translation};

/// The default limit on transitions and reduction steps together.
const STEPS: u64 = 300_000;

pub(super) fn check(checker: &Checker, report: &mut Report, clock: &Budget) -> Result<(), TranslateError> {
    let route: Translation = Translation::between(checker.translation.source(), Calculus::STACK)?;
    let translator = Translator::new(&route, &report.input, clock)?;
    let program: &Expr = translator.translation();
    let on_nil = || Some(Process::new(Term::of(program)?.clone(), Stack::nil()));
    let case: Case = match Process::of(program).cloned().or_else(on_nil) {
        Some(process) => compare(checker, &process, &mut clock.renewed(STEPS, max_nodes(program))),
        None => Case::explained(Subject::Whole, Verdict::Skipped, "a bare stack does not run".into()),
    };
    report.renamings = translator.renamings;
    report.record(case);
    Ok(())
}

fn compare(checker: &Checker, process: &Process, budget: &mut Budget) -> Case {
    let (steps, outcome) = agreement(process, budget);
    let print = |expr: &Expr| Calculus::STACK.print(expr, checker.style);
    let agreed: String = format!("they agree for {steps} mu step{}", if steps == 1 { "" } else { "s" });
    let (verdict, reason) = match outcome {
        Agreement::Halts(last) => (Verdict::Holds, format!("{agreed}, and both stop at {}", print(&last))),
        Agreement::Loops => (Verdict::Holds, format!("{agreed} of a loop that never stops")),
        Agreement::Differs { reduction, machine } => {
            let [reduction, machine] = [reduction, machine]
                .map(|side| side.map_or_else(|| "stops".into(), |expr| format!("is at {}", print(&expr))));
            (Verdict::Fails, format!("{agreed} at most:\nhead reduction {reduction}\nthe machine {machine}"))
        }
        Agreement::Unknown(limit) => {
            return Case {
                reason: Some(format!("until then, {agreed}")),
                ..Case::stopped(Subject::Whole, limit)
            };
        }
    };
    Case::explained(Subject::Whole, verdict, reason)
}
