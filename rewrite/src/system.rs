//! The syntax and rules of a calculus, with what is known of them.

use crate::pattern::{Pattern, Range, Syntax};
use crate::{Constructor, Evaluation, Expr, Rule, Sort};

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
    /// Only the plain and extensional rules together.
    Extensional,
}

/// What a system's [`Confluence`] rests on.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[doc(hidden)]
pub enum Trust {
    /// A published theorem.
    Proved,
    /// The word of a file's author. A verdict that rests on it says so.
    Claimed,
}

/// The syntax and the rules of a calculus.
#[derive(Debug)]
#[non_exhaustive]
pub struct System {
    /// Every production of its grammar.
    pub constructors: &'static [&'static Constructor],
    /// Every rule: at most [`MAX_RULES`](Self::MAX_RULES).
    pub rules: &'static [&'static Rule],
    pub(crate) confluence: Confluence,
    pub(crate) trust: Trust,
    head: Head,
    /// For a system from a file: for each rule, those that it is not orthogonal to, as bits.
    pub(crate) conflicts: Option<&'static [u64]>,
    syntax: Option<&'static Syntax>,
    evaluation: Option<&'static Evaluation>,
    core: &'static [&'static Rule],
}

/// How to tell in which child head reduction goes on.
#[derive(Clone, Copy, Debug)]
enum Head {
    Given(fn(&Expr) -> Option<u8>),
    /// The constructors that some rule starts with, each with the children that its rules look into.
    Derived(&'static [(&'static Constructor, Vec<u8>)]),
}

impl System {
    /// The most rules of one calculus.
    pub const MAX_RULES: usize = u64::BITS as usize;

    /// Describes a calculus. `head_child` says in which child head reduction goes on.
    pub const fn new(
        constructors: &'static [&'static Constructor],
        rules: &'static [&'static Rule],
        confluence: Confluence,
        head_child: fn(&Expr) -> Option<u8>,
    ) -> Self {
        assert!(rules.len() <= Self::MAX_RULES, "a rule set is a 64-bit mask");
        let (trust, head) = (Trust::Proved, Head::Given(head_child));
        Self {
            constructors,
            rules,
            confluence,
            trust,
            head,
            conflicts: None,
            syntax: None,
            evaluation: None,
            core: &[],
        }
    }

    /// A calculus from a file. Where its head is, and which rules are orthogonal, is read off its patterns.
    #[doc(hidden)]
    pub fn derived(
        syntax: &'static Syntax,
        rules: &'static [&'static Rule],
        confluence: Confluence,
        trust: Trust,
    ) -> Self {
        let plain = || rules.iter().filter(|rule| !rule.extensional && !rule.expansion);
        let roots = syntax.constructors.iter().filter(|root| plain().any(|rule| rule.starts_with(root)));
        let heads = roots.map(|&root| (root, inspected_children(root, plain().copied())));
        Self {
            trust,
            head: Head::Derived(Vec::leak(heads.collect())),
            conflicts: Some(Vec::leak(crate::orthogonal::conflicts(rules, syntax.constructors))),
            ..Self::new(syntax.constructors, rules, confluence, |_| None).written_in(syntax)
        }
    }

    /// Gives it the letters, subsets and contexts that its rules are written in.
    #[doc(hidden)]
    pub const fn written_in(self, syntax: &'static Syntax) -> Self {
        Self { syntax: Some(syntax), ..self }
    }

    /// Says how its programs are evaluated.
    #[doc(hidden)]
    pub const fn evaluating(self, evaluation: &'static Evaluation) -> Self {
        Self { evaluation: Some(evaluation), ..self }
    }

    /// See [`core`](Self::core).
    #[doc(hidden)]
    pub const fn with_core(self, core: &'static [&'static Rule]) -> Self {
        Self { core, ..self }
    }

    /// The rule of this name.
    pub fn rule(&self, name: &str) -> Option<&'static Rule> {
        self.rules.iter().copied().find(|rule| rule.name == name)
    }

    /// The letters, subsets and contexts that its rules are written in, if they are patterns.
    #[doc(hidden)]
    pub fn syntax(&self) -> Option<&'static Syntax> {
        self.syntax
    }

    /// How its programs are evaluated, if it says.
    pub fn evaluation(&self) -> Option<&'static Evaluation> {
        self.evaluation
    }

    /// Which rule sets it states to be confluent, and on whose word.
    #[doc(hidden)]
    pub fn confluence(&self) -> (Confluence, Trust) {
        (self.confluence, self.trust)
    }

    /// The sort of its terms.
    pub fn main_sort(&self) -> Sort {
        self.syntax.and_then(|syntax| syntax.sorts.first()).map_or(Sort::TERM, |(sort, _)| *sort)
    }

    /// Rules that do not overlap, and that end on an expression only if all its reductions do: the others
    /// shrink the expression, and can be postponed. Each is a binder applied to an argument, or a
    /// projection of a pair. There are none unless that is proved.
    #[doc(hidden)]
    pub fn core(&self) -> &'static [&'static Rule] {
        self.core
    }

    /// The child in which head reduction goes on. It depends on the root and on the roots of its children.
    #[inline]
    #[doc(hidden)]
    pub fn head_child(&self, expr: &Expr) -> Option<u8> {
        let heads = match self.head {
            Head::Given(head_child) => return head_child(expr),
            Head::Derived(heads) => heads,
        };
        let of = |expr: &Expr| heads.iter().find(|(root, _)| expr.is(root));
        match (of(expr).map_or(&[][..], |(_, inspected)| inspected), expr.children()) {
            // Head reduction goes under binders and names, but not into data.
            ([], [_]) => (!expr.labels().is_empty()).then_some(0),
            ([only], _) => Some(*only),
            (inspected, children) => {
                let may_change = |position: &&u8| of(&children[usize::from(**position)]).is_some();
                inspected.iter().find(may_change).or(inspected.first()).copied()
            }
        }
    }
}

/// The children of `root` of which some rule asks more than a sort.
fn inspected_children(root: &Constructor, rules: impl Iterator<Item = &'static Rule>) -> Vec<u8> {
    let mut inspected = Vec::new();
    for case in rules.flat_map(Rule::cases) {
        let is_any = |child: &Pattern| matches!(child, Pattern::Letter(id) if matches!(case.letters()[*id].range, Range::Any));
        if let Pattern::Node(constructor, _, children) = case.left().pattern()
            && *constructor == root
        {
            inspected.extend(
                (0..).zip(children).filter(|(_, child)| !is_any(child)).map(|(position, _)| position),
            );
        }
    }
    inspected.sort_unstable();
    inspected.dedup();
    inspected
}
