//! How a calculus describes its type system.

use rewrite::{Constructor, Expr, Sort};

use crate::Formula;

/// A formula in a typing rule. Where the rule's constructor binds or mentions a variable, `A` is
/// that variable's type.
#[derive(Clone, Copy, Debug)]
pub enum Schema {
    /// Any formula.
    A,
    /// Any other.
    B,
    /// `⊥`, which also stands for the missing formula of a process or a named term.
    Bot,
    /// An implication.
    Arrow(&'static Schema, &'static Schema),
}

/// The rule that types one constructor.
#[derive(Debug)]
pub struct TypingRule {
    pub(crate) name: &'static str,
    pub(crate) constructor: &'static Constructor,
    pub(crate) premisses: &'static [Schema],
    pub(crate) conclusion: Schema,
}

impl TypingRule {
    /// A rule with one premiss for each child of the constructor.
    pub const fn new(
        name: &'static str,
        constructor: &'static Constructor,
        premisses: &'static [Schema],
        conclusion: Schema,
    ) -> Self {
        Self { name, constructor, premisses, conclusion }
    }
}

/// What a judgement says of its formula.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub enum Stance {
    /// `Γ ⊢ t : A | Δ`: a term proves it.
    Proves,
    /// `π : A ⊢ Δ`: a stack refutes it.
    Refutes,
    /// `Γ ⊢ p | Δ`: a process or a named term has no formula, and shows the context to be absurd.
    Contradicts,
}

/// A claimed use of a rule, for a calculus to accept or reject.
#[derive(Clone, Copy, Debug)]
pub struct Instance<'a> {
    /// The rule's name.
    pub rule: &'a str,
    /// The expression in the conclusion.
    pub expr: &'a Expr,
    /// The type of the variable that the expression's root binds or mentions.
    pub variable: Option<&'a Formula>,
    /// The types of its children.
    pub premisses: &'a [Formula],
    /// Its own type.
    pub conclusion: &'a Formula,
}

/// The type system of a calculus.
///
/// The rules are given twice, on purpose: as schemas, which inference reads, and as a predicate,
/// which the checker reads. A slip in one does not get past the other.
#[derive(Debug)]
pub struct Typing {
    rules: &'static [&'static TypingRule],
    pub(crate) follows: fn(&Instance<'_>) -> bool,
    stances: &'static [(Sort, Stance)],
}

impl Typing {
    /// A type system. A sort that `stances` does not list proves its formula.
    pub const fn new(
        rules: &'static [&'static TypingRule],
        follows: fn(&Instance<'_>) -> bool,
        stances: &'static [(Sort, Stance)],
    ) -> Self {
        Self { rules, follows, stances }
    }

    pub(crate) fn rule_for(&self, expr: &Expr) -> Option<&'static TypingRule> {
        self.rules.iter().copied().find(|rule| expr.is(rule.constructor))
    }

    pub(crate) fn stance(&self, sort: Sort) -> Stance {
        self.stances.iter().find(|(listed, _)| *listed == sort).map_or(Stance::Proves, |&(_, stance)| stance)
    }
}
