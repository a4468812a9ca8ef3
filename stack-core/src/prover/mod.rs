//! The completeness theorem as a program: a proof term or a countermodel for any formula.
//!
//! ```
//! use rewrite::Limits;
//! use stack_core::prover::{Answer, prove};
//!
//! let peirce = "((a -> b) -> a) -> a".parse()?;
//! let mut budget = Limits::default().start(1_000, 1_000);
//! let Answer::Proof(proof) = prove(&peirce, &[], &mut budget)? else { panic!("it is a tautology") };
//! assert_eq!(proof.expr, stack_core::parse("mu a. car(a) * (mu b. car(b) * cdr(a)) :: cdr(a)")?);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod branch;
mod search;
mod subformulas;
mod term;

use logic::{Declaration, Demands, Formula, Judgement, TypeError, Valuation};
use rewrite::{Budget, Limit, Name};
use thiserror::Error;

use self::search::{Outcome, Tactic};
use self::subformulas::{Id, Subformulas};
use crate::syntax::{STACK_VARIABLES, Term};
use crate::types::TYPING;

/// What [`prove`] found.
#[derive(Clone, Debug)]
pub enum Answer {
    /// A term of the goal's type, whose derivation the checker has accepted.
    Proof(Judgement),
    /// A valuation under which the goal and each alternative have been evaluated to false.
    Countermodel(Valuation),
}

/// Why [`prove`] has no answer.
#[derive(Clone, Debug, Error)]
#[non_exhaustive]
pub enum Unanswered {
    /// The formula is too hard or too large.
    #[error("the search stopped at {0}")]
    Limit(#[from] Limit),
    /// What the search found did not pass its check, which is a bug.
    #[error("the prover's answer failed its own check: {0}")]
    Rejected(String),
}

/// Proves `goal` with one free stack variable for each formula of `unless`, or makes all of them
/// false together. Each formula added to the saturated set counts as a step.
pub fn prove(goal: &Formula, unless: &[Formula], budget: &mut Budget) -> Result<Answer, Unanswered> {
    let formulas = || unless.iter().chain([goal]);
    let size: u64 = formulas().map(Formula::size).sum();
    budget.admit(size)?;
    let (table, members) = Subformulas::of(formulas());
    match saturate(&table, &members, size, budget)? {
        Outcome::Saturated(valuation) if formulas().any(|formula| valuation.satisfies(formula)) => {
            Err(Unanswered::Rejected("the countermodel makes a formula true".into()))
        }
        Outcome::Saturated(valuation) => Ok(Answer::Countermodel(valuation)),
        Outcome::Closed(proof) => {
            let context: Vec<Declaration> = alternatives(unless);
            let free: Vec<Name> = context.iter().map(|declared| declared.name).collect();
            let term: Term = term::write(&proof, &table, &free, size, budget)?;
            checked(&term, &Demands::default().against(goal.clone()).within(context), budget)
        }
    }
}

/// Looks for a normal proof while that is cheap, and then allows cuts.
fn saturate(table: &Subformulas, members: &[Id], size: u64, budget: &mut Budget) -> Result<Outcome, Limit> {
    let cheap: u64 = 10_000 + size;
    match budget.lend(cheap, |budget| search::run(table, members, Tactic::CutFree, budget)) {
        Err(Limit::Steps(_)) => search::run(table, members, Tactic::Cuts, budget),
        outcome => outcome,
    }
}

/// `u : B`, or `u1 : B₁, u2 : B₂, …`
fn alternatives(unless: &[Formula]) -> Vec<Declaration> {
    let declare = |(formula, number): (&Formula, usize)| {
        let name: Name = if unless.len() == 1 { "u".into() } else { Name::new(&format!("u{number}")) };
        Declaration::new(STACK_VARIABLES, name, formula.clone())
    };
    unless.iter().zip(1..).map(declare).collect()
}

fn checked(term: &Term, demands: &Demands, budget: &Budget) -> Result<Answer, Unanswered> {
    let derivation = TYPING.derive(term, demands, budget).map_err(|error| match error {
        TypeError::Limit(limit) => Unanswered::Limit(limit),
        error => Unanswered::Rejected(error.to_string()),
    })?;
    TYPING.check(&derivation).map_err(|fault| Unanswered::Rejected(fault.to_string()))?;
    Ok(Answer::Proof(derivation.conclusion))
}
