//! Refuting a reduction where the graph is infinite, or too large, only because of parts that are carried along.
//!
//! An outline is an expression with a blank for some of its parts, and stands for every way to fill them.
//! Suppose that no rule looks into a blank, anywhere in the outline's graph. Then each step of a filling is
//! inside a blank, or is a step of the outline. So every reduct fills some node of that graph.

mod blank;
mod looks;

use rustc_hash::FxHashMap;

use self::blank::{blank, is_blank};
use self::looks::Looks;
use super::Flaw;
use super::head::step_cost;
use crate::{Budget, Expr, Graph, Limit, Path, RuleSet, deep};

/// Looks for an outline that refutes. It starts from a single blank, and opens those that are in the way.
pub(super) struct Outliner<'a> {
    rules: RuleSet,
    left: &'a Expr,
    right: &'a Expr,
    blanks: Vec<Path>,
}

/// Why an outline refutes nothing.
enum Obstacle {
    /// Whether a step applies depends on these blanks.
    LookedInto(Vec<Expr>),
    /// A node becomes the right side, if each of these blanks is filled with its counterpart.
    Filled(Vec<[Expr; 2]>),
}

impl<'a> Outliner<'a> {
    pub(super) fn new(rules: RuleSet, [left, right]: [&'a Expr; 2]) -> Self {
        Self { rules, left, right, blanks: Vec::from_iter((left != right).then(Path::new)) }
    }

    /// The blanks, or `None` if no outline will do. It goes on after a limit.
    pub(super) fn refute(&mut self, budget: &mut Budget) -> Result<Option<Vec<Path>>, Limit> {
        while !self.blanks.is_empty() {
            let Some(outline) = outline(self.left, &self.blanks, budget)? else { break };
            let Some(obstacle) = obstacle(self.rules, &outline, self.right, budget)? else {
                return Ok(Some(self.blanks.clone()));
            };
            if !self.remove(&outline, &obstacle) {
                self.blanks.clear();
            }
        }
        Ok(None)
    }

    /// Opens the blanks that are to blame, if there are any. A wrong guess here can only lose a refutation.
    fn remove(&mut self, outline: &Expr, obstacle: &Obstacle) -> bool {
        let part = |path: &Path| Some((outline.at(path)?.id(), self.left.at(path)?));
        let parts: FxHashMap<usize, &Expr> = self.blanks.iter().filter_map(part).collect();
        let blamed: FxHashMap<usize, Option<&Expr>> = match obstacle {
            Obstacle::LookedInto(blanks) => blanks.iter().map(|blank| (blank.id(), None)).collect(),
            Obstacle::Filled(fillings) => {
                let unlike = |differ: fn(&Expr, &Expr) -> bool| -> FxHashMap<usize, Option<&Expr>> {
                    let all = fillings.iter().map(|[blank, filling]| (blank.id(), filling));
                    all.filter(|(id, filling)| parts.get(id).is_some_and(|part| differ(part, filling)))
                        .map(|(id, filling)| (id, Some(filling)))
                        .collect()
                };
                // A part that has only moved under other binders has kept its size.
                let resized = unlike(|part, filling| part.size() != filling.size());
                if resized.is_empty() { unlike(|part, filling| part != filling) } else { resized }
            }
        };
        let mut has_opened = false;
        for mut path in std::mem::take(&mut self.blanks) {
            match part(&path).and_then(|(id, part)| Some((part, *blamed.get(&id)?))) {
                Some((part, filling)) => {
                    open(part, filling, &mut path, &mut self.blanks);
                    has_opened = true;
                }
                None => self.blanks.push(path),
            }
        }
        has_opened
    }
}

/// Lists blanks for the children of a part, but goes on down where it is seen to differ from its filling.
fn open(part: &Expr, filling: Option<&Expr>, path: &mut Path, blanks: &mut Vec<Path>) {
    let filling = filling.filter(|filling| filling.same_root(part));
    for (position, child) in (0_u8..).zip(part.children()) {
        path.push(position);
        match filling.and_then(|filling| filling.at(&[position])) {
            Some(filling) if filling != child => deep(|| open(child, Some(filling), path, blanks)),
            _ if child.children().is_empty() => {}
            _ => blanks.push(path.clone()),
        }
        path.pop();
    }
}

/// Tests that the outline of `left` with these blanks shows that it does not reduce to `right`.
pub(super) fn audit(
    rules: RuleSet,
    [left, right]: [&Expr; 2],
    blanks: &[Path],
    budget: &mut Budget,
) -> Result<(), Flaw> {
    let outline = outline(left, blanks, budget)?.ok_or(Flaw::Reachable("a blank is at no part of it"))?;
    match obstacle(rules, &outline, right, budget)? {
        None => Ok(()),
        Some(Obstacle::LookedInto(_)) => Err(Flaw::Reachable("a step depends on what is in a blank")),
        Some(Obstacle::Filled(_)) => Err(Flaw::Reachable("the right side fills a reduct of the outline")),
    }
}

fn outline(expr: &Expr, blanks: &[Path], budget: &mut Budget) -> Result<Option<Expr>, Limit> {
    budget.spend(blanks.iter().map(|path| step_cost(path)).sum())?;
    let blanked = |outline: Expr, path: &Path| outline.replaced(path, blank(outline.at(path)?.sort()));
    Ok(blanks.iter().try_fold(expr.clone(), blanked))
}

/// The first obstacle in the outline's graph; `None` if the whole graph has none.
fn obstacle(
    rules: RuleSet,
    outline: &Expr,
    right: &Expr,
    budget: &mut Budget,
) -> Result<Option<Obstacle>, Limit> {
    let (mut graph, mut position) = (Graph::of(outline, rules), 0);
    while let Some(node) = graph.node(position) {
        budget.spend(1 + node.size() / 8)?;
        if let Some(fillings) = fillings(node, right) {
            return Ok(Some(Obstacle::Filled(fillings)));
        }
        let mut looks = Looks { blanks: Vec::new(), budget };
        for part in node.descendants().filter(|part| !is_blank(part)) {
            rules.iter().filter(|rule| rule.starts_like(part)).try_for_each(|rule| looks.of(rule, part))?;
        }
        if !looks.blanks.is_empty() {
            return Ok(Some(Obstacle::LookedInto(looks.blanks)));
        }
        graph.expand_by_size(budget)?;
        position += 1;
    }
    Ok(None)
}

/// What each blank must be filled with to give `expr`, if anything will do.
fn fillings(outline: &Expr, expr: &Expr) -> Option<Vec<[Expr; 2]>> {
    let (mut pending, mut fillings) = (vec![(outline, expr)], Vec::new());
    while let Some((outline, expr)) = pending.pop() {
        if is_blank(outline) {
            fillings.push([outline.clone(), expr.clone()]);
        } else if outline.same_root(expr) {
            pending.extend(outline.children().iter().zip(expr.children()));
        } else {
            return None;
        }
    }
    Some(fillings)
}
