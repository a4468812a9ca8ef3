//! Looking for a reduction in standard order: first the steps that a root depends on, and then each part
//! towards its counterpart. Equal parts are never entered, so it does not matter whether they diverge.

use rustc_hash::{FxHashMap, FxHashSet};

use super::head::{head_child, is_fatal, step_cost};
use crate::pattern::{Case, Pattern, Range};
use crate::{Budget, Expr, Label, Limit, Path, RuleSet, Step, Var, deep};

/// How an expression reaches its goal: steps, then a way for each part that differs, then more steps.
struct Way {
    steps: Vec<Step>,
    parts: Vec<(Path, WayId)>,
    last: Option<Step>,
}

type WayId = usize;

pub(super) struct Standardiser {
    rules: RuleSet,
    /// How many reducts are tried at one place.
    breadth: usize,
    /// A way, or else the greatest breadth at which none was found.
    known: FxHashMap<(Expr, Expr), Result<WayId, usize>>,
    ways: Vec<Way>,
}

impl Standardiser {
    pub(super) fn new(rules: RuleSet) -> Self {
        Self { rules, breadth: 4, known: FxHashMap::default(), ways: Vec::new() }
    }

    /// A reduction of one step or more. It tries ever more broadly, and goes on after a limit.
    pub(super) fn deepen(
        &mut self,
        [left, right]: [&Expr; 2],
        budget: &mut Budget,
    ) -> Result<Vec<Step>, Limit> {
        const BROADEST: usize = 1 << 20;
        while self.breadth <= BROADEST {
            let way =
                if left == right { self.cycle(left, budget)? } else { self.reach(left, right, budget)? };
            if let Some(way) = way {
                let mut steps = Vec::new();
                return self.write(way, &mut Path::new(), &mut steps, budget).map(|()| steps);
            }
            self.breadth *= 3;
        }
        Err(budget.step_limit())
    }

    fn add(&mut self, way: Way) -> WayId {
        self.ways.push(way);
        self.ways.len() - 1
    }

    fn cycle(&mut self, expr: &Expr, budget: &mut Budget) -> Result<Option<WayId>, Limit> {
        for redex in self.rules.redexes_within(expr, &budget.clone()).flatten() {
            budget.spend(step_cost(&redex.step.path))?;
            if let Some(back) = self.reach(&redex.reduct(expr), expr, budget)? {
                return Ok(Some(self.add(Way {
                    steps: vec![redex.step],
                    parts: vec![(Path::new(), back)],
                    last: None,
                })));
            }
        }
        Ok(None)
    }

    fn reach(&mut self, left: &Expr, right: &Expr, budget: &mut Budget) -> Result<Option<WayId>, Limit> {
        budget.spend(1)?;
        let pair = (left.clone(), right.clone());
        match self.known.get(&pair) {
            Some(Ok(way)) => return Ok(Some(*way)),
            Some(Err(tried)) if *tried >= self.breadth => return Ok(None),
            _ => {}
        }
        // While it is being tried, a pair that comes up again is no way.
        self.known.insert(pair.clone(), Err(self.breadth));
        let way = deep(|| self.explore(left, right, budget));
        if way.is_err() {
            self.known.remove(&pair);
        }
        let way = way?.map(|way| self.add(way));
        self.known.extend(way.map(|way| (pair, Ok(way))));
        Ok(way)
    }

