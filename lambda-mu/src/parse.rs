//! From text to expressions.

use notation::grammar::{Action, Direct, Keyword, Parse, lambda};
use notation::{Diagnostic, Notation};
use pest::Parser;
use rewrite::Expr;

use crate::syntax::{MU, NAMED, NAMES, Named, Term, VARIABLES};
use grammar::{Grammar, Rule};

mod grammar {
    #[derive(pest_derive::Parser)]
    #[grammar = "grammar.pest"]
    pub struct Grammar;
}

/// How λμ is read and printed.
pub static NOTATION: Notation =
    Notation::new(VARIABLES, |text| Parse::new(Grammar::parse(Rule::item, text), action), written::shape)
        .with_keywords(KEYWORDS)
        .with_direct(Direct::LambdaMu { mu: &MU, named: &NAMED })
        .with_sort_help(written::sort_help);

/// A free `top` is more likely λμ-top's constant than a name.
const KEYWORDS: &[Keyword] =
    &[Keyword::unless_bound("top", NAMES).seen_as("x"), Keyword::unless_bound("tp", NAMES).seen_as("x")];

notation::written_in!(NOTATION: Term, Named);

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
        _ => return None,
    })
}

/// The parts of λμ's parser and printer that a calculus which extends it builds on.
pub mod written {
    use notation::grammar::{Builder, Built, Node, Piece, Word};
    use rewrite::{Label, Sort, Var};

    pub use crate::print::shape;
    use crate::syntax::{MU, NAMED, NAMES};

    /// `μα.p`
    pub fn mu(builder: &mut Builder<'_>, node: Node<'_>) -> Built {
        builder.open(NAMES, node.word(0))?;
        let body: Piece = builder.build(node.child(0))?;
        builder.close(&MU, node.word(0), body, node.span())
    }

    /// `[α]t`
    pub fn named(builder: &mut Builder<'_>, node: Node<'_>) -> Built {
        let word: Word = node.word(0);
        let name: Var = builder.variable(NAMES, word)?;
        if matches!(name, Var::Free(name) if matches!(name.as_str(), "top" | "tp")) {
            let error = builder.error(format!("`{}` belongs to lambda-mu-top", word.name()), word.span());
            return Err(error.help("choose another name, since λμ has no top-level continuation"));
        }
        let body: Piece = builder.build(node.child(0))?;
        builder.node(&NAMED, Label::Var(name), [body], node.span())
    }

    /// The way out for a term where a named term belongs, or the reverse.
    pub fn sort_help(text: &str, found: Sort, _wanted: Sort) -> Option<String> {
        Some(match found {
            Sort::TERM => format!(
                "the body of a `mu` is a named term, as in `mu a. [a] {text}`; \
                 for de Groote's λμ, where it is any term, use --from lambda-mu-free"
            ),
            _ => format!(
                "a named term belongs directly under a `mu`, as in `mu d. {text}`; \
                 for Saurin's Λμ and de Groote's λμ, where it is a term, use --from lambda-mu-free"
            ),
        })
    }
}
