//! The schema of a redex that is an expression.

use rewrite::pattern::{Case, Pattern, Range};
use rewrite::{Budget, Expr, Namespace, Rule, deep};

use super::{Generality, Shown, hole, spelled_out};

impl Generality<'_> {
    /// Searches on a schema of the redex, if it has one of fewer than `room` nodes. So the work on nested
    /// redexes does not grow with what they hold. No clause may look into its parent.
    pub(crate) fn show_redex(&self, rule: &Rule, redex: &Expr, room: u64, clock: &Budget) -> Shown {
        let sides = rule.cases().iter().find(|case| case.left().fits(redex)).and_then(|case| {
            let mut cutter = Cutter { generality: self, case, binders: Vec::new(), room };
            let schema = cutter.matched(case.left().pattern(), redex).filter(|_| self.has_holes)?;
            let contractum = case.instance(&case.left().matches(&schema)?, room * room).ok()?;
            Some([schema, contractum])
        });
        sides.map_or(Shown::Nothing, |sides| self.show(&sides, false, clock))
    }
}

struct Cutter<'a> {
    generality: &'a Generality<'a>,
    case: &'a Case,
    /// The kind of each variable that is bound around the part in hand, and whether a hole may mention it.
    binders: Vec<(Namespace, bool)>,
    room: u64,
}

impl Cutter<'_> {
    fn matched(&mut self, pattern: &Pattern, part: &Expr) -> Option<Expr> {
        match pattern {
            Pattern::Node(_, _, patterns) => {
                self.node(part, |cutter, position, child| cutter.matched(&patterns[position], child))
            }
            Pattern::Letter(id) if !matches!(self.case.letters()[*id].range, Range::Context(..)) => {
                for (binder, variable) in self.binders.iter_mut().zip(&self.case.letters()[*id].scope) {
                    binder.1 = self.generality.may_hide(binder.0)
                        && spelled_out(self.case, *id).all(|it| it != *variable);
                }
                self.kept(part)
            }
            _ => None,
        }
    }

    /// The part with its root, and holes below that where they may be.
    fn kept(&mut self, part: &Expr) -> Option<Expr> {
        let is_looked_into = self.generality.looks_into(part.constructor());
        self.node(part, |cutter, _, child| {
            let binders = || (0..).zip(cutter.binders.iter().rev());
            if is_looked_into || binders().any(|(index, (_, is_hidden))| !is_hidden && child.mentions(index))
            {
                return cutter.kept(child);
            }
            let hidden =
                binders().filter(|(_, (_, is_hidden))| *is_hidden).map(|(index, (kind, _))| (*kind, index));
            let hole = hole(child.sort(), cutter.room as usize, hidden);
            cutter.room = cutter.room.checked_sub(hole.size())?;
            Some(hole)
        })
    }

    fn node(
        &mut self,
        part: &Expr,
        mut cut: impl FnMut(&mut Self, usize, &Expr) -> Option<Expr>,
    ) -> Option<Expr> {
        self.room = self.room.checked_sub(1)?;
        let (constructor, outside) = (part.constructor(), self.binders.len());
        let mut children = Vec::new();
        for (position, child) in part.children().iter().enumerate() {
            for &binder in constructor.scope_of_child(position) {
                let kind = constructor.variables()[usize::from(binder)].namespace()?;
                self.binders.push((kind, self.generality.may_hide(kind)));
            }
            children.push(deep(|| cut(self, position, child))?);
            self.binders.truncate(outside);
        }
        Some(part.with_children(children))
    }
}
