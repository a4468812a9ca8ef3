//! Krivine's notation, in which the parentheses go round the function: `(f)(g)x` is `f (g x)`.

use super::Rewritten;
use crate::lex::{Bracket, Kind, Token, kind_at};
use crate::{Notation, Span};

const OPEN: Kind = Kind::Open(Bracket::Round);
const CLOSE: Kind = Kind::Close(Bracket::Round);

/// Gives a dot to each binder that has none, as in `λf λx (f)x`. It then binds one variable.
pub(in crate::read) fn add_dots(tokens: &mut Vec<Token>) {
    let lacks_dot = |binder: usize| {
        let head: &[Token] = &tokens[binder + 1..];
        let names: usize = head.iter().take_while(|it| it.name().is_some() || it.kind == Kind::Comma).count();
        let is_last: bool = names + 1 >= head.len();
        let has_end: bool = matches!(
            kind_at(head, names),
            Some(Kind::Dot | Kind::Bullet | Kind::Arrow | Kind::FatArrow | Kind::Colon | Kind::Caret)
        );
        is_last || !has_end
    };
    let mut dotted: Vec<Token> = Vec::with_capacity(tokens.len());
    for (at, &token) in tokens.iter().enumerate() {
        dotted.push(token);
        if at > 0
            && token.name().is_some()
            && matches!(tokens[at - 1].kind, Kind::Lambda | Kind::Mu)
            && kind_at(tokens, at + 1) != Some(Kind::Dot)
            && lacks_dot(at - 1)
        {
            dotted.push(token.read_as(Kind::Dot));
        }
    }
    *tokens = dotted;
}

/// Puts parentheses round each argument that starts with `(t)`, up to where its bracket or binding ends.
pub(super) fn grouped(tokens: &[Token], notation: &Notation) -> Option<Rewritten> {
    let reaches: Vec<bool> = reaching(tokens);
    let mut grouped: Vec<Token> = Vec::with_capacity(tokens.len());
    // For each open bracket or binding, how many parentheses had been added when it began.
    let (mut frames, mut added, mut deepest): (Vec<u32>, u32, u32) = (Vec::new(), 0, 0);
    let close = |grouped: &mut Vec<Token>, count: u32| {
        let last: Option<Token> = grouped.last().map(|last| last.read_as(CLOSE));
        grouped.extend(last.into_iter().cycle().take(count as usize));
    };
    for (at, &token) in tokens.iter().enumerate() {
        if matches!(token.kind, Kind::Close(_) | Kind::Semicolon | Kind::In) {
            let outside: u32 = frames.pop().unwrap_or(0);
            close(&mut grouped, added - outside);
            added = outside;
        }
        if reaches[at] {
            grouped.push(token);
            added += 1;
            deepest = deepest.max(added);
        }
        if matches!(token.kind, Kind::Open(_) | Kind::Let | Kind::Semicolon) {
            frames.push(added);
        }
        // `(𝒞)t` is the operator with its operand.
        let operator = |name: Token| name.name().is_some_and(|it| !notation.is_definable(it.as_str()));
        if at >= 2 && is_lone_function(tokens, at - 2) && operator(tokens[at - 1]) {
            grouped.remove(grouped.len() - 2);
        } else {
            grouped.push(token);
        }
    }
    close(&mut grouped, added);
    Some((grouped, deepest))
}

/// The first argument that Krivine reads otherwise, if the text also has his `(f)x`. `f(x)(y)` has not.
pub(in crate::read) fn suspect(tokens: &[Token]) -> Option<Span> {
    let is_his = |at: usize| {
        let before: Option<Kind> = at.checked_sub(1).map(|before| tokens[before].kind);
        is_lone_function(tokens, at)
            && (!before.is_some_and(Kind::ends_operand)
                || before == Some(CLOSE) && tokens[at + 3].kind != OPEN)
    };
    (0..tokens.len()).find(|&at| is_his(at))?;
    reaching(tokens).iter().position(|&reaches| reaches).map(|at| tokens[at].span)
}

/// The first argument that he reads otherwise and would not write, since it starts as `(g x` does.
pub(in crate::read) fn mixed(tokens: &[Token]) -> Option<Span> {
    let is_usual = |at: usize| tokens[at + 1].name().is_some() && tokens[at + 2].kind.starts_operand();
    let reaches: Vec<bool> = reaching(tokens);
    (0..tokens.len()).find(|&at| reaches[at] && is_usual(at)).map(|at| tokens[at].span)
}

/// Whether `(f)` and a term start at a position.
pub(in crate::read) fn is_lone_function(tokens: &[Token], at: usize) -> bool {
    matches!(&tokens[at..], [open, name, close, next, ..]
        if (open.kind, close.kind) == (OPEN, CLOSE)
            && matches!(name.kind, Kind::Name(_) | Kind::Number(_))
            && next.kind.starts_operand())
}

/// For each token, whether it is the parenthesis of an argument `(t)` that a term follows.
fn reaching(tokens: &[Token]) -> Vec<bool> {
    let (mut reaches, mut open): (Vec<bool>, Vec<usize>) = (vec![false; tokens.len()], Vec::new());
    for (at, token) in tokens.iter().enumerate() {
        if token.kind == OPEN {
            open.push(at);
        } else if token.kind == CLOSE
            && let Some(start) = open.pop().filter(|&start| start > 0)
        {
            reaches[start] = tokens[start - 1].kind.ends_operand()
                && kind_at(tokens, at + 1).is_some_and(Kind::starts_operand);
        }
    }
    reaches
}
