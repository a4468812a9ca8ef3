//! Whether one expression reduces to another: the order in which the methods are tried.

use super::standard::Standardiser;
use super::{Decision, Goal, Outcome, Refutation, search};
use crate::{Budget, Expr, Graph, Limit, RuleSet, Step};

pub(super) fn decide(
    rules: RuleSet,
    goal: Goal,
    sides: [&Expr; 2],
    budget: &mut Budget,
) -> Result<Decision, Limit> {
    let [left, right] = sides;
    let reached = |steps: Vec<Step>| ([steps, Vec::new()], Outcome::Joined(right.clone()));
    if left.sort() != right.sort() {
        return Ok((Default::default(), Outcome::Distinct(Refutation::Sorts)));
    }
    if left == right && goal == Goal::Reduction {
        return Ok(reached(Vec::new()));
    }
    budget.admit(left.size().max(right.size()))?;
    let (mut standardiser, mut graph) = (Standardiser::new(rules), Graph::of(left, rules));
    let mut share = 512 + 16 * (left.size() + right.size());
    // Why each of the last two methods can go no further.
    let (mut graph_stopped, mut is_join_settled): (Option<Limit>, bool) = (None, left == right);
    loop {
        budget.poll()?;
        let is_last_round = share >= budget.steps_left();
        if let Ok(steps) = budget.lend(2 * share, |budget| standardiser.deepen(sides, budget)) {
            return Ok(reached(steps));
        }
        if graph_stopped.is_none() {
            match budget.lend(share, |budget| grow(&mut graph, goal, right, budget)) {
                Ok(Some(steps)) => return Ok(reached(steps)),
                Ok(None) => return Ok((Default::default(), Outcome::Distinct(Refutation::Unreachable))),
                Err(Limit::Steps(_)) => {}
                Err(limit) => graph_stopped = Some(limit),
            }
        }
        if !is_join_settled {
            // A refutation that rests on a claim of confluence waits until the graph has had its turns.
            let claim = rules.is_claimed_confluent()
                && (graph_stopped.is_some() || 16 * share >= budget.steps_left());
            match budget.lend(share, |budget| search::decide(rules, claim, sides, budget)) {
                Ok(refuted @ (_, Outcome::Distinct(_))) => return Ok(refuted),
                Ok(([left_steps, right_steps], _)) if right_steps.is_empty() => {
                    return Ok(reached(left_steps));
                }
                decided => is_join_settled = decided.is_ok(),
            }
        }
        if is_last_round {
            budget.poll()?;
            return Err(graph_stopped.unwrap_or(budget.step_limit()));
        }
        share = share.saturating_mul(4);
    }
}

/// The steps to `right`, or `None` if the whole graph has no such way.
fn grow(
    graph: &mut Graph,
    goal: Goal,
    right: &Expr,
    budget: &mut Budget,
) -> Result<Option<Vec<Step>>, Limit> {
    let is_round_trip = graph.position(right) == Some(0);
    let mut expanded = Ok(());
    while expanded.is_ok() && !graph.is_complete() && (is_round_trip || graph.position(right).is_none()) {
        expanded = graph.expand_by_size(budget);
    }
    let steps = match graph.position(right) {
        Some(0) => graph
            .edges()
            .find(|(_, to, _)| *to == 0)
            .map(|(from, _, last)| graph.steps_to(from).into_iter().chain([last.clone()]).collect()),
        position => position.map(|position| graph.steps_to(position)),
    };
    debug_assert!(steps.is_some() || expanded.is_err() || goal.is_refuted_by(graph, right));
    if steps.is_some() { Ok(steps) } else { expanded.map(|()| None) }
}
