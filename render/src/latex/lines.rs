//! Breaking formulas into lines, which TeX does not do in an alignment.

use std::ops::Range;

/// The room for a formula beside its arrow, in points, in the text width of the `article` class.
const ROOM: u32 = 280;

/// The formula as lines that fit the page, with the bytes at `mark` underlined.
pub(super) fn broken(formula: &str, mark: Range<usize>) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    let (mut start, mut used, mut depth): (usize, u32, i64) = (0, 0, 0);
    // The best place to break at so far, the width up to there, and the brackets open there.
    let mut pause: Option<(usize, u32, i64)> = None;
    for atom in atoms(formula) {
        let text: &str = &formula[atom.clone()];
        if used > 0 && used + atom_width(text) > ROOM && !text.starts_with(['_', '^', '\'', '{', ' ']) {
            let (end, taken, _) = pause.take().unwrap_or((atom.start, used, depth));
            lines.push(underlined(formula, start..end, &mark));
            (start, used) = (end, used - taken);
        }
        used += atom_width(text);
        depth += i64::from(text == "(") - i64::from(text == ")");
        let may_pause: bool =
            used > ROOM / 2 && [r"\,", r"\star", r"\cdot", r"\to", r"\wedge", ".", ","].contains(&text);
        if may_pause && pause.is_none_or(|(.., least)| depth <= least) {
            pause = Some((atom.end, used, depth));
        }
    }
    lines.push(underlined(formula, start..formula.len(), &mark));
    lines
}

fn underlined(formula: &str, line: Range<usize>, mark: &Range<usize>) -> String {
    let [start, end] = [mark.start, mark.end].map(|edge| edge.clamp(line.start, line.end));
    let (before, marked, after) =
        (&formula[line.start..start], &formula[start..end], &formula[end..line.end]);
    match marked.trim() {
        "" => formula[line].trim().to_owned(),
        _ => format!("{before}\\underline{{{marked}}}{after}").trim().to_owned(),
    }
}

/// The pieces that must stay whole: a character or a command, with the groups that follow it.
fn atoms(formula: &str) -> impl Iterator<Item = Range<usize>> {
    let mut characters = formula.char_indices().peekable();
    std::iter::from_fn(move || {
        let start: usize = characters.peek()?.0;
        let mut depth: usize = 0;
        loop {
            match characters.next().map(|(_, character)| character) {
                Some('\\') if characters.next().is_some_and(|(_, first)| first.is_ascii_alphabetic()) => {
                    while characters.next_if(|(_, next)| next.is_ascii_alphabetic()).is_some() {}
                }
                Some('{') => depth += 1,
                Some('}') => depth = depth.saturating_sub(1),
                _ => {}
            }
            match characters.peek() {
                None => return Some(start..formula.len()),
                Some(&(end, next)) if depth == 0 && next != '{' => return Some(start..end),
                Some(_) => {}
            }
        }
    })
}

/// About how many points a formula takes.
pub(crate) fn width(formula: &str) -> u32 {
    atoms(formula).map(|atom| atom_width(&formula[atom])).sum()
}

/// About how many points an atom takes in Computer Modern at 10 pt, and rather more than fewer.
fn atom_width(atom: &str) -> u32 {
    match (atom, atom.split_once('{')) {
        (_, Some((_, group))) => width(group),
        (" " | "}" | "_" | "^" | r"\scriptstyle", _) => 0,
        (r"\,", _) => 2,
        ("." | "[" | "]" | "'", _) => 3,
        ("(" | ")", _) => 4,
        (r"\star" | r"\cdot" | "m" | "w", _) => 9,
        (r"\to", _) => 16,
        (r"\vdash" | r"\wedge", _) => 12,
        (":" | r"\mid" | r"\Gamma" | r"\Delta" | r"\bot", _) => 9,
        (r"\neg", _) => 7,
        _ if atom.starts_with(char::is_uppercase) => 10,
        _ => 6,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lines_add_up_to_the_formula_and_split_no_group() {
        let formula: String = r"\mathsf{car}(\mathit{is\_zero}_{12}') \cdot ".repeat(40) + r"\mathsf{nil}";
        let lines: Vec<String> = broken(&formula, 0..0);
        assert!(lines.len() > 8);
        assert_eq!(lines.join(" "), formula);
    }

    #[test]
    fn an_underline_goes_on_over_a_break() {
        let formula: String = r"x\,".repeat(50) + "y";
        let lines: Vec<String> = broken(&formula, 3..formula.len());
        assert!(lines[0].starts_with(r"x\,\underline{x") && lines[0].ends_with('}'), "{lines:?}");
        assert!(lines[1].starts_with(r"\underline{x") && lines[1].ends_with("y}"), "{lines:?}");
    }
}
