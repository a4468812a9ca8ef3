//! Formulas as text.

use std::fmt;

use notation::{Style, latex_name};
use rewrite::{Name, deep};

use crate::{Formula, Shape};

/// The signs of one alphabet, with the spaces around them.
pub(crate) struct Signs {
    pub(crate) implies: &'static str,
    pub(crate) not: &'static str,
    pub(crate) and: &'static str,
    pub(crate) bot: &'static str,
    pub(crate) turnstile: &'static str,
    pub(crate) bar: &'static str,
    pub(crate) name: fn(Name) -> String,
}

impl Signs {
    pub(crate) fn of(style: Style) -> Self {
        Self {
            implies: style.choose(" → ", " -> ", r" \to "),
            not: style.choose("¬", "~", r"\neg "),
            and: style.choose(" ∧ ", " & ", r" \wedge "),
            bot: style.choose("⊥", "bot", r"\bot"),
            turnstile: style.choose("⊢", "|-", r"\vdash"),
            bar: style.choose("|", "|", r"\mid"),
            name: if style.is_latex() { |name| latex_name(name.as_str()) } else { |name| name.to_string() },
        }
    }
}

impl Formula {
    /// The formula with few parentheses, and with `¬A` for `A → ⊥`. It reads back as itself.
    pub fn print(&self, style: Style) -> String {
        Writer::collect(style, |writer| writer.formula(self, false))
    }

    /// `A⁺`, the type of a stack in the paper's translation into ∧, ¬ and ⊥.
    pub(crate) fn print_positive(&self, style: Style) -> String {
        Writer::collect(style, |writer| writer.positive(self))
    }

    /// `A⁻`, the type of a term in that translation.
    pub(crate) fn print_negative(&self, style: Style) -> String {
        Writer::collect(style, |writer| writer.negative(self))
    }
}

struct Writer {
    signs: Signs,
    text: String,
}

impl Writer {
    fn collect(style: Style, write: impl FnOnce(&mut Self)) -> String {
        let mut writer = Self { signs: Signs::of(style), text: String::new() };
        write(&mut writer);
        writer.text
    }

    fn formula(&mut self, formula: &Formula, is_operand: bool) {
        match formula.shape() {
            Shape::Atom(atom) => self.text += &(self.signs.name)(atom),
            Shape::Bot => self.text += self.signs.bot,
            Shape::Implies(negated, consequent) if consequent.is_bot() => {
                self.text += self.signs.not;
                deep(|| self.formula(negated, true));
            }
            Shape::Implies(premiss, consequent) => self.parenthesised(is_operand, |writer| {
                writer.formula(premiss, true);
                writer.text += writer.signs.implies;
                writer.formula(consequent, false);
            }),
        }
    }

    /// `a⁺ = a`, `⊥⁺ = ¬⊥` and `(A → B)⁺ = A⁻ ∧ B⁺`.
    fn positive(&mut self, formula: &Formula) {
        match formula.shape() {
            Shape::Atom(atom) => self.text += &(self.signs.name)(atom),
            Shape::Bot => self.text.extend([self.signs.not, self.signs.bot]),
            Shape::Implies(premiss, consequent) => deep(|| {
                self.negative(premiss);
                self.text += self.signs.and;
                self.positive(consequent);
            }),
        }
    }

    /// `A⁻ = ¬A⁺`.
    fn negative(&mut self, formula: &Formula) {
        self.text += self.signs.not;
        self.parenthesised(matches!(formula.shape(), Shape::Implies(..)), |writer| writer.positive(formula));
    }

    fn parenthesised(&mut self, needed: bool, write: impl FnOnce(&mut Self)) {
        self.text.extend(needed.then_some('('));
        deep(|| write(self));
        self.text.extend(needed.then_some(')'));
    }
}

impl fmt::Display for Formula {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(&self.print(Style::UNICODE))
    }
}

impl fmt::Debug for Formula {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}
