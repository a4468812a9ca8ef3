//! Reading formulas. An operator-precedence loop, so that no depth of nesting overflows.

mod tokens;

use std::iter;
use std::str::FromStr;

use notation::{Diagnostic, Source, Span};

use self::tokens::{Connective, Kind, Token, first_formula, tokens};
use crate::proposition::{Id, Part, Table};
use crate::{Formula, Proposition};

const SYNTAX: &str = "a formula is made of atoms and `bot`, with `~`, `&`, `|`, `->`, `<->` and brackets";

/// A formula as a user wrote it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Written {
    /// The formula, with its abbreviations expanded.
    pub formula: Formula,
    /// The formula with its own `∧` and `∨`.
    pub proposition: Proposition,
    /// Where it is written.
    pub span: Span,
    /// Whether it was written with `∧`, `∨`, `↔` or `⊤`.
    pub is_abbreviated: bool,
}

impl Written {
    /// Reads a part of a source as one formula, however it is laid out.
    pub fn read(source: &Source, part: Span) -> Result<Self, Diagnostic> {
        parse(source, &tokens(source, part), part)
    }

    /// Reads a file of formulas, one a line. One with an error does not stop the others.
    pub fn read_all(source: &Source) -> impl Iterator<Item = Result<Self, Diagnostic>> {
        let tokens: Vec<Token> = tokens(source, source.span());
        let mut start: usize = 0;
        iter::from_fn(move || {
            let rest: &[Token] = tokens.get(start..).filter(|rest| !rest.is_empty())?;
            let length: usize = first_formula(source, rest);
            start += length;
            Some(parse(source, &rest[..length], source.span()))
        })
    }
}

impl FromStr for Formula {
    type Err = Diagnostic;

    fn from_str(text: &str) -> Result<Self, Diagnostic> {
        let source = Source::new("formula", text);
        Written::read(&source, source.span()).map(|written| written.formula)
    }
}

impl FromStr for Proposition {
    type Err = Diagnostic;

    fn from_str(text: &str) -> Result<Self, Diagnostic> {
        let source = Source::new("formula", text);
        Written::read(&source, source.span()).map(|written| written.proposition)
    }
}

/// A part, with its abbreviations expanded and as it is written.
type Operand = (Formula, Id);

/// What waits for the operand that is being read.
enum Pending {
    Not,
    Binary(Operand, Connective),
    Open(Span),
}

fn parse(source: &Source, tokens: &[Token], part: Span) -> Result<Written, Diagnostic> {
    let error = |message: &str, span: Span, label: &str| Diagnostic::error(message).at(source, span, label);
    let tokens: &[Token] = match tokens {
        [Token { kind: Kind::Turnstile, .. }, rest @ ..] if !rest.is_empty() => rest,
        _ => tokens,
    };
    let (Some(first), Some(last)) = (tokens.first(), tokens.last()) else {
        return Err(error("expected a formula", part, "").help(SYNTAX));
    };
    let mut pending: Vec<Pending> = Vec::new();
    let mut operand: Option<Operand> = None;
    let mut table = Table::new();
    for &Token { kind, span } in tokens {
        match (operand.take(), kind) {
            (_, Kind::Other) => return Err(error("this has no meaning in a formula", span, "").help(SYNTAX)),
            (_, Kind::Turnstile) => {
                let error = error("a turnstile is read only before a whole formula", span, "");
                return Err(error.help("write the sequent `a, b ⊢ c` as `a -> b -> c`"));
            }
            (None, Kind::Atom(name)) => operand = Some((Formula::atom(name), table.add(Part::Atom(name)))),
            (None, Kind::Bot) => operand = Some((Formula::bot(), Proposition::BOT)),
            (None, Kind::Top) => operand = Some(negated(&mut table, &(Formula::bot(), Proposition::BOT))),
            (None, Kind::Not) => pending.push(Pending::Not),
            (None, Kind::Open) => pending.push(Pending::Open(span)),
            (None, _) => return Err(error("expected a formula", span, "before this").help(SYNTAX)),
            (Some(left), Kind::Binary(connective)) => {
                let left: Operand = combine(&mut table, &mut pending, left, Some(connective));
                pending.push(Pending::Binary(left, connective));
            }
            (Some(inner), Kind::Close) => {
                operand = Some(combine(&mut table, &mut pending, inner, None));
                pending.pop().ok_or_else(|| error("this bracket closes nothing", span, ""))?;
            }
            (Some(_), _) => return Err(error("expected a connective", span, "before this").help(SYNTAX)),
        }
    }
    let operand = operand.ok_or_else(|| error("expected a formula", last.span, "after this").help(SYNTAX))?;
    let (formula, root) = combine(&mut table, &mut pending, operand, None);
    if let Some(&Pending::Open(span)) = pending.last() {
        return Err(error("this bracket is never closed", span, ""));
    }
    let is_abbreviated: bool = tokens.iter().any(|token| {
        matches!(token.kind, Kind::Top | Kind::Binary(Connective::And | Connective::Or | Connective::Iff))
    });
    Ok(Written { formula, proposition: table.finish(root), span: first.span.to(last.span), is_abbreviated })
}

/// Gives the operand to all that waits for it and binds tighter than the `next` connective.
fn combine(
    table: &mut Table,
    pending: &mut Vec<Pending>,
    mut operand: Operand,
    next: Option<Connective>,
) -> Operand {
    loop {
        operand = match pending.last() {
            Some(Pending::Not) => negated(table, &operand),
            Some(Pending::Binary(left, connective)) if Some(*connective) > next => {
                connected(table, left, *connective, &operand)
            }
            _ => return operand,
        };
        pending.pop();
    }
}

fn negated(table: &mut Table, (formula, id): &Operand) -> Operand {
    (formula.negated(), table.add(Part::Implies(*id, Proposition::BOT)))
}

fn connected(
    table: &mut Table,
    (left, a): &Operand,
    connective: Connective,
    (right, b): &Operand,
) -> Operand {
    let (formula, part) = match connective {
        Connective::Iff => {
            (left.iff(right), Part::And(table.add(Part::Implies(*a, *b)), table.add(Part::Implies(*b, *a))))
        }
        Connective::Implies => (left.implies(right), Part::Implies(*a, *b)),
        Connective::Or => (left.or(right), Part::Or(*a, *b)),
        Connective::And => (left.and(right), Part::And(*a, *b)),
    };
    (formula, table.add(part))
}