    fn explore(&mut self, left: &Expr, right: &Expr, budget: &mut Budget) -> Result<Option<Way>, Limit> {
        // Each reduct, with the one that it came from.
        let mut reducts: Vec<(Expr, Option<(usize, Step)>)> = vec![(left.clone(), None)];
        let mut seen = FxHashSet::from_iter([left.clone()]);
        let steps_to = |reducts: &[(Expr, Option<(usize, Step)>)], position: usize| {
            let back =
                std::iter::successors(reducts[position].1.as_ref(), |(from, _)| reducts[*from].1.as_ref());
            let mut steps: Vec<Step> = back.map(|(_, step)| step.clone()).collect();
            steps.reverse();
            steps
        };
        for position in 0..self.breadth {
            let Some((reduct, _)) = reducts.get(position).cloned() else { break };
            // No step frees a variable.
            if reduct.reach() < right.reach() {
                continue;
            }
            if let Some(parts) = self.by_parts(&reduct, right, budget)? {
                return Ok(Some(Way { steps: steps_to(&reducts, position), parts, last: None }));
            }
            for (step, next) in self.root_steps(&reduct, budget)? {
                if next == *right {
                    let steps = steps_to(&reducts, position);
                    return Ok(Some(Way { steps, parts: Vec::new(), last: Some(step) }));
                }
                reducts.extend(seen.insert(next.clone()).then_some((next, Some((position, step)))));
            }
        }
        for position in 0..reducts.len().min(self.breadth) {
            if let Some(way) = self.by_late_step(&reducts[position].0, right, budget)? {
                return Ok(Some(Way { steps: steps_to(&reducts, position), ..way }));
            }
        }
        Ok(None)
    }

    fn by_parts(
        &mut self,
        left: &Expr,
        right: &Expr,
        budget: &mut Budget,
    ) -> Result<Option<Vec<(Path, WayId)>>, Limit> {
        if !left.same_root(right) {
            return Ok(None);
        }
        let pairs = (0_u8..).zip(left.children().iter().zip(right.children()));
        let mut differing: Vec<_> = pairs.filter(|(_, (left, right))| left != right).collect();
        // A wrong guess shows soonest in the smaller part.
        differing.sort_by_key(|(_, (left, right))| left.size().min(right.size()));
        let ways = differing.into_iter().map(|(position, (left, right))| {
            Ok(self.reach(left, right, budget)?.map(|way| (vec![position], way)))
        });
        ways.collect()
    }

    /// A rule such as η may apply only once the parts have reduced, so it comes last: the parts aim for
    /// the redex that gives `right`.
    fn by_late_step(&mut self, left: &Expr, right: &Expr, budget: &mut Budget) -> Result<Option<Way>, Limit> {
        for rule in self.rules.iter().filter(|rule| rule.is_conditional() && rule.nearly_matches(left)) {
            for redex in rule.cases().iter().filter_map(|case| expansion(case, right)) {
                if redex.size() <= left.size() * self.breadth as u64
                    && rule.contract(&redex).as_ref() == Some(right)
                    && let Some(parts) = self.by_parts(left, &redex, budget)?
                {
                    return Ok(Some(Way {
                        steps: Vec::new(),
                        parts,
                        last: Some(Step::new(rule, Path::new())),
                    }));
                }
            }
        }
        Ok(None)
    }

    /// The steps at the root, and those at the places that a rule for the root looks at, and so on down.
    fn root_steps(&self, expr: &Expr, budget: &mut Budget) -> Result<Vec<(Step, Expr)>, Limit> {
        let mut steps = Vec::new();
        let mut pending: Vec<(&Expr, Path, Vec<Demand>)> = vec![(expr, Path::new(), Vec::new())];
        while let Some((node, path, mut demands)) = pending.pop() {
            budget.spend(step_cost(&path) - 1)?;
            let mut is_open = false;
            for rule in self.rules.iter().filter(|rule| rule.starts_like(node)) {
                is_open |= rule.cases().is_empty();
                demands.extend(rule.cases().iter().map(|case| (case, case.left().pattern())));
                let contracted = self.unless_too_large(rule.contract_within(node, budget), budget)?;
                let Some(Some(contractum)) = contracted else { continue };
                budget.spend(1 + contractum.size() / 64)?;
                let Some(reduct) = expr.replaced(&path, contractum) else { continue };
                let admitted = self.unless_too_large(budget.admit(reduct.size()), budget)?;
                steps.extend(admitted.map(|()| (Step::new(rule, path.clone()), reduct)));
            }
            let head =
                head_child(self.rules, node).filter(|_| is_open).map(|(position, _)| usize::from(position));
            for (position, child) in node.children().iter().enumerate().rev() {
                let below: Vec<Demand> =
                    demands.iter().filter_map(|&demand| demand_on(demand, node, position)).collect();
                if !below.is_empty() || head == Some(position) {
                    pending.push((child, [&path[..], &[position as u8]].concat(), below));
                }
            }
        }
        Ok(steps)
    }

