//! Replaying one claimed join.

use rewrite::{Budget, Expr, Flaw, Goal, Join, Limit, Limits, Outcome, Refutation, RuleSet, Step};
use serde_json::Value;

use super::rejection::{Checked, Rejection, decode, parse_as, require};
use crate::certificate::read::{JoinClaim, StepClaim};
use crate::{Calculus, Verdict};

pub(super) struct Auditor {
    calculus: &'static Calculus,
    rules: RuleSet,
    goal: Goal,
    pub(super) clock: Budget,
    pub(super) replayed: u64,
    /// How many refutations assumed confluence, and how many did not.
    pub(super) assuming: u64,
    unassuming: u64,
    /// The last `left` that was read: every step of a simulation has the same.
    last_left: Option<(String, Expr)>,
}

impl Auditor {
    pub(super) fn new(calculus: &'static Calculus, rules: RuleSet, goal: Goal, limits: &Limits) -> Self {
        Self {
            calculus,
            rules,
            goal,
            clock: limits.start(0, 0),
            replayed: 0,
            assuming: 0,
            unassuming: 0,
            last_left: None,
        }
    }

    /// Whether there are refutations, and each assumes confluence. What the certificate says of that is not read.
    pub(super) fn assumes_confluence(&self) -> bool {
        self.assuming > 0 && self.unassuming == 0
    }

    /// Tests a join and its `verdict`, for which `names` are the words for joined and for distinct.
    /// It must be between the `wanted` expressions, if there are any.
    pub(super) fn audit(
        &mut self,
        json: &Value,
        wanted: Option<[&Expr; 2]>,
        names: [&str; 2],
    ) -> Checked<Verdict> {
        let claim: JoinClaim = decode(json)?;
        let sort = |side: usize| wanted.map(|wanted| wanted[side].sort());
        let left: Expr = match &self.last_left {
            Some((text, left)) if *text == claim.left => left.clone(),
            _ => parse_as(sort(0), self.calculus, &claim.left, "left")?,
        };
        self.last_left = Some((claim.left.clone(), left.clone()));
        let right: Expr = parse_as(sort(1), self.calculus, &claim.right, "right")?;
        let [left, right] =
            if wanted.is_some() { [left, right] } else { self.calculus.at_one_sort([left, right]) };
        if let Some([wanted_left, wanted_right]) = wanted {
            require(left == *wanted_left, "`left` is not the expression that this case starts from")?;
            require(
                right == *wanted_right,
                "`right` is not the expression that this case must be joined with",
            )?;
        }
        let outcome: Outcome = match (json["verdict"].as_str(), &claim.common) {
            (Some(verdict), Some(common)) if verdict == names[0] => {
                Outcome::Joined(parse_as(Some(left.sort()), self.calculus, common, "common")?)
            }
            (Some(verdict), None) if verdict == names[1] => Outcome::Distinct(self.refutation(&claim)?),
            (Some("unknown"), None) => Outcome::Unknown(Limit::Interrupted),
            _ => {
                return Err(Rejection::because(format_args!(
                    "`common` does not fit the verdict {}",
                    json["verdict"]
                )));
            }
        };
        let steps: [Vec<Step>; 2] =
            [steps(&claim.left_steps, self.rules)?, steps(&claim.right_steps, self.rules)?];
        self.replayed += steps.iter().map(|steps| steps.len() as u64).sum::<u64>();
        // The search may have had any limits, so these are well above its defaults.
        let size: u64 = left.size() + right.size();
        let mut budget: Budget = self.clock.renewed(1_000_000 + 400 * size, 1_000_000 + 100 * size);
        let join: Join = Join::new([left, right], steps, outcome);
        if let Outcome::Distinct(_) = join.outcome {
            *if join.assumes_confluence(self.rules) { &mut self.assuming } else { &mut self.unassuming } += 1;
        }
        match join.audit_for(self.goal, self.rules, &mut budget) {
            Ok(()) => Ok(Verdict::from(&join.outcome)),
            Err(Flaw::Limit(limit)) => Err(limit.into()),
            Err(flaw) => Err(Rejection::because(flaw)),
        }
    }

    fn refutation(&self, claim: &JoinClaim) -> Checked<Refutation> {
        let heads: Option<Refutation> = claim.differ_at.clone().map(Refutation::Heads);
        let mut known =
            [Refutation::Sorts, Refutation::NormalForms, Refutation::Graphs, Refutation::Unreachable]
                .into_iter()
                .chain(heads)
                .chain(claim.blanks.clone().map(Refutation::Outline));
        known
            .find(|refutation| claim.refutation.as_deref() == Some(refutation.name()))
            .ok_or_else(|| Rejection::because("no `refutation` says why the case fails"))
    }
}

pub(super) fn steps(claims: &[StepClaim], rules: RuleSet) -> Checked<Vec<Step>> {
    let step = |claim: &StepClaim| {
        let rule = rules.iter().find(|rule| rule.name == claim.rule);
        let not_in_use = || Rejection::because(format_args!("the rule `{}` is not in use", claim.rule));
        Ok(Step::new(rule.ok_or_else(not_in_use)?, claim.path.clone()))
    };
    claims.iter().map(step).collect()
}
