//! Which variable a name on a right side is, and whether the left's variables stay bound.

use std::ops::Range;

use notation::Diagnostic;
use rewrite::pattern::{LetterId, Variable, VariableId};
use rewrite::{Constructor, Name, Namespace, Sort};

use super::Builder;

impl Builder<'_> {
    /// The left's variable of this name.
    pub(super) fn inherited(&self, name: Name) -> Option<(VariableId, Variable)> {
        (0..)
            .zip(self.head.left.variables().iter().copied())
            .find(|(_, variable)| variable.name == name && name.as_str() != "_")
    }

    pub(super) fn fresh(&mut self, name: Name) -> VariableId {
        self.names.push(name);
        self.names.len() - 1
    }

    /// A binder stands for the left's of the same name, if that becomes one of its kind.
    pub(super) fn binder(&mut self, name: Name, kind: Namespace, place: &Range<usize>) -> VariableId {
        match self.inherited(name) {
            Some((id, own))
                if own.is_bound && self.images.namespace(own.namespace).is_none_or(|it| it == kind) =>
            {
                id
            }
            _ => {
                self.fresh_binders.push((name, place.clone()));
                self.fresh(name)
            }
        }
    }

    /// The variable of this name that the right side binds around the part in hand.
    pub(super) fn nearest(
        &self,
        name: Name,
        kind: Option<Namespace>,
    ) -> Option<(VariableId, Option<Namespace>)> {
        let is_it = |&(id, own): &(VariableId, Option<Namespace>)| {
            self.names[id] == name && (kind.is_none() || own == kind)
        };
        self.bound.iter().rev().copied().find(is_it)
    }

    /// The kind in the target of the variable of this name, if that is known.
    pub(super) fn kind_of(&self, name: Name) -> Option<Namespace> {
        match self.nearest(name, None) {
            Some((_, kind)) => kind,
            None => self.images.namespace(self.inherited(name)?.1.namespace),
        }
    }

    /// The production that makes an expression of the sort out of the variable alone.
    pub(super) fn variable_production(&self, name: Name, sort: Sort) -> Option<&'static Constructor> {
        let constructors = self.file.header.target.system.constructors.iter().copied();
        let variables =
            constructors.filter(|constructor| constructor.is_variable() && constructor.sort == sort);
        variables.min_by_key(|constructor| constructor.namespace() != self.kind_of(name))
    }

    /// A name that no binder of its own phrase binds.
    pub(super) fn mention(
        &mut self,
        name: Name,
        kind: Namespace,
        place: &Range<usize>,
    ) -> Result<VariableId, Diagnostic> {
        if let Some((id, _)) = self.nearest(name, Some(kind)) {
            return Ok(id);
        }
        match self.inherited(name) {
            Some((id, own))
                if !own.is_bound && self.images.namespace(own.namespace).is_none_or(|it| it == kind) =>
            {
                if self.images.namespace(own.namespace).is_none() {
                    self.images.namespaces.push((own.namespace, kind));
                }
                self.used.push(name);
                Ok(id)
            }
            _ => Err(self.stray(name, kind, place)),
        }
    }

    pub(super) fn stray(&self, name: Name, kind: Namespace, place: &Range<usize>) -> Diagnostic {
        let (message, help) = match (self.inherited(name), self.nearest(name, None)) {
            (Some((_, own)), None) if own.is_bound => (
                format!("unbound letter `{name}`: it is outside the scope of its binder"),
                "the left side binds it, so the right side must too",
            ),
            (Some(_), _) | (_, Some(_)) => (
                format!("`{name}` is used as two kinds of variable"),
                "use it as one kind throughout, and in every clause",
            ),
            _ if self.head.names().any(|own| own == name) => (
                format!("wrong sort: `{name}` is a subterm, and is used as a {kind}"),
                "use another letter here",
            ),
            _ => {
                if let Some(error) = self.file.undeclared(&self.head.right) {
                    return error;
                }
                (
                    format!("unbound letter `{name}`"),
                    "the right side may use the left's letters, and those that it binds itself",
                )
            }
        };
        self.file.error(place, message, &format!("a free {kind}")).help(help)
    }

    /// Refuses a letter whose translation may mention a variable that is not bound here.
    pub(super) fn require_bound(
        &self,
        variable: VariableId,
        letter: LetterId,
        place: &Range<usize>,
    ) -> Result<(), Diagnostic> {
        let Some(kind) = self.escaping(variable, letter) else { return Ok(()) };
        let (name, subterm) = (self.names[variable], self.head.left.letters()[letter].name);
        let message: String = format!("`{subterm}` is moved out of the scope of its binder `{name}`");
        Err(self
            .file
            .error(place, message, &format!("`{name}` may occur in this"))
            .help(format!("bind `{name}` as a {kind} around each `{subterm}` on the right")))
    }

    fn escaping(&self, variable: VariableId, letter: LetterId) -> Option<Namespace> {
        let (letter, own) =
            (&self.head.left.letters()[letter], self.head.left.variables()[variable].namespace);
        let may_hold_it = |syntax: &rewrite::pattern::Syntax| {
            syntax.constructors_within(letter.sort).iter().any(|constructor| constructor.mentions(own))
        };
        let escapes: bool = self.bound.iter().all(|&(id, _)| id != variable)
            && !letter.absent.contains(&variable)
            && self.file.header.source.system.syntax().is_none_or(may_hold_it);
        self.images.namespace(own).filter(|_| escapes)
    }

    /// A binder spelled like a letter that then goes unused has most likely hidden that letter.
    pub(super) fn require_no_shadow(&self) -> Result<(), Diagnostic> {
        let is_hidden = |name: Name| {
            name.as_str() != "_"
                && self.head.names().any(|own| own == name)
                && self.inherited(name).is_none_or(|(_, own)| !own.is_bound)
                && !self.used.contains(&name)
        };
        let Some((name, place)) = self.fresh_binders.iter().find(|(name, _)| is_hidden(*name)) else {
            return Ok(());
        };
        let message: String = format!("this binder hides the left side's `{name}`");
        Err(self.file.error(place, message, "a fresh binder").help("give the binder another letter"))
    }
}
