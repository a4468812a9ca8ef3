//! The actions for the pure λ-calculus, which λμ and λC both extend.

use rewrite::lambda::{self, APP, LAMBDA, VAR, VARIABLES};
use rewrite::{Expr, Label, Var};

use super::{Builder, Built, Node, Piece, Word};
use crate::Span;

/// `x`
pub fn variable(builder: &mut Builder<'_>, node: Node<'_>) -> Built {
    builder.identifier(&VAR, node.word(0))
}

/// `λx y.t`
pub fn abstraction(builder: &mut Builder<'_>, node: Node<'_>) -> Built {
    function(builder, node.words(), node.child(0), node.span())
}

/// `t s₁ … sₙ`, where n may be 0.
pub fn application(builder: &mut Builder<'_>, node: Node<'_>) -> Built {
    let head: Node<'_> = node.child(0);
    let mut applied: Piece = builder.build(head)?;
    for argument in node.children().skip(1) {
        let span: Span = node.span().up_to(argument.outer_span());
        let argument: Piece = builder.build(argument)?;
        applied = builder.node(&APP, Label::None, [applied, argument], span)?;
    }
    Ok(applied)
}

/// `let x = s; y = r in t`, which is `(λx.(λy.t) r) s`. Its children are the bindings and the body.
pub fn let_in(builder: &mut Builder<'_>, node: Node<'_>) -> Built {
    let mut bindings: Vec<Node<'_>> = node.children().collect();
    let body: Node<'_> = bindings.pop().unwrap_or(node);
    let mut values: Vec<Piece> = Vec::new();
    for &binding in &bindings {
        values.push(builder.build(binding)?);
        builder.open(VARIABLES, binding.word(0))?;
    }
    let mut result: Piece = builder.build(body)?;
    for (binding, value) in bindings.into_iter().zip(values).rev() {
        let span: Span = binding.span().to(body.outer_span());
        let function: Piece = builder.close(&LAMBDA, binding.word(0), result, span)?;
        result = builder.node(&APP, Label::None, [function, value], span)?;
    }
    Ok(result)
}

/// `f x y = t` in a `let`. It gives the value, `λx y.t`.
pub fn binding(builder: &mut Builder<'_>, node: Node<'_>) -> Built {
    let parameters: Vec<Word> = node.words().skip(1).collect();
    builder.scope.being_bound.push(node.word(0).name);
    let value: Built = function(builder, parameters.into_iter(), node.child(0), node.span());
    builder.scope.being_bound.pop();
    value
}

/// `n`, which is `λf.λx.f (… (f x))`.
pub fn numeral(builder: &mut Builder<'_>, node: Node<'_>) -> Built {
    let (f, x) = (lambda::var(Var::Bound(1)), lambda::var(Var::Bound(0)));
    let body: Expr = (0..builder.numeral(node, 2)?).fold(x, |argument, _| lambda::app(f.clone(), argument));
    Ok(builder.abbreviation(lambda::lambda("f".into(), lambda::lambda("x".into(), body)), &[], node.span()))
}

fn function(
    builder: &mut Builder<'_>,
    variables: impl DoubleEndedIterator<Item = Word> + Clone,
    body: Node<'_>,
    span: Span,
) -> Built {
    for variable in variables.clone() {
        builder.open(VARIABLES, variable)?;
    }
    let body: Piece = builder.build(body)?;
    variables.rev().try_fold(body, |body, variable| builder.close(&LAMBDA, variable, body, span))
}
