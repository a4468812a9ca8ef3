//! Writing a shape as a left side, in the letters of its calculus.

use notation::Style;
use rewrite::pattern::{Letters, Syntax};
use rewrite::{Expr, Label, Name, Role, Var};

use super::shape::{Id, Shape, Slot};
use crate::Calculus;
use crate::encoding::phrase::stand_in;

pub(super) fn text(shape: &Shape, calculus: &'static Calculus) -> String {
    let syntax: &Syntax = calculus.system.syntax().unwrap_or(&Syntax::EMPTY);
    let mut writer = Writer { syntax, names: Vec::new(), letters: Vec::new(), binders: Vec::new() };
    let expr: Expr = writer.expr(shape);
    let name_of = |node: &Expr| {
        writer.letters.iter().find(|(own, _)| own.id() == node.id()).map(|(_, name)| name.as_str())
    };
    calculus.notation.print_annotated(&expr, Style::ASCII, [[0_u8; 0]; 0], &name_of).text
}

struct Writer<'a> {
    syntax: &'a Syntax,
    names: Vec<(Id, Name)>,
    /// The node that stands for each unknown.
    letters: Vec<(Expr, Name)>,
    binders: Vec<Id>,
}

impl Writer<'_> {
    fn name(&mut self, id: Id, letters: Option<Letters>) -> Name {
        if let Some((_, name)) = self.names.iter().find(|(own, _)| *own == id) {
            return *name;
        }
        let letters: Letters = letters.filter(|letters| !letters.is_empty()).unwrap_or(&["e"]);
        let numbered = (1..).map(|number| format!("{}{number}", letters[0]));
        let mut names =
            letters.iter().map(|letter| letter.to_string()).chain(numbered).map(|it| Name::new(&it));
        let name: Name =
            names.find(|name| self.names.iter().all(|(_, taken)| taken != name)).unwrap_or("e".into());
        self.names.push((id, name));
        name
    }

    fn expr(&mut self, shape: &Shape) -> Expr {
        let (constructor, slots, children) = match shape {
            Shape::Node(constructor, slots, children) => (constructor, slots, children),
            Shape::Unknown(unknown) => {
                let of_sort = self.syntax.sorts.iter().find(|(sort, _)| *sort == unknown.sort).map(|it| it.1);
                let name: Name =
                    self.name(unknown.id, unknown.subset.map(|subset| subset.letters).or(of_sort));
                let node: Expr = stand_in(unknown.sort);
                self.letters.push((node.clone(), name));
                return node;
            }
        };
        let ids: Vec<Id> = slots.iter().map(|(Slot::Bound(id) | Slot::Open(id, _))| *id).collect();
        let outer: usize = self.binders.len();
        let enter = |writer: &mut Self, own: &[u8]| {
            writer.binders.truncate(outer);
            writer.binders.extend(own.iter().map(|&at| ids[usize::from(at)]));
        };
        let mut labels: Vec<Label> = Vec::new();
        for (position, (role, &id)) in constructor.variables().iter().zip(&ids).enumerate() {
            enter(self, constructor.scope_of_variable(position));
            let letters = self.syntax.variables.iter().find(|(kind, _)| Some(*kind) == role.namespace());
            let name: Name = self.name(id, letters.map(|it| it.1));
            labels.push(match (role, self.binders.iter().rev().position(|&binder| binder == id)) {
                (Role::Refers(_), Some(index)) => Label::Var(Var::Bound(index as u32)),
                (Role::Refers(_), None) => Label::Var(Var::Free(name)),
                _ => Label::Hint(name),
            });
        }
        let mut built: Vec<Expr> = Vec::new();
        for (position, child) in children.iter().enumerate() {
            enter(self, constructor.scope_of_child(position));
            built.push(self.expr(child));
        }
        self.binders.truncate(outer);
        Expr::labelled(constructor, &labels, built)
    }
}
