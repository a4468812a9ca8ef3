//! Rules, subsets and contexts as data.
//!
//! A side of a rule is [`Written`], and then checked into a [`Pattern`]. The reducer, the sweep's matcher,
//! the prover and the exports all work from those.

mod build;
mod case;
mod family;
mod left;
mod matching;
pub mod read;
mod right;
mod scope;
mod syntax;
mod written;

pub use case::Case;
pub(crate) use case::Lightness;
pub(crate) use family::stated;
pub use family::{Context, Subset};
pub use left::Left;
pub use matching::Match;
pub use syntax::{Letters, Syntax, in_ascii};
pub use written::{Form, Mistake, Word, Written, WrittenCase};

use crate::{Constructor, Name, Namespace, Sort};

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
