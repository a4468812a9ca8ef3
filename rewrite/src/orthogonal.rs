//! Klop's theorem: rules that are left-linear, ask nothing but a shape, and do not overlap are confluent.

use crate::pattern::{Case, Pattern, Range, Substitution};
use crate::{Constructor, Role, Rule, RuleSet};

/// Why some rules are not orthogonal.
#[derive(Clone, Copy, Debug)]
#[doc(hidden)]
pub enum Obstacle {
    /// The theorem does not cover the rule, which has what the text says.
    Shape(&'static Rule, &'static str),
    /// A redex of the second rule may share a node with one of the first.
    Overlap([&'static Rule; 2]),
}

impl RuleSet {
    /// All that keeps these rules from being orthogonal.
    #[doc(hidden)]
    pub fn obstacles(self) -> Vec<Obstacle> {
        let productions = self.system().constructors;
        let shapes = self.iter().filter_map(|rule| Some(Obstacle::Shape(rule, fault(rule, productions)?)));
        let pairs = self.iter().flat_map(|outer| self.iter().map(move |inner| [outer, inner]));
        shapes.chain(pairs.filter(|[outer, inner]| overlap(outer, inner)).map(Obstacle::Overlap)).collect()
    }
}

impl Rule {
    /// The cases that can match in a calculus with these productions: calculi may share a rule.
    #[doc(hidden)]
    pub fn cases_over(&self, productions: &[&Constructor]) -> Vec<&'static Case> {
        let is_foreign =
            |part: &Pattern| matches!(part, Pattern::Node(root, ..) if !productions.contains(root));
        self.cases().iter().filter(|case| !case.left().pattern().parts().any(is_foreign)).collect()
    }

    /// Whether one expression may match two of its cases, of which only the first then counts.
    #[doc(hidden)]
    pub fn has_overlapping_cases(&self) -> bool {
        let lefts = || self.cases().iter().map(|case| case.left().pattern());
        lefts()
            .enumerate()
            .any(|(position, later)| lefts().take(position).any(|earlier| may_agree(earlier, later)))
    }
}

/// For each rule, those that it cannot share an orthogonal set with, as bits.
pub(crate) fn conflicts(rules: &[&'static Rule], productions: &[&Constructor]) -> Vec<u64> {
    let of = |outer: &&Rule| match fault(outer, productions) {
        Some(_) => u64::MAX,
        None => (0..).zip(rules).map(|(bit, inner)| u64::from(overlap(outer, inner)) << bit).sum(),
    };
    rules.iter().map(of).collect()
}

fn fault(rule: &Rule, productions: &[&Constructor]) -> Option<&'static str> {
    let no_pattern: Option<&str> = rule.cases().is_empty().then_some("no pattern");
    no_pattern.or_else(|| rule.cases_over(productions).into_iter().find_map(fault_of_case))
}

fn fault_of_case(case: &Case) -> Option<&'static str> {
    let left = case.left();
    let has_range = |wanted: fn(Range) -> bool| left.letters().iter().any(|letter| wanted(letter.range));
    // A substitution may put anything for a bare variable, and two names may become one.
    let looks_at_variable = |part: &Pattern| {
        let Pattern::Node(constructor, variables, _) = part else { return false };
        constructor.variables().iter().zip(variables).any(|(role, &id)| {
            let is_rival = |other: &crate::pattern::Variable| {
                other.is_bound && Some(other.namespace) == role.namespace()
            };
            let is_outer = matches!(role, Role::Refers(_)) && !left.variables()[id].is_bound;
            is_outer
                && (constructor.is_variable()
                    || binds_above(left.pattern(), part, &|id| is_rival(&left.variables()[id])))
        })
    };
    let faults = [
        (has_range(|range| matches!(range, Range::Context(..))), "a context"),
        (has_range(|range| matches!(range, Range::Subset(_))), "a subset"),
        (!left.is_linear(), "a letter twice on its left side"),
        (left.is_conditional(), "a side condition"),
        (
            case.substitutions().any(|it| matches!(it, Substitution::Restructure { .. })),
            "a structural substitution",
        ),
        (left.pattern().letter().is_some(), "a bare letter for its left side"),
        (left.pattern().parts().any(looks_at_variable), "a free variable on its left side"),
    ];
    faults.into_iter().find_map(|(has_it, fault)| has_it.then_some(fault))
}

/// Whether a node on the way from `whole` to `part`, both included, has a variable that is `wanted`.
fn binds_above(whole: &Pattern, part: &Pattern, wanted: &dyn Fn(usize) -> bool) -> bool {
    whole.parts().any(|above| {
        matches!(above, Pattern::Node(_, variables, _) if variables.iter().any(|&id| wanted(id)))
            && above.parts().any(|below| std::ptr::eq(below, part))
    })
}

/// Whether a left side of `inner` fits some node of one of `outer`, as far as constructors tell.
fn overlap(outer: &Rule, inner: &Rule) -> bool {
    outer.cases().iter().any(|case| {
        let nodes = || case.left().pattern().parts().filter(|part| matches!(part, Pattern::Node(..)));
        inner.cases().iter().map(|other| other.left()).any(|other| {
            nodes().any(|node| {
                let Pattern::Node(root, ..) = node else { return false };
                !std::ptr::eq(node, other.pattern())
                    && other.may_start_with(root)
                    && may_agree(node, other.pattern())
            })
        })
    })
}

fn may_agree(first: &Pattern, second: &Pattern) -> bool {
    let (Pattern::Node(root, _, children), Pattern::Node(other_root, _, others)) = (first, second) else {
        return true;
    };
    root == other_root && children.iter().zip(others).all(|(child, other)| may_agree(child, other))
}
