//! The actions for the pure λ-calculus, which λμ and λC both extend.

use rewrite::lambda::{self, APP, LAMBDA, VAR, VARIABLES};
use rewrite::{Expr, Label, Var};

use super::{Builder, Built, Element, Node, Piece, Row, Word};
use crate::Span;
use crate::lex::Kind;

/// `x`
pub fn variable(builder: &mut Builder<'_>, node: Node<'_>) -> Built {
    builder.identifier(&VAR, node.word(0))
}

/// `λx y.t`, or `λx.λy.t`.
pub fn abstraction(builder: &mut Builder<'_>, node: Node<'_>) -> Built {
    for variable in node.words() {
        builder.open(VARIABLES, variable)?;
    }
    let (mut function, whole) = (builder.build(node.child(0))?, node.span());
    // Each binder is written from its own λ on.
    for head in node.head().rsplit(|token| matches!(token.kind, Kind::Dot)) {
        for token in head.iter().rev() {
            if let Kind::Name(name) = token.kind {
                let variable = Word { name, span: token.span };
                function = builder.close(&LAMBDA, variable, function, head[0].span.up_to(whole))?;
            }
        }
    }
    Ok(function)
}

/// `t s₁ … sₙ`, where n may be 0. A name that is no keyword is a variable, and needs no rule.
pub fn application(builder: &mut Builder<'_>, node: Node<'_>) -> Built {
    let (mut applied, whole): (Option<Piece>, Span) = (None, node.span());
    for element in Row::of(node, 0) {
        let (part, end): (Piece, Span) = match element {
            Element::Match(part) => (builder.build(part)?, part.outer_span()),
            Element::Word(word) if builder.is_plain(word) => (builder.identifier(&VAR, word)?, word.span),
            _ => continue,
        };
        applied = Some(match applied {
            Some(function) => builder.node(&APP, Label::None, [function, part], whole.up_to(end))?,
            None => part,
        });
    }
    Ok(applied.expect("the rule has a child or a variable"))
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
    let value: Built = function(builder, &parameters, node.child(0), node.span());
    builder.scope.being_bound.pop();
    value
}

/// `n`, which is `λf.λx.f (… (f x))`.
pub fn numeral(builder: &mut Builder<'_>, node: Node<'_>) -> Built {
    let (f, x) = (lambda::var(Var::Bound(1)), lambda::var(Var::Bound(0)));
    let body: Expr = (0..builder.numeral(node, 2)?).fold(x, |argument, _| lambda::app(f.clone(), argument));
    Ok(builder.abbreviation(lambda::lambda("f".into(), lambda::lambda("x".into(), body)), &[], node.span()))
}

fn function(builder: &mut Builder<'_>, variables: &[Word], body: Node<'_>, span: Span) -> Built {
    for &variable in variables {
        builder.open(VARIABLES, variable)?;
    }
    let body: Piece = builder.build(body)?;
    variables.iter().rev().try_fold(body, |body, &variable| builder.close(&LAMBDA, variable, body, span))
}
