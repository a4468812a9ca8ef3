//! When a step of a schema is a reduction of each of its instances.

use rewrite::pattern::{Left, Pattern, Range, Subset};
use rewrite::{Expr, Goal, Join, Rule, RuleSet};

use crate::lemma::Lemma;
use crate::unknown::{self, HOLES, OPENED};

/// The rules that a proof may use. A context may match further out in an instance, an earlier case may
/// match there, an unknown may hold any variable from outside, and an opened argument may get any
/// expression for its variable.
pub fn usable(rules: RuleSet, lemmas: &[Lemma]) -> RuleSet {
    rules.filtered(|rule| {
        let is_general = |(left, is_line): (&Left, bool)| {
            let is_outer = |variable: &usize| !left.variables()[*variable].is_bound;
            let sees_parameter = |part: &Pattern| {
                matches!(part, Pattern::Node(root, variables, _)
                    if variables.iter().any(is_outer) && passed(lemmas).any(|lemma| lemma.variable == *root))
            };
            left.letters().iter().all(|letter| !matches!(letter.range, Range::Context(..)) && !letter.absent.iter().any(is_outer))
                // A line of a subset that is just the variable is seen to in `audit`.
                && !left.pattern().parts().skip(is_line.into()).any(sees_parameter)
        };
        let lines = subsets(rule).into_iter().flat_map(|subset| subset.patterns()).map(|line| (line, true));
        let mut lefts = rule.cases().iter().map(|case| (case.left(), false)).chain(lines);
        !rule.cases().is_empty() && !rule.has_overlapping_cases() && lefts.all(is_general)
    })
}

/// The lemmas whose opened arguments take a variable of the target, and not a hole.
fn passed(lemmas: &[Lemma]) -> impl Iterator<Item = &Lemma> {
    lemmas.iter().filter(|lemma| !lemma.has_form())
}

/// Every subset that matching the rule may ask about.
fn subsets(rule: &Rule) -> Vec<&'static Subset> {
    let mut found: Vec<&Subset> = Vec::new();
    let mut pending: Vec<&Left> = rule.cases().iter().map(|case| case.left()).collect();
    while let Some(left) = pending.pop() {
        for letter in left.letters() {
            if let Range::Subset(subset) = letter.range
                && !found.contains(&subset)
            {
                found.push(subset);
                pending.extend(subset.patterns());
            }
        }
    }
    found
}

/// Why steps that join two schemas by [`usable`] rules do not show the goal of every instance, if they do not.
pub fn objection(join: &Join, goal: Goal, lemmas: &[Lemma]) -> Option<&'static str> {
    let mut is_strict = false;
    for (start, steps) in [(&join.left, &join.left_steps), (&join.right, &join.right_steps)] {
        for (expr, step) in start.along(steps).zip(steps) {
            is_strict |= !unknown::is_inside(&expr, &step.path);
            if !passes_members(&expr, &step.path, step.rule, lemmas) {
                return Some("a step takes a variable for a value, and something else may be put for it");
            }
        }
    }
    (goal == Goal::StrictReduction && !is_strict)
        .then_some("all its steps are inside unknowns, which may not use them")
}

/// Inside an opened argument, a step may take the argument's variable for a member of a subset. Then all
/// that the unknown may put for it must be members too: its own last argument, and those of its holes.
fn passes_members(expr: &Expr, path: &[u8], rule: &Rule, lemmas: &[Lemma]) -> bool {
    let on_the_way =
        (0..path.len()).filter_map(|length| Some((expr.at(&path[..length])?, usize::from(path[length]))));
    let unknowns: Vec<(&Expr, usize)> =
        on_the_way.filter(|(node, _)| unknown::name_of(node).is_some()).collect();
    let is_opened = |&(node, child): &(&Expr, usize)| {
        unknown::parameters(node, child).iter().any(|(kind, _)| *kind != HOLES)
    };
    let Some((outermost, _)) = unknowns.first().filter(|_| unknowns.iter().any(is_opened)) else {
        return true;
    };
    let opened = outermost
        .descendants()
        .filter(|node| unknown::name_of(node).is_some_and(|name| name.ends_with(OPENED)));
    let passed_on: Vec<&Expr> = opened.filter_map(|node| node.children().last()).collect();
    let mut subsets = subsets(rule)
        .into_iter()
        .filter(|subset| passed(lemmas).any(|lemma| subset.may_start_with(lemma.variable)));
    subsets.all(|subset| {
        passed_on.iter().all(|argument| argument.sort() != subset.sort || subset.contains(argument))
    })
}
