//! The ways to decide a schema, and the order in which they are tried on a pattern's redexes.

use rewrite::Limits;
use rewrite::pattern::Substitution;

use super::MAX_NODES;
use super::joiner::Joiner;
use super::patterns::Pattern;
use super::schema::{Detail, Schema};
use crate::Verdict;
use crate::encoding::generality::{Generality, Shown};

/// A schema with holes is searched briefly, since one with more detail comes next. These are for each node.
const BRIEF_STEPS: u64 = 40;
const BRIEF_NODES: u64 = 100;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Attempt {
    /// By the normaliser, for which a hole is a free variable. Equal normal forms stay convertible whatever
    /// is put for that, and the rules are confluent.
    NormalForms,
    /// The search of the least detail, for a redex that does not mention what its rule substitutes for.
    Vacuous,
    Search(Detail),
}

impl Attempt {
    /// The most general first.
    pub(super) fn all_for(pattern: &Pattern, generality: &Generality<'_>, joiner: &Joiner<'_>) -> Vec<Self> {
        let mut attempts = Vec::new();
        if generality.has_holes() && pattern.is_complete {
            let has = |wanted: fn(&Substitution) -> bool| pattern.case.substitutions().any(wanted);
            // A case that substitutes has many schemas, and normalising is quicker than searching.
            let substitutes = has(|it| !matches!(it, Substitution::Rename(_)));
            if substitutes && joiner.proves_by_normal_forms() {
                attempts.extend([Self::Vacuous, Self::NormalForms]);
            }
            // What is put for a variable usually has to meet the clause for that.
            let replaces = has(|it| matches!(it, Substitution::Replace(_)));
            attempts.extend((!replaces).then_some(Self::Search(Detail::Least)));
            attempts.push(Self::Search(Detail::Roots));
        }
        // In a hurry, what the holes leave open is likely to fail, which only the whole term can show.
        attempts.extend((attempts.is_empty() || !joiner.is_hurried()).then_some(Self::Search(Detail::All)));
        attempts
    }

    /// Attempts of one class give the same on the same schema.
    pub(super) fn class(self) -> usize {
        match self {
            Self::NormalForms => 0,
            Self::Search(Detail::All) => 1,
            Self::Vacuous | Self::Search(_) => 2,
        }
    }

    #[cold]
    pub(super) fn make(
        self,
        schema: &Schema<'_>,
        is_whole: bool,
        generality: &Generality<'_>,
        joiner: &mut Joiner<'_>,
        limits: &Limits,
    ) -> Shown {
        let clock = limits.start(0, MAX_NODES);
        let Some(sides) = schema.sides(clock.max_nodes()) else { return Shown::Nothing };
        match self {
            Self::Vacuous | Self::Search(Detail::Least | Detail::Roots) => {
                let size = sides[0].size() + sides[1].size();
                let lower = |chosen: Option<u64>, brief: u64| chosen.unwrap_or(u64::MAX).min(brief * size);
                let brief = limits.with_max_steps(lower(limits.max_steps, BRIEF_STEPS));
                let brief = brief.with_max_nodes(lower(limits.max_nodes, BRIEF_NODES));
                generality.show(&sides, is_whole, &brief.start(0, 0))
            }
            // The normaliser has only compositional encodings. Where it refutes, the search is spared.
            _ => match joiner.by_normal_forms(sides.each_ref(), &clock) {
                Some(Verdict::Holds) => Shown::Fully,
                None if self != Self::NormalForms => generality.show(&sides, is_whole, &clock),
                _ => Shown::Nothing,
            },
        }
    }
}
