//! Checked patterns, subsets and contexts. They are declared together since each may hold the others: a
//! subset is a list of patterns, whose letters range over subsets.

use std::fmt;
use std::sync::OnceLock;

use crate::{Constructor, Name, Namespace, Path, Sort};

/// A position in a table of [`Letter`]s.
pub type LetterId = usize;

/// A position in a table of [`Variable`]s.
pub type VariableId = usize;

/// One side of a rule, or a line of a subset or a context.
#[derive(Clone, Debug)]
pub enum Pattern {
    /// Whatever the letter stands for.
    Letter(LetterId),
    /// A production, with each of its variables and children.
    Node(&'static Constructor, Vec<VariableId>, Vec<Pattern>),
    /// A pattern in the context that the letter stands for.
    Plug(LetterId, Box<Pattern>),
    /// Only on the right.
    Substituted(Box<Pattern>, VariableId, Box<Substitution>),
}

/// What becomes of a variable.
#[derive(Clone, Debug)]
pub enum Substitution {
    /// `{x := s}`
    Replace(Pattern),
    /// `{a := b}`
    Rename(VariableId),
    /// `{[a] u := [a] u s}`: wherever the production mentions the variable, inner ones first.
    Restructure {
        /// The production.
        constructor: &'static Constructor,
        /// Its variables. All but the one in question belong to this substitution.
        variables: Vec<VariableId>,
        /// The letters of its children, which belong to this substitution.
        children: Vec<LetterId>,
        /// What it becomes.
        to: Pattern,
    },
}

/// A letter that stands for an expression, or for a context.
#[derive(Clone, Debug)]
pub struct Letter {
    /// Its spelling.
    pub name: Name,
    /// The sort of what it stands for; for a context, of the filled context.
    pub sort: Sort,
    /// What it may stand for.
    pub range: Range,
    /// The variables that are bound around its first occurrence, outermost first.
    pub scope: Vec<VariableId>,
    /// The variables that are not free in it: by `not in`, or since it also occurs outside their scope.
    pub absent: Vec<VariableId>,
}

/// What a [`Letter`] may stand for.
#[derive(Clone, Copy, Debug)]
pub enum Range {
    /// Any expression of its sort.
    Any,
    /// A member of the subset.
    Subset(&'static Subset),
    /// A nest of frames, whose hole has this sort.
    Context(&'static Context, Sort),
}

/// A letter that stands for a variable.
#[derive(Clone, Copy, Debug)]
pub struct Variable {
    /// Its spelling.
    pub name: Name,
    /// Its kind.
    pub namespace: Namespace,
    /// Whether the rule binds it. If not, it stands for a variable from outside the redex.
    pub is_bound: bool,
}

/// A pattern that expressions are matched against. Letters and variables are numbered as they first
/// occur, parents first and left to right.
#[derive(Clone, Debug)]
pub struct Left {
    pub(super) pattern: Pattern,
    pub(super) letters: Vec<Letter>,
    pub(super) variables: Vec<Variable>,
    pub(super) tests: Vec<Test>,
    /// The constructors that it asks for at the root and at its first child, if it does.
    pub(super) start: [Option<&'static Constructor>; 2],
    /// Whether a letter has a subset, or a variable that it must lack.
    pub(super) has_conditions: bool,
    /// Whether it matches exactly the nodes of one constructor.
    pub(super) is_one_production: bool,
    /// It depends on subsets, which may be defined later than this is checked.
    pub(super) is_conditional: OnceLock<bool>,
}

/// What is asked of one part of an expression. A left side lists them parents first and left to right.
#[derive(Clone, Debug)]
pub(super) enum Test {
    Node(&'static Constructor, Vec<LabelTest>),
    /// The first occurrence of the next letter.
    Letter,
    /// A further one. For each index that the pattern binds here, the index at the first, if it has one.
    Again(LetterId, Vec<Option<u32>>),
    /// The next letter is a context, with these sorts outside and in the hole.
    Plug(&'static Context, [Sort; 2]),
}

#[derive(Clone, Copy, Debug)]
pub(super) enum LabelTest {
    /// It binds the next variable.
    Hint,
    /// It binds a variable that has its hint already.
    Ignore,
    /// It mentions a variable that the pattern binds.
    Index(u32),
    /// It mentions the next variable, which none of the pattern's binders above it, so many, binds.
    Outside(u32),
    /// Likewise, one that was met before.
    Again(VariableId, u32),
}

/// The expressions that match one of some patterns, such as the values.
pub struct Subset {
    /// Its name.
    pub name: &'static str,
    /// The sort of its members.
    pub sort: Sort,
    /// The letters that stand for a member.
    pub letters: Letters,
    /// Its patterns, as they are written.
    pub lines: &'static [&'static str],
    pub(super) syntax: Option<&'static Syntax>,
    pub(super) patterns: OnceLock<Vec<Left>>,
}

/// The nests of some frames, each of which has one hole.
pub struct Context {
    /// Its name, which is also its letter.
    pub name: &'static str,
    /// Its frames, as they are written.
    pub lines: &'static [&'static str],
    pub(super) syntax: Option<&'static Syntax>,
    pub(super) frames: OnceLock<Vec<(Left, Path)>>,
}

/// The letters that stand for something, before any digits or primes.
pub type Letters = &'static [&'static str];

/// What a `.calc` file declares besides its rules.
#[derive(Clone, Copy, Debug)]
pub struct Syntax {
    /// The productions.
    pub constructors: &'static [&'static Constructor],
    /// The sorts. The first is that of the terms that a sweep enumerates.
    pub sorts: &'static [(Sort, Letters)],
    /// The kinds of variable.
    pub variables: &'static [(Namespace, Letters)],
    /// The subsets.
    pub subsets: &'static [&'static Subset],
    /// The contexts.
    pub contexts: &'static [&'static Context],
    /// Each abbreviation and what it stands for, such as `A t` and `C (\_. t)`.
    pub abbreviations: &'static [[&'static str; 2]],
}

impl Pattern {
    /// Every part, parents first and left to right, those in substitutions included.
    pub fn parts(&self) -> impl Iterator<Item = &Self> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let part = pending.pop()?;
            match part {
                Self::Letter(_) => {}
                Self::Node(_, _, children) => pending.extend(children.iter().rev()),
                Self::Plug(_, inner) => pending.push(inner),
                Self::Substituted(body, _, substitution) => {
                    if let Substitution::Replace(to) | Substitution::Restructure { to, .. } = &**substitution
                    {
                        pending.push(to);
                    }
                    pending.push(body);
                }
            }
            Some(part)
        })
    }

    /// The letter at its root.
    pub fn letter(&self) -> Option<LetterId> {
        match self {
            Self::Letter(letter) | Self::Plug(letter, _) => Some(*letter),
            _ => None,
        }
    }
}

impl PartialEq for Subset {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

impl fmt::Debug for Subset {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(self.name)
    }
}

impl fmt::Debug for Context {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(self.name)
    }
}
