//! How each part of a form is printed. The spaces are those of the production, but for the customs of
//! Unicode and LaTeX.

use mixfix::{Fixity, Part, Production};
use rewrite::pattern::Word;
use rewrite::pattern::read::is_word;

use super::Spellings;
use crate::Style;

/// The space before a part, and its text if it is a symbol: in Unicode, ASCII and LaTeX.
pub(super) struct Look([String; 3]);

impl Look {
    pub fn text(&self, style: Style) -> &str {
        style.choose(&self.0[0], &self.0[1], &self.0[2])
    }
}

impl Spellings {
    pub(super) fn looks(&self, production: &Production, words: &[Word]) -> Vec<Look> {
        let parts = production.parts();
        let is_dot = |at: usize| {
            parts[at] == Part::symbol(".") && at > 0 && matches!(parts[at - 1], Part::Variable(_))
        };
        let mut looks: Vec<Look> = Vec::new();
        // The Unicode form of the last symbol, and where the symbols that it spells end.
        let (mut previous, mut spelled_until): (&str, usize) = ("", 0);
        for (at, (part, word)) in parts.iter().zip(words).enumerate() {
            let has_space = at > 0 && words[at - 1].span.end < word.span.start;
            let ascii_space = if has_space || at > 0 && is_dot(at - 1) { " " } else { "" };
            let ascii = if let Part::Symbol(symbol) = part { symbol.as_str() } else { "" };
            if at < spelled_until {
                looks.push(Look([String::new(), [ascii_space, ascii].concat(), String::new()]));
                continue;
            }
            let fits = |symbols: &[String]| {
                parts
                    .get(at..at + symbols.len())
                    .is_some_and(|run| run.iter().cloned().eq(symbols.iter().cloned().map(Part::Symbol)))
            };
            let spelling = self.all.iter().find(|spelling| fits(&spelling.symbols));
            let unicode = spelling.map_or("", |it| &it.unicode);
            let latex = match spelling.and_then(|it| it.latex.as_deref()).unwrap_or_default() {
                // `\alpha.1` would read as a λ.
                "." if !is_dot(at) => "{.}",
                "\\mid" if at == 0 || at + 1 == parts.len() => "|",
                latex => latex,
            };
            let is_binder_sign =
                !previous.is_ascii() && previous.chars().filter(|it| it.is_alphanumeric()).count() == 1;
            let closes_prefix =
                previous == "]" && production.fixity() == Fixity::Open && at + 1 == parts.len();
            let is_tight = at > 0
                && (is_dot(at - 1) || closes_prefix || is_binder_sign && matches!(part, Part::Variable(_)));
            let is_spaced = has_space && !is_tight;
            // Math mode spaces operators by itself.
            let is_operand = |unicode: &str| unicode.is_empty() || is_word(unicode);
            let latex_space = match is_spaced && is_operand(previous) && is_operand(unicode) {
                true if production.fixity() == Fixity::Juxtaposed => "\\,",
                true => "\\;",
                false => "",
            };
            let after_command =
                if latex.starts_with('\\') && latex.ends_with(char::is_alphabetic) { " " } else { "" };
            let unicode_space = if is_spaced { " " } else { "" };
            looks.push(Look([
                [unicode_space, unicode].concat(),
                [ascii_space, ascii].concat(),
                [latex_space, latex, after_command].concat(),
            ]));
            (previous, spelled_until) = (unicode, at + spelling.map_or(1, |it| it.symbols.len()));
        }
        looks
    }
}
