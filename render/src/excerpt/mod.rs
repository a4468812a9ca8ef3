//! Text with marked parts, which can be shortened and broken into lines.

mod zone;

use std::fmt;
use std::ops::Range;

use notation::print::Annotated;
use notation::{Notation, Style};
use rewrite::{Expr, Path};
use serde::{Serialize, Serializer};
use unicode_width::UnicodeWidthChar;

pub use self::zone::Zone;
use crate::Folds;

/// Characters, each with what it is. A template sees runs of one zone, each made of pieces of one variable.
#[derive(Clone, Default, PartialEq, Eq, Debug)]
pub(crate) struct Excerpt(Vec<(char, Role)>);

#[derive(Clone, Copy, Default, PartialEq, Eq, Debug)]
struct Role {
    zone: Zone,
    /// The number of the bound variable that it spells, from 1; else 0.
    variable: u16,
    is_binder: bool,
}

impl Excerpt {
    pub fn plain(text: &str) -> Self {
        Self(text.chars().map(|character| (character, Role::default())).collect())
    }

    /// An expression. A later mark lies on top of an earlier one.
    pub fn printed(
        notation: &Notation,
        style: Style,
        folds: &Folds,
        expr: &Expr,
        marks: &[(Path, Zone)],
    ) -> Self {
        let Annotated { text, marks: ranges, variables, .. } =
            notation.print_annotated(expr, style, marks.iter().map(|(path, _)| path), &|node| {
                folds.name_of(node)
            });
        let mut roles: Vec<Role> = vec![Role::default(); text.len()];
        for (range, (_, zone)) in ranges.into_iter().zip(marks) {
            roles[range].iter_mut().for_each(|role| role.zone = *zone);
        }
        for occurrence in variables {
            let variable: u16 = u16::try_from(occurrence.variable + 1).unwrap_or(0);
            for role in &mut roles[occurrence.range] {
                (role.variable, role.is_binder) = (variable, occurrence.is_binder);
            }
        }
        Self(text.char_indices().map(|(offset, character)| (character, roles[offset])).collect())
    }

    /// The same, without the links from variables to their binders.
    pub fn unlinked(self) -> Self {
        Self(
            self.0
                .into_iter()
                .map(|(character, Role { zone, .. })| (character, Role { zone, ..Role::default() }))
                .collect(),
        )
    }

    pub fn followed_by(&self, text: &str) -> Self {
        Self([&self.0[..], &Self::plain(text).0].concat())
    }

    /// The number of its characters.
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// About `room` characters of it: the start, or else where the first mark starts, and the end.
    pub fn clipped(self, room: usize, style: Style) -> Self {
        let Self(all) = &self;
        if all.len() <= room {
            return self;
        }
        let (body, tail) = (room - room / 4, all.len() - room / 4);
        let mark: usize = all.iter().position(|(_, role)| role.zone == Zone::Redex).unwrap_or(0);
        let start: usize = if mark < body / 2 { 0 } else { (mark - body / 4).min(tail - body) };
        let gap = |cut: Range<usize>| {
            let first: Zone = all.get(cut.start).map_or(Zone::Plain, |(_, role)| role.zone);
            let is_uniform: bool = all[cut.clone()].iter().all(|(_, role)| role.zone == first);
            let role = Role { zone: if is_uniform { first } else { Zone::Plain }, ..Role::default() };
            let sign: &str = if cut.is_empty() { "" } else { style.choose(" … ", " ... ", " ... ") };
            sign.chars().map(|character| (character, role)).collect::<Vec<(char, Role)>>()
        };
        Self([&gap(0..start), &all[start..start + body], &gap(start + body..tail), &all[tail..]].concat())
    }

    /// Lines of at most so many columns.
    pub fn wrapped(&self, columns: usize) -> Vec<Self> {
        let mut lines: Vec<Self> = Vec::new();
        let mut rest: &[(char, Role)] = &self.0;
        loop {
            let mut used: usize = 0;
            let overflow = rest.iter().position(|(character, _)| {
                used += character.width().unwrap_or(0);
                used > columns
            });
            let Some(fitting) =
                overflow.map(|fitting| fitting.max(1)).filter(|&fitting| fitting < rest.len())
            else {
                lines.push(Self(rest.to_vec()));
                return lines;
            };
            let (line, after) = rest.split_at(best_break(&rest[..=fitting]));
            lines.push(Self(line.to_vec()));
            rest = if after[0].0 == ' ' { &after[1..] } else { after };
        }
    }

    /// The longest pieces that lie in one zone.
    pub fn runs(&self) -> impl Iterator<Item = (String, Zone)> {
        self.zones().map(|run| (spelled(run), run[0].1.zone))
    }

    fn zones(&self) -> impl Iterator<Item = &[(char, Role)]> {
        self.0.chunk_by(|first, second| first.1.zone == second.1.zone)
    }
}

fn spelled(run: &[(char, Role)]) -> String {
    run.iter().map(|(character, _)| character).collect()
}

/// Where to end a line, given it and one more character: in its second half, at a space or after a dot,
/// inside as few brackets as can be.
fn best_break(line: &[(char, Role)]) -> usize {
    let (mut depth, mut best): (isize, _) = (0, (isize::MAX, line.len() - 1));
    for (pair, end) in line.windows(2).zip(1..) {
        depth += isize::from(pair[0].0 == '(') - isize::from(pair[0].0 == ')');
        if (pair[1].0 == ' ' || pair[0].0 == '.') && 2 * end >= line.len() && depth <= best.0 {
            best = (depth, end);
        }
    }
    best.1
}

impl fmt::Display for Excerpt {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.runs().try_for_each(|(text, _)| out.write_str(&text))
    }
}

impl Serialize for Excerpt {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.zones().map(|run| {
            let pieces = run.chunk_by(|first, second| first.1 == second.1);
            let pieces = pieces.map(|piece| (spelled(piece), piece[0].1.variable, piece[0].1.is_binder));
            (run[0].1.zone, pieces.collect::<Vec<(String, u16, bool)>>())
        }))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn clipping_keeps_the_mark_in_sight() {
        for start in 0..100 {
            let text: String = "a".repeat(start) + "X" + &"b".repeat(99 - start);
            let mut marked = Excerpt::plain(&text);
            marked.0[start].1.zone = Zone::Redex;
            let clipped = marked.clipped(20, Style::UNICODE);
            assert!(clipped.runs().any(|run| run == ("X".into(), Zone::Redex)), "{clipped}");
            assert!(clipped.to_string().chars().count() <= 26, "{clipped}");
        }
    }

    #[test]
    fn lines_fit_and_lose_only_spaces() {
        let text: &str = "λx.λy.μa.[a]変数 (a_very_long_name y) z";
        for columns in 2..50 {
            let lines: Vec<String> =
                Excerpt::plain(text).wrapped(columns).iter().map(Excerpt::to_string).collect();
            assert!(lines.iter().all(|line| unicode_width::UnicodeWidthStr::width(&line[..]) <= columns));
            assert_eq!(lines.concat().replace(' ', ""), text.replace(' ', ""));
        }
    }
}
