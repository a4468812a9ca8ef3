//! Critical pairs: the most general expressions in which two redexes share a node.

use rewrite::pattern::{Case, LetterId, Pattern, Range, Syntax, VariableId};
use rewrite::{Budget, Expr, Goal, Join, Outcome, Path, Rule, RuleSet, Step};

use crate::sketch::{By, Sketch};
use crate::soundness;

/// A recursive subset would be split for ever.
const MAX_REFINEMENTS: usize = 400;

/// Two steps from one schema.
#[derive(Clone, Debug)]
pub struct CriticalPair {
    /// What the schema is made from.
    pub sketch: Sketch,
    /// The schema.
    pub peak: Expr,
    /// The step at its root, and the one that overlaps it.
    pub steps: [Step; 2],
    /// The two reducts. If it is not `Joined`, that says nothing: only a concrete term refutes.
    pub join: Join,
}

impl CriticalPair {
    /// Whether the two reducts have a common reduct in every instance.
    pub fn joins(&self) -> bool {
        matches!(self.join.outcome, Outcome::Joined(_))
    }
}

/// The critical pairs of the rules that have no context.
pub fn pairs(rules: RuleSet, syntax: &Syntax, clock: &Budget) -> Vec<CriticalPair> {
    let cases = || rules.iter().flat_map(|rule| rule.cases().iter().map(move |case| (rule, case)));
    let mut pairs: Vec<CriticalPair> = Vec::new();
    for (first, (outer, outer_case)) in cases().enumerate() {
        for (second, (inner, inner_case)) in cases().enumerate() {
            // At the root, each two rules are taken once.
            let is_new = |path: &Path| !path.is_empty() || first < second && outer != inner;
            let places = node_paths(outer_case.left().pattern()).into_iter().filter(is_new);
            for path in places {
                for sketch in unifiers(Sketch::of(outer_case.left()), &path, inner_case, syntax) {
                    let pair =
                        pair(sketch, [(outer, Path::new()), (inner, path.clone())], rules, syntax, clock);
                    let is_known = |new: &CriticalPair| {
                        pairs.iter().any(|old| old.peak == new.peak && old.steps == new.steps)
                    };
                    let pair = pair.filter(|pair| !is_known(pair));
                    pairs.extend(pair);
                }
            }
        }
    }
    pairs
}

