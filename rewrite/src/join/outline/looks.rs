//! Which blanks of an outline a rule looks into.

use super::blank::is_blank;
use crate::pattern::{Left, Pattern, Range};
use crate::{Budget, Expr, Limit, Rule, deep};

/// The blanks whose filling may decide whether a rule applies, or how. In doubt, a blank is listed.
pub(super) struct Looks<'a> {
    pub(super) blanks: Vec<Expr>,
    pub(super) budget: &'a mut Budget,
}

impl Looks<'_> {
    pub(super) fn of(&mut self, rule: &Rule, expr: &Expr) -> Result<(), Limit> {
        match rule.cases() {
            [] => self.list_all(expr),
            // Nothing is free in a blank, so `not in` allows every step that some filling has. But among
            // several cases, it might hide a later one.
            [only] => self.may_match(only.left(), expr, true).map(drop),
            cases => cases.iter().try_for_each(|case| self.may_match(case.left(), expr, false).map(drop)),
        }
    }

    fn list_all(&mut self, expr: &Expr) -> Result<(), Limit> {
        self.blanks.extend(expr.descendants().filter(|part| is_blank(part)).cloned());
        self.budget.spend(1 + expr.size() / 8)
    }

    fn may_match(&mut self, left: &Left, expr: &Expr, is_alone: bool) -> Result<bool, Limit> {
        let known = self.blanks.len();
        let may_match = self.may_fit(left, left.pattern(), expr)?;
        let has_condition = || left.letters().iter().any(|letter| !letter.absent.is_empty());
        if !may_match {
            self.blanks.truncate(known);
        } else if !left.is_linear() || !is_alone && has_condition() {
            self.list_all(expr)?;
        }
        Ok(may_match)
    }

    fn may_fit(&mut self, left: &Left, pattern: &Pattern, expr: &Expr) -> Result<bool, Limit> {
        match (pattern, pattern.letter().map(|letter| left.letters()[letter].range)) {
            (Pattern::Letter(_), Some(Range::Any)) => Ok(true),
            (Pattern::Letter(_), Some(Range::Subset(subset))) if !is_blank(expr) => {
                self.budget.spend(1)?;
                let mut members = subset.patterns().iter();
                deep(|| members.try_fold(false, |any, member| Ok(any | self.may_match(member, expr, false)?)))
            }
            (Pattern::Node(constructor, _, children), _) if !is_blank(expr) => {
                let mut pairs = children.iter().zip(expr.children());
                pairs.try_fold(expr.is(constructor), |all, (pattern, child)| {
                    Ok(all && self.may_fit(left, pattern, child)?)
                })
            }
            _ => self.list_all(expr).map(|()| true),
        }
    }
}
