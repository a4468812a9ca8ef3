//! Rules, and the systems that they form.

use std::fmt;

use crate::{Budget, Constructor, Expr, Limit};

/// How much computing a step does. Steps lighter than [`Weight::Real`] always terminate.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Debug)]
#[non_exhaustive]
pub enum Weight {
    /// It only projects, renames or drops a wrapper.
    Administrative,
    /// It passes arguments on, and neither copies nor uses them.
    Push,
    /// Any other step.
    Real,
}

/// A rewrite rule, applied at the root of an expression.
#[non_exhaustive]
pub struct Rule {
    /// The name that flags, traces and JSON use.
    pub name: &'static str,
    /// The rule as a reader would see it in a table.
    pub definition: &'static str,
    /// Whether only the extensional calculus has it.
    pub extensional: bool,
    /// Whether it applies to its own result forever, so that no search uses it unasked.
    pub expansion: bool,
    roots: &'static [&'static Constructor],
    contract: fn(&Expr) -> Option<Expr>,
    weight: fn(&Expr) -> Weight,
    near_miss: Option<fn(&Expr) -> bool>,
}

impl Rule {
    /// No rule looks at more nodes than this on the way down from a redex, side conditions aside.
    pub const PATTERN_DEPTH: usize = 4;

    /// A plain rule whose redexes start with one of `roots`, and whose pattern is at most
    /// [`PATTERN_DEPTH`](Self::PATTERN_DEPTH) deep. `contract` gives the contractum of a redex, and `None` for anything else.
    pub const fn new(
        name: &'static str,
        definition: &'static str,
        roots: &'static [&'static Constructor],
        contract: fn(&Expr) -> Option<Expr>,
    ) -> Self {
        Self {
            name,
            definition,
            extensional: false,
            expansion: false,
            roots,
            contract,
            weight: |_| Weight::Real,
            near_miss: None,
        }
    }

    /// Marks the rule as extensional.
    pub const fn extensional(self) -> Self {
        Self { extensional: true, ..self }
    }

    /// Marks the rule as an expansion.
    pub const fn expansion(self) -> Self {
        Self { expansion: true, ..self }
    }

    /// Marks every step of the rule as [`Weight::Administrative`].
    pub const fn administrative(self) -> Self {
        self.weighed_by(|_| Weight::Administrative)
    }

    /// Says how much the step at a redex weighs.
    pub const fn weighed_by(self, weight: fn(&Expr) -> Weight) -> Self {
        Self { weight, ..self }
    }

    /// Marks the rule as having a side condition, which a step at any depth may make true. `shape`
    /// recognises its pattern without the condition.
    pub const fn conditional(self, shape: fn(&Expr) -> bool) -> Self {
        Self { near_miss: Some(shape), ..self }
    }

    /// The contractum, if `expr` is a redex of this rule.
    #[inline]
    pub fn contract(&self, expr: &Expr) -> Option<Expr> {
        if self.starts_like(expr) { (self.contract)(expr) } else { None }
    }

    /// Like [`contract`](Self::contract), but refuses to build a contractum that is too large.
    pub fn contract_within(&self, expr: &Expr, budget: &Budget) -> Result<Option<Expr>, Limit> {
        if !self.starts_like(expr) {
            return Ok(None);
        }
        // Only a binder applied to an argument multiplies sizes.
        if let [function, argument] = expr.children()
            && function.constructor().binds()
            && let [body] = function.children()
            && budget.admit(body.size() * argument.size()).is_err()
        {
            budget.admit(body.occurrences(0) * argument.size())?;
        }
        Ok((self.contract)(expr))
    }

    #[inline]
    pub(crate) fn starts_like(&self, expr: &Expr) -> bool {
        self.roots.iter().any(|root| expr.is(root))
    }

    pub(crate) fn weighs_at_most(&self, expr: &Expr, weight: Weight) -> bool {
        self.starts_like(expr) && (weight == Weight::Real || (self.weight)(expr) <= weight)
    }

    pub(crate) fn is_conditional(&self) -> bool {
        self.near_miss.is_some()
    }

    pub(crate) fn nearly_matches(&self, expr: &Expr) -> bool {
        self.starts_like(expr) && self.near_miss.is_some_and(|shape| shape(expr))
    }
}

impl PartialEq for Rule {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

impl Eq for Rule {}

impl fmt::Debug for Rule {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(self.name)
    }
}

/// Which of a system's standard rule sets are known to be confluent.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub enum Confluence {
    /// Neither.
    Unproved,
    /// The plain rules.
    Plain,
    /// The plain rules, and the plain and extensional rules together.
    PlainAndExtensional,
}

/// The syntax and the rules of a calculus.
#[derive(Debug)]
#[non_exhaustive]
pub struct System {
    /// Every production of its grammar.
    pub constructors: &'static [&'static Constructor],
    /// Every rule: at most 32.
    pub rules: &'static [&'static Rule],
    pub(crate) confluence: Confluence,
    pub(crate) head_child: fn(&Expr) -> Option<u8>,
}

impl System {
    /// Describes a calculus. `head_child` says in which child head reduction goes on.
    pub const fn new(
        constructors: &'static [&'static Constructor],
        rules: &'static [&'static Rule],
        confluence: Confluence,
        head_child: fn(&Expr) -> Option<u8>,
    ) -> Self {
        assert!(rules.len() <= 32, "a rule set is a 32-bit mask");
        Self { constructors, rules, confluence, head_child }
    }

    /// The rule of this name.
    pub fn rule(&self, name: &str) -> Option<&'static Rule> {
        self.rules.iter().copied().find(|rule| rule.name == name)
    }
}
