//! Proofs in natural deduction, and their checker.

use rewrite::{Budget, Limit, deep};

use crate::Proposition;
use crate::proposition::{Id, Part};

/// A position among the lines of a proof.
pub(super) type Line = usize;

/// A rule, with the earlier lines that are its premisses.
#[derive(Clone, Copy, Debug)]
pub(super) enum Inference {
    Assumed,
    Lambda(Line),
    Apply(Line, Line),
    Pair(Line, Line),
    First(Line),
    Second(Line),
    Left(Line),
    Right(Line),
    Case(Line, Line, Line),
    Absurd(Line),
}

impl Inference {
    pub fn premisses(self) -> impl Iterator<Item = Line> {
        use Inference::*;
        let lines: [Option<Line>; 3] = match self {
            Assumed => [None; 3],
            Lambda(a) | First(a) | Second(a) | Left(a) | Right(a) | Absurd(a) => [Some(a), None, None],
            Apply(a, b) | Pair(a, b) => [Some(a), Some(b), None],
            Case(a, b, c) => [Some(a), Some(b), Some(c)],
        };
        lines.into_iter().flatten()
    }
}

/// A proof that uses no classical rule.
#[derive(Clone, Debug)]
pub struct Proof {
    pub(super) goal: Proposition,
    /// Each with the formula that it concludes. A line may serve many times, or never.
    pub(super) lines: Vec<(Id, Inference)>,
    pub(super) last: Line,
}

/// A classical proof of `A`: control, applied to a [`Proof`] of `¬¬A`.
#[derive(Clone, Debug)]
pub struct ByContradiction(pub(super) Proof);

impl Proof {
    /// Whether it proves its goal from no assumption.
    pub(super) fn is_valid(&self, budget: &mut Budget) -> Result<bool, Limit> {
        let (assumed, is_checked) = (vec![0; self.goal.parts.len()], vec![false; self.lines.len()]);
        Checker { proof: self, budget, assumed, is_checked, checked: Vec::new() }
            .proves(self.last, self.goal.root)
    }
}

struct Checker<'a> {
    proof: &'a Proof,
    budget: &'a mut Budget,
    /// How often each formula is assumed here.
    assumed: Vec<u32>,
    is_checked: Vec<bool>,
    /// The lines that hold under the present assumptions, oldest first.
    checked: Vec<Line>,
}

impl Checker<'_> {
    fn proves(&mut self, line: Line, goal: Id) -> Result<bool, Limit> {
        let (conclusion, inference) = self.proof.lines[line];
        if conclusion != goal || inference.premisses().any(|premiss| premiss >= line) {
            return Ok(false);
        }
        if !self.is_checked[line] && deep(|| self.follows(goal, inference))? {
            self.is_checked[line] = true;
            self.checked.push(line);
        }
        Ok(self.is_checked[line])
    }

    fn follows(&mut self, goal: Id, inference: Inference) -> Result<bool, Limit> {
        use Inference::*;
        self.budget.spend(1)?;
        let parts: &[Part] = &self.proof.goal.parts;
        let major: Id = inference.premisses().next().map_or(goal, |line| self.proof.lines[line].0);
        Ok(match (inference, parts[major], parts[goal]) {
            (Assumed, ..) => self.assumed[goal] > 0,
            (Lambda(body), _, Part::Implies(a, b)) => self.proves_from(a, body, b)?,
            (Pair(left, right), _, Part::And(a, b)) => self.proves(left, a)? && self.proves(right, b)?,
            (Left(line), _, Part::Or(side, _)) | (Right(line), _, Part::Or(_, side)) => {
                self.proves(line, side)?
            }
            (Apply(function, argument), Part::Implies(a, b), _) => {
                b == goal && self.proves(function, major)? && self.proves(argument, a)?
            }
            (First(pair), Part::And(side, _), _) | (Second(pair), Part::And(_, side), _) => {
                side == goal && self.proves(pair, major)?
            }
            (Case(sum, left, right), Part::Or(a, b), _) => {
                self.proves(sum, major)?
                    && self.proves_from(a, left, goal)?
                    && self.proves_from(b, right, goal)?
            }
            (Absurd(line), Part::Bot, _) => self.proves(line, major)?,
            _ => false,
        })
    }

    fn proves_from(&mut self, assumption: Id, line: Line, goal: Id) -> Result<bool, Limit> {
        let outer: usize = self.checked.len();
        self.assumed[assumption] += 1;
        let holds: bool = self.proves(line, goal)?;
        self.assumed[assumption] -= 1;
        self.checked.drain(outer..).for_each(|line| self.is_checked[line] = false);
        Ok(holds)
    }
}

#[test]
fn an_assumption_does_not_outlive_its_scope() {
    use Inference::*;
    let is_valid = |goal: &str, lines: Vec<(Id, Inference)>| {
        let proof = Proof { goal: goal.parse().unwrap(), last: lines.len() - 1, lines };
        proof.is_valid(&mut rewrite::Limits::default().start(100, 100)).unwrap()
    };
    assert!(is_valid("a -> a", vec![(1, Assumed), (2, Lambda(0))]));
    assert!(!is_valid("(a -> a) & a", vec![(1, Assumed), (2, Lambda(0)), (3, Pair(1, 0))]));
    assert!(!is_valid("a -> b", vec![(1, Assumed), (3, Lambda(0))]));
    assert!(!is_valid("a -> b", vec![(1, Assumed), (2, Absurd(0)), (3, Lambda(1))]));
}
