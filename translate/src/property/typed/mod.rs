//! The properties of typable expressions. Any other is skipped, and never counts as a pass.

mod normalisation;
mod perpetual;
#[cfg(test)]
mod planted_faults;
mod recurrence;

use logic::{Clash, Demands, Formula, Judgement, TruthTable, TypeError, Valuation};
use rewrite::{Budget, Expr};

pub(super) use self::normalisation::normalisation;
use super::simulation::max_nodes;
use super::{Case, Checker, Property, Report, Subject, Verdict};
use crate::proof::{self, Answer, ProveError};
use crate::typing::room_for;
use crate::{Calculus, TranslateError};

/// The default limit on the nodes of all the reducts that are typed for one input.
const TYPED_NODES: u64 = 200_000_000;

impl Checker {
    /// Why the property claims nothing of any input, if it does not.
    pub fn inapplicable(&self) -> Option<&'static str> {
        (self.property == Property::Typing && self.translation.changes_types())
            .then_some("does not apply, since the by-value encoding changes types")
    }

    /// The input's principal typing. If it has none, the report says so.
    fn principal(&self, report: &mut Report, clock: &Budget) -> Result<Option<Judgement>, TranslateError> {
        match infer(self.translation.source(), &report.input, &Demands::default(), clock)? {
            Ok(judgement) => return Ok(Some(judgement)),
            Err(_) => {
                report.record(Case::explained(Subject::Whole, Verdict::Skipped, "it has no type".into()))
            }
        }
        Ok(None)
    }

    /// A case that holds or fails. Its reason is put into words only if it will be kept.
    fn decided(&self, subject: Subject, holds: bool, reason: impl FnOnce() -> String) -> Case {
        let verdict: Verdict = if holds { Verdict::Holds } else { Verdict::Fails };
        Case::explained(subject, verdict, if holds && !self.witnesses { String::new() } else { reason() })
    }

    /// The case that `found`, which is in `calculus`, meets the demands of the input's `own` typing.
    fn keeps_type(
        &self,
        subject: Subject,
        own: &Judgement,
        calculus: &Calculus,
        found: (&Expr, Typed),
    ) -> Case {
        let (expr, typed) = found;
        self.decided(subject, typed.is_ok(), || {
            let own: String = own.print(self.translation.source().notation, self.style);
            match typed {
                Ok(judgement) => {
                    format!("from {own}\nto   {}", judgement.print(calculus.notation, self.style))
                }
                Err(Clash { path, found, expected, .. }) => format!(
                    "from {own}\nto   {}\nwhose part {} has type {}, where {} is needed",
                    calculus.print(expr, self.style),
                    part_of(calculus, expr, &path, self.style),
                    found.print(self.style),
                    expected.print(self.style)
                ),
            }
        })
    }
}

type Typed = Result<Judgement, Clash>;

/// A part as it reads within the whole, where its bound variables have their names.
fn part_of(calculus: &Calculus, expr: &Expr, path: &[u8], style: notation::Style) -> String {
    let (text, part) = calculus.notation.print_marked(expr, style, path);
    text[part].to_owned()
}

fn infer(
    calculus: &'static Calculus,
    expr: &Expr,
    demands: &Demands,
    clock: &Budget,
) -> Result<Typed, TranslateError> {
    match calculus.typing.infer(expr, demands, &room_for(expr, clock)) {
        Ok(judgement) => Ok(Ok(judgement)),
        Err(TypeError::Clash(clash)) => Ok(Err(clash)),
        Err(TypeError::Limit(limit)) => Err(limit.into()),
        Err(_) => Err(TranslateError::Foreign(calculus, Vec::new())),
    }
}

/// The translation has the input's principal type, whose atoms are rigid, in the translated context.
pub(super) fn typing(checker: &Checker, report: &mut Report, clock: &Budget) -> Result<(), TranslateError> {
    if let Some(reason) = checker.inapplicable() {
        report.record(Case::explained(Subject::Whole, Verdict::Skipped, format!("typing {reason}")));
        return Ok(());
    }
    let Some(own) = checker.principal(report, clock)? else { return Ok(()) };
    let (translation, demands) = checker.translation.carry(&own, clock)?;
    let target: &Calculus = checker.translation.target();
    let typed: Typed = infer(target, &translation, &demands, clock)?;
    report.record(checker.keeps_type(Subject::Whole, &own, target, (&translation, typed)));
    Ok(())
}

/// Each one-step reduct has the input's principal type, in its context.
pub(super) fn subject_reduction(
    checker: &Checker,
    report: &mut Report,
    clock: &Budget,
) -> Result<(), TranslateError> {
    let Some(own) = checker.principal(report, clock)? else { return Ok(()) };
    let (source, demands) = (checker.translation.source(), Demands::like(&own));
    let mut budget: Budget = clock.renewed(TYPED_NODES / own.expr.size(), max_nodes(&own.expr));
    for redex in checker.source_rules().redexes_within(&own.expr, &budget) {
        report.is_sample = true;
        budget.spend(1)?;
        let case: Case = match redex {
            Ok(redex) => {
                let reduct: Expr = redex.reduct(&own.expr);
                let typed: Typed = infer(source, &reduct, &demands, clock)?;
                checker.keeps_type(
                    Subject::Step(redex.step, Some(reduct.clone())),
                    &own,
                    source,
                    (&reduct, typed),
                )
            }
            Err((step, limit)) => Case::stopped(Subject::Step(step, None), limit),
        };
        report.record(case);
    }
    Ok(())
}

/// No valuation refutes the logical reading of the input's principal typing.
pub(super) fn soundness(
    checker: &Checker,
    report: &mut Report,
    clock: &Budget,
) -> Result<(), TranslateError> {
    let Some(own) = checker.principal(report, clock)? else { return Ok(()) };
    let claim: Formula = own.claim();
    let countermodel: Option<Valuation> = match claim.truth_table() {
        TruthTable::Tautology => None,
        TruthTable::FalseFor(row) => Some(row),
        TruthTable::TooLarge => {
            match proof::prove(&claim, &[], Calculus::STACK, &mut proof::budget(&clock.limits())) {
                Ok(Answer::Proof(_)) => None,
                Ok(Answer::Countermodel(valuation)) => Some(valuation),
                Err(ProveError::Limit(limit)) => return Err(limit.into()),
                Err(error) => {
                    report.record(Case::explained(Subject::Whole, Verdict::Unknown, error.to_string()));
                    return Ok(());
                }
            }
        }
    };
    report.record(checker.decided(Subject::Whole, countermodel.is_none(), || {
        let judgement: String = own.print(checker.translation.source().notation, checker.style);
        let status: String =
            countermodel.as_ref().map_or("a tautology".into(), |row| format!("false for {row}"));
        format!("{judgement}\nsays {}, which is {status}", claim.print(checker.style))
    }));
    Ok(())
}
