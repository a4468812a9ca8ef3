//! A choice among a calculus's rules, and the one-step reducer.

use thiserror::Error;

use crate::cursor::Cursor;
use crate::{Budget, Confluence, Expr, Limit, Path, Rule, Step, System, Trust, Weight};

/// The rules in use. Every verdict is about one such set.
#[derive(Clone, Copy, Debug)]
pub struct RuleSet {
    system: &'static System,
    mask: u64,
}

/// A rule name that the calculus does not have.
#[derive(Clone, PartialEq, Eq, Debug, Error)]
#[error("there is no rule `{name}` in this calculus; its rules are {known}")]
pub struct UnknownRule {
    name: String,
    known: String,
}

/// One way to reduce an expression by one step.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Redex {
    /// The rule and the place.
    pub step: Step,
    /// The subexpression at that place.
    pub redex: Expr,
    /// What replaces it.
    pub contractum: Expr,
}

impl Redex {
    /// The whole expression after the step, given the one that the redex was found in.
    pub fn reduct(&self, whole: &Expr) -> Expr {
        whole.replaced(&self.step.path, self.contractum.clone()).unwrap_or_else(|| whole.clone())
    }
}

impl System {
    /// The rules that strategies and searches use: no expansions, and extensional ones on request.
    pub fn reductions(&'static self, extensional: bool) -> RuleSet {
        self.steps(extensional).without_expansions()
    }

    /// The rules that define one step of the calculus, expansions included.
    pub fn steps(&'static self, extensional: bool) -> RuleSet {
        RuleSet { system: self, mask: u64::MAX }.filtered(|rule| extensional || !rule.extensional)
    }

    /// Exactly the named rules.
    pub fn select<S: AsRef<str>>(&'static self, names: &[S]) -> Result<RuleSet, UnknownRule> {
        let all: RuleSet = self.steps(true);
        match names.iter().find(|name| self.rule(name.as_ref()).is_none()) {
            Some(name) => Err(UnknownRule { name: name.as_ref().to_owned(), known: all.names().join(", ") }),
            None => Ok(all.filtered(|rule| names.iter().any(|name| name.as_ref() == rule.name))),
        }
    }
}

