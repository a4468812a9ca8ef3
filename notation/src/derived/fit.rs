//! Which form prints a node.

use rewrite::{Expr, Label, Var};
use rustc_hash::FxHashMap;

use super::form::{self, Form, Meaning};
use super::{Derived, address};

/// A node, and its position among all the nodes, parents first and left to right.
pub(super) type Placed<'a> = (&'a Expr, u64);

/// How often each binder is used, by the position of its node and its own among that node's labels.
pub(super) type Uses = FxHashMap<(u64, usize), u32>;

/// What stands for the parts of a form.
#[derive(Default)]
pub(super) struct Fit<'a> {
    pub form: usize,
    pub labels: Vec<Label>,
    pub children: Vec<Placed<'a>>,
    /// The positions of the nodes that the form itself prints.
    pub positions: Vec<u64>,
}

impl Derived {
    /// Finds the form for a node, passing over inclusions. A constructor of another calculus has none.
    pub(super) fn fit<'a>(
        &self,
        (mut expr, mut position): Placed<'a>,
        uses: &Uses,
        fit: &mut Fit<'a>,
    ) -> Option<()> {
        fit.positions.clear();
        loop {
            let passed = fit.positions.len();
            fit.form = *self.printers.get(&address(expr.constructor()))?.iter().find(|&&at| {
                let form = &self.forms[at];
                fit.positions.truncate(passed);
                fit.labels.resize(form.variables.len(), Label::None);
                fit.children.resize(form.scopes.len(), (expr, position));
                fit.matches(form, &form.meaning, (expr, position), uses)
            })?;
            if !self.is_inclusion(fit.form) {
                return Some(());
            }
            (expr, position) = fit.children[0];
        }
    }

    /// The counts that abbreviations need, which is none unless one hides a binder.
    pub(super) fn uses(&self, root: &Expr) -> Uses {
        let mut uses = Uses::default();
        if self.forms.iter().all(|form| form.variables.len() == form.written_variables()) {
            return uses;
        }
        let mut binders: Vec<(u64, usize)> = Vec::new();
        let mut pending: Vec<(&Expr, usize, u64, &[u8])> = vec![(root, 0, 0, &[])];
        for position in 0.. {
            let Some((expr, outer, parent, scope)) = pending.pop() else { break };
            binders.truncate(outer);
            binders.extend(scope.iter().map(|&label| (parent, usize::from(label))));
            for (label, var) in expr.labels().iter().enumerate() {
                let Label::Var(Var::Bound(index)) = *var else { continue };
                let own = expr.constructor().scope_of_variable(label);
                let binder = match (index as usize).checked_sub(own.len()) {
                    None => Some((position, usize::from(own[own.len() - 1 - index as usize]))),
                    Some(index) => binders.iter().nth_back(index).copied(),
                };
                binder.into_iter().for_each(|binder| *uses.entry(binder).or_default() += 1);
            }
            let children = expr.children().iter().enumerate().rev();
            pending.extend(
                children.map(|(at, child)| {
                    (child, binders.len(), position, expr.constructor().scope_of_child(at))
                }),
            );
        }
        uses
    }
}

impl<'a> Fit<'a> {
    fn matches(&mut self, form: &Form, meaning: &Meaning, (expr, position): Placed<'a>, uses: &Uses) -> bool {
        let (labels, children) = match meaning {
            Meaning::Node(constructor, labels, children) if expr.is(constructor) => (labels, children),
            Meaning::Node(..) => return false,
            Meaning::Child(child) => {
                self.children[*child] = (expr, position);
                return true;
            }
        };
        self.positions.push(position);
        let labels_match =
            labels.iter().zip(expr.labels()).enumerate().all(|(at, (wanted, &found))| match *wanted {
                form::Label::Index(index) => found.var() == Some(Var::Bound(index)),
                form::Label::Variable(variable) => {
                    self.labels[variable] = found;
                    // A binder that is not written has no name to be used by.
                    variable < form.written_variables()
                        || uses.get(&(position, at)).copied().unwrap_or(0)
                            == form.variables[variable].own_uses
                }
            });
        let mut next = position + 1;
        labels_match
            && children.iter().zip(expr.children()).all(|(meaning, child)| {
                next += child.size();
                self.matches(form, meaning, (child, next - child.size()), uses)
            })
    }
}
