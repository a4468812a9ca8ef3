//! A step above, its two translations below, and the reductions in which these meet.

use rewrite::{Expr, Goal, Join, Outcome, Refutation, Step};
use serde::Serialize;
use translate::compare::{Comparison, Matched};
use translate::{Calculus, Case, Checker, Report, Subject, Translation, Verdict};

use super::{Line, Pen, rule_names};
use crate::excerpt::Excerpt;
use crate::fold::{Arrival, Folds, Frame};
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
    /// The meeting of the simplified translations.
    pub simplified: Option<Meeting>,
    pub remarks: Vec<String>,
}

#[derive(Serialize)]
pub(crate) struct SourceStep {
    pub rule: &'static str,
    /// The rule in full, or the names that are unfolded.
    pub definition: String,
    /// How many steps of the reduction come before.
    pub position: usize,
    pub is_unfolding: bool,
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
    /// The matched steps with the unfoldings that they need, and the expression that they end in.
    pub fn of_comparison(comparison: &Comparison, pen: Pen<'_>, to_simplify: bool) -> (Vec<Self>, Expr) {
        let Comparison { source, translation, steps, .. } = comparison;
        let frames: Vec<Frame> = pen.folds.trace(&source.start, &source.trace.steps[..steps.len()]).collect();
        let square = |[before, after]: [&Frame; 2]| {
            let position: usize = before.position;
            if let Arrival::Unfolding(names) = &after.arrival {
                let ends = [before, after].map(|end| pen.zoned(source.calculus, &end.expr, &before.marks));
                let step = SourceStep {
                    rule: "unfold",
                    definition: names.join(", "),
                    position,
                    is_unfolding: true,
                    ends,
                };
                return Self { step: Some(step), ..Self::default() };
            }
            let matched @ Matched { step, case, .. } = &steps[position];
            let mut square = Self::of_step(
                step,
                (&before.expr, Some(&after.expr)),
                case.as_ref(),
                translation,
                comparison.goal(),
                pen,
            );
            square.step.iter_mut().for_each(|step| step.position = position);
            if let Some(join) = to_simplify.then(|| comparison.simplified_join(matched)).flatten() {
                let folds: Folds = pen.folds.translated(&[&before.expr, &after.expr], translation, pen.style);
                let titles: [String; 2] = ["before".into(), "after".into()];
                let pen = Pen { folds: &folds, ..pen };
                let mut meeting = Meeting::of(&join, translation.target(), titles, Goal::CommonReduct, pen);
                // Simplifying loses the image of the redex, so the first redex of the way down is marked.
                let first = join.left_steps.first().map(|step| &step.path);
                meeting.sides[0].start = pen.marked(translation.target(), &join.left, first);
                square.simplified = Some(meeting);
            }
            square
        };
        let squares: Vec<Self> = frames.windows(2).map(|pair| square([&pair[0], &pair[1]])).collect();
        (squares, frames.last().map_or(&source.start, |last| &last.expr).clone())
    }

    pub fn of_case(case: &Case, report: &Report, checker: &Checker, pen: Pen<'_>) -> Self {
        let translation: &Translation = checker.translation();
        let titles: [String; 2] = match &case.subject {
            Subject::Step(step, reduct) => {
                let before: Expr = pen.folds.opened_for(&report.input, step);
                return Self::of_step(
                    step,
                    (&before, reduct.as_ref()),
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
        pen: Pen<'_>,
    ) -> Self {
        let (source, target) = (translation.source(), translation.target());
        let ends = [Some(before), after]
            .map(|end| end.map(|end| pen.marked(source, end, [&step.path])).unwrap_or_default());
        let meeting = case.and_then(|case| case.join.as_ref()).map(|join| {
            let folds: Folds =
                pen.folds.translated(&[before, after.unwrap_or(before)], translation, pen.style);
            let pen = Pen { folds: &folds, ..pen };
            let mut meeting = Meeting::of(join, target, ["before".into(), "after".into()], goal, pen);
            let translated = [(Some(before), &join.left), (after, &join.right)];
            for (side, (end, start)) in meeting.sides.iter_mut().zip(translated) {
                let images = end.and_then(|end| translation.images(end, &step.path));
                side.start = pen.marked(target, start, images.into_iter().flatten());
            }
            meeting
        });
        let (rule, definition) = (step.rule.name, step.rule.definition.to_owned());
        let step = Some(SourceStep { rule, definition, position: 0, is_unfolding: false, ends });
        Self { step, meeting, ..case.map(Self::of_verdict).unwrap_or_default() }
    }
}

impl Meeting {
    fn of(
        join: &Join,
        calculus: &'static Calculus,
        [left, right]: [String; 2],
        goal: Goal,
        pen: Pen<'_>,
    ) -> Self {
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
                lines: pen.lines(calculus, start, steps, listed),
                end: end.map(|end| pen.marked(calculus, &end, difference)),
            }
        };
        let sides = [side(left, &join.left, &join.left_steps), side(right, &join.right, &join.right_steps)];
        Self { sides, common, conclusion: conclusion_for(goal, join) }
    }
}
