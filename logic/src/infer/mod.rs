//! Principal typings, for any calculus.

mod demands;
mod equations;
mod error;
mod unify;

use rewrite::{Budget, Expr, Limit, Path};

pub use self::demands::Demands;
use self::equations::{Equation, Node, Problem};
pub use self::error::{Clash, TypeError};
use self::unify::Solution;
pub use self::unify::{Cause, nth_name};
use crate::{Declaration, Derivation, Formula, Inference, Judgement, Typing};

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
