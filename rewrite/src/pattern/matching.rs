//! Matching an expression against a left side.

use smallvec::SmallVec;

use super::data::{LabelTest, Test};
use super::{Left, Letter, LetterId, Range, VariableId};
use crate::{Budget, Constructor, Expr, Label, Path, Var};

/// What the letters of a left side stand for.
#[derive(Clone, Default, Debug)]
pub struct Match<'a> {
    letters: SmallVec<[&'a Expr; 6]>,
    variables: SmallVec<[Label; 3]>,
    holes: Vec<(LetterId, Path)>,
}

impl<'a> Match<'a> {
    /// The expression at the letter's first occurrence, under the binders of its
    /// [`scope`](super::Letter::scope). For a context, it still has what was in the hole.
    #[inline]
    pub fn letter(&self, letter: LetterId) -> &'a Expr {
        self.letters[letter]
    }

    /// A binder's hint, or else the variable as seen from the root of the match.
    #[inline]
    pub fn variable(&self, variable: VariableId) -> Label {
        self.variables[variable]
    }

    /// Where the hole of a context is.
    pub fn hole(&self, letter: LetterId) -> Option<&[u8]> {
        self.holes.iter().find(|(context, _)| *context == letter).map(|(_, path)| &path[..])
    }

    #[inline]
    fn take_label(&mut self, test: LabelTest, label: Label) -> bool {
        let outside = |depth: u32| match label.var()? {
            Var::Bound(index) => index.checked_sub(depth).map(Var::Bound),
            free => Some(free),
        };
        match test {
            LabelTest::Hint => self.variables.push(label),
            LabelTest::Ignore => {}
            LabelTest::Index(index) => return label.var() == Some(Var::Bound(index)),
            LabelTest::Outside(depth) => match outside(depth) {
                Some(var) => self.variables.push(Label::Var(var)),
                None => return false,
            },
            LabelTest::Again(first, depth) => return outside(depth) == self.variables[first].var(),
        }
        true
    }
}

type Pending<'a> = SmallVec<[&'a Expr; 6]>;

/// How much of a left side an expression must meet.
#[derive(Clone, Copy)]
enum Asked<'a> {
    Shape,
    AllButSubsets,
    /// Once the clock has run out, the search of a context gives up.
    All(Option<&'a Budget>),
}

