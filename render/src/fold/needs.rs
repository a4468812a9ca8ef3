//! Which nodes a step takes apart, as its rule's pattern tells.

use rewrite::pattern::{Match, Pattern};
use rewrite::{Expr, Path, Step};

use super::Folds;

pub(crate) struct Needs {
    /// The step needs each of these nodes, and those above them.
    paths: Vec<Path>,
    /// The hole of the context that the rule takes in, or else the redex.
    pub focus: Path,
}

impl Needs {
    pub fn of(expr: &Expr, step: &Step) -> Self {
        let mut needs = Self { paths: Vec::new(), focus: step.path.clone() };
        let Some(redex) = expr.at(&step.path) else { return needs };
        let mut lefts = step.rule.cases().iter().map(|case| case.left());
        match lefts.find_map(|left| Some((left.pattern(), left.matches(redex)?))) {
            Some((pattern, found)) => needs.add(pattern, &found, step.path.clone(), step.path.len()),
            // Of a rule that is a function, only the usual shape can be guessed.
            None => needs.paths.push([&step.path[..], &[0]].concat()),
        }
        needs.paths.push(step.path.clone());
        needs
    }

    fn add(&mut self, pattern: &Pattern, found: &Match<'_>, path: Path, redex_depth: usize) {
        match pattern {
            Pattern::Node(_, _, children) => {
                for (position, child) in (0..).zip(children) {
                    self.add(child, found, [&path[..], &[position]].concat(), redex_depth);
                }
                self.paths.push(path);
            }
            Pattern::Plug(letter, inner) => {
                let hole: Path = [&path[..], found.hole(*letter).unwrap_or_default()].concat();
                if self.focus.len() == redex_depth {
                    self.focus = hole.clone();
                }
                self.paths.extend(hole.split_last().map(|(_, frame)| frame.to_vec()));
                self.add(inner, found, hole, redex_depth);
            }
            _ => {}
        }
    }

    /// The outermost of the needed nodes that are `is_folded`, left to right.
    pub fn folded(&self, expr: &Expr, is_folded: impl Fn(&Expr) -> bool) -> Vec<Path> {
        let outermost = |path: &Path| {
            let mut node: &Expr = expr;
            for (depth, &position) in path.iter().enumerate() {
                if is_folded(node) {
                    return Some(path[..depth].to_vec());
                }
                node = node.children().get(usize::from(position))?;
            }
            is_folded(node).then(|| path.clone())
        };
        let mut paths: Vec<Path> = self.paths.iter().filter_map(outermost).collect();
        paths.sort();
        paths.dedup();
        paths
    }
}

impl Folds {
    /// The expression, with those names unfolded whose bodies a step needs.
    pub(crate) fn opened_for(&self, expr: &Expr, step: &Step) -> Expr {
        let before = self.trace(expr, std::slice::from_ref(step)).take_while(|frame| frame.position == 0);
        before.last().map_or_else(|| expr.clone(), |frame| frame.expr)
    }

    /// The names whose bodies a step needs, outermost first.
    #[doc(hidden)]
    pub fn unfolded_by(&self, expr: &Expr, step: &Step) -> Vec<String> {
        let mut names: Vec<String> = Vec::new();
        if self.is_empty() {
            return names;
        }
        for frame in self.trace(expr, std::slice::from_ref(step)) {
            if let super::Arrival::Unfolding(unfolded) = frame.arrival {
                names.extend(unfolded);
            }
        }
        names
    }
}
