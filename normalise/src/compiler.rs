//! What a calculus's constructors and rules are to the engine.

use rewrite::lambda::{BETA, ETA};
use rewrite::{Constructor, Rule, RuleSet};

use crate::{Form, Mode};

/// What the engine needs to know of a calculus.
#[derive(Debug)]
pub struct Compiler {
    forms: &'static [(&'static Constructor, Form)],
    mode: fn(RuleSet) -> Option<Mode>,
    pub(crate) pure_mode: fn(RuleSet) -> Option<Mode>,
}

impl Compiler {
    /// `forms` gives the meaning of each constructor that the engine can run. `mode` gives the mode
    /// that agrees with a set of rules, if one does. It is not asked about a pure λ-term, which
    /// compiles under any rules that have [`BETA`].
    pub const fn new(
        forms: &'static [(&'static Constructor, Form)],
        mode: fn(RuleSet) -> Option<Mode>,
    ) -> Self {
        Self { forms, mode, pure_mode: Self::pure_mode }
    }

    /// Gives the mode for a pure λ-term, where the calculus states β by a rule of its own.
    #[doc(hidden)]
    pub const fn with_pure_mode(self, pure_mode: fn(RuleSet) -> Option<Mode>) -> Self {
        Self { pure_mode, ..self }
    }

    /// The mode for a pure λ-term, to which no rules but `beta` and `eta` can apply.
    fn pure_mode(rules: RuleSet) -> Option<Mode> {
        let has = |wanted: &Rule| rules.iter().any(|rule| rule == wanted);
        has(&BETA).then(|| if has(&ETA) { Mode::ExtensionalLambda } else { Mode::LambdaMu })
    }

    /// What a constructor means to the engine.
    #[inline]
    pub fn form(&self, constructor: &Constructor) -> Option<Form> {
        self.forms.iter().find(|(known, _)| *known == constructor).map(|&(_, form)| form)
    }

    /// The mode whose normal forms are those of these rules, for every expression.
    pub fn mode(&self, rules: RuleSet) -> Option<Mode> {
        (self.mode)(rules)
    }

    pub(crate) fn constructor(&self, form: Form) -> Option<&'static Constructor> {
        self.forms.iter().find(|(_, known)| *known == form).map(|&(constructor, _)| constructor)
    }
}
