//! From text to expressions.

use lambda_mu::syntax::{MU, NAMED};
use lambda_mu::written;
use notation::grammar::{Action, Builder, Built, Direct, Keyword, Node, Parse, Piece, lambda};
use notation::{Diagnostic, Notation};
use pest::Parser;
use rewrite::{Expr, Label, Var};

use crate::print::shape;
use crate::syntax::{NAMES, TOP, VARIABLES};
use grammar::{Grammar, Rule};

mod grammar {
    #[derive(pest_derive::Parser)]
    #[grammar = "grammar.pest"]
    pub struct Grammar;
}

/// How λμ-top is read and printed.
pub static NOTATION: Notation =
    Notation::new(VARIABLES, |text| Parse::new(Grammar::parse(Rule::item, text), action), shape)
        .with_keywords(KEYWORDS)
        .with_direct(Direct::LambdaMu { mu: &MU, named: &NAMED })
        .with_sort_help(written::sort_help);

const KEYWORDS: &[Keyword] =
    &[Keyword::reserved("top", NAMES), Keyword::unless_bound("tp", NAMES).seen_as("top")];

/// Reads a term or a named term, after any definitions.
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
        Rule::mu => written::mu,
        Rule::named => written::named,
        Rule::top => top,
        _ => return None,
    })
}

/// `[top]t`, or `[tp]t` where nothing binds `tp`.
fn top(builder: &mut Builder<'_>, node: Node<'_>) -> Built {
    if let Var::Bound(_) = builder.variable(NAMES, node.word(0))? {
        return written::named(builder, node);
    }
    let body: Piece = builder.build(node.child(0))?;
    builder.node(&TOP, Label::None, [body], node.span())
}
