//! Roots that no reduction can change.

use rustc_hash::FxHashMap;

use super::head::head_child;
use crate::pattern::{Left, Pattern, Range, Subset, VariableId};
use crate::{Expr, Rule, RuleSet, Var, deep};

/// Whether every reduct has the same root, since no left side can ever match there.
pub(super) fn is_stable(rules: RuleSet, expr: &Expr) -> bool {
    Stability { rules, known: FxHashMap::default(), outside: FxHashMap::default() }.of(expr)
}

struct Stability {
    rules: RuleSet,
    /// By [`Expr::id`]: several rules ask about one part.
    known: FxHashMap<usize, bool>,
    /// Whether a part stays outside a subset: several of its lines may ask.
    outside: FxHashMap<(*const Subset, usize), bool>,
}

impl Stability {
    fn of(&mut self, expr: &Expr) -> bool {
        let mut candidates = self.rules.iter().filter(|rule| rule.starts_like(expr)).peekable();
        if candidates.peek().is_none() {
            return true;
        }
        if let Some(&known) = self.known.get(&expr.id()) {
            return known;
        }
        let is_stable = deep(|| candidates.all(|rule| self.never_applies(rule, expr)));
        self.known.insert(expr.id(), is_stable);
        is_stable
    }

    fn never_applies(&mut self, rule: &Rule, expr: &Expr) -> bool {
        if rule.cases().is_empty() {
            // A function with no side condition promises to look only at a node and its head child.
            return !rule.is_conditional()
                && !rule.matches(expr)
                && head_child(self.rules, expr).is_some_and(|(_, child)| self.of(child));
        }
        rule.cases().iter().all(|case| self.never_fits(case.left(), expr))
    }

    /// Whether no step below the root can make the expression match.
    fn never_fits(&mut self, left: &Left, expr: &Expr) -> bool {
        self.clashes(left, left.pattern(), expr, &mut Vec::new())
    }

    fn stays_outside(&mut self, subset: &Subset, expr: &Expr) -> bool {
        let key = (std::ptr::from_ref(subset), expr.id());
        if let Some(&known) = self.outside.get(&key) {
            return known;
        }
        let stays = deep(|| subset.patterns().iter().all(|member| self.never_fits(member, expr)));
        self.outside.insert(key, stays);
        stays
    }

    fn clashes(&mut self, left: &Left, pattern: &Pattern, expr: &Expr, scope: &mut Vec<VariableId>) -> bool {
        let (constructor, variables, children) = match pattern {
            Pattern::Node(constructor, variables, children) => (constructor, variables, children),
            Pattern::Letter(letter) => {
                let Range::Subset(subset) = left.letters()[*letter].range else { return false };
                return self.stays_outside(subset, expr);
            }
            _ => return false,
        };
        if !expr.is(constructor) {
            return true;
        }
        let outer = scope.len();
        let enter = |scope: &mut Vec<VariableId>, binders: &[u8]| {
            scope.truncate(outer);
            scope.extend(binders.iter().map(|&binder| variables[usize::from(binder)]));
        };
        let mentions_another =
            (0..).zip(variables.iter().zip(expr.labels())).any(|(position, (wanted, label))| {
                enter(scope, constructor.scope_of_variable(position));
                let bound_here = |var: Var| match var {
                    Var::Bound(index) => scope.iter().rev().nth(index as usize),
                    Var::Free(_) => None,
                };
                label.var().is_some_and(|var| {
                    bound_here(var) != Some(wanted).filter(|id| left.variables()[**id].is_bound)
                })
            });
        let clashes = mentions_another
            || (0..).zip(children.iter().zip(expr.children())).any(|(position, (pattern, child))| {
                enter(scope, constructor.scope_of_child(position));
                self.clashes(left, pattern, child, scope) && self.of(child)
            });
        scope.truncate(outer);
        clashes
    }
}
