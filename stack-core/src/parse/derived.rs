//! The forms that are read but are not in the calculus: the paper's control operators, and numerals.

use notation::grammar::{Builder, Built, Node, Piece};
use notation::{Diagnostic, Span};
use rewrite::{Label, Sort, Var};

use crate::syntax::{CUT, MU, Process, STACK_VARIABLES, Stack, Term};

fn bound(index: u32) -> Stack {
    Stack::variable(Var::Bound(index))
}

/// `μα.M ⋆ π`
fn mu(hint: &str, term: Term, stack: Stack) -> Term {
    Term::mu_over(hint, Process::new(term, stack))
}

/// A term in braces, under one binder of the form's own.
fn block(builder: &mut Builder<'_>, node: Node<'_>) -> Result<(Term, Piece), Diagnostic> {
    let piece: Piece = builder.under_fresh_binder(|builder| builder.expect(node, Sort::TERM))?;
    let term =
        Term::of(piece.expr()).cloned().ok_or_else(|| builder.error("expected a term", node.span()))?;
    Ok((term, piece))
}

/// The `με.M ⋆ β` of `label` and `try`, under their `μβ`.
fn guarded(builder: &mut Builder<'_>, node: Node<'_>) -> Built {
    builder.under_fresh_binder(|builder| {
        builder.open(STACK_VARIABLES, node.word(1))?;
        let body: Piece = builder.expect(node.child(0), Sort::TERM)?;
        let beta: Piece = builder.abbreviation(bound(1), &[], node.span());
        let process: Piece = builder.node(&CUT, Label::None, [body, beta], node.span())?;
        builder.close(&MU, node.word(1), process, node.span())
    })
}

/// `μβ.M ⋆ π`, where both parts are already under the binder.
fn run_on(builder: &mut Builder<'_>, term: Piece, stack: Piece, span: Span) -> Built {
    let process: Piece = builder.node(&CUT, Label::None, [term, stack], span)?;
    builder.node(&MU, Label::Hint("b".into()), [process], span)
}

/// `label ε {M}` is `μβ.(με.M ⋆ β) ⋆ (μδ.car(δ) ⋆ β) · β`.
pub(super) fn label(builder: &mut Builder<'_>, node: Node<'_>) -> Built {
    let body: Piece = guarded(builder, node)?;
    let continuation: Term = mu("d", Term::car(bound(0)), bound(1));
    let stack: Piece = builder.abbreviation(Stack::cons(continuation, bound(0)), &[], node.span());
    run_on(builder, body, stack, node.span())
}

/// `try ε {M} catch {N}` is `μβ.(με.M ⋆ β) ⋆ (μδ.N ⋆ car(δ) · β) · nil`.
pub(super) fn try_catch(builder: &mut Builder<'_>, node: Node<'_>) -> Built {
    let body: Piece = guarded(builder, node)?;
    let (handler, written) = builder.under_fresh_binder(|builder| block(builder, node.child(1)))?;
    let stack = Stack::cons(mu("d", handler, Stack::cons(Term::car(bound(0)), bound(1))), Stack::nil());
    let stack: Piece = builder.abbreviation(stack, &[(&[0, 0, 0], &written)], node.span());
    run_on(builder, body, stack, node.span())
}

/// `resume ε {M}` is `μγ.car(ε) ⋆ M · γ`, and `throw ε {M}` has `nil` for the last `γ`.
pub(super) fn jump(builder: &mut Builder<'_>, node: Node<'_>, tail: Stack) -> Built {
    let tag: Var = builder.variable(STACK_VARIABLES, node.word(1))?.shifted(1);
    let (argument, written) = block(builder, node.child(0))?;
    let jump: Term = mu("g", Term::car(Stack::variable(tag)), Stack::cons(argument, tail));
    Ok(builder.abbreviation(jump, &[(&[0, 1, 0], &written)], node.span()))
}

/// The translation of the Church numeral `λf.λx.f (… (f x))`.
pub(super) fn numeral(builder: &mut Builder<'_>, node: Node<'_>) -> Built {
    const NODES_PER_APPLICATION: u64 = 9;
    let variable = |index: u32| mu("b", Term::car(bound(index + 1)), bound(0));
    let count: u32 = builder.numeral(node, NODES_PER_APPLICATION)?;
    // Each application adds a binder, so `x` is index `depth` inside `depth` of them.
    let body: Term = (1..=count).rev().fold(variable(count), |argument, depth| {
        mu("b", variable(depth + 1), Stack::cons(argument, bound(0)))
    });
    let numeral: Term = mu("f", mu("x", body, Stack::cdr(bound(0))), Stack::cdr(bound(0)));
    Ok(builder.abbreviation(numeral, &[], node.span()))
}
