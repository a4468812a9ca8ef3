//! When a join for a schema, with variables in place of subterms, proves one for each of its instances.

use rewrite::lambda::{self, VAR};
use rewrite::{Expr, Limits, RuleSet, Sort, Var};

use super::{Encoding, Memory, Template};

impl Encoding {
    /// Whether a join for a free variable `x` gives one for any term `t` in its place. It does where
    /// - `⟦x⟧` is `x` or `car(x)`: no rule looks into that, so the same steps join with `⟦t⟧` for it; or
    /// - `⟦x⟧` is the η-expansion of that, and every term's translation starts with the same binder. Then
    ///   the expansion of `⟦t⟧` reduces to `⟦t⟧`, and confluence does the rest.
    pub(crate) fn variables_stand_for_terms(&self, rules: RuleSet) -> bool {
        if !self.is_compositional() {
            return false;
        }
        let is_inert = |expr: &Expr| match expr.children() {
            [stack] => expr.is(&stack_core::syntax::CAR) && stack.var().is_some(),
            _ => expr.is(&VAR),
        };
        let budget = Limits::default().start(0, u64::MAX);
        let Ok(variable) = self.apply(&lambda::var(Var::Bound(0)), &mut Memory::default(), &budget) else {
            return false;
        };
        let mut etas = rules.system().rules.iter().filter(|rule| rule.extensional && !rule.expansion);
        let is_expansion: bool =
            etas.any(|eta| eta.contract(&variable).is_some_and(|inner| is_inert(&inner)));
        let mut terms = self.source().system.constructors.iter().filter(|known| known.sort == Sort::TERM);
        let all_start_alike: bool = terms.all(|constructor| {
            let template: Option<&Template> = self.clause(constructor).map(|clause| &clause.right);
            matches!(template, Some(Template::Node(root, ..)) if variable.is(root))
        });
        is_inert(&variable) || is_expansion && all_start_alike && rules.is_confluent()
    }
}
