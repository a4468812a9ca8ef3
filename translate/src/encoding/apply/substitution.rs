//! Substitution in the target. It takes effect where a node that mentions the variable is about to be built.

use rewrite::pattern::VariableId;
use rewrite::{Constructor, Expr, Label, deep};

use super::{Built, Instance, delayed};
use crate::encoding::environment::{Meaning, Scope};
use crate::encoding::{Substitution, Template};

impl Instance<'_> {
    #[inline(never)]
    pub(super) fn substitute(
        &mut self,
        body: &Template,
        variable: VariableId,
        substitution: &Substitution,
        scope: &Scope<'_>,
        depth: u32,
    ) -> Built {
        let meaning = match substitution {
            Substitution::Replace(by) => delayed(by, scope),
            Substitution::Rename(to) => scope.meaning(*to),
            Substitution::Restructure(..) => Meaning::Restructured(variable, substitution, scope),
        };
        self.fill(body, &scope.with(variable, meaning), depth)
    }

    /// A node of a template for which [`is_substituted`] holds.
    #[inline(never)]
    pub(super) fn mention(
        &mut self,
        constructor: &'static Constructor,
        variable: VariableId,
        parts: &[Template],
        scope: &Scope<'_>,
        depth: u32,
    ) -> Built {
        let parts: Vec<Meaning> = parts.iter().map(|part| delayed(part, scope)).collect();
        self.substituted(constructor, scope.meaning(variable), &parts, depth)
    }

    /// A production that mentions a variable which is substituted for, over `parts`.
    #[inline(never)]
    pub(super) fn substituted(
        &mut self,
        constructor: &'static Constructor,
        meaning: Meaning<'_>,
        parts: &[Meaning<'_>],
        depth: u32,
    ) -> Built {
        match meaning {
            Meaning::Delayed(..) | Meaning::Given(_) => self.argument(meaning, depth),
            Meaning::Restructured(_, Substitution::Restructure(own, letters, to), scope)
                if *own == constructor =>
            {
                self.given(letters, parts, to, scope, depth)
            }
            Meaning::Restructured(variable, _, scope) => {
                deep(|| self.substituted(constructor, scope.meaning(variable), parts, depth))
            }
            _ => {
                self.count_node()?;
                let children = parts.iter().map(|&part| self.substituted(constructor, part, &[], depth));
                let children: Vec<Expr> = children.collect::<Result<_, _>>()?;
                Ok(Expr::new(constructor, Label::Var(meaning.var(depth)), children))
            }
        }
    }

    /// A template, where each of `letters` stands for one of `parts`.
    fn given(
        &mut self,
        letters: &[VariableId],
        parts: &[Meaning<'_>],
        to: &Template,
        scope: &Scope<'_>,
        depth: u32,
    ) -> Built {
        let ([letter, letters @ ..], [part, parts @ ..]) = (letters, parts) else {
            return self.fill(to, scope, depth);
        };
        self.given(letters, parts, to, &scope.with(*letter, *part), depth)
    }
}
