//! Principal typings, for any calculus.

mod equations;
mod unify;

use notation::{Diagnostic, Input};
use rewrite::{Budget, Expr, Limit, Name, Path, Var};
use rustc_hash::{FxHashMap, FxHashSet};
use thiserror::Error;

use self::equations::{Equation, Node, Problem};
use self::unify::Solution;
pub use self::unify::{Cause, nth_name};
use crate::{Declaration, Derivation, Formula, Inference, Judgement, Typing, Written};

/// What a typing must agree with. The atoms in it are rigid: each equals only itself.
#[derive(Clone, Default, Debug)]
pub struct Demands {
    formula: Option<Formula>,
    context: Vec<Declaration>,
    /// By the binder's [`Expr::id`].
    annotations: FxHashMap<usize, Formula>,
    /// What no type variable is called.
    avoided: FxHashSet<Name>,
}

impl Demands {
    /// The types written on the binders of an input. They apply to its own expression only.
    pub fn annotated(input: &Input) -> Result<Self, Diagnostic> {
        let read = |(binder, source, span)| Ok((binder, Written::read(source, span)?.formula));
        Ok(Self { annotations: input.annotations().map(read).collect::<Result<_, _>>()?, ..Self::default() })
    }

    /// The type and the context of a judgement.
    pub fn like(judgement: &Judgement) -> Self {
        Self::default().against(judgement.formula.clone()).within(judgement.context.iter().cloned())
    }

    /// Fixes the type of the whole expression.
    pub fn against(self, formula: Formula) -> Self {
        Self { formula: Some(formula), ..self }
    }

    /// Keeps the type variables apart from the variables of an expression, bound or free.
    pub fn apart_from(mut self, expr: &Expr) -> Self {
        let (mut pending, mut seen) = (vec![expr], FxHashSet::default());
        while let Some(node) = pending.pop() {
            self.avoided.extend(node.hint());
            if let Some(Var::Free(name)) = node.var() {
                self.avoided.insert(name);
            }
            pending
                .extend(node.children().iter().filter(|child| child.size() < 32 || seen.insert(child.id())));
        }
        self
    }

    /// Fixes the types of some free variables.
    pub fn within(mut self, context: impl IntoIterator<Item = Declaration>) -> Self {
        self.context.extend(context);
        self
    }
}

/// Why inference gave no typing.
#[derive(Clone, Debug, Error)]
#[non_exhaustive]
pub enum TypeError {
    /// There is none.
    #[error(transparent)]
    Clash(#[from] Clash),
    /// The expression or its types are too large.
    #[error("typing stopped at {0}")]
    Limit(#[from] Limit),
    /// The expression has a constructor of another calculus.
    #[error("this calculus has no typing rule for `{0}`")]
    Foreign(&'static str),
    /// The expression was cut out from under a binder that it uses.
    #[error("a bound variable has no binder")]
    Fragment,
}

/// A subexpression whose type does not fit its place. Large types are abridged.
#[derive(Clone, Debug, Error)]
#[error("a part has type {found}, where {expected} is needed")]
#[non_exhaustive]
pub struct Clash {
    /// The path of the subexpression.
    pub path: Path,
    /// Its type.
    pub found: Formula,
    /// The type that its place asks for.
    pub expected: Formula,
    /// Why the two cannot be made equal.
    pub cause: Cause,
}

impl Typing {
    /// The most general typing that meets the demands. The budget bounds the nodes of the
    /// expression, and those of the types in the judgement.
    pub fn infer(&self, expr: &Expr, demands: &Demands, budget: &Budget) -> Result<Judgement, TypeError> {
        self.solved(expr, demands, budget).map(|(judgement, ..)| judgement)
    }

    /// Like [`infer`](Self::infer), with the derivation.
    pub fn derive(&self, expr: &Expr, demands: &Demands, budget: &Budget) -> Result<Derivation, TypeError> {
        let (conclusion, nodes, mut solution) = self.solved(expr, demands, budget)?;
        let inferences = nodes.iter().map(|node| Inference {
            rule: node.rule,
            formula: solution.formula(node.own),
            discharged: node.discharged.map(|variable| solution.formula(variable)),
        });
        Ok(Derivation { conclusion, inferences: inferences.collect() })
    }

    fn solved(
        &self,
        expr: &Expr,
        demands: &Demands,
        budget: &Budget,
    ) -> Result<(Judgement, Vec<Node>, Solution), TypeError> {
        let mut problem = Problem::of(self, expr, demands, budget)?;
        if let Err(cause) = problem.solve_first(problem.equations.len()) {
            return Err(problem.first_clash(cause, expr, demands, budget)?.into());
        }
        let Problem { types, nodes, context, .. } = problem;
        let mut solution = Solution::of(types, demands.avoided.clone());
        let formula: Formula = solution.formula(nodes[0].own);
        let context = context.into_iter().map(|((namespace, name), its_type)| {
            Declaration::new(namespace, name, solution.formula(its_type))
        });
        let stance = self.stance(expr.sort());
        let judgement = Judgement { expr: expr.clone(), formula, context: context.collect(), stance };
        budget.admit(judgement.size_of_types())?;
        Ok((judgement, nodes, solution))
    }
}

impl Problem {
    fn solve_first(&mut self, count: usize) -> Result<(), Cause> {
        self.types.solve(self.equations[..count].iter().map(|equation| (equation.found, equation.expected)))
    }

    /// Bisects for the first equation that has no solution together with those before it.
    fn first_clash(
        mut self,
        mut cause: Cause,
        expr: &Expr,
        demands: &Demands,
        budget: &Budget,
    ) -> Result<Clash, Limit> {
        let (mut solvable, mut unsolvable) = (0, self.equations.len());
        while solvable + 1 < unsolvable {
            budget.poll()?;
            let middle: usize = solvable.midpoint(unsolvable);
            match self.solve_first(middle) {
                Ok(()) => solvable = middle,
                Err(earlier) => (unsolvable, cause) = (middle, earlier),
            }
        }
        let restored = self.solve_first(solvable);
        debug_assert!(restored.is_ok());
        let Equation { node, found, expected } = self.equations[solvable];
        let mut solution = Solution::of(self.types, demands.avoided.clone());
        let [found, expected] = [found, expected].map(|side| solution.formula(side).abridged());
        Ok(Clash { path: path_of(expr, node as u64), found, expected, cause })
    }
}

/// The path of the node that has this position, parents first.
fn path_of(mut expr: &Expr, mut position: u64) -> Path {
    let mut path = Path::new();
    while position > 0 {
        position -= 1;
        for (index, child) in (0..).zip(expr.children()) {
            if position < child.size() {
                path.push(index);
                expr = child;
                break;
            }
            position -= child.size();
        }
    }
    path
}
