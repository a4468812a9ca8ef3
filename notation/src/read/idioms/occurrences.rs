//! A type on the use of a variable, as in `[k^A] x^B`. The type on its binder is the one that counts.

use rewrite::Name;
use rustc_hash::FxHashSet;

use super::Rewritten;
use crate::lex::{Bracket, Kind, Token, binders, kind_at};
use crate::read::statement::Phrase;
use crate::{Diagnostic, Source, Span, respell};

/// A variable loses a superscript only if it repeats its binder's, since `f^n x` may mean iteration.
pub(super) fn without_types(
    source: &Source,
    phrase: &Phrase,
    warnings: &mut Vec<Diagnostic>,
) -> Option<Rewritten> {
    let tokens: &[Token] = &phrase.tokens;
    let spelled = |span: Span| respell(source.slice(span)).text().to_owned();
    let declared: FxHashSet<(Name, String)> = binders(tokens)
        .filter_map(|(name, token)| Some((name, spelled(*phrase.annotations.get(&token.span)?))))
        .collect();
    let (mut kept, mut at): (Vec<Token>, usize) = (Vec::new(), 0);
    while let Some(&token) = tokens.get(at) {
        let is_named: bool = kept.last().is_some_and(|last| last.kind == Kind::Open(Bracket::Square));
        kept.push(token);
        at += 1;
        let Some(name) = token.name() else { continue };
        let Some((length, written)) = annotation(&tokens[at..], is_named) else { continue };
        if !declared.contains(&(name, spelled(written))) {
            if !is_named {
                return None;
            }
            if warnings.is_empty() {
                let help: &str =
                    "only the type on a binder is checked, and no binder of this name has this one";
                warnings.push(Diagnostic::warning("this type is ignored").at(source, written, "").help(help));
            }
        }
        at += length;
    }
    (kept.len() < tokens.len()).then_some((kept, 0))
}

/// How many tokens `^A`, `^{A → B}` or, inside square brackets, `: A` has, and where its type is.
fn annotation(tokens: &[Token], is_named: bool) -> Option<(usize, Span)> {
    let closing = |from: usize| {
        let mut depth: usize = 1;
        let closes = |token: &Token| {
            depth += usize::from(matches!(token.kind, Kind::Open(_)));
            depth -= usize::from(matches!(token.kind, Kind::Close(_)));
            depth == 0
        };
        let length: usize = tokens[from..].iter().position(closes).filter(|&length| length > 0)?;
        Some((from + length, tokens[from].span.to(tokens[from + length - 1].span)))
    };
    match (kind_at(tokens, 0)?, kind_at(tokens, 1)?) {
        (Kind::Caret, Kind::Name(_) | Kind::Bot) => Some((2, tokens[1].span)),
        (Kind::Caret, Kind::Open(_)) if !matches!(kind_at(tokens, 2)?, Kind::Number(_)) => {
            closing(2).map(|(end, span)| (end + 1, span))
        }
        (Kind::Colon, _) if is_named => closing(1),
        _ => None,
    }
}
