//! The numerals of the prelude.

use rewrite::{Expr, Var};

use crate::syntax::{Stack, StackView, Term, TermView};

/// The value of a Church numeral in normal form:
/// `μα.α[0] ⋆ (μβ.α[0] ⋆ … (μγ.α[1] ⋆ γ) … · β) · α[2)`, where the innermost term may be just `α[1]`.
pub fn numeral(expr: &Expr) -> Option<u64> {
    let mut term: &Term = Term::of(expr)?;
    let is_argument = |term: &Term, index: u32, position: u32| match term.view() {
        TermView::Car(stack) => is_rest(stack, index, position),
        TermView::Mu(_) => false,
    };
    let mut count: u32 = 0;
    while let TermView::Mu(body) = term.view() {
        let (head, stack) = body.view();
        let taken: u32 = if count == 0 { 2 } else { 0 };
        match stack.view() {
            StackView::Cons(next, rest) if is_argument(head, count, 0) && is_rest(rest, 0, taken) => {
                term = next
            }
            _ => return (is_argument(head, count, 1) && is_rest(stack, 0, taken)).then_some(count.into()),
        }
        count += 1;
    }
    is_argument(term, count.checked_sub(1)?, 1).then_some(count.into())
}

/// Whether the stack is `α[count)`, where `α` has this de Bruijn index.
fn is_rest(stack: &Stack, index: u32, count: u32) -> bool {
    match stack.view() {
        StackView::Cdr(inner) => count > 0 && is_rest(inner, index, count - 1),
        _ => count == 0 && stack.var() == Some(Var::Bound(index)),
    }
}
