//! Reading points and elements back.

use std::ops::Range;
use std::str::FromStr;

use rewrite::{Name, deep};
use thiserror::Error;

use super::element::{Slot, Usage};
use super::{Element, Point};

/// Text that is not a point.
#[derive(Clone, PartialEq, Eq, Debug, Error)]
#[error("expected {expected}")]
pub struct PointError {
    expected: &'static str,
    span: Range<usize>,
}

impl PointError {
    /// The bytes of the text where it goes wrong.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }
}

/// Reads `σ`, `σ | x = τ, y = ρ`, or for a process `x = τ, y = ρ`. A variable left out has the point `*`.
impl FromStr for Element {
    type Err = PointError;

    fn from_str(text: &str) -> Result<Self, PointError> {
        let mut reader = Reader { text, rest: text.trim_start() };
        let is_process: bool = reader.rest.starts_with(is_in_name);
        let point: Option<Point> = if is_process { None } else { Some(reader.point()?) };
        let usage: Usage = if is_process || reader.eat(&["|"]) { reader.usage()? } else { Usage::default() };
        if reader.rest.is_empty() {
            Ok(Self { point, usage })
        } else {
            Err(reader.error("the end of the point"))
        }
    }
}

fn is_in_name(character: char) -> bool {
    character.is_alphanumeric() || matches!(character, '_' | '\'')
}

struct Reader<'a> {
    text: &'a str,
    /// What is still to be read. It never starts with a space.
    rest: &'a str,
}

impl Reader<'_> {
    fn point(&mut self) -> Result<Point, PointError> {
        let mut multisets: Vec<Vec<Point>> = Vec::new();
        while !self.eat(&["*", "∗", "⋆", "★"]) {
            self.expect(&["["], "a point: `*` or `[…]::…`")?;
            let mut members: Vec<Point> = Vec::new();
            while !self.eat(&["]"]) {
                if !members.is_empty() {
                    self.expect(&[","], "`,` or `]`")?;
                }
                members.push(deep(|| self.point())?);
            }
            self.expect(&["::", "∷"], "`::` and the rest of the point, as in `[*]::*`")?;
            multisets.push(members);
        }
        Ok(multisets.into_iter().rfold(Point::STAR, |tail, head| Point::cons(head, tail)))
    }

    fn usage(&mut self) -> Result<Usage, PointError> {
        let mut usage = Usage::default();
        let mut seen: Vec<Name> = Vec::new();
        loop {
            let (spelling, after) =
                self.rest.split_at(self.rest.len() - self.rest.trim_start_matches(is_in_name).len());
            let name = Name::new(spelling);
            if spelling.is_empty() || seen.contains(&name) {
                return Err(self.error("a variable that has no point yet"));
            }
            seen.push(name);
            self.rest = after.trim_start();
            self.expect(&["="], "`=` and the variable's point")?;
            usage = usage.with(Slot::Free(name), self.point()?);
            if !self.eat(&[","]) {
                return Ok(usage);
            }
        }
    }

    /// Moves past one of the spellings, if one comes next.
    fn eat(&mut self, spellings: &[&str]) -> bool {
        let after: Option<&str> = spellings.iter().find_map(|spelling| self.rest.strip_prefix(spelling));
        self.rest = after.map_or(self.rest, str::trim_start);
        after.is_some()
    }

    fn expect(&mut self, spellings: &[&str], expected: &'static str) -> Result<(), PointError> {
        if self.eat(spellings) { Ok(()) } else { Err(self.error(expected)) }
    }

    fn error(&self, expected: &'static str) -> PointError {
        let start: usize = self.text.len() - self.rest.len();
        PointError { expected, span: start..start + self.rest.chars().next().map_or(0, char::len_utf8) }
    }
}
