//! Theorem 6: the translations of the two ends of each step have a common reduct. Or, more
//! sharply, the first reduces to the second.

use rewrite::{Budget, Expr, Goal, Join, Limit, Outcome, Path, Redex, RuleSet, Step};
use rustc_hash::FxHashMap;

use super::{Case, Checker, Report, Subject, Verdict};
use crate::encoding::generality::{Generality, Shown};
use crate::translation::Translator;
use crate::{Encoding, TranslateError};

/// Where the translation is past the limits, this many of the input's steps are listed as unknown.
const MOST_UNTRANSLATED: usize = 100;

/// A redex of so many nodes is first tried by a schema of fewer.
const LARGE: u64 = 1_000;

/// The default limit on the size of a contractum.
pub(crate) fn max_nodes(input: &Expr) -> u64 {
    2_000_000 + 10 * input.size()
}

pub(super) fn check(checker: &Checker, report: &mut Report, clock: &Budget) -> Result<(), TranslateError> {
    let input: Expr = report.input.clone();
    let mut redexes = checker.source_rules().redexes_within(&input, &clock.renewed(0, max_nodes(&input)));
    let mut simulation: Simulation = match Simulation::of(checker, &input, clock) {
        Err(TranslateError::Limit(limit)) => {
            for redex in redexes.by_ref().take(MOST_UNTRANSLATED) {
                let (Ok(Redex { step, .. }) | Err((step, Limit::Nodes(_)))) = redex else {
                    return Err(limit.into());
                };
                report.record(Case::stopped(Subject::Step(step, None), limit));
            }
            let is_whole: bool = !report.cases.is_empty() && redexes.next().is_none();
            return if is_whole { Ok(()) } else { Err(limit.into()) };
        }
        simulation => simulation?,
    };
    report.renamings = simulation.translator.renamings.clone();
    let encoding: Option<&Encoding> = checker.translation.encoding().filter(|_| !checker.witnesses);
    let generality = encoding.filter(|encoding| input.size() >= LARGE && encoding.is_compositional());
    let generality =
        generality.and_then(|encoding| Generality::of(encoding, simulation.rules, simulation.goal));
    for redex in redexes {
        clock.poll()?;
        match redex {
            Ok(redex) if generality.as_ref().is_some_and(|it| simulation.holds_by_schema(it, &redex)) => {
                report.tally.count([redex.step.rule], Verdict::Holds);
            }
            Ok(redex) => match simulation.join_at(&redex) {
                Some(_) if !checker.witnesses => report.tally.count([redex.step.rule], Verdict::Holds),
                local => report.record(simulation.case(redex, local)?),
            },
            Err((step, limit)) => report.record(Case::stopped(Subject::Step(step, None), limit)),
        }
    }
    Ok(())
}

/// Decides the steps of one expression.
pub(crate) struct Simulation<'a> {
    input: &'a Expr,
    translator: Translator<'a>,
    rules: RuleSet,
    goal: Goal,
    clock: &'a Budget,
    /// For a redex and its contractum, the steps that join their translations.
    joined: FxHashMap<[Expr; 2], [Vec<Step>; 2]>,
}

impl<'a> Simulation<'a> {
    const MAX_REMEMBERED: usize = 4096;

    pub(crate) fn of(
        checker: &'a Checker,
        input: &'a Expr,
        clock: &'a Budget,
    ) -> Result<Self, TranslateError> {
        let translator = Translator::new(&checker.translation, input, clock)?;
        let (rules, goal) = (checker.join_rules().1, checker.goal());
        Ok(Self { input, translator, rules, goal, clock, joined: FxHashMap::default() })
    }

    /// The case of one step, with its witness. `local` is what [`join_at`](Self::join_at) found.
    pub(crate) fn case(
        &mut self,
        redex: Redex,
        local: Option<[Vec<Step>; 2]>,
    ) -> Result<Case, TranslateError> {
        let reduct: Expr = redex.reduct(self.input);
        let join: Result<Join, TranslateError> = self.join_whole(&reduct, &redex.step.path, local);
        let subject = Subject::Step(redex.step, Some(reduct));
        match join {
            Ok(join) => Ok(Case::of_join(subject, join)),
            Err(TranslateError::Limit(limit)) => Ok(Case::stopped(subject, limit)),
            Err(error) => Err(error),
        }
    }

    /// Joins the translations of a redex and its contractum, out of context. That can prove a join,
    /// but never refute one: the context may repair what fails here.
    pub(crate) fn join_at(&mut self, redex: &Redex) -> Option<[Vec<Step>; 2]> {
        // At the root the redex is the whole, which must not be searched twice.
        if redex.step.path.is_empty() || !self.translator.is_compositional() || !self.can_lift(redex) {
            return None;
        }
        self.join_parts([redex.redex.clone(), redex.contractum.clone()])
    }

    /// A redex that the translation throws away gives no step of the whole, whatever it does by itself.
    fn can_lift(&self, redex: &Redex) -> bool {
        self.goal != Goal::StrictReduction
            || self.translator.images(&redex.step.path).is_some_and(|images| !images.is_empty())
    }

    /// Whether a large redex is settled by its schema. That gives no witness for the redex itself.
    fn holds_by_schema(&self, generality: &Generality<'_>, redex: &Redex) -> bool {
        redex.redex.size() >= LARGE
            && generality.show_redex(
                redex.step.rule,
                &redex.redex,
                LARGE,
                &self.clock.renewed(0, max_nodes(&redex.redex)),
            ) == Shown::Fully
    }

    fn join_parts(&mut self, sides: [Expr; 2]) -> Option<[Vec<Step>; 2]> {
        if let Some(steps) = self.joined.get(&sides) {
            return Some(steps.clone());
        }
        let left: Expr = self.translator.translate(&sides[0]).ok()?;
        let right: Expr = self.translator.translate(&sides[1]).ok()?;
        let join: Join = self.rules.search(self.goal, &left, &right, self.clock);
        let Outcome::Joined(_) = join.outcome else { return None };
        if self.joined.len() == Self::MAX_REMEMBERED {
            self.joined.clear();
        }
        let steps: [Vec<Step>; 2] = [join.left_steps, join.right_steps];
        self.joined.insert(sides, steps.clone());
        Some(steps)
    }

    /// Joins the whole translations: by the `local` steps at each image of the redex, or by search.
    fn join_whole(
        &mut self,
        reduct: &Expr,
        redex: &[u8],
        local: Option<[Vec<Step>; 2]>,
    ) -> Result<Join, TranslateError> {
        let sides: [Expr; 2] = [self.translator.translation().clone(), self.translator.translate(reduct)?];
        let lifted = |steps: [Vec<Step>; 2]| {
            let images: Vec<Path> = self.translator.images(redex)?;
            let under_each = |steps: Vec<Step>| {
                images.iter().flat_map(|image| steps.iter().map(|step| step.under(image))).collect()
            };
            self.rules.join_by(sides.clone(), steps.map(under_each), self.clock)
        };
        let lifted =
            local.and_then(lifted).filter(|join| self.goal.is_met_by(&join.left_steps, &join.right_steps));
        Ok(lifted.unwrap_or_else(|| self.rules.search(self.goal, &sides[0], &sides[1], self.clock)))
    }
}
