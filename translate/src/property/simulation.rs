//! Theorem 6: the translations of the two ends of each step have a common reduct.

use rewrite::{Budget, Expr, Join, Outcome, Path, Redex, RuleSet, Step};
use rustc_hash::FxHashMap;

use super::{Case, Checker, Report, Subject, Verdict};
use crate::TranslateError;
use crate::translation::Translator;

/// The default limit on the size of a contractum.
pub(crate) fn max_nodes(input: &Expr) -> u64 {
    2_000_000 + 10 * input.size()
}

pub(super) fn check(checker: &Checker, report: &mut Report, clock: &Budget) -> Result<(), TranslateError> {
    let input: Expr = report.input.clone();
    let translator = Translator::new(&checker.translation, &input, clock)?;
    report.renamings = translator.renamings.clone();
    let is_compositional: bool = translator.images(&[]).is_some();
    let mut simulation =
        Simulation { translator, rules: checker.join_rules().1, clock, joined: FxHashMap::default() };
    for redex in checker.source_rules().redexes_within(&input, &clock.renewed(0, max_nodes(&input))) {
        clock.poll()?;
        let redex: Redex = match redex {
            Ok(redex) => redex,
            Err((step, limit)) => {
                report.record(Case::stopped(Subject::Step(step, None), limit));
                continue;
            }
        };
        // At the root the redex is the whole, which must not be searched twice.
        let in_context: bool = is_compositional && !redex.step.path.is_empty();
        let local: Option<[Vec<Step>; 2]> = in_context.then(|| simulation.join_at(&redex)).flatten();
        if local.is_some() && !checker.witnesses {
            report.tally.count([redex.step.rule], Verdict::Holds);
            continue;
        }
        let reduct: Expr = redex.reduct(&input);
        let join = simulation.join_whole(&reduct, &redex.step.path, local);
        let subject = Subject::Step(redex.step, Some(reduct));
        report.record(match join {
            Ok(join) => Case::of_join(subject, join),
            Err(TranslateError::Limit(limit)) => Case::stopped(subject, limit),
            Err(error) => return Err(error),
        });
    }
    Ok(())
}

struct Simulation<'a> {
    translator: Translator<'a>,
    rules: RuleSet,
    clock: &'a Budget,
    /// For a redex and its contractum, the steps that join their translations.
    joined: FxHashMap<[Expr; 2], [Vec<Step>; 2]>,
}

impl Simulation<'_> {
    const MAX_REMEMBERED: usize = 4096;

    /// Joins the translations of a redex and its contractum, out of context. That can prove a join,
    /// but never refute one: the context may repair what fails here.
    fn join_at(&mut self, redex: &Redex) -> Option<[Vec<Step>; 2]> {
        let sides: [Expr; 2] = [redex.redex.clone(), redex.contractum.clone()];
        if let Some(steps) = self.joined.get(&sides) {
            return Some(steps.clone());
        }
        let left: Expr = self.translator.translate(&redex.redex).ok()?;
        let right: Expr = self.translator.translate(&redex.contractum).ok()?;
        let join: Join = self.rules.join(&left, &right, self.clock);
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
        Ok(local.and_then(lifted).unwrap_or_else(|| self.rules.join(&sides[0], &sides[1], self.clock)))
    }
}
