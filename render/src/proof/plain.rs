//! The blocks of a proof as plain text.

use certify::document::{Block, Link, Span};
use notation::Style;
use unicode_width::UnicodeWidthStr;

/// A paragraph as lines. No formula is broken.
pub fn wrapped(spans: &[Span], columns: usize) -> Vec<String> {
    let mut words: Vec<String> = vec![String::new()];
    for span in spans {
        let (Span::Text(text) | Span::Lead(text) | Span::Math(text)) = span;
        let mut parts = text.splitn(if matches!(span, Span::Text(_)) { usize::MAX } else { 1 }, ' ');
        words.last_mut().into_iter().for_each(|last| last.extend(parts.next()));
        words.extend(parts.map(String::from));
    }
    let mut lines: Vec<String> = Vec::new();
    for word in words {
        match lines.last_mut().filter(|line| line.width() + 1 + word.width() <= columns) {
            Some(line) => *line += &format!(" {word}"),
            None => lines.push(word),
        }
    }
    lines
}

fn arrow(sign: &str, rules: &[&str]) -> String {
    match rules {
        [only] => format!("{sign} {only}"),
        _ => format!("{sign} {} steps", rules.len()),
    }
}

/// The lines of the clauses, or of a calculation.
pub fn lines(block: &Block, style: Style, every_step: bool) -> Vec<String> {
    let translation =
        |formula: &str| format!("{}{formula}{}", style.choose("⟦", "[[", ""), style.choose("⟧", "]]", ""));
    let rows: Vec<[String; 2]> = match block {
        Block::Clauses(clauses) => {
            clauses.iter().map(|[left, right]| [translation(left), format!("= {right}")]).collect()
        }
        Block::Calculation(chain) => {
            let row = |(link, formula): (Link, &str)| match link {
                Link::Source => [String::new(), translation(formula)],
                Link::Start => [String::new(), formula.into()],
                Link::Equals => ["=".into(), formula.into()],
                Link::EqualsSource => ["=".into(), translation(formula)],
                Link::Forward(rules) => [arrow(style.choose("→", "->", ""), &rules), formula.into()],
                Link::Backward(rules) => [arrow(style.choose("←", "<-", ""), &rules), formula.into()],
                Link::Gap => ["??".into(), formula.into()],
            };
            chain.rows(every_step).into_iter().map(row).collect()
        }
        _ => Vec::new(),
    };
    let width = rows.iter().map(|[first, _]| first.width()).max().unwrap_or(0);
    rows.iter()
        .map(|[first, second]| format!("{first}{}  {second}", " ".repeat(width - first.width())))
        .collect()
}
