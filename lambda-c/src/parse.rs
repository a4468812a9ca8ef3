//! From text to expressions.

use notation::grammar::{Action, Builder, Built, Direct, Keyword, Node, Parse, Piece, lambda};
use notation::{Diagnostic, Notation};
use pest::Parser;
use rewrite::{Expr, Label, Sort, Var};

use crate::print::shape;
use crate::syntax::{APP, CONTROL, Term, VARIABLES};
use grammar::{Grammar, Rule};

mod grammar {
    #[derive(pest_derive::Parser)]
    #[grammar = "grammar.pest"]
    pub struct Grammar;
}

/// How λC is read and printed, by name and by value alike.
pub static NOTATION: Notation =
    Notation::new(VARIABLES, |text| Parse::new(Grammar::parse(Rule::item, text), action), shape)
        .with_keywords(KEYWORDS)
        .with_direct(Direct::Lambda)
        .with_keyword_help(
            "--from or the extension .lc or .lcv has this read as λC, whose operators are `C` and `A`; \
             choose another name, or for the pure λ-calculus use --from lambda-mu",
        );

const KEYWORDS: &[Keyword] = &[
    Keyword::reserved("C", VARIABLES),
    Keyword::reserved("A", VARIABLES),
    Keyword::unless_bound("abort", VARIABLES).seen_as("A"),
];

notation::written_in!(NOTATION: Term);

/// Reads a term, after any definitions.
pub fn parse(text: &str) -> Result<Expr, Diagnostic> {
    NOTATION.parse(text)
}

fn action(rule: Rule) -> Option<Action> {
    Some(match rule {
        Rule::variable => lambda::variable,
        Rule::numeral => lambda::numeral,
        Rule::application => lambda::application,
        Rule::lambda => lambda::abstraction,
        Rule::let_in => lambda::let_in,
        Rule::binding => lambda::binding,
        Rule::control | Rule::bare_control => control,
        Rule::abort | Rule::bare_abort => abort,
        _ => return None,
    })
}

/// `C t`, or a bare `C`, which is `λx.C x`.
fn control(builder: &mut Builder<'_>, node: Node<'_>) -> Built {
    let Some(operand) = node.children().next() else { return Ok(bare(builder, node, Term::control)) };
    let operand: Piece = builder.build(operand)?;
    builder.node(&CONTROL, Label::None, [operand], node.span())
}

/// `A t`, which is `C (λ_.t)`, or a bare `A`, which is `λx.A x`.
fn abort(builder: &mut Builder<'_>, node: Node<'_>) -> Built {
    if node.word(0).name().as_str() == "abort" && builder.knows(node.word(0)) {
        return users_abort(builder, node);
    }
    let Some(operand) = node.children().next() else { return Ok(bare(builder, node, Term::abort)) };
    let operand: Piece = builder.under_fresh_binder(|builder| builder.expect(operand, Sort::TERM))?;
    let ignoring: Expr = rewrite::lambda::lambda("_".into(), operand.expr().clone());
    Ok(builder.abbreviation(
        Expr::new(&CONTROL, Label::None, [ignoring]),
        &[(&[0, 0], &operand)],
        node.span(),
    ))
}

/// An `abort` that the user has bound or defined is a name like any other.
fn users_abort(builder: &mut Builder<'_>, node: Node<'_>) -> Built {
    let function: Piece = lambda::variable(builder, node)?;
    let Some(operand) = node.children().next() else { return Ok(function) };
    let argument: Piece = builder.build(operand)?;
    builder.node(&APP, Label::None, [function, argument], node.span())
}

fn bare(builder: &mut Builder<'_>, node: Node<'_>, operator: fn(Term) -> Term) -> Piece {
    builder.abbreviation(Term::lambda_over("x", operator(Term::variable(Var::Bound(0)))), &[], node.span())
}
