//! Rules.

use std::fmt;
use std::sync::OnceLock;

use crate::pattern::{self, Case, Lightness, Pattern, Syntax};
use crate::{Budget, Constructor, Expr, Limit, Weight};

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
    is_program: bool,
    body: Body,
    weighing: Weighing,
}

#[derive(Clone, Copy)]
enum Body {
    /// Its cases are read from its lines on first use, unless they are there already.
    Patterns {
        lines: &'static [&'static str],
        syntax: Option<&'static Syntax>,
        cases: &'static OnceLock<Vec<Case>>,
    },
    Function {
        roots: &'static [&'static Constructor],
        contract: fn(&Expr) -> Option<Expr>,
        near_miss: Option<fn(&Expr) -> bool>,
    },
}

#[derive(Clone, Copy)]
enum Weighing {
    Given(fn(&Expr) -> Weight),
    /// For each case.
    Derived(&'static [Lightness]),
}

/// A rule of a built-in calculus: its name, the [`Syntax`] that it is written in, and a line for each case.
#[macro_export]
#[doc(hidden)]
macro_rules! rule {
    ($name:literal in $syntax:path: $($line:literal),+) => {{
        static CASES: ::std::sync::OnceLock<Vec<$crate::pattern::Case>> = ::std::sync::OnceLock::new();
        $crate::Rule::stated($name, &[$($line),+], &$syntax, &CASES)
    }};
}

impl Rule {
    /// A rule that is a function looks at no more nodes than this on the way down from a redex, side
    /// conditions aside.
    pub const PATTERN_DEPTH: usize = 4;

    /// A plain rule whose redexes start with one of `roots`, and whose pattern is at most
    /// [`PATTERN_DEPTH`](Self::PATTERN_DEPTH) deep. `contract` gives the contractum of a redex, and `None`
    /// for anything else. It can reduce and join, but what needs its pattern, such as a proof, cannot use it.
    pub const fn new(
        name: &'static str,
        definition: &'static str,
        roots: &'static [&'static Constructor],
        contract: fn(&Expr) -> Option<Expr>,
    ) -> Self {
        Self::plain(name, definition, Body::Function { roots, contract, near_miss: None })
    }

