//! From a normal form's nodes to an expression.

use rewrite::{Budget, Expr, Label, Limit, Var};
use rustc_hash::FxHashMap;

use super::{NormalForm, form_of};
use crate::Form;

/// The nodes between two looks at the clock.
const POLL_EVERY: u64 = 1 << 16;

/// A node whose last child is still to come.
struct Unfinished {
    form: Form,
    label: Label,
    first_child: Option<Expr>,
}

impl NormalForm {
    /// The expression.
    pub fn build(&self, budget: &Budget) -> Result<Expr, Limit> {
        // Half of a tree is variables with their `car`s and `cdr`s, and few of those differ.
        let mut leaves: FxHashMap<Option<Var>, Expr> = FxHashMap::default();
        let mut selections: FxHashMap<(bool, usize), Expr> = FxHashMap::default();
        let (mut unfinished, mut whole, mut count): (Vec<Unfinished>, Option<Expr>, u64) = Default::default();
        self.walk(false, |look, label, _, _| {
            count += 1;
            if count.is_multiple_of(POLL_EVERY) {
                budget.poll()?;
            }
            let form: Form = form_of(look);
            if !matches!(form, Form::Variable | Form::StackVariable | Form::Nil) {
                unfinished.push(Unfinished { form, label, first_child: None });
                return Ok(());
            }
            let mut expr: Expr =
                leaves.entry(label.var()).or_insert_with(|| self.make(form, label, [])).clone();
            while let Some(Unfinished { form, label, first_child }) = unfinished.pop() {
                expr = match (form, first_child) {
                    (_, Some(first)) => self.make(form, label, [first, expr]),
                    (Form::Apply | Form::Cut | Form::Cons, None) => {
                        unfinished.push(Unfinished { form, label, first_child: Some(expr) });
                        return Ok(());
                    }
                    (Form::Car | Form::Cdr, None) => {
                        let known = selections.entry((form == Form::Car, expr.id()));
                        known.or_insert_with(|| self.make(form, label, [expr])).clone()
                    }
                    _ => self.make(form, label, [expr]),
                };
            }
            whole = Some(expr);
            Ok(())
        })?;
        Ok(whole.expect("a walk ends with the last part of the root"))
    }
}
