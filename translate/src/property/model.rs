//! Each step leaves the interpretation in the relational model as it is, up to a weight.
//!
//! Comparing the lists of two normal forms could never fail, since the ends of a step share theirs. So
//! each end gets its own list, in which the paper's clauses derive every element for that very end.

use rewrite::{Budget, Expr, Name};
use stack_core::model::{self, Element, Unlisted};

use super::simulation::max_nodes;
use super::{Case, Checker, Report, Subject, Verdict};
use crate::translation::Translator;
use crate::{Calculus, TranslateError, Translation};

/// The weight up to which interpretations are compared. It tells the numeral 2 from 3.
const WEIGHT: u64 = 10;
/// The default limit on the work of one list.
const STEPS: u64 = 500_000;

pub(super) fn check(checker: &Checker, report: &mut Report, clock: &Budget) -> Result<(), TranslateError> {
    let input: Expr = report.input.clone();
    let route: Translation = Translation::between(checker.translation.source(), Calculus::STACK)?;
    let mut translator = Translator::new(&route, &input, clock)?;
    report.renamings = translator.renamings.clone();
    let list = |expr: &Expr| model::points(expr, WEIGHT, &mut clock.renewed(STEPS, max_nodes(expr)));
    let free = translator.translation().free_variables().into_iter();
    let variables: Vec<Name> = free.map(|(_, name)| name).collect();
    let before: Result<Vec<Element>, Unlisted> = list(translator.translation());

    for redex in checker.source_rules().redexes_within(&input, &clock.renewed(0, max_nodes(&input))) {
        let redex = redex.map_err(|(_, limit)| limit)?;
        report.is_sample = true;
        let reduct: Expr = redex.reduct(&input);
        let subject = Subject::Step(redex.step, Some(reduct.clone()));
        let before: &[Element] = match &before {
            Ok(before) => before,
            Err(cause) => {
                // No step can be decided, so one case stands for them all.
                report.record(undecided(Subject::Whole, *cause));
                break;
            }
        };
        report.record(match list(&translator.translate(&reduct)?) {
            Ok(after) => compare(subject, before, &after, &variables),
            Err(cause) => undecided(subject, cause),
        });
        clock.poll()?;
    }
    Ok(())
}

fn compare(subject: Subject, before: &[Element], after: &[Element], variables: &[Name]) -> Case {
    let missing = |from: &[Element], element: &Element| from.binary_search(element).is_err();
    let lost = before.iter().find(|element| missing(after, element)).map(|element| (element, "loses"));
    let gained = after.iter().find(|element| missing(before, element)).map(|element| (element, "gains"));
    match lost.into_iter().chain(gained).min() {
        Some((element, change)) => {
            Case::explained(subject, Verdict::Fails, format!("the step {change} {}", element.text(variables)))
        }
        None => {
            let reason: String =
                format!("the points up to weight {WEIGHT} are the same: {} in all", before.len());
            Case::explained(subject, Verdict::Holds, reason)
        }
    }
}

fn undecided(subject: Subject, cause: Unlisted) -> Case {
    match cause {
        Unlisted::Limit(limit) => Case::stopped(subject, limit),
        fault => Case::explained(subject, Verdict::Unknown, fault.to_string()),
    }
}
