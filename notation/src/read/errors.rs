//! What to say about text that is not an expression.

use crate::diagnostic::quoted;
use crate::lex::accents::ACCENTS;
use crate::lex::{Bracket, Fault, Kind, Token};
use crate::{Diagnostic, MAX_NESTING, Source, Span};

pub(crate) const INDENT: &str = "to go on in the next line, indent it";
pub(crate) const FIXED_POINT: &str =
    "for recursion, use a fixed-point combinator such as Y, as in `f = Y (\\f. ...)`; --prelude defines Y";

pub(super) fn check_brackets(source: &Source, tokens: &[Token]) -> Result<(), Diagnostic> {
    let mut open: Vec<(Bracket, Span)> = Vec::new();
    for &token in tokens {
        match token.kind {
            Kind::Bad(Fault::OpenComment) => return Err(unexpected(source, token)),
            Kind::Open(bracket) => open.push((bracket, token.span)),
            Kind::Close(bracket) => match open.pop() {
                Some((opened, _)) if opened == bracket => {}
                Some(unclosed) => return Err(not_closed(source, unclosed)),
                None => {
                    let message: String = format!("this {} closes nothing", quoted(source.slice(token.span)));
                    let error = Diagnostic::error(message).at(source, token.span, "");
                    return Err(error.help("remove it, or add the bracket that opens it"));
                }
            },
            _ => {}
        }
    }
    open.pop().map_or(Ok(()), |unclosed| Err(not_closed(source, unclosed)))
}

fn not_closed(source: &Source, (bracket, span): (Bracket, Span)) -> Diagnostic {
    let (name, closer) = match bracket {
        Bracket::Round => ("parenthesis", ')'),
        Bracket::Square => ("bracket", ']'),
        Bracket::Curly => ("brace", '}'),
        Bracket::Angle => ("bracket", '>'),
    };
    let help: String = match source.text()[span.end()..].chars().next() {
        Some(marker @ ('%' | '#')) => format!("`{marker}` starts a comment; λ is written `\\` or `λ`"),
        _ => format!("add the missing `{closer}`"),
    };
    Diagnostic::error(format!("this {name} is not closed")).at(source, span, "opened here").help(help)
}

pub(crate) fn too_deep(source: &Source, span: Span) -> Diagnostic {
    Diagnostic::error(format!("the expression is nested deeper than the limit of {MAX_NESTING} levels"))
        .at(source, span, "")
        .help("each bracket and each binder is a level; look for brackets that are never closed")
}

/// The error for a grammar that got no further than the token at `at`, which may be the end.
pub(crate) fn stuck(source: &Source, tokens: &[Token], at: usize) -> Diagnostic {
    let count = |kind: Kind| tokens.iter().filter(|token| token.kind == kind).count();
    let found: Option<&Token> = tokens.get(at);
    let last_let = || tokens.iter().take(at + 1).rfind(|token| token.kind == Kind::Let);
    let incomplete = if count(Kind::Let) > count(Kind::In) { last_let() } else { let_cut_short(tokens, at) };
    if let Some(last) = incomplete {
        let error = Diagnostic::error("this `let` is not complete").at(source, last.span, "");
        return error.help("write `let x = t in s`, or `let x = t` on a line of its own");
    }
    let previous: Option<&Token> = at.checked_sub(1).and_then(|before| tokens.get(before));
    match (previous, found) {
        (Some(previous), None | Some(Token { kind: Kind::Close(_) | Kind::In | Kind::Semicolon, .. }))
            if found.is_none() || !previous.kind.ends_operand() =>
        {
            let end: usize = previous.span.end();
            let message: String =
                format!("expected an expression after {}", quoted(source.slice(previous.span)));
            let error = Diagnostic::error(message).at(source, end..end, "");
            error.help(if found.is_none() { INDENT } else { "write one here" })
        }
        (_, Some(&token)) => unexpected(source, token),
        (_, None) => Diagnostic::error("expected an expression").at(source, 0..0, ""),
    }
}

