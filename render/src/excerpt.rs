//! Text with marked parts, which can be shortened and broken into lines.

use std::fmt;
use std::ops::Range;

use notation::Style;
use serde::{Serialize, Serializer};
use unicode_width::UnicodeWidthChar;

/// Characters, and whether each is marked. A template sees its [`runs`](Self::runs).
#[derive(Clone, Default, PartialEq, Eq, Debug)]
pub(crate) struct Excerpt(Vec<(char, bool)>);

impl Excerpt {
    pub fn plain(text: &str) -> Self {
        Self::marked(text, &[])
    }

    /// The text, with these ranges of its bytes marked.
    pub fn marked(text: &str, marks: &[Range<usize>]) -> Self {
        let is_marked = |offset: usize| marks.iter().any(|mark| mark.contains(&offset));
        Self(text.char_indices().map(|(offset, character)| (character, is_marked(offset))).collect())
    }

    /// About `room` characters of it: the start, or else where the first mark starts, and the end.
    pub fn clipped(self, room: usize, style: Style) -> Self {
        let Self(all) = &self;
        if all.len() <= room {
            return self;
        }
        let (body, tail) = (room - room / 4, all.len() - room / 4);
        let mark: usize = all.iter().position(|(_, is_marked)| *is_marked).unwrap_or(0);
        let start: usize = if mark < body / 2 { 0 } else { (mark - body / 4).min(tail - body) };
        let gap = |cut: Range<usize>| {
            let is_marked: bool = all[cut.clone()].iter().all(|(_, is_marked)| *is_marked);
            let sign: &str = if cut.is_empty() { "" } else { style.choose(" … ", " ... ", " ... ") };
            sign.chars().map(|character| (character, is_marked)).collect::<Vec<(char, bool)>>()
        };
        Self([&gap(0..start), &all[start..start + body], &gap(start + body..tail), &all[tail..]].concat())
    }

    /// Lines of at most so many columns.
    pub fn wrapped(&self, columns: usize) -> Vec<Self> {
        let mut lines: Vec<Self> = Vec::new();
        let mut rest: &[(char, bool)] = &self.0;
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

    /// The longest pieces that are marked throughout, or not at all.
    pub fn runs(&self) -> impl Iterator<Item = (String, bool)> {
        let runs = self.0.chunk_by(|first, second| first.1 == second.1);
        runs.map(|run| (run.iter().map(|(character, _)| character).collect(), run[0].1))
    }
}

/// Where to end a line, given it and one more character: in its second half, at a space or after a dot,
/// inside as few brackets as can be.
fn best_break(line: &[(char, bool)]) -> usize {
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
        serializer.collect_seq(self.runs())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn clipping_keeps_the_mark_in_sight() {
        for start in 0..100 {
            let text: String = "a".repeat(start) + "X" + &"b".repeat(99 - start);
            let clipped = Excerpt::marked(&text, &[start..start + 1, 0..0]).clipped(20, Style::UNICODE);
            assert!(clipped.runs().any(|run| run == ("X".into(), true)), "{clipped}");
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
