//! Telling expressions apart by heads that can no longer change.

use std::collections::VecDeque;

use super::head::{head_step, may_become_redex, step_cost};
use super::stable::is_stable;
use super::{Decision, Outcome, Refutation};
use crate::{Budget, Expr, Limit, Path, RuleSet, Step};

/// Unfolds both sides, breadth first, until two stable roots differ. The rules must be confluent.
pub(super) fn clash(
    rules: RuleSet,
    sides: [&Expr; 2],
    budget: &mut Budget,
) -> Result<Option<Decision>, Limit> {
    let mut steps: [Vec<Step>; 2] = Default::default();
    let mut pending: VecDeque<(Path, [Expr; 2])> = VecDeque::from([(Path::new(), sides.map(Expr::clone))]);
    let mut stopped: Option<Limit> = None;
    while let Some((path, [left, right])) = pending.pop_front() {
        budget.spend(step_cost(&path))?;
        // A part with no head normal form must leave steps for the parts beside it.
        let share: u64 = budget.steps_left() / 4;
        let unfolded = budget.lend(share, |budget| {
            Ok([stabilise(rules, left, &path, budget)?, stabilise(rules, right, &path, budget)?])
        });
        let [(left, left_steps), (right, right_steps)] = match unfolded {
            Ok(both) if both.iter().all(|(expr, _)| is_stable(rules, expr)) => both,
            Ok(_) => continue,
            Err(limit) => {
                stopped = Some(limit);
                continue;
            }
        };
        steps[0].extend(left_steps);
        steps[1].extend(right_steps);
        if !left.same_root(&right) {
            return Ok(Some((steps, Outcome::Distinct(Refutation::Heads(path)))));
        }
        for (position, (left, right)) in (0_u8..).zip(left.children().iter().zip(right.children())) {
            if left != right {
                pending.push_back(([&path[..], &[position]].concat(), [left.clone(), right.clone()]));
            }
        }
    }
    stopped.map_or(Ok(None), Err)
}

fn stabilise(
    rules: RuleSet,
    mut expr: Expr,
    at: &[u8],
    budget: &mut Budget,
) -> Result<(Expr, Vec<Step>), Limit> {
    let mut steps: Vec<Step> = Vec::new();
    while let Some((step, reduct)) = head_step(rules, &expr, |node| may_become_redex(rules, node), budget)? {
        budget.spend(step_cost(at) - 1)?;
        steps.push(step.under(at));
        expr = reduct;
    }
    Ok((expr, steps))
}
