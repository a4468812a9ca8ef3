//! Expressions with unknown parts, and whether a pattern matches all that one stands for, or none.

use rewrite::pattern::{Left, Pattern, Range, Subset, VariableId};
use rewrite::{Constructor, Namespace, Role, Sort};

/// Tells each binder and each unknown from all others.
pub(super) type Id = usize;

/// The binders around a part.
pub(super) type Binders = Vec<(Id, Namespace)>;

#[derive(Clone, PartialEq)]
pub(super) enum Shape {
    Unknown(Unknown),
    Node(&'static Constructor, Vec<Slot>, Vec<Shape>),
}

#[derive(Clone, PartialEq)]
pub(super) struct Unknown {
    pub(super) id: Id,
    pub(super) sort: Sort,
    pub(super) subset: Option<&'static Subset>,
    /// Those whose variables may occur in it.
    pub(super) binders: Binders,
}

/// A variable of a node.
#[derive(Clone, PartialEq)]
pub(super) enum Slot {
    /// The binder, or a mention of its variable.
    Bound(Id),
    /// A mention of a free variable, or of that of one of these binders.
    Open(Id, Vec<Id>),
}

/// Whether a pattern matches what a shape stands for.
#[derive(Clone)]
pub(super) enum Fit {
    All,
    None,
    /// That depends on the root of an unknown.
    Split(Unknown),
    /// That depends on whether an open variable is that of a binder.
    Choose(Id, Id),
    /// That depends on a condition which some instance fails, such as two parts being equal.
    Some,
}

impl Fit {
    fn and(self, other: Self) -> Self {
        match (self, other) {
            (Self::None, _) | (_, Self::None) => Self::None,
            (Self::Some, _) | (_, Self::Some) => Self::Some,
            (Self::All, other) => other,
            (undecided, _) => undecided,
        }
    }

    pub(super) fn or(self, other: Self) -> Self {
        match (self, other) {
            (Self::All, _) | (_, Self::All) => Self::All,
            (Self::None, other) | (Self::Some, other @ (Self::Split(_) | Self::Choose(..))) => other,
            (own, _) => own,
        }
    }
}

impl Shape {
    pub(super) fn sort(&self) -> Sort {
        match self {
            Self::Unknown(unknown) => unknown.sort,
            Self::Node(constructor, ..) => constructor.sort,
        }
    }

    pub(super) fn fit(&self, left: &Left) -> Fit {
        let (letters, variables) = (vec![None; left.letters().len()], vec![None; left.variables().len()]);
        Matcher { left, letters, variables, scope: Vec::new() }.fit(left.pattern(), self)
    }

    /// Calls `change` on each part, parents first.
    pub(super) fn update(&mut self, change: &mut impl FnMut(&mut Self)) {
        change(self);
        if let Self::Node(_, _, children) = self {
            children.iter_mut().for_each(|child| child.update(change));
        }
    }

    fn may_mention(&self, binder: Id) -> bool {
        match self {
            Self::Unknown(unknown) => unknown.binders.iter().any(|(id, _)| *id == binder),
            Self::Node(_, slots, children) => {
                let mentions = |slot: &Slot| match slot {
                    Slot::Bound(id) => *id == binder,
                    Slot::Open(_, binders) => binders.contains(&binder),
                };
                slots.iter().any(mentions) || children.iter().any(|child| child.may_mention(binder))
            }
        }
    }

    fn membership(&self, subset: &Subset) -> Fit {
        match self {
            Self::Unknown(unknown) if unknown.subset == Some(subset) => Fit::All,
            _ => subset.patterns().iter().fold(Fit::None, |fit, line| fit.or(self.fit(line))),
        }
    }
}

struct Matcher<'a> {
    left: &'a Left,
    letters: Vec<Option<&'a Shape>>,
    variables: Vec<Option<&'a Slot>>,
    /// The pattern's binders around the part in hand, each with the shape's.
    scope: Vec<(VariableId, Id)>,
}

impl<'a> Matcher<'a> {
    fn fit(&mut self, pattern: &Pattern, shape: &'a Shape) -> Fit {
        let (constructor, variables, patterns, slots, children) = match (pattern, shape) {
            (Pattern::Node(own, variables, patterns), Shape::Node(other, slots, children))
                if own == other =>
            {
                (own, variables, patterns, slots, children)
            }
            (Pattern::Node(own, ..), Shape::Unknown(unknown)) if own.sort == unknown.sort => {
                return Fit::Split(unknown.clone());
            }
            (Pattern::Letter(letter), _) => return self.letter(*letter, shape),
            _ => return Fit::None,
        };
        let (outer, mut fit) = (self.scope.len(), Fit::All);
        let enter = |matcher: &mut Self, binders: &[u8]| {
            matcher.scope.truncate(outer);
            matcher.scope.extend(binders.iter().map(|&at| {
                let (Slot::Bound(id) | Slot::Open(id, _)) = slots[usize::from(at)];
                (variables[usize::from(at)], id)
            }));
        };
        for (position, role) in constructor.variables().iter().enumerate() {
            if let Role::Refers(_) = role {
                enter(self, constructor.scope_of_variable(position));
                fit = fit.and(self.mention(variables[position], &slots[position]));
            }
        }
        for (position, (pattern, child)) in patterns.iter().zip(children).enumerate() {
            enter(self, constructor.scope_of_child(position));
            fit = fit.and(self.fit(pattern, child));
        }
        self.scope.truncate(outer);
        fit
    }

    fn binder(&self, variable: VariableId) -> Option<Id> {
        self.scope.iter().rev().find(|(own, _)| *own == variable).map(|(_, id)| *id)
    }

    fn mention(&mut self, variable: VariableId, slot: &'a Slot) -> Fit {
        let is_inner = |id: &Id| self.scope.iter().any(|(_, inner)| inner == id);
        match (self.binder(variable), slot) {
            (Some(binder), Slot::Bound(id)) if *id == binder => Fit::All,
            (Some(binder), Slot::Open(id, binders)) if binders.contains(&binder) => Fit::Choose(*id, binder),
            (Some(_), _) => Fit::None,
            (None, Slot::Bound(id)) if is_inner(id) => Fit::None,
            (None, Slot::Open(id, binders)) if binders.iter().any(is_inner) => {
                Fit::Choose(*id, binders.iter().copied().find(is_inner).unwrap_or_default())
            }
            (None, _) if *self.variables[variable].get_or_insert(slot) == slot => Fit::All,
            (None, _) => Fit::Some,
        }
    }

    fn letter(&mut self, id: usize, shape: &'a Shape) -> Fit {
        let letter = &self.left.letters()[id];
        let may_occur =
            |&variable: &VariableId| self.binder(variable).is_some_and(|binder| shape.may_mention(binder));
        let is_conditional: bool =
            letter.absent.iter().any(may_occur) || *self.letters[id].get_or_insert(shape) != shape;
        let fit: Fit = match letter.range {
            _ if letter.sort != shape.sort() => Fit::None,
            Range::Subset(subset) => shape.membership(subset),
            _ => Fit::All,
        };
        if is_conditional { fit.and(Fit::Some) } else { fit }
    }
}