/// The `let` of `(let x = t) in s`, if the grammar was stuck between it and its bracket's end.
fn let_cut_short(tokens: &[Token], stuck: usize) -> Option<&Token> {
    let mut open: Vec<usize> = Vec::new();
    for (at, token) in tokens.iter().enumerate() {
        match token.kind {
            Kind::Let | Kind::Open(_) => open.push(at),
            Kind::In => drop(open.pop_if(|start| tokens[*start].kind == Kind::Let)),
            Kind::Close(_) => {
                let start: usize = open.pop()?;
                if tokens[start].kind == Kind::Let {
                    return (start..=at).contains(&stuck).then_some(&tokens[start]);
                }
            }
            _ => {}
        }
    }
    None
}

pub(crate) fn unexpected(source: &Source, token: Token) -> Diagnostic {
    if let Some(fault) = source.remarks(token.span).find(|remark| remark.is_error()) {
        return fault.clone();
    }
    let text: &str = source.slice(token.span);
    let error =
        |message: String, help: &str| Diagnostic::error(message).at(source, token.span, "").help(help);
    let help: &str = match token.kind {
        _ if stands_for_lambda(source, token) => "λ is written `\\` or `λ`, as in `\\x. x`",
        _ if is_turnstile(source, token) => "`type` reads a judgement, and the other commands only its term",
        Kind::Bad(Fault::OpenComment) if is_product(text) => {
            let operator: usize = token.span.start() + 1;
            let error = Diagnostic::error("unexpected `*` at the start of a term");
            return error
                .at(source, operator..operator + 1, "")
                .help("for a product, write `mult m n`, which --prelude defines, or use --dialect scheme");
        }
        Kind::Bad(Fault::OpenComment) => {
            return error(
                "this comment is not closed".into(),
                "close it, or start each of its lines with `--`",
            );
        }
        Kind::Bad(Fault::LatexCommand) => {
            return error(format!("unknown LaTeX command {}", quoted(text)), command_help(text));
        }
        Kind::Bad(Fault::Dollar) => {
            "`$` is read only in pairs, round a LaTeX formula; for Haskell's `f $ g x`, write `f (g x)`"
        }
        Kind::Bad(Fault::DigitsThenLetters) => {
            return error(
                format!("{} is no name and no number", quoted(text)),
                "a name starts with a letter, unless you use --dialect tromp",
            );
        }
        Kind::Bad(Fault::Character) => {
            let character: char = text.chars().next().unwrap_or_default();
            let message: String =
                format!("unexpected character {} (U+{:04X})", quoted(text), u32::from(character));
            let is_arithmetic: bool = ARITHMETIC.contains(&text) && is_infix(source, token.span);
            return error(message, if is_arithmetic { NO_INFIX } else { character_help(character) });
        }
        Kind::Dot if source.text()[..token.span.start()].rsplit([' ', '(']).nth(1) == Some("shift") => {
            "this calculus has no `shift`: use --from shift-reset"
        }
        Kind::Dot => {
            "a dot ends the head of a binder, as in `\\x. x`; inside double quotes, a shell may drop the `\\`"
        }
        Kind::Colon => {
            "only the variable of a binder takes a type, as in `\\x : a. x`; `type` checks a judgement `|- t : a`"
        }
        Kind::Comma => "an application has no commas: write `f x y`",
        Kind::Equals => {
            "a definition is `name = expression`, on a line of its own; `join` compares two expressions"
        }
        Kind::Arrow | Kind::FatArrow | Kind::Not | Kind::Bot | Kind::And | Kind::Or | Kind::Iff => {
            "this belongs in a formula, not in an expression; a function is written `\\x. t`"
        }
        Kind::Caret => "superscripts are not read; a name may end in digits or primes, as `x1` and `x'` do",
        Kind::In => "`in` is reserved for `let x = t in s`",
        Kind::Let => "write `let x = t in s` in a calculus that has λ, or `x = t` on a line of its own",
        Kind::Open(Bracket::Square) => {
            "square brackets hold one name, as in `mu a. [a] t`; group with parentheses"
        }
        _ => "look for a missing operator or bracket before it",
    };
    error(format!("unexpected {}", quoted(text)), help)
}

