//! Making a schema from a pattern or a clause, whose variables are numbered.

use rewrite::pattern::VariableId;
use rewrite::{Constructor, Expr, Label, Name, Role, Var};

/// The variables that are bound around a part, outermost first.
pub struct Scope<'a> {
    bound: Vec<VariableId>,
    /// What a variable is called where it is free.
    free: &'a dyn Fn(VariableId) -> Name,
    /// What it is called at its binder.
    hint: &'a dyn Fn(VariableId) -> Name,
}

impl<'a> Scope<'a> {
    pub fn new(free: &'a dyn Fn(VariableId) -> Name, hint: &'a dyn Fn(VariableId) -> Name) -> Self {
        Self { bound: Vec::new(), free, hint }
    }

    pub fn var(&self, variable: VariableId) -> Var {
        let index: Option<usize> = self.bound.iter().rev().position(|&it| it == variable);
        index.map_or_else(|| Var::Free((self.free)(variable)), |index| Var::Bound(index as u32))
    }

    /// A node, of which `child` makes each part in that part's scope.
    pub fn node<Part>(
        &mut self,
        constructor: &'static Constructor,
        variables: &[VariableId],
        parts: &[Part],
        child: impl Fn(&Part, &mut Self) -> Result<Expr, String>,
    ) -> Result<Expr, String> {
        let outer: usize = self.bound.len();
        let enter = |scope: &mut Self, binders: &[u8]| {
            scope.bound.truncate(outer);
            scope.bound.extend(binders.iter().map(|&binder| variables[usize::from(binder)]));
        };
        let mut labels: Vec<Label> = Vec::new();
        for (position, (role, &variable)) in constructor.variables().iter().zip(variables).enumerate() {
            enter(self, constructor.scope_of_variable(position));
            labels.push(match role {
                Role::Refers(_) => Label::Var(self.var(variable)),
                _ => Label::Hint((self.hint)(variable)),
            });
        }
        let mut children: Vec<Expr> = Vec::new();
        for (position, part) in parts.iter().enumerate() {
            enter(self, constructor.scope_of_child(position));
            children.push(child(part, self)?);
        }
        self.bound.truncate(outer);
        Ok(Expr::labelled(constructor, &labels, children))
    }
}
