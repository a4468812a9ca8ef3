//! What the steps of some rules survive, as their patterns tell.

use rewrite::pattern::{Case, Left, LetterId, Pattern, Range, Subset, Substitution, Syntax, VariableId};
use rewrite::{Constructor, Namespace, Rule, RuleSet, System};

/// Whether each step is still one, with the same result, once expressions are put for opaque nodes and
/// free variables are identified. Matching itself survives both. What may not is that an earlier case, or
/// an earlier place in a context, does not match, and that a variable from outside is absent.
pub(super) fn survives_filling(rules: RuleSet) -> bool {
    let is_stable = |rule: &Rule| {
        let lefts = || rule.cases().iter().map(Case::left);
        let is_alone = |(position, left): (usize, &Left)| {
            lefts().take(position).all(|earlier| are_apart(earlier.pattern(), left.pattern()))
        };
        !rule.cases().is_empty() && lefts().enumerate().all(is_alone) && lefts().all(asks_only_for_presence)
    };
    rules.iter().all(is_stable)
}

fn asks_only_for_presence(left: &Left) -> bool {
    left.letters().iter().all(|letter| {
        !matches!(letter.range, Range::Context(..))
            && letter.absent.iter().all(|&variable| left.variables()[variable].is_bound)
    })
}

/// Whether their constructors show that no expression matches both.
fn are_apart(first: &Pattern, second: &Pattern) -> bool {
    let (Pattern::Node(root, _, children), Pattern::Node(other_root, _, others)) = (first, second) else {
        return false;
    };
    root != other_root || children.iter().zip(others).any(|(child, other)| are_apart(child, other))
}

/// The production `x` of a kind of variable, if an expression can be put for such a variable.
pub(super) fn variable_of(system: &System, namespace: Namespace) -> Option<&'static Constructor> {
    Syntax { constructors: system.constructors, ..Syntax::EMPTY }.variable_of(namespace)
}

/// Whether a rule can tell a free variable from what may be put for it.
pub(super) fn sees_variables(rules: RuleSet) -> bool {
    let lefts = with_subsets(rules.iter().flat_map(Rule::cases).map(Case::left));
    let mut free = lefts.iter().flat_map(|left| left.variables()).filter(|variable| !variable.is_bound);
    free.any(|variable| variable_of(rules.system(), variable.namespace).is_some())
}

/// These patterns, and those of each subset that they lead to.
pub(super) fn with_subsets<'a>(lefts: impl Iterator<Item = &'a Left>) -> Vec<&'a Left> {
    let (mut lefts, mut seen): (Vec<&Left>, Vec<&Subset>) = (lefts.collect(), Vec::new());
    for next in 0.. {
        let Some(&left) = lefts.get(next) else { break };
        for letter in left.letters() {
            if let Range::Subset(subset) = letter.range
                && !seen.contains(&subset)
            {
                seen.push(subset);
                lefts.extend(subset.patterns());
            }
        }
    }
    lefts
}

/// Whether it matches by constructors alone, and by variables that it binds itself.
pub(super) fn is_shape(left: &Left) -> bool {
    let is_free = |letter: &rewrite::pattern::Letter| {
        letter.absent.is_empty() && !matches!(letter.range, Range::Context(..))
    };
    left.is_linear() && left.letters().iter().all(is_free)
}

/// The constructors in the pattern of whose children it asks more than a sort.
pub(super) fn looked_into(left: &Left) -> impl Iterator<Item = &'static Constructor> {
    let is_any =
        |child: &Pattern| child.letter().is_some_and(|id| matches!(left.letters()[id].range, Range::Any));
    left.pattern().parts().filter_map(move |part| match part {
        Pattern::Node(constructor, _, children) if !children.iter().all(is_any) => Some(*constructor),
        _ => None,
    })
}

/// The variables that no hole in a letter may mention: those that the case forbids there, or puts an
/// expression for. One that it only renames may be hidden, since translating commutes with that.
pub(crate) fn spelled_out(case: &Case, letter: LetterId) -> impl Iterator<Item = VariableId> {
    let only_renames = case.substitutions().all(|it| matches!(it, Substitution::Rename(_)));
    let is_substituted = move |variable: VariableId| {
        case.right().parts().any(|part| matches!(part, Pattern::Substituted(_, own, _) if *own == variable))
    };
    let letter = &case.letters()[letter];
    let scope = letter.scope.iter().copied();
    scope.filter(move |&variable| {
        letter.absent.contains(&variable) || !only_renames && is_substituted(variable)
    })
}
