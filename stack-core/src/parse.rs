//! From text to expressions.

mod derived;

use notation::grammar::{Action, Builder, Built, Keyword, Node, Parse, Piece};
use notation::{Diagnostic, Notation, Span};
use pest::Parser;
use rewrite::{Constructor, Expr, Label, Sort, Var};

use crate::print::shape;
use crate::syntax::{
    CAR, CDR, CONS, CUT, MU, NIL, PROCESS, Process, STACK, STACK_VARIABLES, Stack, Term, VAR,
};
use grammar::{Grammar, Rule};

mod grammar {
    #[derive(pest_derive::Parser)]
    #[grammar = "grammar.pest"]
    pub struct Grammar;
}

/// How the stack calculus is read and printed.
pub static NOTATION: Notation =
    Notation::new(STACK_VARIABLES, |text| Parse::new(Grammar::parse(Rule::item, text), action), shape)
        .with_keywords(KEYWORDS)
        .with_sort_help(sort_help);

const KEYWORDS: &[Keyword] = &[
    Keyword::reserved("car", STACK_VARIABLES),
    Keyword::reserved("cdr", STACK_VARIABLES),
    Keyword::reserved("nil", STACK_VARIABLES),
    Keyword::contextual("label"),
    Keyword::contextual("lab").seen_as("label"),
    Keyword::contextual("resume"),
    Keyword::contextual("res").seen_as("resume"),
    Keyword::contextual("throw"),
    Keyword::contextual("try"),
    Keyword::contextual("catch"),
    Keyword::contextual("cadr"),
    Keyword::contextual("cddr"),
];

notation::written_in!(NOTATION: Term, Stack, Process);

/// Reads a term, a stack or a process, after any definitions.
pub fn parse(text: &str) -> Result<Expr, Diagnostic> {
    NOTATION.parse(text)
}

fn action(rule: Rule) -> Option<Action> {
    Some(match rule {
        Rule::process => process,
        Rule::stack => stack,
        Rule::mu => mu,
        Rule::indexed | Rule::bare => indexed,
        Rule::index => |builder, node| Err(builder.error("an index comes after a stack", node.span())),
        Rule::projection => projection,
        Rule::nil => |builder, node| builder.node(&NIL, Label::None, [], node.span()),
        Rule::variable => |builder, node| builder.identifier(&VAR, node.word(0)),
        Rule::cadr => |builder, node| index_macro(builder, node, true),
        Rule::cddr => |builder, node| index_macro(builder, node, false),
        Rule::numeral => derived::numeral,
        Rule::label => derived::label,
        Rule::resume => |builder, node| derived::jump(builder, node, Stack::variable(Var::Bound(0))),
        Rule::throw => |builder, node| derived::jump(builder, node, Stack::nil()),
        Rule::try_catch => derived::try_catch,
        _ => return None,
    })
}

/// `M ⋆ π`, or only its left side.
fn process(builder: &mut Builder<'_>, node: Node<'_>) -> Built {
    let term: Piece = builder.build(node.child(0))?;
    let Some(stack) = node.children().nth(1) else { return Ok(term) };
    let stack: Piece = builder.build(stack)?;
    builder.node(&CUT, Label::None, [term, stack], node.span())
}

/// `M₁ · … · Mₙ · π`, where n may be 0.
fn stack(builder: &mut Builder<'_>, node: Node<'_>) -> Built {
    let mut heads: Vec<(Piece, Span)> = Vec::new();
    let mut last: Node<'_> = node.child(0);
    for next in node.children().skip(1) {
        heads.push((builder.expect(last, Sort::TERM)?, last.span()));
        last = next;
    }
    let tail: Piece = builder.build(last)?;
    heads.into_iter().rev().try_fold(tail, |tail, (head, span)| {
        builder.node(&CONS, Label::None, [head, tail], span.to(last.span()))
    })
}

/// `μα.P`
fn mu(builder: &mut Builder<'_>, node: Node<'_>) -> Built {
    builder.open(STACK_VARIABLES, node.word(0))?;
    let body: Piece = builder.build(node.child(0))?;
    builder.close(&MU, node.word(0), body, node.span())
}

/// `car(π)`, `cdr π` or `car cdr π`.
fn projection(builder: &mut Builder<'_>, node: Node<'_>) -> Built {
    let stack: Piece = builder.build(node.child(0))?;
    node.words().rev().try_fold(stack, |stack, word| {
        let constructor: &Constructor = if word.name().as_str() == "car" { &CAR } else { &CDR };
        builder.node(constructor, Label::None, [stack], word.span().to(node.child(0).outer_span()))
    })
}

/// An atom, and any `[n]` and `[n)` after it.
fn indexed(builder: &mut Builder<'_>, node: Node<'_>) -> Built {
    let atom: Piece = builder.build(node.child(0))?;
    node.children().skip(1).try_fold(atom, |stack, index| {
        nth(builder, stack, index, index.ends_with_nth(), node.child(0).outer_span().to(index.span()))
    })
}

fn index_macro(builder: &mut Builder<'_>, node: Node<'_>, takes_head: bool) -> Built {
    let stack: Piece = builder.build(node.child(0))?;
    nth(builder, stack, node, takes_head, node.span())
}

/// `π[n)`, which is `π` under n `cdr`s, or the head of that, `π[n]`.
fn nth(builder: &mut Builder<'_>, stack: Piece, index: Node<'_>, takes_head: bool, span: Span) -> Built {
    builder.check_sort(&stack, STACK)?;
    let cdrs = std::iter::repeat_n(&CDR, builder.count(index, 1)? as usize);
    cdrs.chain(takes_head.then_some(&CAR))
        .try_fold(stack, |stack, constructor| builder.node(constructor, Label::None, [stack], span))
}

fn sort_help(text: &str, found: Sort, wanted: Sort) -> Option<String> {
    Some(match (found, wanted) {
        (STACK, Sort::TERM) => {
            format!("variables stand for stacks; for the head of one, write `car({text})`")
        }
        (Sort::TERM, STACK) => "a stack ends in a variable, `nil` or `cdr(s)`, as in `M :: nil`".into(),
        (_, PROCESS) => "the body of a `mu` is a process, as in `mu a. M * a`".into(),
        (PROCESS, Sort::TERM) => format!("a `mu` makes a term of a process: `(mu a. {text})`"),
        _ => "a process `M * s` stands alone or under a `mu`".into(),
    })
}
