//! The machine, in lockstep with head reduction.

use rewrite::{Budget, Expr, Limit, RuleSet};

use super::head::{exhaust, head_normal_form, head_step, tidy};
use super::{Machine, Transition};
use crate::SYSTEM;
use crate::syntax::Process;

/// A loop is followed for this many `mu` steps, and a run that gets so far is tested for being one.
const LOOP_STEPS: u64 = 100;

/// How the machine compares with head reduction on one process.
#[derive(Clone, PartialEq, Eq, Debug)]
pub enum Agreement {
    /// They pass through the same processes, and both stop at this one.
    Halts(Expr),
    /// Head reduction is proved never to stop, and they agree as far as they were followed.
    Loops,
    /// They part. `None` stands for a side that has stopped.
    Differs {
        /// Where head reduction is.
        reduction: Option<Expr>,
        /// Where the machine is, read back.
        machine: Option<Expr>,
    },
    /// They agree as far as this limit let them go.
    Unknown(Limit),
}

/// Checks that the state after each bind transition reads back as the process after the same number
/// of head `mu` steps, up to `car` and `cdr`. Gives the number of steps matched, and the outcome.
pub fn agreement(process: &Process, budget: &mut Budget) -> (u64, Agreement) {
    agreement_after(process, budget, |_| {})
}

/// `meddle` runs after each transition, so that tests can break the machine.
fn agreement_after(
    process: &Process,
    budget: &mut Budget,
    mut meddle: impl FnMut(&mut Machine),
) -> (u64, Agreement) {
    let projections: RuleSet = SYSTEM.select(&["car", "cdr"]).expect("both are rules of the calculus");
    let mut matched: u64 = 0;
    let mut compare = || -> Result<Agreement, Limit> {
        let mut machine = Machine::new(process);
        let mut expected: Expr = exhaust(projections, process, budget)?.0;
        loop {
            let found: Expr = machine.read_back(budget)?.into();
            if found != expected {
                return Ok(Agreement::Differs { reduction: Some(expected), machine: Some(found) });
            }
            if matched == LOOP_STEPS && is_loop(&expected, budget) {
                return Ok(Agreement::Loops);
            }
            match (head_step(&expected, budget)?, next_bind(&mut machine, budget, &mut meddle)?) {
                (Some((_, next)), true) => expected = exhaust(projections, &next, budget)?.0,
                (Some((_, next)), false) => {
                    return Ok(Agreement::Differs { reduction: Some(next), machine: None });
                }
                (None, binds) => {
                    let last: Expr = machine.read_back(budget)?.into();
                    if !binds && last == expected {
                        return Ok(Agreement::Halts(last));
                    }
                    return Ok(Agreement::Differs {
                        reduction: (!binds).then_some(expected),
                        machine: Some(last),
                    });
                }
            }
            matched += 1;
        }
    };
    let outcome: Agreement = compare().unwrap_or_else(Agreement::Unknown);
    (matched, outcome)
}

/// Spends a tenth of the budget at most.
fn is_loop(process: &Expr, budget: &mut Budget) -> bool {
    budget.lend(budget.steps_left() / 10, |budget| {
        tidy(process, budget).and_then(|(process, _)| head_normal_form(&process, budget)) == Ok(None)
    })
}

/// Runs to just after the next bind transition, unless the machine halts first.
fn next_bind(
    machine: &mut Machine,
    budget: &mut Budget,
    meddle: &mut impl FnMut(&mut Machine),
) -> Result<bool, Limit> {
    while let Ok(transition) = machine.step(budget)? {
        meddle(machine);
        if transition == Transition::Bind {
            return Ok(true);
        }
    }
    Ok(false)
}

#[cfg(test)]
mod tests {
    use rewrite::Limits;

    use super::*;
    use crate::machine::Code;

    fn outcome(text: &str, fault: impl FnMut(&mut Machine)) -> Agreement {
        let input: Expr = crate::parse(text).unwrap();
        agreement_after(Process::of(&input).unwrap(), &mut Limits::default().start(10_000, 10_000), fault).1
    }

    const SECOND: &str = "(mu a. a[1] * a[2)) * car(x) :: car(y) :: k";

    #[test]
    fn the_sound_machine_agrees() {
        assert_eq!(outcome(SECOND, |_| {}), Agreement::Halts(crate::parse("car(y) * k").unwrap()));
    }

    #[test]
    fn a_lookup_that_always_takes_the_first_element_is_caught() {
        let fault = |machine: &mut Machine| {
            if let Code::Element(_, position) = &mut machine.code {
                *position = 0;
            }
        };
        let [reduction, machine] = ["car(y) * k", "car(x) * k"].map(|text| crate::parse(text).ok());
        assert_eq!(outcome(SECOND, fault), Agreement::Differs { reduction, machine });
    }

    #[test]
    fn dynamic_scope_is_caught() {
        let fault = |machine: &mut Machine| machine.environment = machine.memory.current().1;
        let found = outcome("label e { resume e { mu a. car(v) * cdr(e) } } * k", fault);
        assert!(matches!(found, Agreement::Differs { .. }), "{found:?}");
    }
}
