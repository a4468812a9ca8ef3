//! One left side with its right side.

use super::left::require_small;
use super::scope::Tables;
use super::{Left, Letter, Mistake, Pattern, Substitution, Syntax, Variable, WrittenCase, right};
use crate::{Expr, Weight};

/// A rule, or one of its cases. Every instance keeps its sort, and leaves no bound variable free.
#[derive(Clone, Debug)]
pub struct Case {
    left: Left,
    right: Pattern,
    letters: Vec<Letter>,
    variables: Vec<Variable>,
}

impl Case {
    /// Checks a case.
    pub fn new(written: &WrittenCase, syntax: &Syntax) -> Result<Self, Mistake> {
        let left = Left::new(&written.left, &written.conditions)?;
        let span = &written.right.span;
        if written.left.sort != written.right.sort {
            let message = format!("this rule turns a {} into a {}", written.left.sort, written.right.sort);
            return Err(Mistake::new(span, message, "both sides of a rule have one sort"));
        }
        require_small(&written.right)?;
        let mut checker = right::Checker {
            syntax,
            letters: left.letters().to_vec(),
            variables: left.variables().to_vec(),
            visible_letters: (0..left.letters().len()).collect(),
            visible_variables: (0..left.variables().len()).collect(),
            inherited: (0..left.variables().len()).filter(|&id| left.variables()[id].is_bound).collect(),
        };
        let right = checker.pattern(&written.right)?;
        let right::Checker { letters, variables, .. } = checker;
        if let Some(loose) =
            (Tables { syntax, letters: &letters, variables: &variables }).loose(&right).first()
        {
            let variable = variables[loose.variable].name;
            return Err(match loose.within.map(|letter| letters[letter].name) {
                Some(letter) => Mistake::new(
                    span,
                    format!("`{variable}` may occur in `{letter}`, and would escape its binder"),
                    format!(
                        "bind it, substitute for it as in `{letter}{{{variable} := …}}`, or add `if {variable} not in {letter}`"
                    ),
                ),
                None => Mistake::new(
                    span,
                    format!("`{variable}` escapes its binder"),
                    "bind it on the right side too",
                ),
            });
        }
        Ok(Self { left, right, letters, variables })
    }

    /// The left side.
    #[inline]
    pub fn left(&self) -> &Left {
        &self.left
    }

    /// The right side.
    pub fn right(&self) -> &Pattern {
        &self.right
    }

    /// The letters of the left side, and then those of the structural substitutions.
    pub fn letters(&self) -> &[Letter] {
        &self.letters
    }

    /// The variables of the left side, and then those that only the right has.
    pub fn variables(&self) -> &[Variable] {
        &self.variables
    }

    /// The substitutions of the right side.
    pub fn substitutions(&self) -> impl Iterator<Item = &Substitution> {
        self.right.parts().filter_map(|part| match part {
            Pattern::Substituted(_, _, substitution) => Some(&**substitution),
            _ => None,
        })
    }

    /// When its steps are administrative. Each such step lowers the number of binders, or keeps that and
    /// lowers the size, so they end in any mixture.
    pub(crate) fn lightness(&self) -> Lightness {
        let count = |side: &Pattern, wanted: &dyn Fn(&Pattern) -> bool| {
            side.parts().filter(|part| wanted(part)).count()
        };
        let [binders, nodes] = [true, false].map(|must_bind| {
            let is_counted = |part: &Pattern| matches!(part, Pattern::Node(constructor, ..) if !must_bind || constructor.binds());
            [self.left.pattern(), &self.right].map(|side| count(side, &is_counted))
        });
        let is_linear =
            (0..self.letters.len()).all(|id| count(&self.right, &|part| part.letter() == Some(id)) <= 1);
        let mut copied = Vec::new();
        for substitution in self.substitutions() {
            match substitution {
                Substitution::Rename(_) => {}
                Substitution::Replace(Pattern::Letter(letter)) => copied.push(*letter),
                _ => return Lightness::Never,
            }
        }
        let loses_binder = binders[1] < binders[0];
        match is_linear
            && nodes[1] < nodes[0]
            && (loses_binder || binders[1] == binders[0] && copied.is_empty())
        {
            true => Lightness::IfBare(copied),
            false => Lightness::Never,
        }
    }
}

/// When the steps of a case are administrative.
#[derive(Clone, Debug)]
pub(crate) enum Lightness {
    Never,
    /// If each of these letters is a chain of nodes with no binder, such as `x` or `cdr(a)`.
    IfBare(Vec<super::LetterId>),
}

impl Lightness {
    /// The weight of the step, if the expression is a redex.
    pub(crate) fn weight(&self, case: &Case, expr: &Expr) -> Option<Weight> {
        let is_bare = |expr: &Expr| {
            let mut chain = std::iter::successors(Some(expr), |node| node.children().first());
            chain.all(|node| node.children().len() < 2 && !node.constructor().binds())
        };
        let found = case.left.matches(expr)?;
        Some(match self {
            Self::IfBare(copied) if copied.iter().all(|&letter| is_bare(found.letter(letter))) => {
                Weight::Administrative
            }
            _ => Weight::Real,
        })
    }
}
