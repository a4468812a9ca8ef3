//! Building the first argument of a helper, which is an expression of the source.

use rewrite::pattern::{Pattern, VariableId};
use rewrite::{Expr, Label, Role, Var};
use smallvec::SmallVec;

use super::Call;
use super::environment::Scope;

/// The variables that are bound around a part, outermost first.
type Bound = SmallVec<[VariableId; 4]>;

impl Call {
    /// The first argument, under the binders of the clause's subject and then those of `loose`.
    pub(super) fn subject_in(&self, scope: &Scope<'_>) -> Expr {
        build(&self.subject, scope, &mut Bound::from_slice(&self.loose))
    }
}

fn build(pattern: &Pattern, scope: &Scope<'_>, bound: &mut Bound) -> Expr {
    let Pattern::Node(constructor, variables, children) = pattern else {
        let letter = pattern.letter().unwrap_or_default();
        let (expr, own) = (&scope.frame.letters[letter], &scope.frame.clause.left.letters()[letter].scope);
        if bound[..] == own[..] {
            return expr.clone();
        }
        return expr.reindexed(|index| {
            Var::Bound(match own.iter().rev().nth(index as usize) {
                Some(&variable) => index_of(variable, bound).unwrap_or(0),
                None => index - own.len() as u32 + bound.len() as u32,
            })
        });
    };
    let outer: usize = bound.len();
    let enter = |bound: &mut Bound, binders: &[u8]| {
        bound.truncate(outer);
        bound.extend(binders.iter().map(|&position| variables[usize::from(position)]));
    };
    let mut labels: SmallVec<[Label; 1]> = SmallVec::new();
    for (position, (role, &variable)) in constructor.variables().iter().zip(variables).enumerate() {
        enter(bound, constructor.scope_of_variable(position));
        labels.push(match (role, index_of(variable, bound), scope.hint(variable)) {
            (Role::Refers(_), Some(index), _) => Label::Var(Var::Bound(index)),
            (_, _, Label::Var(var)) => Label::Var(var.shifted(bound.len() as u32)),
            (_, _, hint) => hint,
        });
    }
    let mut built: SmallVec<[Expr; 2]> = SmallVec::new();
    for (position, child) in children.iter().enumerate() {
        enter(bound, constructor.scope_of_child(position));
        built.push(build(child, scope, bound));
    }
    bound.truncate(outer);
    Expr::labelled(constructor, &labels, built)
}

fn index_of(variable: VariableId, bound: &[VariableId]) -> Option<u32> {
    bound.iter().rev().position(|&own| own == variable).map(|index| index as u32)
}
