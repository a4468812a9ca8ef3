//! Whether one expression reduces to another: the order in which the methods are tried.

use super::head::is_fatal;
use super::outline::Outliner;
use super::standard::Standardiser;
use super::{Decision, Goal, Join, Outcome, Refutation, budget_for, search};
use crate::{Budget, Expr, Graph, Limit, RuleSet, Step};

impl RuleSet {
    /// Like [`join`](Self::join), for any goal. The outcome is `Joined` where the goal is met, and
    /// `Distinct` where it is refuted.
    pub fn search(self, goal: Goal, left: &Expr, right: &Expr, clock: &Budget) -> Join {
        if goal == Goal::CommonReduct {
            return self.join(left, right, clock);
        }
        let decided = decide(self, goal, [left, right], &mut budget_for(left, right, clock));
        let (steps, outcome) = decided.unwrap_or_else(|limit| (Default::default(), Outcome::Unknown(limit)));
        Join::new([left.clone(), right.clone()], steps, outcome)
    }
}

fn decide(rules: RuleSet, goal: Goal, sides: [&Expr; 2], budget: &mut Budget) -> Result<Decision, Limit> {
    let [left, right] = sides;
    let reached = |steps: Vec<Step>| ([steps, Vec::new()], Outcome::Joined(right.clone()));
    let refuted = |refutation: Refutation| (Default::default(), Outcome::Distinct(refutation));
    if left.sort() != right.sort() {
        return Ok(refuted(Refutation::Sorts));
    }
    if left == right && goal == Goal::Reduction {
        return Ok(reached(Vec::new()));
    }
    budget.admit(left.size().max(right.size()))?;
    let (mut standardiser, mut graph) = (Standardiser::new(rules), Graph::of(left, rules));
    let mut outliner = Outliner::new(rules, sides);
    let mut share = search::first_share(sides);
    let (mut graph_stopped, mut is_join_settled): (Option<Limit>, bool) = (None, left == right);
    // A claim of confluence may be false, so the other methods first get a round that no limit cuts short.
    let mut may_assume = rules.is_claimed_confluent() && !is_join_settled && budget.steps_left() >= 4 * share;
    loop {
        budget.poll()?;
        let is_last_round = share >= budget.steps_left();
        match budget.lend(2 * share, |budget| standardiser.deepen(sides, budget)) {
            Ok(steps) => return Ok(reached(steps)),
            Err(limit) if is_fatal(limit, rules, budget) => return Err(limit),
            Err(_) => {}
        }
        if graph_stopped.is_none() {
            match budget.lend(share, |budget| grow(&mut graph, goal, right, budget)) {
                Ok(Some(steps)) => return Ok(reached(steps)),
                Ok(None) => return Ok(refuted(Refutation::Unreachable)),
                Err(Limit::Steps(_)) => {}
                Err(limit) if is_fatal(limit, rules, budget) => return Err(limit),
                Err(limit) => graph_stopped = Some(limit),
            }
        }
        if !is_join_settled {
            let decided = match may_assume {
                // This is the very search for a common reduct, so that it refutes all that that does.
                true => search::decide(rules, true, sides, &mut budget_for(left, right, budget)),
                false => budget.lend(share, |budget| search::decide(rules, false, sides, budget)),
            };
            is_join_settled = std::mem::take(&mut may_assume) || decided.is_ok();
            match decided {
                Ok(decision) if decision.1.assumes_confluence(rules) => {
                    let blanks = budget.lend(5 * share, |budget| outliner.refute(budget)).ok().flatten();
                    return Ok(blanks.map_or(decision, |blanks| refuted(Refutation::Outline(blanks))));
                }
                Ok(decision @ (_, Outcome::Distinct(_))) => return Ok(decision),
                Ok(([left_steps, right_steps], _)) if right_steps.is_empty() => {
                    return Ok(reached(left_steps));
                }
                _ => {}
            }
        }
        if let Ok(Some(blanks)) = budget.lend(share, |budget| outliner.refute(budget)) {
            return Ok(refuted(Refutation::Outline(blanks)));
        }
        budget.poll()?;
        if is_last_round {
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
