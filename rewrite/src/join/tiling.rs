//! Joining two reductions from one expression as the proof of confluence does: by tiling the space
//! between them with diamonds, in which each step is matched by what is left of the other.

use super::meet::{Effort, Meeter};
use super::{Join, Outcome};
use crate::{Budget, Expr, Path, Rule, RuleSet, Step, deep};

/// A step, and the whole expression after it.
type Move = (Step, Expr);

/// The moves that go on from the end of each side, to one and the same expression.
type Closing = [Vec<Move>; 2];

impl RuleSet {
    /// Like [`join`](Self::join), for two reducts of `source`, each with the steps that lead to it.
    pub fn join_reducts(self, source: &Expr, sides: [(&[Step], &Expr); 2], clock: &Budget) -> Join {
        let [left, right] = sides.map(|(_, end)| end);
        let mut budget: Budget = clock.renewed(20_000, 20_000 + 30 * (left.size() + right.size()));
        let mut tiled = || {
            let [left_moves, right_moves] = sides.map(|(steps, end)| match steps {
                [only] => Some(vec![(only.clone(), end.clone())]),
                _ => moves(source, steps),
            });
            let closing: Closing = tile(self, &left_moves?, &right_moves?, &mut budget)?;
            let common: Expr = closing[0].last().map_or(left, |(_, end)| end).clone();
            let steps = closing.map(|moves| moves.into_iter().map(|(step, _)| step).collect());
            Some(Join::new([left.clone(), right.clone()], steps, Outcome::Joined(common)))
        };
        // Confluence is what is in question, so no claim of it counts.
        tiled().unwrap_or_else(|| self.join_trusting(false, left, right, clock))
    }
}

fn moves(start: &Expr, steps: &[Step]) -> Option<Vec<Move>> {
    let mut current: Expr = start.clone();
    let take = |step: &Step| {
        current = step.apply(&current)?;
        Some((step.clone(), current.clone()))
    };
    steps.iter().map(take).collect()
}

fn tile(rules: RuleSet, left: &[Move], right: &[Move], budget: &mut Budget) -> Option<Closing> {
    let ([left_first, left_rest @ ..], [right_first, right_rest @ ..]) = (left, right) else {
        return Some([right.to_vec(), left.to_vec()]);
    };
    budget.spend(1).ok()?;
    deep(|| {
        let [after_left, mut after_right] = diamond(rules, left_first, right_first, budget)?;
        let [mut from_left, across] = tile(rules, left_rest, &after_left, budget)?;
        after_right.extend(across);
        let [further, from_right] = tile(rules, &after_right, right_rest, budget)?;
        from_left.extend(further);
        Some([from_left, from_right])
    })
}

fn diamond(rules: RuleSet, left: &Move, right: &Move, budget: &mut Budget) -> Option<Closing> {
    let ((left_step, left_end), (right_step, right_end)) = (left, right);
    let by_residuals: Option<Closing> = if left_end == right_end {
        Some(Closing::default())
    } else if right_step.path.starts_with(&left_step.path) {
        nested(left, right, budget)
    } else if left_step.path.starts_with(&right_step.path) {
        nested(right, left, budget).map(|[outer, inner]| [inner, outer])
    } else {
        let common: Expr = left_end.replaced(&right_step.path, right_end.at(&right_step.path)?.clone())?;
        Some([vec![(right_step.clone(), common.clone())], vec![(left_step.clone(), common)]])
    };
    // Redexes that overlap have no residuals.
    by_residuals.or_else(|| {
        let mut meeter = Meeter::new(rules.without_expansions(), Effort::Thorough);
        let ([left_steps, right_steps], _) = meeter.join([left_end, right_end], 2, budget).ok()??;
        Some([moves(left_end, &left_steps)?, moves(right_end, &right_steps)?])
    })
}

/// After the outer step, each copy of the inner redex is contracted. After the inner, the outer is.
fn nested((outer, outer_end): &Move, (inner, inner_end): &Move, budget: &Budget) -> Option<Closing> {
    let contractum: Expr = outer.rule.contract_within(inner_end.at(&outer.path)?, budget).ok()??;
    let mut copies: Vec<Path> = Vec::new();
    find_copies(inner.rule, outer_end.at(&outer.path)?, &contractum, &mut outer.path.clone(), &mut copies)?;
    let common: Expr = inner_end.replaced(&outer.path, contractum)?;
    budget.admit(common.size()).ok()?;
    let mut current: Expr = outer_end.clone();
    let contract = |path: Path| {
        current = current.replaced(&path, common.at(&path)?.clone())?;
        Some((Step::new(inner.rule, path), current.clone()))
    };
    let after_outer: Vec<Move> = copies.into_iter().map(contract).collect::<Option<_>>()?;
    Some([after_outer, vec![(outer.clone(), common)]])
}

/// Finds disjoint places at which steps of `rule` turn `from` into `to`.
fn find_copies(rule: &Rule, from: &Expr, to: &Expr, path: &mut Path, found: &mut Vec<Path>) -> Option<()> {
    let known: usize = found.len();
    let mut in_part = |(position, (from, to)): (u8, (&Expr, &Expr))| {
        path.push(position);
        let is_found: bool = deep(|| find_copies(rule, from, to, path, found)).is_some();
        path.pop();
        is_found
    };
    if from == to
        || from.same_root(to) && (0..).zip(from.children().iter().zip(to.children())).all(&mut in_part)
    {
        return Some(());
    }
    found.truncate(known);
    (rule.contract(from)? == *to).then(|| found.push(path.clone()))
}
