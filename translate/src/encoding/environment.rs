//! What the variables of a clause, and those of the source, stand for while a translation is built.
//!
//! Nothing that has been built is walked again. An argument or a substitution is kept as its template and
//! its scope, and is built where it is used. So the time is linear, and no binder can capture.

use rewrite::pattern::VariableId;
use rewrite::{Expr, Label, Name, Var};

use super::{Clause, Substitution, Template};

#[derive(Clone, Copy)]
pub(super) enum Meaning<'a> {
    /// The variable of the target's binder that has so many others around it.
    Level(u32),
    /// A variable that the input does not bind, as seen from its root.
    Outside(Var),
    /// An expression.
    Delayed(&'a Template, &'a Scope<'a>),
    /// A closed expression.
    Given(&'a Expr),
    /// The variable as it is in the scope, but for the production that the substitution replaces.
    Restructured(VariableId, &'a Substitution, &'a Scope<'a>),
    /// A variable that no translation mentions.
    Dropped,
}

impl Meaning<'_> {
    /// The variable, as seen from under `depth` binders.
    #[inline]
    pub(super) fn var(mut self, depth: u32) -> Var {
        loop {
            match self {
                Self::Level(level) => return Var::Bound(depth - 1 - level),
                Self::Outside(var) => return var.shifted(depth),
                Self::Restructured(variable, _, scope) => self = scope.meaning(variable),
                // The checks of a right side rule these out.
                Self::Delayed(..) | Self::Given(_) | Self::Dropped => return Var::Free(Name::new("_")),
            }
        }
    }
}

/// One use of a clause.
pub(super) struct Frame<'a> {
    pub(super) clause: &'a Clause,
    /// What it matched.
    pub(super) subject: &'a Expr,
    pub(super) letters: &'a [Expr],
    pub(super) labels: &'a [Label],
    pub(super) parameters: &'a [Meaning<'a>],
    /// The source's binders around the subject.
    pub(super) binders: Binders<'a>,
    /// How many of the uses that led straight to it had the same subject.
    pub(super) repeats: usize,
}

/// A frame, and the variables that its right side has bound so far.
pub(super) struct Scope<'a> {
    pub(super) frame: &'a Frame<'a>,
    last: Option<(VariableId, Meaning<'a>, &'a Scope<'a>)>,
}

impl<'a> Scope<'a> {
    #[inline]
    pub(super) fn of(frame: &'a Frame<'a>) -> Self {
        Self { frame, last: None }
    }

    #[inline]
    pub(super) fn with(&'a self, variable: VariableId, meaning: Meaning<'a>) -> Self {
        Self { frame: self.frame, last: Some((variable, meaning, self)) }
    }

    #[inline]
    pub(super) fn meaning(&self, variable: VariableId) -> Meaning<'a> {
        let mut scope = self;
        while let Some((own, meaning, outer)) = &scope.last {
            if *own == variable {
                return *meaning;
            }
            scope = outer;
        }
        let Frame { labels, parameters, binders, .. } = self.frame;
        match labels.get(variable) {
            Some(Label::Var(var)) => binders.meaning(*var),
            Some(_) => Meaning::Dropped,
            None => parameters.get(variable - labels.len()).copied().unwrap_or(Meaning::Dropped),
        }
    }

    /// The label of a binder of the variable, which is the user's own where the source has one.
    #[inline]
    pub(super) fn hint(&self, variable: VariableId) -> Label {
        let own = || Label::Hint(self.frame.clause.names[variable]);
        self.frame.labels.get(variable).copied().unwrap_or_else(own)
    }
}

/// A list of the source's binders, innermost first, that can be indexed in logarithmic time.
#[derive(Clone, Copy, Default)]
pub(super) struct Binders<'a>(Option<&'a Binder<'a>>);

pub(super) struct Binder<'a> {
    meaning: Meaning<'a>,
    count: u32,
    outer: Binders<'a>,
    /// Some way further out, as in Myers's random-access stacks.
    jump: Binders<'a>,
}

impl<'a> Binder<'a> {
    #[inline]
    pub(super) fn new(meaning: Meaning<'a>, outer: Binders<'a>) -> Self {
        let (near, far) = (outer.jump(), outer.jump().jump());
        let jump = if outer.count() - near.count() == near.count() - far.count() { far } else { outer };
        Self { meaning, count: outer.count() + 1, outer, jump }
    }

    #[inline]
    pub(super) fn and_outer(&'a self) -> Binders<'a> {
        Binders(Some(self))
    }
}

impl<'a> Binders<'a> {
    #[inline]
    fn count(self) -> u32 {
        self.0.map_or(0, |binder| binder.count)
    }

    #[inline]
    fn jump(self) -> Self {
        self.0.map_or(self, |binder| binder.jump)
    }

    #[inline]
    pub(super) fn meaning(mut self, var: Var) -> Meaning<'a> {
        let Var::Bound(index) = var else { return Meaning::Outside(var) };
        if index >= self.count() {
            return Meaning::Outside(Var::Bound(index - self.count()));
        }
        let wanted: u32 = self.count() - index;
        while let Some(binder) = self.0.filter(|binder| binder.count > wanted) {
            self = if binder.jump.count() >= wanted { binder.jump } else { binder.outer };
        }
        self.0.map_or(Meaning::Dropped, |binder| binder.meaning)
    }
}

#[inline(never)]
pub(super) fn is_substituted(variable: VariableId, scope: &Scope<'_>) -> bool {
    matches!(scope.meaning(variable), Meaning::Delayed(..) | Meaning::Given(_) | Meaning::Restructured(..))
}
