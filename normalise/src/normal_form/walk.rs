//! The nodes of the expression that a flat normal form stands for.

use rewrite::{Label, Name, Var};

use super::{NormalForm, look_of};
use crate::engine::Root;
use crate::output::{Node, Shape};
use crate::program::Place;
use crate::{Code, Form};

/// A term whose arguments or body are being walked.
struct Awaiting {
    left: u32,
    /// The binders around them.
    depth: u32,
    tail: Place,
}

struct Walk<'a, F> {
    normal_form: &'a NormalForm,
    visit: F,
    /// The binders in scope: twice the position of each one's node, and one more for a λ.
    binders: Vec<u32>,
    /// The last binder that was looked up, and its place among them.
    recent: (u32, u32),
    awaiting: Vec<Awaiting>,
    /// For a μ and for a λ that have no name from the input.
    usual_hints: [Option<Name>; 2],
}

impl NormalForm {
    /// Visits the nodes, parents first and left to right, until an error. It gives each one's position in
    /// [`looks`](Self::looks), its label, the number of binders around it, and a number of repeats.
    ///
    /// Only a walk that `joins_runs` has repeats. They are at the `f` of `f (f (… t))`, and say how many more times
    /// that variable and the application before it come.
    #[inline]
    pub fn walk<E>(
        &self,
        joins_runs: bool,
        visit: impl FnMut(usize, Label, u32, u32) -> Result<(), E>,
    ) -> Result<(), E> {
        let (binders, awaiting, usual_hints) = Default::default();
        let mut walk =
            Walk { normal_form: self, visit, binders, recent: (u32::MAX, 0), awaiting, usual_hints };
        let (mut nodes, mut follows_link) = (self.nodes.iter(), false);
        while let Some((position, node)) = nodes.next() {
            if self.is_stack {
                walk.stack_term(position, &node)?;
                continue;
            }
            let is_link: bool = joins_runs
                && (node.shape, node.arguments, node.tail.base) == (Shape::Call, 1, position)
                && position as usize / 64 >= self.named.len();
            // The first of a chain may differ from the others in its parentheses.
            let repeats: u32 = if is_link && follows_link { self.nodes.repeats(position) } else { 0 };
            walk.lambda_mu_term(position, &node, repeats)?;
            nodes.by_ref().take(repeats as usize).for_each(drop);
            follows_link = is_link;
        }
        Ok(())
    }
}

impl<E, F: FnMut(usize, Label, u32, u32) -> Result<(), E>> Walk<'_, F> {
    #[inline(always)]
    fn lambda_mu_term(&mut self, position: u32, node: &Node, repeats: u32) -> Result<(), E> {
        if let Some(parent) = self.awaiting.last_mut() {
            self.binders.truncate(parent.depth as usize);
            parent.left -= 1;
            if parent.left == 0 {
                self.awaiting.pop();
            }
        }
        let mentions = self.normal_form.named.get(position as usize / 64);
        if node.tail.base != position || mentions.is_some_and(|bits| bits >> (position % 64) & 1 == 1) {
            self.naming(position, node.tail, node.hints.mu)?;
        }
        let mut left: u32 = node.arguments;
        if node.shape == Shape::Lambda {
            self.binder(Form::Lambda, position, node.hints.lambda)?;
            left = 1;
        } else {
            (0..left).try_for_each(|_| self.plain(Form::Apply, 0))?;
            self.mention(Form::Variable, Form::Nil, node.head, repeats)?;
        }
        if left > 0 {
            self.awaiting.push(Awaiting { left, depth: self.binders.len() as u32, tail: node.tail });
        }
        Ok(())
    }

    /// `μα.[β]`, or only the `[β]` of a whole named term.
    fn naming(&mut self, position: u32, tail: Place, hint: Code) -> Result<(), E> {
        if position > 0 || self.normal_form.root == Root::Term {
            self.binder(Form::Mu, position, hint)?;
        }
        self.mention(Form::Named, Form::Top, tail, 0)
    }

    #[inline]
    fn stack_term(&mut self, position: u32, node: &Node) -> Result<(), E> {
        if let Some(parent) = self.awaiting.last_mut() {
            parent.left -= 1;
            self.binders.truncate(parent.depth as usize);
            self.plain(Form::Cons, 0)?;
        }
        let sort: Root = if position == 0 { self.normal_form.root } else { Root::Term };
        if node.shape == Shape::Call && sort == Root::Term {
            self.binder(Form::Mu, position, node.hints.mu)?;
        }
        if node.shape == Shape::Call && sort != Root::Stack {
            self.plain(Form::Cut, 0)?;
        }
        if node.shape == Shape::Car || sort != Root::Stack {
            self.plain(Form::Car, node.head.cdrs)?;
            self.stack(node.head)?;
        }
        if node.shape == Shape::Call {
            let depth: u32 = self.binders.len() as u32;
            self.awaiting.push(Awaiting { left: node.arguments, depth, tail: node.tail });
        }
        while let Some(finished) = self.awaiting.pop_if(|parent| parent.left == 0) {
            self.binders.truncate(finished.depth as usize);
            self.stack(finished.tail)?;
        }
        Ok(())
    }

    /// `cdrⁿ(α)`, or `cdrⁿ(nil)`.
    #[inline]
    fn stack(&mut self, place: Place) -> Result<(), E> {
        (0..place.cdrs).rev().try_for_each(|below| self.plain(Form::Cdr, below))?;
        self.mention(Form::StackVariable, Form::Nil, place, 0)
    }

    #[inline(always)]
    fn plain(&mut self, form: Form, cdrs_below: u32) -> Result<(), E> {
        (self.visit)(look_of(form, cdrs_below), Label::None, self.binders.len() as u32, 0)
    }

    #[inline]
    fn binder(&mut self, form: Form, position: u32, code: Code) -> Result<(), E> {
        let kind = usize::from(form == Form::Lambda);
        let usual = || *self.usual_hints[kind].get_or_insert_with(|| Name::new(["a", "x"][kind]));
        let hint: Name = self.normal_form.program.hint(code).unwrap_or_else(usual);
        (self.visit)(look_of(form, 0), Label::Hint(hint), self.binders.len() as u32, 0)?;
        self.binders.push(2 * position + kind as u32);
        Ok(())
    }

    /// A node with the variable of a place; or the `constant`, where that is `nil` or `top`.
    #[inline(always)]
    fn mention(&mut self, form: Form, constant: Form, place: Place, repeats: u32) -> Result<(), E> {
        let depth: u32 = self.binders.len() as u32;
        let var: Var = if place.is_bound() {
            let binder: u32 = 2 * place.base + u32::from(form == Form::Variable);
            Var::Bound(self.index_of(binder))
        } else {
            match self.normal_form.free.get((place.base - Place::FREE) as usize) {
                Some(var) => var.shifted(depth),
                None => return (self.visit)(look_of(constant, 0), Label::None, depth, 0),
            }
        };
        (self.visit)(look_of(form, 0), Label::Var(var), depth, repeats)
    }

    #[inline(always)]
    fn index_of(&mut self, binder: u32) -> u32 {
        if self.binders.last() == Some(&binder) {
            return 0;
        }
        if self.recent.0 != binder {
            self.recent = (binder, self.binders.partition_point(|&outer| outer < binder) as u32);
        }
        self.binders.len() as u32 - 1 - self.recent.1
    }
}
