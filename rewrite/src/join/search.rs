//! The order in which the methods are tried, and the share of the steps that each gets.

use super::clash::clash;
use super::head::is_fatal;
use super::meet::{Effort, Meeter};
use super::{Decision, Outcome, Refutation};
use crate::{Budget, Expr, Graph, Limit, RuleSet, Step, Stop, Strategy};

/// What a method found: a decision, nothing and never will, or nothing so far.
type Attempt = Result<Option<Decision>, Limit>;

const DEEPEST: usize = 256;
/// Before a file's claim of confluence is believed, the graphs get this many shares.
const DOUBT: u64 = 16;

type Method<'a> = Box<dyn FnMut(&mut Budget) -> Attempt + 'a>;

impl RuleSet {
    /// What a few steps show of two expressions that probably have no common reduct. Where
    /// [`join`](Self::join) would spend them all on joining, this tries to refute first.
    #[doc(hidden)]
    pub fn tell_apart(self, sides: [&Expr; 2], budget: &mut Budget) -> Outcome {
        // More steps may not find what `decide`, with fewer, would miss before it believes a claim.
        let most: u64 = if self.is_claimed_confluent() { DOUBT * first_share(sides) } else { u64::MAX };
        let share: u64 = most.min(budget.steps_left() / 2);
        let refuted: Attempt = match budget.admit(sides[0].size().max(sides[1].size())) {
            Err(limit) => Err(limit),
            Ok(()) if sides[0] == sides[1] => Ok(None),
            Ok(()) if self.is_confluent() => budget.lend(share, |budget| clash(self, sides, budget)),
            Ok(()) => budget.lend(share, |budget| Graphs::of(self, sides).grow(budget)),
        };
        match refuted {
            Ok(Some((_, outcome))) => outcome,
            _ => decide(self, self.is_claimed_confluent(), sides, budget)
                .map_or_else(Outcome::Unknown, |(_, outcome)| outcome),
        }
    }
}

/// The steps that each method gets in the first round.
pub(super) fn first_share([left, right]: [&Expr; 2]) -> u64 {
    512 + 16 * (left.size() + right.size())
}

/// With `claim`, the rules count as confluent where nothing else decides.
pub(super) fn decide(
    rules: RuleSet,
    claim: bool,
    sides: [&Expr; 2],
    budget: &mut Budget,
) -> Result<Decision, Limit> {
    let [left, right] = sides;
    if left.sort() != right.sort() {
        return Ok((Default::default(), Outcome::Distinct(Refutation::Sorts)));
    }
    if left == right {
        return Ok((Default::default(), Outcome::Joined(left.clone())));
    }
    budget.admit(left.size().max(right.size()))?;
    let reductions: RuleSet = rules.without_expansions();
    let plain: RuleSet = reductions.filtered(|rule| !rule.extensional);
    let mut share: u64 = first_share(sides);

    let deepening = |rules: RuleSet, effort: Effort, deepest: usize| -> Method<'_> {
        let (mut meeter, mut depth) = (Meeter::new(rules, effort), 1);
        Box::new(move |budget| deepen(&mut meeter, sides, &mut depth, deepest, budget))
    };

    // These join each step of the built-in encodings, whatever the subterms do.
    for (chosen, effort, deepest, shares) in [
        (plain, Effort::Hasty, 1, 1),
        (plain, Effort::Guided, 5, 4),
        (plain, Effort::Lazy, 2, 1),
        (reductions, Effort::Thorough, 1, 1),
    ] {
        match budget.lend(shares * share, deepening(chosen, effort, deepest)) {
            Ok(Some(decision)) => return Ok(decision),
            Err(limit) if is_fatal(limit, rules, budget) => return Err(limit),
            _ => {}
        }
    }

    let (mut graphs, is_confluent) = (Graphs::of(rules, sides), claim || rules.is_confluent());
    let mut methods: Vec<Method<'_>> = vec![
        Box::new(|budget| normal_forms(rules, is_confluent, sides, budget)),
        deepening(plain, Effort::Guided, DEEPEST),
        deepening(reductions, Effort::Thorough, DEEPEST),
        Box::new(|budget| if is_confluent { clash(rules, sides, budget) } else { Ok(None) }),
        Box::new(|budget| graphs.grow(budget)),
    ];
    if plain != reductions {
        // Adding rules loses no join, but it does send the other methods elsewhere.
        methods.push(deepening(plain, Effort::Lazy, DEEPEST));
    }
    // Only the graphs can refute for every rule set, so they end at a limit or with a decision.
    let mut stopped = Limit::Nodes(budget.max_nodes());
    while !methods.is_empty() {
        let mut unfinished: Vec<Method<'_>> = Vec::new();
        let is_last_round: bool = share >= budget.steps_left();
        for mut method in methods {
            budget.poll()?;
            match budget.lend(share, &mut method) {
                Ok(Some(decision)) if decision.1.assumes_confluence(rules) => {
                    return Ok(without_assumption(rules, sides, share, budget)?.unwrap_or(decision));
                }
                Ok(Some(decision)) => return Ok(decision),
                Err(Limit::Steps(_)) => unfinished.push(method),
                Err(limit) if is_fatal(limit, rules, budget) => return Err(limit),
                Err(limit) => stopped = limit,
                Ok(None) => {}
            }
        }
        if is_last_round && !unfinished.is_empty() {
            return Err(budget.step_limit());
        }
        methods = unfinished;
        share = share.saturating_mul(4);
    }
    Err(stopped)
}

