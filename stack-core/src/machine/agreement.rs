//! The machine, in lockstep with head reduction.

use rewrite::{Budget, Expr, Limit};

use super::head::{HeadReduction, project};
use super::{Machine, Transition};
use crate::syntax::Process;

/// How the machine compares with head reduction on one process.
#[derive(Clone, PartialEq, Eq, Debug)]
pub enum Agreement {
    /// They pass through the same processes, and both stop at this one.
    Halts(Expr),
    /// The machine passes through every process of the head reduction, which comes back to this one.
    Cycles(Expr),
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
    let mut matched: u64 = 0;
    let mut compare = || -> Result<Agreement, Limit> {
        let mut reduction = HeadReduction::of(&project(process, budget)?.0);
        let mut machine = Machine::new(process);
        loop {
            let expected: Expr = reduction.current().clone();
            let found: Expr = machine.read_back(budget)?.into();
            if found != expected {
                return Ok(Agreement::Differs { reduction: Some(expected), machine: Some(found) });
            }
            if reduction.has_cycled() {
                return Ok(Agreement::Cycles(expected));
            }
            let reduces: bool = reduction.advance(budget)?.is_some();
            let binds: bool = next_bind(&mut machine, budget, &mut meddle)?;
            if reduces && binds {
                matched += 1;
                continue;
            }
            let last: Expr = machine.read_back(budget)?.into();
            return Ok(match (reduces, binds) {
                (true, _) => {
                    Agreement::Differs { reduction: Some(reduction.current().clone()), machine: None }
                }
                (_, true) => Agreement::Differs { reduction: None, machine: Some(last) },
                _ if last == expected => Agreement::Halts(last),
                _ => Agreement::Differs { reduction: Some(expected), machine: Some(last) },
            });
        }
    };
    let outcome: Agreement = compare().unwrap_or_else(Agreement::Unknown);
    (matched, outcome)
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