/// Whether what no `*)` closes starts with a whole list such as `(* 3 2)`.
fn is_product(text: &str) -> bool {
    let mut depth: isize = 0;
    let end: Option<usize> = text
        .find(|next| {
            depth += isize::from(next == '(') - isize::from(next == ')');
            depth == 0
        })
        .filter(|_| text.starts_with("(* "));
    end.is_some_and(|end| text[..end].split_whitespace().count() > 2 && !text[..end].contains([',', '.']))
}

const NO_INFIX: &str =
    "there are no infix operators: --prelude defines `plus`, `minus`, `mult` and `leq`, as in `plus m n`";
const ARITHMETIC: [&str; 5] = ["+", "-", "×", "<", "≤"];

fn is_infix(source: &Source, span: Span) -> bool {
    let is_operand = |next: char| next.is_alphanumeric() || "()".contains(next);
    let (before, after) = (&source.text()[..span.start()], &source.text()[span.end()..]);
    let (left, right) = (before.trim_end_matches(' '), after.trim_start_matches(' '));
    left.ends_with(|last| is_operand(last) && last != '(')
        && right.starts_with(is_operand)
        && before.ends_with(' ') == after.starts_with(' ')
}

/// `^x. x`, `/x. x` and the like.
fn stands_for_lambda(source: &Source, token: Token) -> bool {
    let (before, after) = (&source.text()[..token.span.start()], &source.text()[token.span.end()..]);
    let head: &str = after.trim_start_matches(|next: char| next.is_alphanumeric() || " _'^".contains(next));
    ["^", "/", "&", "@", "!", "∧", "/\\"].contains(&source.slice(token.span))
        && !before.ends_with(|last: char| last.is_alphanumeric() || ")}'".contains(last))
        && after.trim_start_matches(' ').starts_with(char::is_alphabetic)
        && head.starts_with('.')
}

fn is_turnstile(source: &Source, token: Token) -> bool {
    let (before, from) = source.text().split_at(token.span.start());
    ["⊢", "|-", "\\vdash"].iter().any(|sign| from.starts_with(sign))
        || before.ends_with('|') && from.starts_with('-')
}

fn command_help(command: &str) -> &'static str {
    match command.trim_start_matches('\\') {
        "overline" | "underline" => {
            "it is read only round a number, as a Church numeral; for a variable, write `\\bar{x}` or `x'`"
        }
        word if ACCENTS.iter().any(|&(accent, _)| accent == word) => {
            "an accent takes one letter in braces, as in `\\bar{x}_1`"
        }
        _ => "write out what it stands for",
    }
}

fn character_help(character: char) -> &'static str {
    match character {
        '?' | '\u{fffd}' | '\u{e000}'..='\u{f8ff}' | '\0'..='\x1f' => {
            "a symbol may have been lost in copying or saving; type `\\` for λ, `mu` for μ, `*` for ⋆ and `::` for ·"
        }
        '»' | '¼' | '±' | '‹' | '†' => {
            "this looks like UTF-8 that was read as Windows-1252; copy the text again"
        }
        '¡'..='°' | '¶'..='¸' | '¿' => {
            "the file may be in an encoding other than Windows-1252; save it in UTF-8"
        }
        '"' | '\'' | '“' | '”' | '‘' | '’' => {
            "leave the quotation marks out; a prime comes right after its name"
        }
        '…' | '⋯' => "write out what the dots stand for",
        '-' | '–' | '—' | '−' => {
            "a comment starts with `--`, and a name holds a `-` only between letters or digits"
        }
        '/' => "a substitution is not an expression: write `(\\x. t) s`",
        '⟨' | '⟩' | '<' | '>' => "group with parentheses; a process is written `M * s`",
        _ => "names are made of letters, digits, `_` and `'`, and a comment starts with `--`",
    }
}
