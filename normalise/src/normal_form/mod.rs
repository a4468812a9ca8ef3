//! A normal form that is not built: a byte or a few for each term, where an expression takes a hundred.

mod build;
mod walk;

use rewrite::{Expr, Label, Name, Var};

use crate::engine::Root;
use crate::output::{Node, Shape};
use crate::packed::Packed;
use crate::program::Place;
use crate::{Compiler, Form, Program};

/// The forms that look the same wherever they are. `cdr` and `car` come after them, in turn, over ever more `cdr`s.
#[rustfmt::skip]
const PLAIN_LOOKS: [Form; 10] = [
    Form::Variable, Form::Lambda, Form::Apply, Form::Mu, Form::Named, Form::Top,
    Form::Cut, Form::StackVariable, Form::Nil, Form::Cons,
];

/// A normal form, to [walk](Self::walk) or to [build](Self::build).
#[derive(Clone, Debug)]
pub struct NormalForm {
    pub(crate) compiler: &'static Compiler,
    pub(crate) program: Program,
    /// What each number of a free variable stands for.
    pub(crate) free: Vec<Var>,
    pub(crate) is_stack: bool,
    pub(crate) root: Root,
    pub(crate) nodes: Packed,
    /// In λμ, a bit for each node whose name is mentioned below it. It ends at the last of those.
    pub(crate) named: Vec<u64>,
    pub(crate) size: u64,
}

impl NormalForm {
    /// The number of nodes of the expression.
    pub fn size(&self) -> u64 {
        self.size
    }

    /// Its value, if it is a Church numeral or the normal form of one's translation.
    pub fn numeral(&self) -> Option<u64> {
        (self.root == Root::Term).then_some(())?;
        let binders: usize = if self.is_stack { 0 } else { 2 };
        let count: usize = self.nodes.iter().len().checked_sub(binders + 1)?;
        let zero: Place = if self.is_stack { Place::at(0).after(1) } else { Place::at(1) };
        let fits = |(position, node): (u32, Node)| {
            let taken: u32 = if self.is_stack && position == 0 { 2 } else { 0 };
            let returns: bool = node.tail == Place::at(position).after(taken);
            match (node.shape, (position as usize).checked_sub(binders)) {
                (Shape::Lambda, None) => returns,
                (Shape::Call, Some(at)) if at < count => {
                    returns && node.head == Place::at(0) && node.arguments == 1
                }
                (Shape::Call, Some(_)) => returns && node.head == zero,
                (Shape::Car, Some(at)) => at == count && at > 0 && node.head == zero,
                _ => false,
            }
        };
        self.nodes.iter().all(fits).then_some(count as u64)
    }

    /// For each look in a walk, an expression with its constructor, and with as many `cdr`s below it.
    pub fn looks(&self) -> Vec<Expr> {
        let mut looks: Vec<Expr> = PLAIN_LOOKS.map(|form| self.example(form)).into();
        if self.is_stack {
            let longest = self.nodes.iter().map(|(_, node)| node.head.cdrs.max(node.tail.cdrs)).max();
            let mut stack: Expr = self.example(Form::StackVariable);
            for _ in 0..=longest.unwrap_or(0) {
                let car: Expr = self.make(Form::Car, Label::None, [stack.clone()]);
                stack = self.make(Form::Cdr, Label::None, [stack]);
                looks.extend([stack.clone(), car]);
            }
        }
        looks
    }

    /// A small expression of a form; or, if the calculus lacks the form, a variable.
    fn example(&self, form: Form) -> Expr {
        let (variable, term, process) = match self.is_stack {
            true => (Form::StackVariable, Form::Car, Form::Cut),
            false => (Form::Variable, Form::Variable, Form::Named),
        };
        let (name, used) = (Label::Hint(Name::new("x")), Label::Var(Var::Bound(0)));
        let (form, label, children): (Form, Label, &[Form]) = match form {
            _ if self.compiler.constructor(form).is_none() => (variable, used, &[]),
            Form::Variable | Form::StackVariable => (form, used, &[]),
            Form::Lambda => (form, name, &[term]),
            Form::Mu => (form, name, &[process]),
            Form::Apply => (form, Label::None, &[term, term]),
            Form::Named => (form, used, &[term]),
            Form::Top => (form, Label::None, &[term]),
            Form::Cut | Form::Cons => (form, Label::None, &[term, variable]),
            Form::Car | Form::Cdr => (form, Label::None, &[variable]),
            Form::Nil => (form, Label::None, &[]),
        };
        self.make(form, label, children.iter().map(|&child| self.example(child)))
    }

    fn make(&self, form: Form, label: Label, children: impl IntoIterator<Item = Expr>) -> Expr {
        let constructor = self.compiler.constructor(form).expect("a calculus has the forms of its mode");
        Expr::new(constructor, label, children)
    }
}

/// The number of a form's look. That of `car` and `cdr` depends on the `cdr`s below.
#[inline(always)]
fn look_of(form: Form, cdrs: u32) -> usize {
    match form {
        Form::Cdr => PLAIN_LOOKS.len() + 2 * cdrs as usize,
        Form::Car => PLAIN_LOOKS.len() + 2 * cdrs as usize + 1,
        plain => plain as usize,
    }
}

fn form_of(look: usize) -> Form {
    PLAIN_LOOKS.get(look).copied().unwrap_or([Form::Cdr, Form::Car][look % 2])
}
