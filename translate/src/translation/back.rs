//! From the stack calculus back to λμ-top: a stack is a context `s⟨t⟩`.

use lambda_mu::syntax::{Named, Term as Lambda};
use rewrite::{Budget, Expr, Var, deep};
use stack_core::syntax::{Process, Stack, StackView, Term, TermView};

use super::{TranslateError, Translation};
use crate::{Calculus, Encoding};

pub(super) fn translate(expr: &Expr, budget: &Budget) -> Result<Expr, TranslateError> {
    budget.admit(expr.size())?;
    let forth: Translation = Translation::between(Calculus::LAMBDA_MU_TOP, Calculus::STACK)?;
    if let Some(original) = forth.encoding().and_then(|encoding| Encoding::invert(encoding, expr)) {
        return Ok(original);
    }
    let mut scope: Scope = Scope::default();
    let translation: Expr = match (Term::of(expr), Process::of(expr), Stack::of(expr)) {
        (Some(term), ..) => scope.term(term, 0).into(),
        (_, Some(process), _) => scope.process(process, 0).into(),
        (.., Some(_)) => return Err(TranslateError::BareStack),
        _ => return Err(TranslateError::Foreign(Calculus::STACK, Vec::new())),
    };
    budget.admit(translation.size())?;
    Ok(translation)
}

/// Each `depth` counts the binders of the result around the part that is being built.
#[derive(Default)]
struct Scope {
    /// For each stack variable in scope, the depth of the binder of its name.
    levels: Vec<u32>,
}

impl Scope {
    fn term(&mut self, term: &Term, depth: u32) -> Lambda {
        deep(|| match term.view() {
            TermView::Mu(body) => {
                self.levels.push(depth);
                let body: Named = self.process(body, depth + 1);
                self.levels.pop();
                Lambda::mu_over(term.hint().unwrap_or_else(|| "a".into()), body)
            }
            // `μa.s⟨λx.μd.[a]x⟩`
            TermView::Car(stack) => {
                let body: Named = self.plug(stack, depth + 1, |_, inner| {
                    let sent = Named::new(Var::Bound(inner + 1 - depth), Lambda::variable(Var::Bound(1)));
                    Lambda::lambda_over("x", Lambda::mu_over("d", sent))
                });
                Lambda::mu_over("a", body)
            }
        })
    }

    fn process(&mut self, process: &Process, depth: u32) -> Named {
        let (term, stack) = process.view();
        self.plug(stack, depth, |scope, inner| scope.term(term, inner))
    }

    /// `stack⟨t⟩`, where `hole` builds `t` for the depth that it ends up at.
    fn plug(&mut self, mut stack: &Stack, depth: u32, hole: impl FnOnce(&mut Self, u32) -> Lambda) -> Named {
        let mut inner: u32 =
            depth + spine(stack).filter(|part| matches!(part, StackView::Cdr(_))).count() as u32;
        let mut plugged: Lambda = hole(self, inner);
        loop {
            (plugged, stack) = match stack.view() {
                StackView::Var(var) => return Named::new(self.name(var, depth), plugged),
                StackView::Nil => return Named::top(plugged),
                StackView::Cons(head, tail) => (Lambda::app(plugged, self.term(head, inner)), tail),
                StackView::Cdr(tail) => {
                    inner -= 1;
                    (Lambda::lambda_over("_", plugged), tail)
                }
            };
        }
    }

    fn name(&self, var: Var, depth: u32) -> Var {
        let Var::Bound(index) = var else { return var };
        self.levels.iter().rev().nth(index as usize).map_or(var, |level| Var::Bound(depth - 1 - level))
    }
}

fn spine(stack: &Stack) -> impl Iterator<Item = StackView<'_>> {
    std::iter::successors(Some(stack.view()), |view| match view {
        StackView::Cons(_, tail) | StackView::Cdr(tail) => Some(tail.view()),
        StackView::Var(_) | StackView::Nil => None,
    })
}
