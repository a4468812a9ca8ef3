//! Typing judgements and their derivations.

use rewrite::lambda::VARIABLES;
use rewrite::{Expr, Name, Namespace};

use crate::{Formula, Stance};

/// The type of a free variable.
#[derive(Clone, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub struct Declaration {
    /// The kind of variable.
    pub namespace: Namespace,
    /// The variable.
    pub name: Name,
    /// Its type.
    pub formula: Formula,
}

impl Declaration {
    /// `name : formula`
    pub fn new(namespace: Namespace, name: Name, formula: Formula) -> Self {
        Self { namespace, name, formula }
    }

    /// Whether it belongs to Γ, and so assumes its formula. Names and stack variables belong to Δ,
    /// and deny theirs.
    pub fn is_assumption(&self) -> bool {
        self.namespace == VARIABLES
    }
}

/// An expression with its type and the types of its free variables.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Judgement {
    /// The expression.
    pub expr: Expr,
    /// Its type: `⊥` for a process or a named term.
    pub formula: Formula,
    /// Γ and Δ.
    pub context: Vec<Declaration>,
    /// What the expression says of its type.
    pub stance: Stance,
}

impl Judgement {
    /// Its logical reading: Γ and the negations of Δ imply the type, or for a stack its negation.
    pub fn claim(&self) -> Formula {
        let conclusion: Formula = match self.stance {
            Stance::Proves | Stance::Contradicts => self.formula.clone(),
            Stance::Refutes => self.formula.negated(),
        };
        self.context.iter().rfold(conclusion, |claim, declared| match declared.is_assumption() {
            true => declared.formula.implies(&claim),
            false => declared.formula.negated().implies(&claim),
        })
    }

    /// The number of nodes in its formulas.
    pub fn size_of_types(&self) -> u64 {
        self.formula.size() + self.context.iter().map(|declared| declared.formula.size()).sum::<u64>()
    }
}

/// A typing derivation. It has the shape of its expression, with one rule for each node.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Derivation {
    /// What it derives.
    pub conclusion: Judgement,
    /// The rule at each node of the expression, parents first and left to right.
    pub inferences: Vec<Inference>,
}

/// One use of a rule in a [`Derivation`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Inference {
    /// The rule's name.
    pub rule: &'static str,
    /// The type that it concludes.
    pub formula: Formula,
    /// The type of the variable that it discharges, if its node is a binder.
    pub discharged: Option<Formula>,
}
