//! Instantiating a right side. Variables are indices, so its binders capture only what they are meant to.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::{Case, LetterId, Match, Pattern, Substitution, VariableId};
use crate::{Budget, Constructor, Expr, Label, Limit, Role, Var};

impl Case {
    /// The contractum, if the expression is a redex. A condition or a context takes time to rule out, so a
    /// budget's clock is looked at too.
    #[inline(never)]
    pub(crate) fn contract(&self, expr: &Expr, budget: Option<&Budget>) -> Option<Result<Expr, Limit>> {
        match self.left().matches_in_time(expr, budget) {
            Some(found) => Some(self.instance(&found, budget.map_or(u64::MAX, Budget::max_nodes))),
            None => budget.filter(|_| self.left().is_conditional())?.poll_over(expr).err().map(Err),
        }
    }

    /// The contractum of a redex that matched, unless a substitution would outgrow `max_nodes`.
    #[inline]
    pub fn instance(&self, found: &Match<'_>, max_nodes: u64) -> Result<Expr, Limit> {
        let mut builder = Builder {
            case: self,
            found,
            max_nodes,
            binders: SmallVec::new(),
            visited: SmallVec::new(),
            copies: FxHashMap::default(),
        };
        builder.build(self.right(), 0)
    }
}

/// A node that a structural substitution is replacing, whose parts its own letters stand for.
struct Visited<'a> {
    node: Expr,
    depth: u32,
    variables: &'a [VariableId],
    children: &'a [LetterId],
}

/// Each `depth` counts the binders between the root of the contractum and the part in hand.
struct Builder<'a, 'e> {
    case: &'a Case,
    found: &'a Match<'e>,
    max_nodes: u64,
    /// The variables that are bound around the part in hand, each with the depth of its binder.
    binders: SmallVec<[(VariableId, u32); 4]>,
    visited: SmallVec<[Visited<'a>; 1]>,
    /// A structural substitution uses a letter many times. Its copies at one depth are shared.
    copies: FxHashMap<(LetterId, u32), Expr>,
}

impl<'a> Builder<'a, '_> {
    fn build(&mut self, pattern: &'a Pattern, depth: u32) -> Result<Expr, Limit> {
        match pattern {
            Pattern::Letter(letter) => Ok(self.letter(*letter, depth)),
            Pattern::Node(constructor, variables, children) => {
                self.node(constructor, variables, children, depth)
            }
            Pattern::Plug(letter, inner) => {
                let (context, inner) = (self.letter(*letter, depth), self.build(inner, depth)?);
                Ok(context.replaced(self.found.hole(*letter).unwrap_or_default(), inner).unwrap_or(context))
            }
            Pattern::Substituted(body, variable, substitution) => match &**substitution {
                Substitution::Rename(to) => {
                    Ok(self.under(*variable, body, depth)?.renamed(self.var(*to, depth)))
                }
                Substitution::Replace(by) => {
                    let (body, by) = (self.under(*variable, body, depth)?, self.build(by, depth)?);
                    if body.size() * by.size() > self.max_nodes {
                        self.admit(body.occurrences(0) * by.size())?;
                    }
                    Ok(body.instantiated(&by))
                }
                Substitution::Restructure { .. } => match self.index(*variable, depth) {
                    Some(_) => {
                        let body = self.build(body, depth)?;
                        self.restructure(&body, *variable, substitution, depth, &mut 0)
                    }
                    // No use of the variable is left afterwards.
                    None => Ok(self.under(*variable, pattern, depth)?.unbound(|node, _| node)),
                },
            },
        }
    }

    fn admit(&self, nodes: u64) -> Result<(), Limit> {
        if nodes > self.max_nodes { Err(Limit::Nodes(self.max_nodes)) } else { Ok(()) }
    }

    /// The pattern as the body of a binder of the variable.
    #[inline]
    fn under(&mut self, variable: VariableId, body: &'a Pattern, depth: u32) -> Result<Expr, Limit> {
        self.binders.push((variable, depth));
        let body = self.build(body, depth + 1);
        self.binders.pop();
        body
    }

    fn node(
        &mut self,
        constructor: &'static Constructor,
        variables: &[VariableId],
        children: &'a [Pattern],
        depth: u32,
    ) -> Result<Expr, Limit> {
        let outer = self.binders.len();
        let enter = |builder: &mut Self, scope: &[u8]| {
            builder.binders.truncate(outer);
            (depth..)
                .zip(scope)
                .for_each(|(depth, &at)| builder.binders.push((variables[usize::from(at)], depth)));
            depth + scope.len() as u32
        };
        let mut labels: SmallVec<[Label; 1]> = SmallVec::new();
        for (position, (role, &variable)) in constructor.variables().iter().zip(variables).enumerate() {
            let depth = enter(self, constructor.scope_of_variable(position));
            labels.push(match role {
                Role::Refers(_) => Label::Var(self.var(variable, depth)),
                _ => self.label(variable).0,
            });
        }
        let mut built: SmallVec<[Expr; 2]> = SmallVec::new();
        for (position, child) in children.iter().enumerate() {
            let depth = enter(self, constructor.scope_of_child(position));
            built.push(self.build(child, depth)?);
        }
        self.binders.truncate(outer);
        Ok(Expr::labelled(constructor, &labels, built))
    }

