//! One side's head steps, with the administrative steps between them.

use super::Effort;
use super::roots::Roots;
use crate::join::head::{head_step, is_fatal, step_cost};
use crate::{Budget, Expr, Limit, Path, RuleSet, Step, Weight, deep};

/// An expression after 0, 1, 2… head steps, each followed by administrative ones.
pub(super) struct Chain {
    /// Each with the number of `steps` that lead to it.
    pub(super) links: Vec<(Expr, usize)>,
    pub(super) steps: Vec<Step>,
    ended: bool,
}

/// Makes chains, and lengthens them.
pub(super) struct Chainer {
    pub(super) rules: RuleSet,
    pub(super) effort: Effort,
    roots: Roots,
}

impl Chainer {
    pub(super) fn new(rules: RuleSet, effort: Effort) -> Self {
        Self { rules, effort, roots: Roots::new(rules) }
    }

    /// Whether steps below the node may matter to its root.
    pub(super) fn is_open(&self, expr: &Expr) -> bool {
        let root = self.roots.of(expr);
        match self.effort {
            Effort::Thorough => root.rules.iter().next().is_some(),
            _ => root.has_plain_rule,
        }
    }

    /// Lengthens both chains to `taken` head steps, and gives the pairs of links that are new;
    /// `None` once both have ended.
    pub(super) fn next_pairs(
        &self,
        chains: &mut [Chain; 2],
        taken: usize,
        budget: &mut Budget,
    ) -> Result<Option<impl Iterator<Item = [usize; 2]> + use<>>, Limit> {
        for chain in chains.iter_mut().filter(|_| taken > 0) {
            self.lengthen(chain, budget)?;
        }
        let [left, right] = chains.each_ref().map(|chain| chain.links.len());
        let pairs =
            (0..taken).flat_map(move |fewer| [[taken, fewer], [fewer, taken]]).chain([[taken, taken]]);
        Ok((left.max(right) > taken).then(|| pairs.filter(move |[i, j]| *i < left && *j < right)))
    }

    pub(super) fn chain(&self, start: &Expr, settled: bool, budget: &mut Budget) -> Result<Chain, Limit> {
        let mut steps: Vec<Step> = Vec::new();
        let first: Expr = if settled {
            start.clone()
        } else {
            self.settle(start.clone(), &mut Path::new(), &mut steps, budget)?
        };
        Ok(Chain { links: vec![(first, steps.len())], steps, ended: false })
    }

    fn lengthen(&self, chain: &mut Chain, budget: &mut Budget) -> Result<(), Limit> {
        let Some((last, _)) = chain.links.last().filter(|_| !chain.ended) else { return Ok(()) };
        chain.ended = true;
        let (step, reduct) = match head_step(self.rules, last, |node| self.is_open(node), budget) {
            Ok(Some(stepped)) => stepped,
            Ok(None) => return Ok(()),
            Err(limit @ Limit::Nodes(_)) if !is_fatal(limit, self.rules, budget) => return Ok(()),
            Err(limit) => return Err(limit),
        };
        chain.steps.push(step);
        let next: Expr = self.settle(reduct, &mut Path::new(), &mut chain.steps, budget)?;
        if chain.links.iter().all(|(earlier, _)| *earlier != next) {
            chain.links.push((next, chain.steps.len()));
            chain.ended = false;
        }
        Ok(())
    }

    /// Takes every administrative step that has only open nodes above it.
    fn settle(
        &self,
        mut expr: Expr,
        path: &mut Path,
        steps: &mut Vec<Step>,
        budget: &mut Budget,
    ) -> Result<Expr, Limit> {
        let mut children_settled: bool = false;
        loop {
            if let Some((rule, contractum)) =
                self.roots.of(&expr).rules.contract_root(&expr, Weight::Administrative, budget)?
            {
                budget.spend(step_cost(path))?;
                steps.push(Step::new(rule, path.clone()));
                (expr, children_settled) = (contractum, false);
                continue;
            }
            if children_settled || !self.is_open(&expr) {
                return Ok(expr);
            }
            for position in 0.. {
                let Some(child) = expr.at(&[position]).cloned() else { break };
                path.push(position);
                let child: Expr = deep(|| self.settle(child, path, steps, budget))?;
                path.pop();
                expr = expr.with_child(position, child);
            }
            children_settled = true;
        }
    }
}