fn pair(
    sketch: Sketch,
    steps: [(&'static Rule, Path); 2],
    rules: RuleSet,
    syntax: &Syntax,
    clock: &Budget,
) -> Option<CriticalPair> {
    let (peak, steps) = (sketch.schema(syntax).ok()?, steps.map(|(rule, path)| Step::new(rule, path)));
    let is_native = |node: &Expr| {
        crate::unknown::name_of(node).is_some() || syntax.constructors.contains(&node.constructor())
    };
    peak.descendants().all(is_native).then_some(())?;
    let [left, right] =
        steps.each_ref().map(|step| rules.replay(&peak, std::slice::from_ref(step), clock).ok());
    let join = soundness::usable(rules, &[]).search(Goal::CommonReduct, &left?, &right?, clock);
    Some(CriticalPair { sketch, peak, steps, join })
}

fn node_paths(pattern: &Pattern) -> Vec<Path> {
    let Pattern::Node(_, _, children) = pattern else { return Vec::new() };
    let below = (0..).zip(children).flat_map(|(position, child)| {
        node_paths(child).into_iter().map(move |path| [&[position], &path[..]].concat())
    });
    std::iter::once(Path::new()).chain(below).collect()
}

/// Refinements of the sketch in which the case may match at the path. The reducer has the last word.
fn unifiers(sketch: Sketch, path: &[u8], case: &Case, syntax: &Syntax) -> Vec<Sketch> {
    let (mut pending, mut found) = (vec![sketch], Vec::new());
    for _ in 0..MAX_REFINEMENTS {
        let Some(mut sketch) = pending.pop() else { break };
        let part = path.iter().try_fold(&sketch.pattern, |part, &position| match part {
            Pattern::Node(_, _, children) => children.get(usize::from(position)),
            _ => None,
        });
        let mut walk = Walk { sketch: &sketch, case, syntax, variables: Vec::new(), letters: Vec::new() };
        match part.map_or(Err(Vec::new()), |part| walk.compare(case.left().pattern(), part)) {
            Err(refinements) => pending.extend(refinements.into_iter().rev()),
            Ok(()) => {
                for (letter, variable) in walk.absences() {
                    sketch.letters[letter].scope.retain(|&own| own != variable);
                }
                // An unknown is no member of a subset, so the reducer must see each line.
                match sketch
                    .open_letters()
                    .into_iter()
                    .find_map(|letter| sketch.split(letter, By::Subset, syntax))
                {
                    Some(lines) => {
                        pending.extend(lines.into_iter().rev().filter(|line| line.letters.len() < 24))
                    }
                    None => found.push(sketch),
                }
            }
        }
    }
    found
}

struct Walk<'a> {
    sketch: &'a Sketch,
    case: &'a Case,
    syntax: &'a Syntax,
    /// What the case's variables and letters stand for in the sketch.
    variables: Vec<(VariableId, VariableId)>,
    letters: Vec<(LetterId, &'a Pattern)>,
}

impl<'a> Walk<'a> {
    /// The error is the refinements to try instead, of which a clash has none.
    fn compare(&mut self, wanted: &Pattern, part: &'a Pattern) -> Result<(), Vec<Sketch>> {
        let sketch = self.sketch;
        match (wanted, part) {
            (Pattern::Node(root, variables, wanted), Pattern::Node(own, images, parts)) if root == own => {
                self.variables.extend(variables.iter().copied().zip(images.iter().copied()));
                wanted.iter().zip(parts).try_for_each(|(wanted, part)| self.compare(wanted, part))
            }
            (Pattern::Node(root, ..), &Pattern::Letter(letter)) => Err(sketch
                .split(letter, By::Subset, self.syntax)
                .unwrap_or_else(|| sketch.with_production(letter, root, self.syntax))),
            (&Pattern::Letter(own), _) => {
                if let (range @ Range::Subset(_), &Pattern::Letter(letter)) =
                    (self.case.letters()[own].range, part)
                    && matches!(sketch.letters[letter].range, Range::Any)
                {
                    let mut narrowed = sketch.clone();
                    narrowed.letters[letter].range = range;
                    return Err(vec![narrowed]);
                }
                let first = self.letters.iter().find(|(known, _)| *known == own).map(|(_, first)| *first);
                self.letters.push((own, part));
                first.map_or(Ok(()), |first| self.equate(first, part))
            }
            _ => Err(Vec::new()),
        }
    }

    /// For a letter that occurs twice.
    fn equate(&self, first: &Pattern, second: &Pattern) -> Result<(), Vec<Sketch>> {
        match (first, second) {
            (Pattern::Letter(one), Pattern::Letter(other)) if one == other => Ok(()),
            (&Pattern::Letter(letter), shape) | (shape, &Pattern::Letter(letter)) => {
                let occurs = shape.parts().any(|part| part.letter() == Some(letter));
                Err(Vec::from_iter((!occurs).then(|| self.sketch.clone().with(letter, shape))))
            }
            (Pattern::Node(root, _, parts), Pattern::Node(other, _, others)) if root == other => {
                parts.iter().zip(others).try_for_each(|(part, other)| self.equate(part, other))
            }
            _ => Err(Vec::new()),
        }
    }

    /// The letters of the sketch, each with a variable that the case's conditions keep out of it.
    fn absences(&self) -> Vec<(LetterId, VariableId)> {
        let mut absences = Vec::new();
        for (own, part) in &self.letters {
            let is_absent = |(variable, _): &&(VariableId, VariableId)| {
                self.case.letters()[*own].absent.contains(variable)
            };
            for &(_, variable) in self.variables.iter().filter(is_absent) {
                absences.extend(part.parts().filter_map(Pattern::letter).map(|letter| (letter, variable)));
            }
        }
        absences
    }
}
