//! When a search on a *schema* of a step settles every step that is an instance of it.
//!
//! A schema is a part of a term around a redex, with [holes](hole) for what does not matter. A hole
//! translates to an opaque node, so the steps that are found never look into it, and they apply as well with
//! anything in its place. All that this assumes is read off the clauses and the target's patterns.

mod calls;
mod opaque;
mod stability;
mod tree;

pub(crate) use opaque::{hole, is_opaque};
pub(crate) use stability::spelled_out;

use rewrite::{Budget, Constructor, Expr, Goal, Join, Namespace, Outcome, RuleSet, Step, Var};

use super::{Encoding, Substitution, Template};
use calls::Use;

/// What a search on a schema shows of each instance, in any context.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) enum Shown {
    Nothing,
    /// The goal, but a reduction may have no step.
    Weakly,
    Fully,
}

pub(crate) struct Generality<'a> {
    encoding: &'a Encoding,
    rules: RuleSet,
    goal: Goal,
    /// The constructors of whose children some clause asks more than a sort.
    looked_into: Vec<&'static Constructor>,
    has_holes: bool,
    /// Every way in which a part may be translated. `None` if what is shown of a part may be lost on the whole.
    uses: Option<Vec<Use>>,
    /// Whether the translation of each part occurs in that of the whole.
    keeps_parts: bool,
}

impl<'a> Generality<'a> {
    /// `None` unless every term has a translation, for which clauses are chosen by shape alone.
    pub(crate) fn of(encoding: &'a Encoding, rules: RuleSet, goal: Goal) -> Option<Self> {
        encoding.image_of_sort(encoding.source().system.main_sort())?;
        let lefts = stability::with_subsets(encoding.clauses().iter().map(|clause| &clause.left));
        if !lefts.iter().all(|left| stability::is_shape(left)) || !calls::descend(encoding) {
            return None;
        }
        let parts = encoding.clauses().iter().flat_map(|clause| clause.right.parts());
        let substitutions: Vec<&Substitution> = parts
            .filter_map(|part| if let Template::Substituted(_, _, it) = part { Some(&**it) } else { None })
            .collect();
        let has_holes = stability::survives_filling(rules);
        // A clause for the context may substitute in the translation of the redex.
        let survives = |substitution: &&Substitution| match substitution {
            Substitution::Rename(_) => has_holes,
            Substitution::Replace(_) => has_holes && !stability::sees_variables(rules),
            Substitution::Restructure(..) => false,
        };
        let has_parameters = encoding.helpers().iter().any(|helper| !helper.parameters.is_empty());
        let is_local = substitutions.iter().all(survives) && (has_holes || !has_parameters);
        Some(Self {
            encoding,
            rules,
            goal,
            looked_into: lefts.into_iter().flat_map(stability::looked_into).collect(),
            has_holes,
            uses: is_local.then(|| calls::uses(encoding)).flatten(),
            keeps_parts: encoding.discarding().next().is_none() && substitutions.is_empty(),
        })
    }

    pub(crate) fn encoding(&self) -> &Encoding {
        self.encoding
    }

    /// Whether a schema may have holes.
    pub(crate) fn has_holes(&self) -> bool {
        self.has_holes
    }

    /// Whether a schema may leave out its context, from a parent on that no clause [looks into](Self::looks_into).
    pub(crate) fn is_local(&self) -> bool {
        self.uses.is_some()
    }

    /// Whether the children of such a node may decide which clause is taken. None of them may be a hole.
    pub(crate) fn looks_into(&self, constructor: &Constructor) -> bool {
        self.looked_into.contains(&constructor)
    }

    /// Whether a hole may mention a variable of this kind that the schema binds.
    pub(crate) fn may_hide(&self, namespace: Namespace) -> bool {
        self.encoding.image_of(namespace).is_none() || self.encoding.variable_for(namespace).is_some()
    }

    /// Searches on a schema before and after its step. One that `is_whole` has no context.
    pub(crate) fn show(&self, sides: &[Expr; 2], is_whole: bool, clock: &Budget) -> Shown {
        let hides_a_choice =
            |part: &Expr| self.looks_into(part.constructor()) && part.children().iter().any(is_opaque);
        if !self.looked_into.is_empty() && sides.iter().flat_map(Expr::descendants).any(hides_a_choice) {
            return Shown::Nothing;
        }
        let whole = [Use { helper: None, sort: sides[0].sort(), arguments: Vec::new() }];
        let Some(uses) = (if is_whole { Some(&whole[..]) } else { self.uses.as_deref() }) else {
            return Shown::Nothing;
        };
        let goal = if self.goal == Goal::StrictReduction { Goal::Reduction } else { self.goal };
        let mut is_strict = self.keeps_parts && uses.iter().any(|used| used.sort == sides[0].sort());
        for Use { helper, arguments, .. } in uses.iter().filter(|used| used.sort == sides[0].sort()) {
            let translated = |side: &Expr| self.encoding.apply_to(*helper, side, arguments, clock);
            let (Ok(left), Ok(right)) = (translated(&sides[0]), translated(&sides[1])) else {
                return Shown::Nothing;
            };
            let join = self.rules.search(goal, &left, &right, clock);
            let Outcome::Joined(_) = join.outcome else { return Shown::Nothing };
            is_strict = is_strict && goal != self.goal && always_steps(&join);
        }
        if goal == self.goal || is_strict { Shown::Fully } else { Shown::Weakly }
    }
}

/// Whether one of the left's steps lies outside every opaque node, which may not use what it holds.
fn always_steps(join: &Join) -> bool {
    let is_outside = |(step, before): (&Step, Expr)| {
        (0..step.path.len()).all(|length| !before.at(&step.path[..length]).is_some_and(is_opaque))
    };
    join.left_steps.iter().zip(join.left.along(&join.left_steps)).any(is_outside)
}

impl Encoding {
    /// The production `x` of the kind of variable that this kind of the source becomes.
    fn variable_for(&self, namespace: Namespace) -> Option<&'static Constructor> {
        stability::variable_of(self.target().system, self.image_of(namespace)?)
    }

    /// The variables that the translation of a hole may mention, each with its production in the target.
    pub(super) fn hidden_in(&self, hole: &Expr) -> impl Iterator<Item = (&'static Constructor, Var)> {
        opaque::hidden_in(hole).filter_map(|(namespace, var)| Some((self.variable_for(namespace)?, var)))
    }

    /// What a function makes of a hole, given what has become of [its variables](Self::hidden_in).
    pub(super) fn of_hole(
        &self,
        helper: Option<usize>,
        hole: &Expr,
        variables: &[Expr],
        arguments: &[Expr],
    ) -> Option<Expr> {
        let sort = helper.map(|helper| self.helpers()[helper].result).or(self.image_of_sort(hole.sort()))?;
        Some(opaque::unknown(sort, hole.var()?, helper.map_or(0, |helper| helper + 1), variables, arguments))
    }
}