    #[inline]
    fn index(&self, variable: VariableId, depth: u32) -> Option<u32> {
        self.binders.iter().rev().find(|(bound, _)| *bound == variable).map(|(_, level)| depth - 1 - level)
    }

    /// The label that a variable had where it was matched, and the depth there.
    fn label(&self, variable: VariableId) -> (Label, u32) {
        if variable < self.case.left().variables().len() {
            return (self.found.variable(variable), 0);
        }
        let visited = self.visited.iter().find_map(|visited| {
            let position = visited.variables.iter().position(|&own| own == variable)?;
            let label = *visited.node.labels().get(position)?;
            (label.var().is_some() != self.case.variables()[variable].is_bound)
                .then_some((label, visited.depth))
        });
        visited.unwrap_or((Label::Hint(self.case.variables()[variable].name), 0))
    }

    fn var(&self, variable: VariableId, depth: u32) -> Var {
        match (self.index(variable, depth), self.label(variable)) {
            (None, (Label::Var(var), base)) => var.shifted(depth - base),
            (index, _) => Var::Bound(index.unwrap_or(0)),
        }
    }

    #[inline]
    fn letter(&mut self, letter: LetterId, depth: u32) -> Expr {
        let scope = &self.case.letters()[letter].scope;
        let visited = self.visited.iter().find_map(|visited| {
            let position = visited.children.iter().position(|&own| own == letter)?;
            Some((visited.node.children().get(position)?, visited.depth))
        });
        if let Some((expr, base)) = visited {
            return self.moved(expr, scope, base, depth);
        }
        let expr = self.found.letter(letter);
        if self.visited.is_empty() || !scope.is_empty() || expr.reach() == 0 {
            return self.moved(expr, scope, 0, depth);
        }
        self.copies.entry((letter, depth)).or_insert_with(|| expr.shifted(depth)).clone()
    }

    /// An expression that lay under `base` binders and then those of `scope`, as seen from here.
    #[inline]
    fn moved(&self, expr: &Expr, scope: &[VariableId], base: u32, depth: u32) -> Expr {
        let own = scope.len() as u32;
        // A variable that is not bound here does not occur, but in the hole of a context.
        let image = |index: u32| match scope.iter().rev().nth(index as usize) {
            Some(&variable) => self.index(variable, depth).unwrap_or(0),
            None => index - own + depth - base,
        };
        if (0..expr.reach().min(own + 1)).all(|index| image(index) == index) {
            return expr.clone();
        }
        expr.reindexed(|index| Var::Bound(image(index)))
    }

    /// `added` counts the nodes that the replacements have brought in so far.
    fn restructure(
        &mut self,
        expr: &Expr,
        target: VariableId,
        substitution: &'a Substitution,
        depth: u32,
        added: &mut u64,
    ) -> Result<Expr, Limit> {
        let Substitution::Restructure { constructor, variables, children, to } = substitution else {
            return Ok(expr.clone());
        };
        let index = self.index(target, depth).unwrap_or(0);
        if expr.reach() <= index {
            return Ok(expr.clone());
        }
        let mut stopped: Option<Limit> = None;
        let node = expr.map_children(depth, |child, depth| match stopped {
            Some(_) => child.clone(),
            None => self.restructure(child, target, substitution, depth, added).unwrap_or_else(|limit| {
                stopped = Some(limit);
                child.clone()
            }),
        });
        stopped.map_or(Ok(()), Err)?;
        let mentions_target = |(position, (&own, label)): (usize, (&VariableId, &Label))| {
            let index = index + constructor.scope_of_variable(position).len() as u32;
            own == target && label.var() == Some(Var::Bound(index))
        };
        if !node.is(constructor) || !variables.iter().zip(node.labels()).enumerate().any(mentions_target) {
            return Ok(node);
        }
        let size = node.size();
        self.visited.push(Visited { node, depth, variables, children });
        let replaced = self.build(to, depth);
        self.visited.pop();
        let replaced = replaced?;
        *added += replaced.size().saturating_sub(size);
        self.admit(*added).map(|()| replaced)
    }
}