    fn unless_too_large<T>(&self, made: Result<T, Limit>, budget: &Budget) -> Result<Option<T>, Limit> {
        match made {
            Err(limit) if !is_fatal(limit, self.rules, budget) => Ok(None),
            made => made.map(Some),
        }
    }

    fn write(
        &self,
        way: WayId,
        path: &mut Path,
        steps: &mut Vec<Step>,
        budget: &mut Budget,
    ) -> Result<(), Limit> {
        let Way { steps: first, parts, last } = &self.ways[way];
        budget.spend(first.len() as u64 * (path.len() as u64 / 256))?;
        steps.extend(first.iter().map(|step| step.under(path)));
        for (below, part) in parts {
            path.extend(below);
            deep(|| self.write(*part, path, steps, budget))?;
            path.truncate(path.len() - below.len());
        }
        steps.extend(last.iter().map(|step| step.under(path)));
        Ok(())
    }
}

/// A part of a left side that a node would have to match.
type Demand = (&'static Case, &'static Pattern);

/// What a demand on a node asks of one of its children, if anything.
fn demand_on((case, pattern): Demand, node: &Expr, position: usize) -> Option<Demand> {
    let range = |pattern: &Pattern| pattern.letter().map(|letter| case.letters()[letter].range);
    match (pattern, range(pattern)) {
        (Pattern::Node(constructor, _, children), _) if node.is(constructor) => children
            .get(position)
            .filter(|child| !matches!(range(child), Some(Range::Any)))
            .map(|child| (case, child)),
        (_, Some(Range::Subset(subset)))
            if !subset.is_shallow() && subset.may_start_with(node.constructor()) =>
        {
            Some((case, pattern))
        }
        (_, Some(Range::Context(context, _))) => {
            let mut frames = context.frames().iter();
            frames.any(|(frame, _)| frame.may_start_with(node.constructor())).then_some((case, pattern))
        }
        _ => None,
    }
}

/// The redex that gives `contractum`, where the right side is the left's only letter.
fn expansion(case: &Case, contractum: &Expr) -> Option<Expr> {
    fn fill(case: &Case, pattern: &Pattern, letter: &Expr, scope: &mut Vec<usize>) -> Option<Expr> {
        let (constructor, variables, children) = match pattern {
            Pattern::Letter(_) => return Some(letter.shifted(scope.len() as u32)),
            Pattern::Node(constructor, variables, children) if constructor.is_simple() => {
                (constructor, variables, children)
            }
            _ => return None,
        };
        let label = match variables.first() {
            None => Label::None,
            Some(&variable) if constructor.binds() => Label::Hint(case.variables()[variable].name),
            Some(variable) => {
                Label::Var(Var::Bound(scope.iter().rev().position(|bound| bound == variable)? as u32))
            }
        };
        let outer = scope.len();
        scope.extend(variables.first().filter(|_| constructor.binds()));
        let children: Option<Vec<Expr>> =
            children.iter().map(|child| fill(case, child, letter, scope)).collect();
        scope.truncate(outer);
        Some(Expr::new(constructor, label, children?))
    }
    let is_wrapper = matches!((case.right(), case.letters()), (Pattern::Letter(_), [only]) if only.sort == contractum.sort());
    is_wrapper.then(|| fill(case, case.left().pattern(), contractum, &mut Vec::new()))?
}
