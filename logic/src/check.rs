//! The checker of derivations. It only compares formulas, and shares no code with inference.

use std::slice;

use rewrite::{Expr, Name, Namespace, Path, Var, deep};
use rustc_hash::FxHashMap;
use thiserror::Error;

use crate::{Derivation, Formula, Inference, Instance, Typing};

/// The place where a derivation is wrong.
#[derive(Clone, PartialEq, Eq, Debug, Error)]
#[error("the derivation is wrong at {path:?}: {reason}")]
#[non_exhaustive]
pub struct Fault {
    /// The path of the subexpression.
    pub path: Path,
    /// What is wrong there.
    pub reason: &'static str,
}

impl Typing {
    /// Checks that each inference follows by its rule, and that the last gives the conclusion.
    pub fn check(&self, derivation: &Derivation) -> Result<(), Fault> {
        let Derivation { conclusion, inferences } = derivation;
        let declarations = conclusion.context.iter();
        let mut checker = Checker {
            follows: self.follows,
            inferences: inferences.iter(),
            free: declarations.map(|free| ((free.namespace, free.name), &free.formula)).collect(),
            bound: Vec::new(),
            path: Path::new(),
        };
        let verdict = checker.formula_of(&conclusion.expr).and_then(|formula| {
            require(checker.free.len() == conclusion.context.len(), "a variable is declared twice")?;
            require(checker.inferences.len() == 0, "there are more inferences than nodes")?;
            require(formula == conclusion.formula, "it derives another type")
        });
        verdict.map_err(|reason| Fault { path: checker.path, reason })
    }
}

struct Checker<'a> {
    follows: fn(&Instance<'_>) -> bool,
    inferences: slice::Iter<'a, Inference>,
    free: FxHashMap<(Namespace, Name), &'a Formula>,
    bound: Vec<&'a Formula>,
    path: Path,
}

impl<'a> Checker<'a> {
    fn formula_of(&mut self, expr: &Expr) -> Result<Formula, &'static str> {
        let Inference { rule, formula, discharged } =
            self.inferences.next().ok_or("an inference is missing")?;
        require(discharged.is_some() == expr.constructor().binds(), "binders, and they alone, discharge")?;
        let outer: usize = self.bound.len();
        self.bound.extend(discharged);
        let mut premisses: Vec<Formula> = Vec::new();
        for (position, child) in (0..).zip(expr.children()) {
            self.path.push(position);
            premisses.push(deep(|| self.formula_of(child))?);
            self.path.pop();
        }
        self.bound.truncate(outer);
        let variable: Option<&Formula> = match expr.var() {
            Some(var) => Some(self.declared(expr, var).ok_or("the variable is not in the context")?),
            None => discharged.as_ref(),
        };
        let instance = Instance { rule, expr, variable, premisses: &premisses, conclusion: formula };
        require((self.follows)(&instance), "the rule does not give this conclusion")?;
        Ok(formula.clone())
    }

    fn declared(&self, expr: &Expr, var: Var) -> Option<&'a Formula> {
        match var {
            Var::Bound(index) => self.bound.iter().rev().nth(index as usize).copied(),
            Var::Free(name) => self.free.get(&(expr.constructor().namespace()?, name)).copied(),
        }
    }
}

fn require(condition: bool, otherwise: &'static str) -> Result<(), &'static str> {
    if condition { Ok(()) } else { Err(otherwise) }
}
