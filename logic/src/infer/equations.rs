//! From an expression to the equations that its types must satisfy.

use rewrite::{Budget, Expr, Name, Namespace, Var, deep};
use rustc_hash::FxHashMap;

use super::unify::{Type, Types};
use super::{Demands, TypeError};
use crate::{Schema, Typing};

/// A subexpression's own type must be the one that its place asks for.
pub(super) struct Equation {
    /// The subexpression's position, parents first.
    pub(super) node: usize,
    pub(super) found: Type,
    pub(super) expected: Type,
}

/// The rule used at one node.
pub(super) struct Node {
    pub(super) rule: &'static str,
    pub(super) own: Type,
    pub(super) discharged: Option<Type>,
}

/// All that the rules say about an expression.
pub(super) struct Problem {
    pub(super) types: Types,
    /// Innermost first, so that the first to fail is about a small part.
    pub(super) equations: Vec<Equation>,
    /// Parents first.
    pub(super) nodes: Vec<Node>,
    /// The demanded variables, then the other free ones in order of first occurrence.
    pub(super) context: Vec<((Namespace, Name), Type)>,
}

impl Problem {
    pub(super) fn of(
        typing: &Typing,
        expr: &Expr,
        demands: &Demands,
        budget: &Budget,
    ) -> Result<Self, TypeError> {
        budget.admit(expr.size())?;
        let problem =
            Self { types: Types::new(), equations: Vec::new(), nodes: Vec::new(), context: Vec::new() };
        let mut walk =
            Walk { typing, demands, budget, problem, free: FxHashMap::default(), bound: Vec::new() };
        for declared in &demands.context {
            let given: Type = walk.problem.types.rigid(&declared.formula);
            walk.declare((declared.namespace, declared.name), given);
        }
        let found: Type = walk.type_of(expr)?;
        let mut problem: Self = walk.problem;
        if let Some(formula) = &demands.formula {
            let expected: Type = problem.types.rigid(formula);
            problem.equations.push(Equation { node: 0, found, expected });
        }
        Ok(problem)
    }
}

struct Walk<'a> {
    typing: &'a Typing,
    demands: &'a Demands,
    budget: &'a Budget,
    problem: Problem,
    free: FxHashMap<(Namespace, Name), Type>,
    bound: Vec<Type>,
}

/// What the letters of a rule's schemas stand for, so far.
struct Letters {
    a: Option<Type>,
    b: Option<Type>,
}

impl Walk<'_> {
    fn type_of(&mut self, expr: &Expr) -> Result<Type, TypeError> {
        const NODES_BETWEEN_POLLS: usize = 1 << 12;
        let position: usize = self.problem.nodes.len();
        if position % NODES_BETWEEN_POLLS == NODES_BETWEEN_POLLS - 1 {
            self.budget.poll()?;
        }
        let rule = self.typing.rule_for(expr).ok_or(TypeError::Foreign(expr.constructor().form))?;
        let discharged: Option<Type> = expr.constructor().binds().then(|| self.binder_type(expr));
        let mut letters = Letters { a: discharged.or(self.variable_type(expr)?), b: None };
        self.problem.nodes.push(Node { rule: rule.name, own: Types::BOT, discharged });

        let outer: usize = self.bound.len();
        self.bound.extend(discharged);
        for (child, premiss) in expr.children().iter().zip(rule.premisses) {
            let node: usize = self.problem.nodes.len();
            let found: Type = deep(|| self.type_of(child))?;
            let expected: Type = self.instance(premiss, &mut letters, Some(found));
            if found != expected {
                self.problem.equations.push(Equation { node, found, expected });
            }
        }
        self.bound.truncate(outer);

        let own: Type = self.instance(&rule.conclusion, &mut letters, None);
        self.problem.nodes[position].own = own;
        Ok(own)
    }

    fn binder_type(&mut self, binder: &Expr) -> Type {
        match self.demands.annotations.get(&binder.id()) {
            Some(annotation) => self.problem.types.rigid(annotation),
            None => self.problem.types.unknown(),
        }
    }

    fn variable_type(&mut self, expr: &Expr) -> Result<Option<Type>, TypeError> {
        let Some((namespace, var)) = expr.constructor().namespace().zip(expr.var()) else { return Ok(None) };
        Ok(Some(match var {
            Var::Bound(index) => *self.bound.iter().rev().nth(index as usize).ok_or(TypeError::Fragment)?,
            Var::Free(name) => self.free.get(&(namespace, name)).copied().unwrap_or_else(|| {
                let unknown: Type = self.problem.types.unknown();
                self.declare((namespace, name), unknown);
                unknown
            }),
        }))
    }

    fn declare(&mut self, variable: (Namespace, Name), its_type: Type) {
        self.free.insert(variable, its_type);
        self.problem.context.push((variable, its_type));
    }

    /// The schema as a type. A letter that is new and is the whole schema stands for `found`.
    fn instance(&mut self, schema: &Schema, letters: &mut Letters, found: Option<Type>) -> Type {
        let letter: &mut Option<Type> = match schema {
            Schema::A => &mut letters.a,
            Schema::B => &mut letters.b,
            Schema::Bot => return Types::BOT,
            Schema::Arrow(from, to) => {
                let (from, to) = (self.instance(from, letters, None), self.instance(to, letters, None));
                return self.problem.types.arrow(from, to);
            }
        };
        *letter.get_or_insert_with(|| found.unwrap_or_else(|| self.problem.types.unknown()))
    }
}
