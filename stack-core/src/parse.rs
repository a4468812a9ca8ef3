//! From text to expressions.

mod derived;

use notation::grammar::{Action, Builder, Built, Element, Keyword, Node, Parse, Piece, Row, Word};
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
        Rule::process => |builder, node| process(builder, Row::of(node, 0)),
        Rule::mu => mu,
        Rule::enclosed => |builder, node| mu(builder, node.within_brackets()),
        Rule::index => |builder, node| Err(builder.error("an index comes after a stack", node.span())),
        Rule::projection => projection,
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

/// `M ⋆ π`, or only its left side: operands, their indices and operators.
#[inline(always)]
fn process(builder: &mut Builder<'_>, mut row: Row<'_>) -> Built {
    let span: Span = row.span();
    let (term, is_cut) = stack(builder, &mut row)?;
    if !is_cut {
        return Ok(term);
    }
    let (stack, _) = stack(builder, &mut row)?;
    builder.node(&CUT, Label::None, [term, stack], span)
}

/// `M₁ · … · Mₙ · π`, where n may be 0, and whether a `⋆` ends it.
#[inline(always)]
fn stack(builder: &mut Builder<'_>, row: &mut Row<'_>) -> Result<(Piece, bool), Diagnostic> {
    // Most stacks push one term at most, and need no allocation.
    let mut earlier: Vec<(Piece, Span)> = Vec::new();
    let mut last: Option<(Piece, Span)> = None;
    loop {
        let (mut operand, span) = operand(builder, row)?;
        let mut next: Option<Element<'_>> = row.next();
        while let Some(Element::Match(index)) = next {
            (operand, next) = (indexed(builder, operand, index, span)?, row.next());
        }
        if let Some(Element::Dot) = next {
            builder.check_sort(&operand, Sort::TERM)?;
            if let Some(head) = last.replace((operand, span)) {
                earlier.push(head);
            }
            continue;
        }
        while let Some((head, start)) = last {
            let whole: Span = start.to(builder.span(&operand)).to(span);
            (operand, last) = (builder.node(&CONS, Label::None, [head, operand], whole)?, earlier.pop());
        }
        return Ok((operand, next.is_some()));
    }
}

/// The operand that comes next, and where it is written with its parentheses.
#[inline(always)]
fn operand(builder: &mut Builder<'_>, row: &mut Row<'_>) -> Result<(Piece, Span), Diagnostic> {
    match row.next() {
        Some(Element::Match(node)) => Ok((builder.build(node)?, node.outer_span())),
        Some(Element::Word(word)) if matches!(word.name().as_str(), "car" | "cdr") => {
            let (variable, close) = row.name_in_brackets().expect("the grammar has `car(x)` here");
            let span: Span = word.span().to(close);
            Ok((builder.over_identifier(selector(word), &VAR, variable, span)?, span))
        }
        Some(Element::Word(word)) => Ok((builder.identifier(&VAR, word)?, word.span())),
        _ => unreachable!("the grammar has an operand here"),
    }
}

/// `π[n]` or `π[n)`, where `π` starts at `start`.
fn indexed(builder: &mut Builder<'_>, stack: Piece, index: Node<'_>, start: Span) -> Built {
    nth(builder, stack, index, index.first_symbol() == "[0]", start.to(index.span()))
}

/// `μα.P`
fn mu(builder: &mut Builder<'_>, node: Node<'_>) -> Built {
    const HEAD: usize = ["μ", "α", "."].len();
    let variable: Word = node.word(0);
    builder.open(STACK_VARIABLES, variable)?;
    let body: Piece = process(builder, Row::of(node, HEAD))?;
    builder.close(&MU, variable, body, node.span())
}

/// `car(π)`, `cdr π` or `car cdr π`. Its children are the operand and its indices.
fn projection(builder: &mut Builder<'_>, node: Node<'_>) -> Built {
    let atom: Node<'_> = node.child(0);
    let mut stack: Piece = builder.build(atom)?;
    for index in node.children().skip(1) {
        stack = indexed(builder, stack, index, atom.outer_span())?;
    }
    node.words().rev().try_fold(stack, |stack, word| {
        builder.node(selector(word), Label::None, [stack], Span::from(word.span().start()..node.span().end()))
    })
}

#[inline]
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
