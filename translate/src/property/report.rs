//! What a check found.

use rewrite::{Expr, Join, Limit, Outcome, Rule, RuleSet, Step};

use super::{ASSUMES_CONFLUENCE, Tally, Verdict};
use crate::Renaming;

/// An expression that the input reduces to.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reduct {
    /// The steps from the input.
    pub steps: Vec<Step>,
    /// Where they end.
    pub expr: Expr,
}

/// What a case is about.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Subject {
    /// The input as a whole.
    Whole,
    /// One step of the input, and the reduct unless that is past the limits.
    Step(Step, Option<Expr>),
    /// The two of [`Report::reducts`] at these positions.
    Pair([usize; 2]),
    /// The input, and this other normal form.
    Other(Expr),
}

/// One of the things that a claim comes down to, decided.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Case {
    /// What it is about.
    pub subject: Subject,
    /// Whether it holds.
    pub verdict: Verdict,
    /// The evidence, where the claim is that two expressions have a common reduct, or that one reduces
    /// to the other.
    pub join: Option<Join>,
    /// The evidence in words.
    pub reason: Option<String>,
    /// The limit that left it unknown.
    pub limit: Option<Limit>,
    /// Whether its verdict is only as good as the `confluent` line of a user's file.
    pub assumes_confluence: bool,
}

impl Case {
    pub(crate) fn of_join(subject: Subject, join: Join) -> Self {
        let limit: Option<Limit> = match join.outcome {
            Outcome::Unknown(limit) => Some(limit),
            _ => None,
        };
        Self {
            subject,
            verdict: Verdict::from(&join.outcome),
            join: Some(join),
            reason: None,
            limit,
            assumes_confluence: false,
        }
    }

    pub(crate) fn stopped(subject: Subject, limit: Limit) -> Self {
        Self {
            subject,
            verdict: Verdict::Unknown,
            join: None,
            reason: None,
            limit: Some(limit),
            assumes_confluence: false,
        }
    }

    pub(crate) fn explained(subject: Subject, verdict: Verdict, reason: String) -> Self {
        Self { subject, verdict, join: None, reason: Some(reason), limit: None, assumes_confluence: false }
    }
}

/// What a check found for one expression.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Report {
    /// The expression.
    pub input: Expr,
    /// How many cases had each verdict.
    pub tally: Tally,
    /// The cases that do not hold and, if witnesses were asked for, those that do.
    pub cases: Vec<Case>,
    /// The reducts that pairs are made of.
    pub reducts: Vec<Reduct>,
    /// The free variables that are spelled otherwise in the translations.
    pub renamings: Vec<Renaming>,
    /// Whether the cases are only a [sample](super::Property::sample) of those that the property is about.
    pub is_sample: bool,
    witnesses: bool,
}

impl Report {
    pub(crate) fn of(input: &Expr, witnesses: bool) -> Self {
        let (cases, reducts, renamings) = Default::default();
        Self {
            input: input.clone(),
            tally: Tally::default(),
            cases,
            reducts,
            renamings,
            is_sample: false,
            witnesses,
        }
    }

    /// The verdict on the expression. With no case to check, the claim holds.
    pub fn verdict(&self) -> Verdict {
        self.tally.total().verdict()
    }

    /// The first case that has the expression's verdict; if there is one, the first that assumes nothing.
    pub fn deciding_case(&self) -> Option<&Case> {
        let deciding = self.cases.iter().filter(|case| case.verdict == self.verdict());
        deciding.min_by_key(|case| case.assumes_confluence)
    }

    /// Whether the verdict is only as good as the `confluent` line of a user's file.
    pub fn assumes_confluence(&self) -> bool {
        self.deciding_case().is_some_and(|case| case.assumes_confluence)
    }

    /// Marks the cases whose refutation by these rules assumes that they are confluent.
    pub(super) fn note_assumptions(&mut self, rules: RuleSet) {
        let assumes =
            |case: &&mut Case| case.join.as_ref().is_some_and(|join| join.assumes_confluence(rules));
        for case in self.cases.iter_mut().filter(assumes) {
            (case.assumes_confluence, case.reason) = (true, Some(ASSUMES_CONFLUENCE.into()));
        }
    }

    pub(crate) fn record(&mut self, case: Case) {
        let rules: [Option<&'static Rule>; 2] = match &case.subject {
            Subject::Whole | Subject::Other(_) => [None, None],
            Subject::Step(step, _) => [Some(step.rule), None],
            Subject::Pair(pair) => pair.map(|position| Some(self.reducts.get(position)?.steps.first()?.rule)),
        };
        self.tally.count(rules.into_iter().flatten(), case.verdict);
        if self.witnesses || case.verdict != Verdict::Holds {
            self.cases.push(case);
        }
    }
}