/// What the graphs decide, if they are small. That needs no claim, and may even show the claim false.
fn without_assumption(rules: RuleSet, sides: [&Expr; 2], share: u64, budget: &mut Budget) -> Attempt {
    let (due, left) = (share.saturating_mul(DOUBT), budget.steps_left());
    match budget.lend(due, |budget| Graphs::of(rules, sides).grow(budget)) {
        Err(Limit::Steps(_)) if due <= left => Ok(None),
        Err(Limit::Steps(_)) => Err(budget.step_limit()),
        decided => decided,
    }
}

fn deepen(
    meeter: &mut Meeter,
    sides: [&Expr; 2],
    depth: &mut usize,
    deepest: usize,
    budget: &mut Budget,
) -> Attempt {
    while *depth <= deepest {
        if let Some(decision) = meeter.join(sides, *depth, budget)? {
            return Ok(Some(decision));
        }
        *depth += 1 + *depth / 3;
    }
    Ok(None)
}

fn normal_forms(rules: RuleSet, is_confluent: bool, sides: [&Expr; 2], budget: &mut Budget) -> Attempt {
    let reductions: RuleSet = rules.without_expansions();
    // Most attempts fail, so only one that has succeeded is run again for its steps.
    let mut for_tracing: Budget = budget.clone();
    let mut ends: Vec<Expr> = Vec::new();
    for side in sides {
        let reduction = reductions.reduce(side, Strategy::Normal, budget);
        match reduction.stop {
            Stop::Normal => ends.push(reduction.result),
            Stop::Cycle => return Ok(None),
            Stop::Limit(limit) => return Err(limit),
        }
    }
    // An expansion that is in use may lead on from an end.
    let is_final = |end: &Expr| Ok::<_, Limit>(rules == reductions || rules.is_normal_within(end, budget)?);
    let outcome: Outcome = match ends[0] == ends[1] {
        true => Outcome::Joined(ends.swap_remove(0)),
        false if is_confluent && is_final(&ends[0])? && is_final(&ends[1])? => {
            Outcome::Distinct(Refutation::NormalForms)
        }
        false => return Ok(None),
    };
    let [left, right] = sides.map(|side| reductions.trace(side, Strategy::Normal, &mut for_tracing));
    match (left.stop, right.stop) {
        (Stop::Limit(limit), _) | (_, Stop::Limit(limit)) => Err(limit),
        _ => Ok(Some(([left.steps, right.steps], outcome))),
    }
}

/// A breadth-first search from both sides.
struct Graphs([Graph; 2]);

impl Graphs {
    fn of(rules: RuleSet, sides: [&Expr; 2]) -> Self {
        Self(sides.map(|side| Graph::of(side, rules)))
    }

    fn grow(&mut self, budget: &mut Budget) -> Attempt {
        loop {
            let open = (0..2).filter(|&side| !self.0[side].is_complete());
            let Some(side) = open.min_by_key(|&side| self.0[side].len()) else {
                return Ok(Some((
                    self.0.each_ref().map(steps_to_an_end),
                    Outcome::Distinct(Refutation::Graphs),
                )));
            };
            let known: usize = self.0[side].len();
            // The nodes that were added before a limit must be looked at too.
            let expanded: Result<(), Limit> = self.0[side].expand_by_size(budget);
            let mut fresh = (known..self.0[side].len()).filter_map(|position| self.0[side].node(position));
            if let Some(common) = fresh.find(|expr| self.0[1 - side].position(expr).is_some()) {
                let steps =
                    self.0.each_ref().map(|graph| graph.steps_to(graph.position(common).unwrap_or(0)));
                return Ok(Some((steps, Outcome::Joined(common.clone()))));
            }
            expanded?;
        }
    }
}

/// The way to the nearest normal form, for a reader to look at; no steps if there is none.
fn steps_to_an_end(graph: &Graph) -> Vec<Step> {
    graph.steps_to((0..graph.len()).find(|&position| graph.is_normal(position)).unwrap_or(0))
}
