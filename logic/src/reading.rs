//! Judgements as the paper writes them.

use notation::{Notation, Style};

use crate::print::Signs;
use crate::{Declaration, Formula, Judgement, Stance};

impl Judgement {
    /// `Γ ⊢ t : A | Δ`, `π : A ⊢ Δ` or `Γ ⊢ p | Δ`, without the parts that are empty.
    pub fn print(&self, notation: &Notation, style: Style) -> String {
        Reading::new(style, false).judgement(self, notation)
    }

    /// A judgement of the stack calculus, read intuitionistically in ∧, ¬ and ⊥: `Δ⁺ ⊢ M : A⁻`,
    /// `Δ⁺ ⊢ π : A⁺` or `Δ⁺ ⊢ P : ⊥`.
    pub fn print_negative(&self, notation: &Notation, style: Style) -> String {
        Reading::new(style, true).judgement(self, notation)
    }
}

/// One of the two ways to write a judgement, part by part.
#[derive(Clone, Copy, Debug)]
pub struct Reading {
    style: Style,
    is_negative: bool,
}

impl Reading {
    /// That of [`Judgement::print`], or else of [`Judgement::print_negative`].
    pub fn new(style: Style, is_negative: bool) -> Self {
        Self { style, is_negative }
    }

    /// Its style.
    pub fn style(self) -> Style {
        self.style
    }

    /// The whole judgement.
    pub fn judgement(self, judgement: &Judgement, notation: &Notation) -> String {
        let [gamma, delta] = self.contexts(judgement).map(|declarations| declarations.join(", "));
        self.around(judgement, &notation.print(&judgement.expr, self.style), [&gamma, &delta])
    }

    /// The type of a term.
    #[doc(hidden)]
    pub fn proved(self, formula: &Formula) -> String {
        if self.is_negative { formula.print_negative(self.style) } else { formula.print(self.style) }
    }

    /// The type of a variable or a stack.
    #[doc(hidden)]
    pub fn declared(self, formula: &Formula) -> String {
        if self.is_negative { formula.print_positive(self.style) } else { formula.print(self.style) }
    }

    /// The declarations of Γ and of Δ.
    #[doc(hidden)]
    pub fn contexts(self, judgement: &Judgement) -> [Vec<String>; 2] {
        let name = Signs::of(self.style).name;
        let entry = |declared: &Declaration| {
            format!("{} : {}", name(declared.name), self.declared(&declared.formula))
        };
        [true, false].map(|is_gamma| {
            judgement
                .context
                .iter()
                .filter(|declared| declared.is_assumption() == is_gamma)
                .map(entry)
                .collect()
        })
    }

    /// The judgement, with these texts for its expression, its Γ and its Δ.
    #[doc(hidden)]
    pub fn around(self, judgement: &Judgement, expr: &str, [gamma, delta]: [&str; 2]) -> String {
        let Signs { turnstile, bar, bot, .. } = Signs::of(self.style);
        let formula: String = match judgement.stance {
            Stance::Proves => self.proved(&judgement.formula),
            Stance::Refutes => self.declared(&judgement.formula),
            Stance::Contradicts => bot.to_owned(),
        };
        let bar: &str = if delta.is_empty() { "" } else { bar };
        match judgement.stance {
            _ if self.is_negative => {
                spaced(&[&joined(&[gamma, delta], ", "), turnstile, expr, ":", &formula])
            }
            Stance::Proves => spaced(&[gamma, turnstile, expr, ":", &formula, bar, delta]),
            Stance::Refutes => spaced(&[expr, ":", &formula, turnstile, delta]),
            Stance::Contradicts => spaced(&[gamma, turnstile, expr, bar, delta]),
        }
    }
}

fn spaced(parts: &[&str]) -> String {
    joined(parts, " ")
}

fn joined(parts: &[&str], separator: &str) -> String {
    parts.iter().copied().filter(|part| !part.is_empty()).collect::<Vec<&str>>().join(separator)
}