impl RuleSet {
    /// The calculus that the rules belong to.
    pub fn system(self) -> &'static System {
        self.system
    }

    /// The rules, in the order of the calculus's table.
    #[inline]
    pub fn iter(self) -> impl Iterator<Item = &'static Rule> {
        let rest = |mask: &u64| Some(mask & mask.wrapping_sub(1));
        let masks = std::iter::successors(Some(self.mask), rest).take_while(|mask| *mask != 0);
        masks.map(move |mask| self.system.rules[mask.trailing_zeros() as usize])
    }

    /// Their names.
    pub fn names(self) -> Vec<&'static str> {
        self.iter().map(|rule| rule.name).collect()
    }

    /// The same rules but for the expansions.
    pub fn without_expansions(self) -> Self {
        self.filtered(|rule| !rule.expansion)
    }

    /// Those of the rules that `keep` holds of.
    #[doc(hidden)]
    pub fn filtered(self, keep: impl Fn(&Rule) -> bool) -> Self {
        let kept = self.system.rules.iter().enumerate().filter(|(_, rule)| keep(rule));
        Self { mask: self.mask & kept.map(|(bit, _)| 1_u64 << bit).sum::<u64>(), ..self }
    }

    /// Whether these very rules are known to be confluent: by a theorem, or as orthogonal rules of a file.
    pub fn is_confluent(self) -> bool {
        let are_orthogonal = |conflicts: &[u64]| {
            (0..).zip(conflicts).all(|(bit, others)| self.mask >> bit & 1 == 0 || self.mask & others == 0)
        };
        self.system.trust == Trust::Proved && self.is_said_confluent()
            || self.system.conflicts.is_some_and(are_orthogonal)
    }

    /// Whether they are not known to be confluent, but their file says that they are.
    pub fn is_claimed_confluent(self) -> bool {
        self.is_said_confluent() && !self.is_confluent()
    }

    fn is_said_confluent(self) -> bool {
        let is_standard = |extensional: bool| self == self.system.reductions(extensional);
        match self.system.confluence {
            Confluence::Unproved => false,
            Confluence::Plain => is_standard(false),
            Confluence::Extensional => is_standard(true),
            Confluence::PlainAndExtensional => is_standard(false) || is_standard(true),
        }
    }

    /// Every redex, one for each position and rule: outermost first, then left to right.
    pub fn redexes(self, expr: &Expr) -> impl Iterator<Item = Redex> {
        self.redexes_by(expr, |rule, redex| Ok(rule.contract(redex))).flatten()
    }

    /// Like [`redexes`](Self::redexes), with an error in place of a contractum that is too large. An error
    /// of time or an interrupt comes last, and its step is only what was being tried.
    pub fn redexes_within<'a>(
        self,
        expr: &'a Expr,
        budget: &Budget,
    ) -> impl Iterator<Item = Result<Redex, (Step, Limit)>> + use<'a> {
        let budget: Budget = budget.clone();
        let mut redexes = self.redexes_by(expr, move |rule, redex| rule.contract_within(redex, &budget));
        let mut has_stopped = false;
        std::iter::from_fn(move || {
            let redex = if has_stopped { None } else { redexes.next() };
            has_stopped = !matches!(redex, Some(Ok(_) | Err((_, Limit::Nodes(_)))));
            redex
        })
    }

    fn redexes_by<F: Fn(&Rule, &Expr) -> Result<Option<Expr>, Limit>>(
        self,
        expr: &Expr,
        contract: F,
    ) -> impl Iterator<Item = Result<Redex, (Step, Limit)>> {
        let mut pending: Vec<(&Expr, usize, Option<u8>)> = vec![(expr, 0, None)];
        let mut path = Path::new();
        let at_next_position = move || {
            let (expr, parent_depth, position) = pending.pop()?;
            path.truncate(parent_depth);
            path.extend(position);
            for (position, child) in expr.children().iter().enumerate().rev() {
                pending.push((child, path.len(), Some(position as u8)));
            }
            let found = self.iter().filter_map(|rule| {
                let contractum: Result<Expr, Limit> = contract(rule, expr).transpose()?;
                let step = Step::new(rule, path.clone());
                Some(match contractum {
                    Ok(contractum) => Ok(Redex { step, redex: expr.clone(), contractum }),
                    Err(limit) => Err((step, limit)),
                })
            });
            Some(found.collect::<Vec<_>>())
        };
        std::iter::from_fn(at_next_position).flatten()
    }

    /// Whether no rule applies anywhere.
    pub fn is_normal(self, expr: &Expr) -> bool {
        !expr.descendants().any(|part| self.iter().any(|rule| rule.matches(part)))
    }

    /// Like [`is_normal`](Self::is_normal), which may take quadratic time.
    #[doc(hidden)]
    pub fn is_normal_within(self, expr: &Expr, budget: &Budget) -> Result<bool, Limit> {
        match self.redexes_within(expr, budget).next() {
            None => Ok(true),
            Some(Ok(_) | Err((_, Limit::Nodes(_)))) => Ok(false),
            Some(Err((_, limit))) => Err(limit),
        }
    }

    /// Takes the steps in order. The error is the position of the first that does not apply, or
    /// whose rule is not in the set, with the limit if one was in the way.
    pub fn replay(
        self,
        expr: &Expr,
        steps: &[Step],
        budget: &Budget,
    ) -> Result<Expr, (usize, Option<Limit>)> {
        let mut cursor = Cursor::new(expr);
        let mut size: u64 = expr.size();
        for (position, step) in steps.iter().enumerate() {
            if !self.iter().any(|rule| rule == step.rule) || !cursor.go_to(&step.path) {
                return Err((position, None));
            }
            let stopped = |limit: Limit| (position, Some(limit));
            let contractum: Expr =
                step.rule.contract_within(&cursor.focus, budget).map_err(stopped)?.ok_or((position, None))?;
            size = (size + contractum.size()).saturating_sub(cursor.focus.size());
            budget.admit(size).and_then(|()| budget.poll()).map_err(stopped)?;
            cursor.focus = contractum;
        }
        Ok(cursor.root())
    }

    /// The first rule that applies at the root with at most this weight, and the contractum.
    pub(crate) fn contract_root(
        self,
        expr: &Expr,
        weight: Weight,
        budget: &Budget,
    ) -> Result<Option<(&'static Rule, Expr)>, Limit> {
        for rule in self.iter().filter(|rule| rule.weighs_at_most(expr, weight)) {
            if let Some(contractum) = rule.contract_within(expr, budget)? {
                return Ok(Some((rule, contractum)));
            }
        }
        Ok(None)
    }
}

impl PartialEq for RuleSet {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.system, other.system) && self.mask == other.mask
    }
}

impl Eq for RuleSet {}
