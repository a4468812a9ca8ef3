//! An expression as a row of things to print, with its parentheses and with no names chosen yet.

use std::collections::BTreeMap;

use mixfix::{Fixity, Follower, Part};
use rewrite::{Expr, Label, Name, Namespace, Var};

use super::Derived;
use super::fit::{Fit, Placed, Uses};
use super::form::Form;
use crate::print::NameOf;

/// What a display asks for.
pub(super) struct Wishes<'n> {
    /// The marks at each position.
    pub marked: BTreeMap<u64, Vec<usize>>,
    pub name_of: Option<NameOf<'n>>,
}

#[derive(Clone, Copy)]
pub(super) enum Event {
    /// A part of a form: the space before it, and its text if it is a symbol.
    Part(u32, u32),
    Open,
    Close,
    /// A binder's own name, and a use of it.
    Binder(usize),
    Use(usize),
    Free(Name, Namespace),
    /// An index that points out of the expression.
    Dangling(usize),
    /// One of the row's folded nodes.
    Folded(usize),
    /// A node of another calculus.
    Unknown,
    /// The start of all the text in which a binder may be used, and the end of the latest such.
    Enter(usize),
    Leave,
    /// The start and the end of the node at a position, if that is marked.
    Start(u64),
    End(u64),
}

/// Which children get parentheses.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Caution {
    Usual,
    AllOpen,
    AllCompound,
    /// Constants too, which may be spelled like the start of a longer production.
    All,
}

pub(super) struct Row {
    pub events: Vec<Event>,
    pub binders: Vec<(Name, Namespace)>,
    /// The forms that were used, parents first and left to right.
    pub forms: Vec<usize>,
    /// The name and the sort of each node that is printed by a name.
    pub folded: Vec<(String, usize)>,
}

enum Task<'a> {
    Event(Event),
    Child(Placed<'a>, Place),
}

/// Where a child stands.
#[derive(Clone, Copy)]
struct Place {
    form: usize,
    part: usize,
    child: usize,
    /// How many binders are round the form, and the number of its first variable.
    outer: usize,
    first: usize,
    follower: Follower,
}

struct Walk<'a, 'n> {
    derived: &'a Derived,
    caution: Caution,
    wishes: &'a Wishes<'n>,
    uses: Uses,
    row: Row,
    /// The binders round the present node, outermost first.
    scope: Vec<usize>,
    tasks: Vec<Task<'a>>,
}

pub(super) fn row(derived: &Derived, root: &Expr, caution: Caution, wishes: &Wishes<'_>) -> Row {
    let row = Row { events: Vec::new(), binders: Vec::new(), forms: Vec::new(), folded: Vec::new() };
    let mut walk = Walk {
        derived,
        caution,
        wishes,
        uses: derived.uses(root),
        row,
        scope: Vec::new(),
        tasks: Vec::new(),
    };
    let mut fit = Fit::default();
    walk.node((root, 0), None, &mut fit);
    while let Some(task) = walk.tasks.pop() {
        match task {
            Task::Event(event) => walk.row.events.push(event),
            Task::Child(child, place) => {
                walk.scope.truncate(place.outer);
                walk.scope
                    .extend(derived.forms[place.form].scopes[place.child].iter().map(|at| place.first + at));
                walk.node(child, Some(place), &mut fit);
            }
        }
    }
    walk.row
}

impl<'a> Walk<'a, '_> {
    fn node(&mut self, node: Placed<'a>, place: Option<Place>, fit: &mut Fit<'a>) {
        if self.fold(node).is_some() {
            return;
        }
        if self.derived.fit(node, &self.uses, fit).is_none() {
            return self.row.events.push(Event::Unknown);
        }
        let (grammar, form) = (&self.derived.grammar, &self.derived.forms[fit.form]);
        let wraps = place.is_some_and(|place| match self.caution {
            Caution::Usual => grammar.needs_parentheses(place.form, place.part, fit.form, place.follower),
            Caution::AllOpen => form.production.fixity() != Fixity::Closed,
            Caution::AllCompound => form.production.parts().len() > 1,
            Caution::All => !matches!(form.production.parts(), [Part::Variable(_)]),
        });
        let follower = place.filter(|_| !wraps).map(|place| place.follower).unwrap_or_default();
        if wraps {
            self.row.events.push(Event::Open);
            self.tasks.push(Task::Event(Event::Close));
        }
        for &position in fit.positions.iter().filter(|position| self.wishes.marked.contains_key(position)) {
            self.row.events.push(Event::Start(position));
            self.tasks.push(Task::Event(Event::End(position)));
        }
        self.row.forms.push(fit.form);
        let first = self.row.binders.len();
        let binders = form.variables.iter().zip(&fit.labels).map(|(variable, label)| match label {
            Label::Hint(hint) => (*hint, variable.namespace),
            _ => (variable.name, variable.namespace),
        });
        self.row.binders.extend(binders.take(if form.variables.iter().any(|it| it.is_binder) {
            usize::MAX
        } else {
            0
        }));
        let start = self.tasks.len();
        let mut place = Place { form: fit.form, part: 0, child: 0, outer: self.scope.len(), first, follower };
        let mut variable = 0;
        for (at, (part, reach)) in form.production.parts().iter().zip(&form.reaches).enumerate() {
            self.tasks.push(Task::Event(Event::Part(fit.form as u32, at as u32)));
            self.tasks.extend(reach.starting.iter().map(|binder| Task::Event(Event::Enter(first + binder))));
            match part {
                Part::Symbol(_) => {}
                Part::Variable(_) => {
                    self.tasks.push(Task::Event(self.variable(form, variable, fit.labels[variable], first)));
                    variable += 1;
                }
                Part::Child(_) => {
                    let follower = grammar.follower(fit.form, at, follower);
                    self.tasks
                        .push(Task::Child(fit.children[place.child], Place { part: at, follower, ..place }));
                    place.child += 1;
                }
            }
            self.tasks.extend((0..reach.ending).map(|_| Task::Event(Event::Leave)));
        }
        self.tasks[start..].reverse();
    }

    /// Prints a node by its name, if it has one that no binder would capture.
    fn fold(&mut self, (expr, position): Placed<'a>) -> Option<()> {
        let (name_of, narrowed) = (self.wishes.name_of?, self.derived.narrowed(expr));
        let name = name_of(expr).or_else(|| name_of(narrowed))?;
        self.scope.iter().all(|&binder| self.row.binders[binder].0.as_str() != name).then_some(())?;
        let marked =
            self.wishes.marked.range(position..position + expr.size()).map(|(&position, _)| position);
        self.row.events.extend(marked.clone().map(Event::Start));
        self.row.events.push(Event::Folded(self.row.folded.len()));
        self.row.events.extend(marked.map(Event::End));
        self.row.folded.push((name.to_owned(), super::position_of(narrowed.sort(), &self.derived.syntax)));
        Some(())
    }

    fn variable(&self, form: &Form, variable: usize, label: Label, first: usize) -> Event {
        let own = &form.variables[variable].scope;
        match label.var() {
            None => Event::Binder(first + variable),
            Some(Var::Free(name)) => Event::Free(name, form.variables[variable].namespace),
            Some(Var::Bound(index)) => match (index as usize).checked_sub(own.len()) {
                None => Event::Use(first + own[own.len() - 1 - index as usize]),
                Some(index) => {
                    let binder = self.scope.iter().nth_back(index);
                    binder.map_or_else(
                        || Event::Dangling(index - self.scope.len()),
                        |&binder| Event::Use(binder),
                    )
                }
            },
        }
    }
}
