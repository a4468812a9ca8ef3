//! The fast normaliser on examples, the same for every calculus.

use normalise::Compiler;
use notation::{Notation, Style};
use rewrite::{Limits, RuleSet};

/// A calculus's compiler, with the notation that its examples are written in.
pub struct Normaliser(pub &'static Compiler, pub &'static Notation);

impl Normaliser {
    /// `None` if the small-step reducer has to do it.
    pub fn normal_form(&self, rules: RuleSet, text: &str) -> Option<String> {
        let mut budget = Limits::default().start(10_000, 10_000);
        let job = self.0.compile(&self.1.parse(text).unwrap(), rules, &budget)?;
        Some(self.1.print(&job.normal_form(&mut budget).unwrap(), Style::ASCII))
    }

    /// Asserts that the first text of each pair has the second for its normal form, letter for letter.
    #[track_caller]
    pub fn assert_gives(&self, rules: RuleSet, pairs: &[(&str, &str)]) {
        for &(text, normal) in pairs {
            assert_eq!(self.normal_form(rules, text).as_deref(), Some(normal), "{text}");
        }
    }
}