impl Left {
    /// What the letters stand for, if the expression matches. Of several ways, the outermost is taken.
    #[inline]
    pub fn matches<'a>(&self, expr: &'a Expr) -> Option<Match<'a>> {
        self.matches_as(Asked::All(None), expr)
    }

    /// Like [`matches`](Self::matches), but `None` is an answer only if the clock has not run out.
    #[inline]
    pub(super) fn matches_in_time<'a>(&self, expr: &'a Expr, clock: Option<&Budget>) -> Option<Match<'a>> {
        self.matches_as(Asked::All(clock), expr)
    }

    pub(super) fn matches_but_for_subsets<'a>(&self, expr: &'a Expr) -> Option<Match<'a>> {
        self.matches_as(Asked::AllButSubsets, expr)
    }

    #[inline]
    fn matches_as<'a>(&self, asked: Asked<'_>, expr: &'a Expr) -> Option<Match<'a>> {
        let mut found = Match::default();
        (self.starts_like(expr) && self.run(&self.tests, expr, Pending::new(), &mut found, asked))
            .then_some(found)
    }

    /// What the letters stand for, if the expression has the shape, whatever the conditions say.
    pub fn matches_shape<'a>(&self, expr: &'a Expr) -> Option<Match<'a>> {
        let mut found = Match::default();
        let is_whole = self.run(&self.tests, expr, Pending::new(), &mut found, Asked::Shape)
            && found.letters.len() == self.letters().len();
        is_whole.then_some(found)
    }

    /// Whether the expression matches.
    #[inline]
    pub fn fits(&self, expr: &Expr) -> bool {
        self.starts_like(expr)
            && self.run(&self.tests, expr, Pending::new(), &mut Match::default(), Asked::All(None))
    }

    /// Whether it matches but for what a step at any depth may change.
    pub(crate) fn nearly_fits(&self, expr: &Expr) -> bool {
        self.is_conditional()
            && self.starts_like(expr)
            && self.run(&self.tests, expr, Pending::new(), &mut Match::default(), Asked::Shape)
    }

    /// Whether an expression with this root may match.
    #[inline]
    pub fn may_start_with(&self, root: &Constructor) -> bool {
        match (self.start[0], self.letters().first()) {
            (Some(own), _) => own == root,
            (_, Some(Letter { range: Range::Subset(subset), .. })) => subset.may_start_with(root),
            (_, letter) => letter.is_some_and(|letter| letter.sort == root.sort),
        }
    }

    /// Most attempts fail at the root or at its first child, which is quicker to see than to match.
    #[inline]
    pub(crate) fn starts_like(&self, expr: &Expr) -> bool {
        match self.start {
            [Some(root), below] => {
                expr.is(root)
                    && below.zip(expr.children().first()).is_none_or(|(below, first)| first.is(below))
            }
            _ => !matches!(self.tests[..], [Test::Letter]) || expr.sort() == self.letters()[0].sort,
        }
    }

    /// Tests `expr`, and then what is `pending`, from the end.
    fn run<'a>(
        &self,
        tests: &[Test],
        mut expr: &'a Expr,
        mut pending: Pending<'a>,
        found: &mut Match<'a>,
        asked: Asked<'_>,
    ) -> bool {
        let is_exact = !matches!(asked, Asked::Shape);
        for (position, test) in tests.iter().enumerate() {
            match test {
                Test::Node(constructor, labels) => {
                    let mut labels = labels.iter().zip(expr.labels());
                    if !expr.is(constructor) || !labels.all(|(&test, &label)| found.take_label(test, label)) {
                        return false;
                    }
                    if let [first, rest @ ..] = expr.children() {
                        rest.iter().rev().for_each(|child| pending.push(child));
                        expr = first;
                        continue;
                    }
                }
                Test::Letter => found.letters.push(expr),
                Test::Again(letter, indices) => {
                    let first_depth = self.letters()[*letter].scope.len() as u32;
                    if is_exact && !is_same(found.letter(*letter), first_depth, expr, indices) {
                        return false;
                    }
                }
                Test::Plug(..) if !is_exact => return true,
                Test::Plug(_, [outside, _]) if expr.sort() != *outside => return false,
                Test::Plug(context, [_, hole]) => {
                    let letter = found.letters.len();
                    found.letters.push(expr);
                    let matched = context.find(expr, |inner, path| {
                        if matches!(asked, Asked::All(Some(clock)) if clock.poll_over(expr).is_err()) {
                            return Some(None);
                        }
                        let mut attempt = (inner.sort() == *hole).then(|| found.clone())?;
                        // Only a place that may match is worth a copy of its path.
                        let rest = &tests[position + 1..];
                        self.run(rest, inner, pending.clone(), &mut attempt.clone(), Asked::Shape)
                            .then_some(())?;
                        attempt.holes.push((letter, path.to_vec()));
                        self.run(rest, inner, pending.clone(), &mut attempt, asked).then_some(Some(attempt))
                    });
                    return matched.flatten().map(|matched| *found = matched).is_some();
                }
            }
            let Some(next) = pending.pop() else { break };
            expr = next;
        }
        !is_exact || !self.has_conditions || self.meets_conditions(found, matches!(asked, Asked::All(_)))
    }

    #[inline]
    fn meets_conditions(&self, found: &Match<'_>, with_subsets: bool) -> bool {
        self.letters().iter().enumerate().all(|(id, letter)| {
            (!matches!(letter.range, Range::Subset(subset) if with_subsets && !subset.contains(found.letter(id))))
                && letter.absent.iter().all(|&variable| self.is_absent(variable, id, found))
        })
    }

    fn is_absent(&self, variable: VariableId, letter: LetterId, found: &Match<'_>) -> bool {
        let (scope, expr) = (&self.letters()[letter].scope, found.letter(letter));
        let var = match scope.iter().rev().position(|&bound| bound == variable) {
            Some(index) => Some(Var::Bound(index as u32)),
            None => found.variable(variable).var().map(|var| var.shifted(scope.len() as u32)),
        };
        let namespace = self.variables()[variable].namespace;
        let occurrences = |expr: &Expr| match var {
            Some(Var::Bound(index)) => expr.occurrences(index),
            Some(Var::Free(name)) => {
                expr.free_mentions().filter(|free| *free == (namespace, name)).count() as u64
            }
            None => 0,
        };
        match (found.hole(letter).and_then(|hole| expr.at(hole)), var) {
            (Some(in_hole), _) => occurrences(expr) == occurrences(in_hole),
            (None, Some(Var::Bound(index))) => !expr.mentions(index),
            (None, _) => occurrences(expr) == 0,
        }
    }
}

/// Whether two occurrences of a letter are equal, though different binders may stand above them.
fn is_same(first: &Expr, first_depth: u32, again: &Expr, indices: &[Option<u32>]) -> bool {
    let depth = indices.len() as u32;
    if depth == first_depth && (0..).zip(indices).all(|(own, index)| *index == Some(own)) {
        return first == again;
    }
    let image = |index: u32| match indices.get(index as usize) {
        Some(there) => there.unwrap_or(0),
        None => index - depth + first_depth,
    };
    first.size() == again.size()
        && (0..).zip(indices).all(|(own, index)| index.is_some() || !again.mentions(own))
        && *first == again.reindexed(|index| Var::Bound(image(index)))
}
