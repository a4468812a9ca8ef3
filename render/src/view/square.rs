//! A step above, its two translations below, and the reductions in which these meet.

use rewrite::{Expr, Goal, Join, Outcome, Refutation, Step};
use serde::Serialize;
use translate::compare::Matched;
use translate::{Calculus, Case, Checker, Report, Subject, Translation, Verdict};

use super::{Line, Pen, rule_names};
use crate::excerpt::Excerpt;
use crate::words::conclusion_for;

/// A reduction is spelled out up to this many lines, or fewer where their sizes add up to the nodes.
const LISTED_LINES: usize = 24;
const LISTED_NODES: u64 = 20_000;

/// One case of a claim. It has only the parts that the claim is about.
#[derive(Serialize, Default)]
pub(crate) struct Square {
    pub verdict: Option<&'static str>,
    pub step: Option<SourceStep>,
    pub meeting: Option<Meeting>,
    pub remarks: Vec<String>,
}

#[derive(Serialize)]
pub(crate) struct SourceStep {
    pub rule: &'static str,
    pub definition: &'static str,
    /// The rule and the path.
    pub name: String,
    /// The expression with its redex marked, and the reduct with the contractum marked.
    pub ends: [Excerpt; 2],
}

#[derive(Serialize)]
pub(crate) struct Meeting {
    pub sides: [Side; 2],
    pub common: Option<Excerpt>,
    pub conclusion: String,
}

#[derive(Serialize)]
pub(crate) struct Side {
    pub title: String,
    pub start: Excerpt,
    pub steps: usize,
    pub rules: String,
    pub lines: Vec<Line>,
    /// Where the steps end, if that is not at the start or in a common reduct.
    pub end: Option<Excerpt>,
}

impl Square {
    pub fn of_matched(matched: &Matched, translation: &Translation, pen: Pen) -> Self {
        let Matched { step, ends: [before, after], case, .. } = matched;
        Self::of_step(step, (before, Some(after)), case.as_ref(), translation, Goal::CommonReduct, pen)
    }

    pub fn of_case(case: &Case, report: &Report, checker: &Checker, pen: Pen) -> Self {
        let translation: &Translation = checker.translation();
        let titles: [String; 2] = match &case.subject {
            Subject::Step(step, reduct) => {
                return Self::of_step(
                    step,
                    (&report.input, reduct.as_ref()),
                    Some(case),
                    translation,
                    checker.goal(),
                    pen,
                );
            }
            Subject::Pair(pair) => pair.map(|position| {
                let steps: &[Step] = report.reducts.get(position).map_or(&[], |reduct| &reduct.steps);
                format!("the reduct by {}", rule_names(steps, pen.style))
            }),
            _ => [
                "the stack translation".into(),
                format!("the same, by way of {}", translation.target().title),
            ],
        };
        let meeting = case
            .join
            .as_ref()
            .map(|join| Meeting::of(join, checker.join_rules().0, titles, checker.goal(), pen));
        Self { meeting, ..Self::of_verdict(case) }
    }

    fn of_verdict(case: &Case) -> Self {
        let limit =
            case.limit.filter(|_| case.join.is_none()).map(|limit| format!("the check stopped at {limit}"));
        let reason = case.reason.iter().map(|reason| reason.chars().take(4_000).collect());
        Self {
            verdict: Some(Verdict::name(case.verdict)),
            remarks: reason.chain(limit).collect(),
            ..Self::default()
        }
    }

    fn of_step(
        step: &Step,
        (before, after): (&Expr, Option<&Expr>),
        case: Option<&Case>,
        translation: &Translation,
        goal: Goal,
        pen: Pen,
    ) -> Self {
        let (source, target) = (translation.source(), translation.target());
        let ends = [Some(before), after]
            .map(|end| end.map(|end| pen.marked(source, end, [&step.path])).unwrap_or_default());
        let meeting = case.and_then(|case| case.join.as_ref()).map(|join| {
            let mut meeting = Meeting::of(join, target, ["before".into(), "after".into()], goal, pen);
            let translated = [(Some(before), &join.left), (after, &join.right)];
            for (side, (end, start)) in meeting.sides.iter_mut().zip(translated) {
                let images = end.and_then(|end| translation.images(end, &step.path));
                side.start = pen.marked(target, start, images.into_iter().flatten());
            }
            meeting
        });
        let name: String = pen.text(&step.to_string()).to_string();
        let step = Some(SourceStep { rule: step.rule.name, definition: step.rule.definition, name, ends });
        Self { step, meeting, ..case.map(Self::of_verdict).unwrap_or_default() }
    }
}

impl Meeting {
    fn of(join: &Join, calculus: &Calculus, [left, right]: [String; 2], goal: Goal, pen: Pen) -> Self {
        let (common, difference) = match &join.outcome {
            Outcome::Joined(common) => (Some(pen.plain(calculus, common)), None),
            Outcome::Distinct(Refutation::Heads(path)) => (None, Some(path)),
            _ => (None, None),
        };
        let side = |title: String, start: &Expr, steps: &[Step]| {
            let listed: usize = LISTED_LINES.min((LISTED_NODES / start.size()) as usize);
            let end = (common.is_none() && !steps.is_empty()).then(|| start.along(steps).last()).flatten();
            Side {
                title,
                start: pen.plain(calculus, start),
                steps: steps.len(),
                rules: rule_names(steps, pen.style),
                lines: pen.lines(calculus, start, steps, 0..listed),
                end: end.map(|end| pen.marked(calculus, &end, difference)),
            }
        };
        let sides = [side(left, &join.left, &join.left_steps), side(right, &join.right, &join.right_steps)];
        Self { sides, common, conclusion: conclusion_for(goal, join) }
    }
}
