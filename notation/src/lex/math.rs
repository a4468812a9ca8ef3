//! Where LaTeX's formulas and rows begin and end, so that two never become one application.

use super::{Fault, Kind, Lexer, latex};

impl Lexer<'_> {
    /// Reads past the `$` or `$$` that comes next.
    pub(super) fn dollar(&mut self) -> Option<Kind> {
        let start: usize = self.at;
        self.in_latex = true;
        if let Some(&opener) = self.dollars.last().filter(|_| self.dollars.len() % 2 == 1) {
            self.at +=
                if self.text[opener..].starts_with("$$") && self.rest().starts_with("$$") { 2 } else { 1 };
            self.dollars.push(start);
            return None;
        }
        self.at += if self.rest().starts_with("$$") { 2 } else { 1 };
        let starts_anew: bool = self.fresh_line || self.follows_formula(start);
        // `M $\star$ s` is text with a symbol in it, but `f $ g $ x` is Haskell.
        let is_operator: bool =
            self.after_operand && !starts_anew && !self.in_head && !self.command_follows();
        if is_operator || !self.rest().contains('$') {
            return Some(Kind::Bad(Fault::Dollar));
        }
        self.dollars.push(start);
        self.item_break().filter(|_| starts_anew)
    }

    /// Whether the end of a formula is the last thing before an offset.
    pub(super) fn follows_formula(&self, offset: usize) -> bool {
        let before: &str = self.text[..offset].trim_end();
        ["$", "\\)", "\\]"].iter().any(|end| before.ends_with(end))
    }

    /// What a new row or formula is: a break, unless the expression before it has to go on.
    pub(super) fn item_break(&self) -> Option<Kind> {
        (self.after_operand && !self.in_head).then_some(Kind::Break)
    }

    fn command_follows(&self) -> bool {
        let after_backslash: Option<&str> = self.rest().strip_prefix('\\');
        let word =
            after_backslash.and_then(|rest| rest.split(|next: char| !next.is_ascii_alphabetic()).next());
        word.is_some_and(latex::is_command)
    }
}
