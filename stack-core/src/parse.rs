//! From text to expressions.

mod derived;

use notation::grammar::{Action, Builder, Built, Direct, Keyword, Node, Parse, Piece, StackForms, Word};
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
        .with_direct(Direct::Stack(&FORMS))
        .with_sort_help(sort_help);

static FORMS: StackForms =
    StackForms { variable: &VAR, mu: &MU, cut: &CUT, cons: &CONS, car: &CAR, cdr: &CDR };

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
        Rule::mu => mu,
        Rule::index => |builder, node| Err(builder.error("an index comes after a stack", node.span())),
        Rule::projection => projection,
        Rule::selection => selection,
        Rule::nil => |builder, node| builder.node(&NIL, Label::None, [], node.span()),
        Rule::variable | Rule::soft => |builder, node| builder.identifier(&VAR, node.word(0)),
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

/// `M ⋆ π`, or only its left side. Its children are the operands and their indices, in a row.
fn process(builder: &mut Builder<'_>, node: Node<'_>) -> Built {
    let (term, rest) = stack(builder, node.child(0))?;
    let Some(rest) = rest else { return Ok(term) };
    let (stack, _) = stack(builder, rest)?;
    builder.node(&CUT, Label::None, [term, stack], node.span())
}

/// An expression that takes several nodes of a row, and the node after them.
type Taken<'a> = Result<(Piece, Option<Node<'a>>), Diagnostic>;

/// `M₁ · … · Mₙ · π`, where n may be 0.
fn stack<'a>(builder: &mut Builder<'_>, mut first: Node<'a>) -> Taken<'a> {
    let mut heads: Vec<(Piece, Span)> = Vec::new();
    let (mut tail, mut next) = operand(builder, first)?;
    while let Some(pushed) = next.filter(|next| next.symbol_before() != "⋆") {
        builder.check_sort(&tail, Sort::TERM)?;
        heads.push((tail, first.outer_span()));
        (tail, next) = operand(builder, pushed)?;
        first = pushed;
    }
    let end: Span = builder.span(&tail).to(first.outer_span());
    for (head, start) in heads.into_iter().rev() {
        tail = builder.node(&CONS, Label::None, [head, tail], start.to(end))?;
    }
    Ok((tail, next))
}

/// An atom, and any `[n]` and `[n)` after it.
fn operand<'a>(builder: &mut Builder<'_>, atom: Node<'a>) -> Taken<'a> {
    let (mut operand, mut next) = (builder.build(atom)?, atom.next_sibling());
    while let Some(index) = next.filter(|next| matches!(next.first_symbol(), "[0]" | "[0)")) {
        let span: Span = atom.outer_span().to(index.span());
        operand = nth(builder, operand, index, index.first_symbol() == "[0]", span)?;
        next = index.next_sibling();
    }
    Ok((operand, next))
}

/// `μα.P`
fn mu(builder: &mut Builder<'_>, node: Node<'_>) -> Built {
    builder.open(STACK_VARIABLES, node.word(0))?;
    let body: Piece = builder.build(node.child(0))?;
    builder.close(&MU, node.word(0), body, node.span())
}

/// `car(π)`, `cdr π` or `car cdr π`.
fn projection(builder: &mut Builder<'_>, node: Node<'_>) -> Built {
    let (stack, _) = operand(builder, node.child(0))?;
    node.words().rev().try_fold(stack, |stack, word| {
        builder.node(selector(word), Label::None, [stack], Span::from(word.span().start()..node.span().end()))
    })
}

/// `car(α)` or `cdr(α)`.
fn selection(builder: &mut Builder<'_>, node: Node<'_>) -> Built {
    let stack: Piece = builder.identifier(&VAR, node.word(1))?;
    builder.node(selector(node.word(0)), Label::None, [stack], node.span())
}

fn selector(word: Word) -> &'static Constructor {
    if word.name().as_str() == "car" { &CAR } else { &CDR }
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