    /// See [`rule!`].
    #[doc(hidden)]
    pub const fn stated(
        name: &'static str,
        lines: &'static [&'static str],
        syntax: &'static Syntax,
        cases: &'static OnceLock<Vec<Case>>,
    ) -> Self {
        Self::plain(name, lines[0], Body::Patterns { lines, syntax: Some(syntax), cases })
    }

    /// A plain rule from a file, with the text of each case. Which of its steps are administrative is
    /// derived from the patterns.
    #[doc(hidden)]
    pub fn of_cases(name: &'static str, lines: &'static [&'static str], cases: Vec<Case>) -> Self {
        let weighing = Weighing::Derived(Vec::leak(cases.iter().map(Case::lightness).collect()));
        let body = Body::Patterns { lines, syntax: None, cases: Box::leak(Box::new(OnceLock::from(cases))) };
        Self { weighing, ..Self::plain(name, Box::leak(lines.join("; ").into()), body) }
    }

    const fn plain(name: &'static str, definition: &'static str, body: Body) -> Self {
        let weighing = Weighing::Given(|_| Weight::Real);
        Self { name, definition, extensional: false, expansion: false, is_program: false, body, weighing }
    }

    /// Marks the rule as extensional.
    pub const fn extensional(self) -> Self {
        Self { extensional: true, ..self }
    }

    /// Marks the rule as an expansion.
    pub const fn expansion(self) -> Self {
        Self { expansion: true, ..self }
    }

    /// Marks the rule as one that applies to a whole program only. It belongs to an
    /// [`Evaluation`](crate::Evaluation), and not to a system's rules.
    #[doc(hidden)]
    pub const fn program(self) -> Self {
        Self { is_program: true, ..self }
    }

    /// Marks every step of the rule as [`Weight::Administrative`].
    pub const fn administrative(self) -> Self {
        self.weighed_by(|_| Weight::Administrative)
    }

    /// Says how much the step at a redex weighs.
    pub const fn weighed_by(self, weight: fn(&Expr) -> Weight) -> Self {
        Self { weighing: Weighing::Given(weight), ..self }
    }

    /// Marks a rule that is a function as having a side condition, which a step at any depth may make
    /// true. `shape` recognises its pattern without the condition.
    pub const fn conditional(self, shape: fn(&Expr) -> bool) -> Self {
        let Body::Function { roots, contract, .. } = self.body else { return self };
        Self { body: Body::Function { roots, contract, near_miss: Some(shape) }, ..self }
    }

    /// Whether it applies to a whole program only.
    pub fn is_program(&self) -> bool {
        self.is_program
    }

    /// Its cases, of which the first that matches counts. A rule that is a function has none.
    #[doc(hidden)]
    #[inline]
    pub fn cases(&self) -> &'static [Case] {
        let Body::Patterns { lines, syntax, cases } = self.body else { return &[] };
        pattern::stated(cases, syntax, lines, |line, syntax| {
            Case::new(&pattern::read::case(line, syntax)?, syntax)
        })
    }

    /// Each of its [`cases`](Self::cases), as a file writes it.
    #[doc(hidden)]
    pub fn lines(&self) -> Vec<String> {
        match self.body {
            Body::Patterns { lines, syntax: Some(_), .. } => {
                lines.iter().map(|line| pattern::in_ascii(line)).collect()
            }
            Body::Patterns { lines, .. } => lines.iter().map(|&line| line.to_owned()).collect(),
            Body::Function { .. } => Vec::new(),
        }
    }

    /// Whether `expr` is a redex of this rule. It builds no contractum.
    #[inline]
    pub fn matches(&self, expr: &Expr) -> bool {
        match self.body {
            Body::Patterns { .. } => self.cases().iter().any(|case| case.left().fits(expr)),
            Body::Function { .. } => self.contract(expr).is_some(),
        }
    }

    /// The contractum, if `expr` is a redex of this rule.
    #[inline]
    pub fn contract(&self, expr: &Expr) -> Option<Expr> {
        self.contract_if_any(expr, None).ok().flatten()
    }

    /// Like [`contract`](Self::contract), but refuses to build a contractum that is too large. After a
    /// timeout or an interrupt, it may give that limit for an expression that is no redex.
    #[inline]
    pub fn contract_within(&self, expr: &Expr, budget: &Budget) -> Result<Option<Expr>, Limit> {
        self.contract_if_any(expr, Some(budget))
    }

    /// Most rules are ruled out by a look at the root, which is not worth a call.
    #[inline(always)]
    fn contract_if_any(&self, expr: &Expr, budget: Option<&Budget>) -> Result<Option<Expr>, Limit> {
        if let Body::Function { contract, .. } = self.body {
            return self.contract_by(contract, expr, budget);
        }
        for case in self.cases() {
            if case.left().starts_like(expr)
                && let Some(contractum) = case.contract(expr, budget)
            {
                return contractum.map(Some);
            }
        }
        Ok(None)
    }

    #[cold]
    fn contract_by(
        &self,
        contract: fn(&Expr) -> Option<Expr>,
        expr: &Expr,
        budget: Option<&Budget>,
    ) -> Result<Option<Expr>, Limit> {
        if !self.starts_like(expr) {
            return Ok(None);
        }
        let max_nodes = budget.map_or(u64::MAX, Budget::max_nodes);
        // As far as can be seen from outside, only a binder applied to an argument multiplies sizes.
        if let [function, argument] = expr.children()
            && function.constructor().binds()
            && let [body] = function.children()
            && body.size() * argument.size() > max_nodes
            && body.occurrences(0) * argument.size() > max_nodes
        {
            return Err(Limit::Nodes(max_nodes));
        }
        Ok(contract(expr))
    }

    /// Whether some of its redexes have the root's constructor.
    #[inline]
    pub(crate) fn starts_like(&self, expr: &Expr) -> bool {
        self.starts_with(expr.constructor())
    }

    #[inline]
    pub(crate) fn starts_with(&self, root: &Constructor) -> bool {
        match self.body {
            Body::Patterns { .. } => self.cases().iter().any(|case| case.left().may_start_with(root)),
            Body::Function { roots, .. } => roots.contains(&root),
        }
    }

    /// If `expr` is a redex, whether its step is so light.
    #[inline]
    pub(crate) fn weighs_at_most(&self, expr: &Expr, weight: Weight) -> bool {
        weight == Weight::Real
            || match self.weighing {
                Weighing::Given(weigh) => self.starts_like(expr) && weigh(expr) <= weight,
                Weighing::Derived(lightness) => {
                    let mut cases = self.cases().iter().zip(lightness);
                    cases
                        .find_map(|(case, lightness)| lightness.weight(case, expr))
                        .is_some_and(|own| own <= weight)
                }
            }
    }

    /// Whether a step at any depth may make a redex of it.
    pub(crate) fn is_conditional(&self) -> bool {
        match self.body {
            Body::Patterns { .. } => self.cases().iter().any(|case| case.left().is_conditional()),
            Body::Function { near_miss, .. } => near_miss.is_some(),
        }
    }

    /// Whether only what such a step may change keeps `expr` from being a redex.
    #[inline]
    pub(crate) fn nearly_matches(&self, expr: &Expr) -> bool {
        match self.body {
            Body::Patterns { .. } => self.cases().iter().any(|case| case.left().nearly_fits(expr)),
            Body::Function { near_miss, .. } => {
                self.starts_like(expr) && near_miss.is_some_and(|shape| shape(expr))
            }
        }
    }

    /// The most nodes that it looks at on the way down from a redex, side conditions aside.
    #[doc(hidden)]
    pub fn depth(&self) -> usize {
        fn depth(pattern: &Pattern) -> usize {
            match pattern {
                Pattern::Node(_, _, children) => 1 + children.iter().map(depth).max().unwrap_or(0),
                _ => 1,
            }
        }
        self.cases().iter().map(|case| depth(case.left().pattern())).max().unwrap_or(Self::PATTERN_DEPTH)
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
