//! Better ways out, for an error whose cause is that the text is in another notation.

use super::statement::Phrase;
use crate::lex::comments::item_start;
use crate::lex::{Bracket, Kind, Token, binders, kind_at};
use crate::{Diagnostic, Notation, Source, Span};

pub(super) const SCHEME: &str = "this looks like Scheme: use --dialect scheme";

/// How much of an item is looked at, so that the time stays linear.
const LONGEST: usize = 2_000;

/// What starts a list in Scheme, and in no term that is read without the dialect.
const SCHEME_HEADS: [&str; 15] =
    ["let*", "letrec", "let/cc", "cond", "set!", "+", "-", "/", "=", "<", ">", "<=", ">=", "1+", "1-"];

/// Names the dialect, beside a way out or in place of one that is no use there.
pub(super) fn for_dialect(error: Diagnostic, source: &Source, notation: &Notation) -> Diagnostic {
    let Some(span) = error.span().filter(|_| !source.is_rewritten()) else { return error };
    let text: &str = source.text();
    let rest: &str = &text[item_start(text, span.start())..];
    let mut characters = rest.char_indices().take(LONGEST);
    let ends = |&(at, next): &(usize, char)| next == '\n' && !rest[at + 1..].starts_with([' ', '\t', '\n']);
    let end: usize = characters.find(ends).or(rest.char_indices().nth(LONGEST)).map_or(rest.len(), |it| it.0);
    let item: String = rest[..end].split_whitespace().collect::<Vec<&str>>().join(" ");
    let has = |marks: &[&str]| marks.iter().any(|mark| item.contains(mark));
    let is_own_list = |list: &str| {
        let words: Vec<&str> = list.splitn(3, ' ').collect();
        match words[..] {
            ["*", ..] => !has(&["*)"]) && !error.to_string().contains("comment"),
            ["let", ""] | ["let", _, ""] => true,
            [head, _, ..] => SCHEME_HEADS.contains(&head) && !notation.is_own_word(head),
            _ => false,
        }
    };
    let is_lisp: bool = has(&["(define ", "(lambda (", "(λ ("]);
    let is_scheme: bool = text.trim_start().starts_with("#lang ")
        || item.starts_with('(')
            && !has(&["\\", "μ", ". ", "--"])
            && (item.split('(').skip(1).any(is_own_list)
                || has(&[" #t", " #f", " '(", "(lambda ()", "(λ ()"])
                || item.contains(") (define ")
                || is_lisp && (has(&[";", " ["]) || error.to_string().ends_with("can't use itself")));
    match error.help_text() {
        _ if is_scheme => error.help(SCHEME),
        Some(help) if !help.contains("--") && is_tromps(&item, source.slice(span), &rest[end..]) => {
            let help: String = format!("{help}; for Tromp's programs, use --dialect tromp");
            error.help(help)
        }
        _ => error,
    }
}

/// Whether an item is only binders, whose body is at the margin; or has `\cons\nil`, which is taken for LaTeX.
fn is_tromps(item: &str, at_fault: &str, after: &str) -> bool {
    let is_name =
        |word: &str| !word.is_empty() && word.chars().all(|it| it.is_alphanumeric() || "_'".contains(it));
    let is_head = |head: &str| is_name(head.trim_end().trim_end_matches('.'));
    let lacks_body: bool = item.strip_prefix('\\').is_some_and(|heads| heads.split('\\').all(is_head));
    let is_in_row = |name: &str| is_name(name) && item.contains(&format!("{at_fault}\\"));
    !["\\lambda", "\\mu", "{", "$", "λ", "μ"].iter().any(|latex| item.contains(latex))
        && (lacks_body && !after.trim_start().is_empty()
            || at_fault.strip_prefix('\\').is_some_and(is_in_row))
}

/// For a wrong sort in `μk.(k u)`, where a name is applied as if it were a function.
pub(super) fn for_applied_name(error: Diagnostic, source: &Source, phrase: &Phrase) -> Diagnostic {
    let Some(span) = error.span().filter(|_| !source.is_rewritten()) else { return error };
    let inside = phrase.tokens.iter().filter(|token| span.range().contains(&token.span.start()));
    let Some(&head) = inside.into_iter().find(|token| token.kind != Kind::Open(Bracket::Round)) else {
        return error;
    };
    let is_lone: bool =
        source.slice(span).starts_with('(') && source.text()[head.span.end()..].starts_with(')');
    let operand: &str = source.slice(Span::from(head.span.end() + usize::from(is_lone)..span.end())).trim();
    match is_mu_name(&phrase.tokens, head) && !operand.is_empty() && error.to_string().contains("named term")
    {
        true => error.help(naming(source.slice(head.span), operand)),
        false => error,
    }
}

/// Whether a μ binds this spelling before here, and no λ does.
pub(super) fn is_mu_name(tokens: &[Token], word: Token) -> bool {
    let before: &[Token] = &tokens[..tokens.partition_point(|token| token.span.start() < word.span.start())];
    let by_mu = (1..before.len())
        .filter(|&at| before[at].kind == word.kind && kind_at(before, at - 1) == Some(Kind::Mu));
    let count: usize = by_mu.count();
    count > 0 && count == binders(before).filter(|(_, binder)| binder.kind == word.kind).count()
}

pub(super) fn naming(name: &str, operand: &str) -> String {
    const LONGEST_REPEATED: usize = 30;
    let is_short: bool = operand.len() <= LONGEST_REPEATED && !operand.contains('\n');
    let operand: &str = if is_short { operand } else { "..." };
    format!("a `mu` binds a name, which is no function: send it a term with `[{name}] {operand}`")
}
