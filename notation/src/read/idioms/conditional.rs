//! `if c then a else b`, where `if` is defined, and `then` and `else` are neither bound nor defined.

use rewrite::Name;

use super::Rewritten;
use crate::lex::{Bracket, Kind, Token, binders};
use crate::read::Reader;

/// Braces only group, in Krivine's notation too.
const OPEN: Kind = Kind::Open(Bracket::Curly);
const CLOSE: Kind = Kind::Close(Bracket::Curly);

/// It is `if c a b`. By value, a branch waits under a λ until it is chosen.
pub(super) fn applied(tokens: &[Token], reader: &Reader) -> Option<Rewritten> {
    let is_defined = |word: &str| reader.definitions.get(Name::new(word)).is_some();
    let is_bound = |word: &str| binders(tokens).any(|(name, _)| name.as_str() == word);
    if !is_defined("if")
        || ["then", "else"].into_iter().any(is_defined)
        || ["if", "then", "else"].into_iter().any(is_bound)
        || ["if", "then", "else"].iter().any(|word| reader.notation.is_own_word(word))
    {
        return None;
    }
    let Found { is_keyword, ends, depth } = Found::of(tokens);
    // With a part missing or a word to spare, the words are variables.
    let is_followed = |at: usize| {
        tokens.get(at + 1).is_some_and(|next| {
            !matches!(next.kind, Kind::Close(_) | Kind::Semicolon | Kind::In)
                && !next.is_named(&["then", "else"])
        })
    };
    let is_amiss =
        |at: usize| if is_keyword[at] { !is_followed(at) } else { tokens[at].is_named(&["then", "else"]) };
    if (0..tokens.len()).any(is_amiss) {
        return None;
    }
    let [unused, x] = ["_", "x"].map(|name| Kind::Name(Name::new(name)));
    let (delay, force): (&[Kind], &[Kind]) = match reader.is_by_value {
        true => (&[Kind::Lambda, unused, Kind::Dot], &[OPEN, Kind::Lambda, x, Kind::Dot, x, CLOSE]),
        false => (&[], &[]),
    };
    let mut applied: Vec<Token> = Vec::new();
    for (at, &token) in tokens.iter().enumerate() {
        let mut push = |kinds: &[Kind]| applied.extend(kinds.iter().map(|&kind| token.read_as(kind)));
        match (is_keyword[at], token.is_named(&["if"])) {
            (false, _) => push(&[token.kind]),
            (true, true) => push(&[OPEN, token.kind, OPEN]),
            (true, false) => push(&[&[CLOSE, OPEN], delay].concat()),
        }
        (0..ends[at]).for_each(|_| push(&[&[CLOSE], force, &[CLOSE]].concat()));
    }
    is_keyword.contains(&true).then_some((applied, depth.saturating_mul(3)))
}

/// The whole conditionals of an expression.
struct Found {
    is_keyword: Vec<bool>,
    /// How many end with each token. The last branch reaches as far right as it can.
    ends: Vec<u32>,
    depth: u32,
}

#[derive(Clone, Copy)]
enum Open {
    /// A bracket, or a binding of a `let`.
    Group,
    Test(usize),
    Then([usize; 2]),
    Else,
}

impl Found {
    fn of(tokens: &[Token]) -> Self {
        let mut found = Self { is_keyword: vec![false; tokens.len()], ends: vec![0; tokens.len()], depth: 0 };
        let (mut open, mut groups): (Vec<Open>, usize) = (Vec::new(), 0);
        for (at, token) in tokens.iter().enumerate() {
            let word: &str = token.name().map_or("", Name::as_str);
            let ends_group: bool = matches!(token.kind, Kind::Close(_) | Kind::Semicolon | Kind::In);
            // An `if` with no `then` is the function of that name.
            let ends = |last: &mut Open| match last {
                Open::Group => false,
                Open::Test(_) => ends_group || word == "else",
                Open::Then(_) => ends_group,
                Open::Else => ends_group || word == "then" || word == "else",
            };
            while let Some(ended) = open.pop_if(ends) {
                found.ends[at - 1] += u32::from(matches!(ended, Open::Else));
            }
            if ends_group && open.pop().is_some() {
                groups -= 1;
            }
            match (word, open.last_mut()) {
                ("if", _) => open.push(Open::Test(at)),
                ("then", Some(last @ &mut Open::Test(start))) => *last = Open::Then([start, at]),
                ("else", Some(last @ &mut Open::Then([start, then]))) => {
                    [start, then, at].into_iter().for_each(|keyword| found.is_keyword[keyword] = true);
                    *last = Open::Else;
                }
                _ if matches!(token.kind, Kind::Open(_) | Kind::Let | Kind::Semicolon) => {
                    open.push(Open::Group);
                    groups += 1;
                }
                _ => {}
            }
            found.depth = found.depth.max((open.len() - groups) as u32);
        }
        found.ends[tokens.len() - 1] += open.iter().filter(|it| matches!(it, Open::Else)).count() as u32;
        found
    }
}
