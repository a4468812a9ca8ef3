//! A proof for one rule: a tree of case splits, with a calculation at each leaf.

use rewrite::pattern::{Case, LetterId};
use rewrite::{Budget, Expr, Goal, Join, Rule, RuleSet};
use translate::Checker;

use crate::clauses::Clauses;
use crate::lemma::Lemma;
use crate::sketch::{By, Sketch};
use crate::{soundness, translation};

/// Why all instances of a sketch meet the goal.
#[derive(Clone, Debug)]
pub enum Proof {
    /// Directly.
    Calculation(Box<Calculation>),
    /// By the cases of a letter, in the order of [`Sketch::split`].
    Split(Box<Sketch>, LetterId, By, Vec<Proof>),
}

/// A step of a schema, and what its translation does.
#[derive(Clone, Debug)]
pub struct Calculation {
    /// What the redex is made from.
    pub sketch: Sketch,
    /// The redex and the contractum.
    pub sides: [Expr; 2],
    /// The lemmas that their translations show.
    pub lemmas: Vec<Lemma>,
    /// The translations, and the steps from each.
    pub join: Join,
}

impl Proof {
    /// Its leaves, from the left.
    pub fn calculations(&self) -> Vec<&Calculation> {
        match self {
            Self::Calculation(calculation) => vec![calculation],
            Self::Split(.., cases) => cases.iter().flat_map(Self::calculations).collect(),
        }
    }
}

/// What is to be proved of each rule. The prover and the verifier both get their obligations from here.
#[derive(Clone, Debug)]
pub struct Setting {
    /// The translation.
    pub clauses: Clauses,
    /// What the translations of a step must do.
    pub goal: Goal,
    /// The rules of the target.
    pub rules: RuleSet,
}

impl Setting {
    /// That of a checker, or why the method does not reach it.
    pub fn of(checker: &Checker) -> Result<Self, String> {
        let goal = checker.property().goal().ok_or("the property is not about steps")?;
        Ok(Self { clauses: Clauses::of(checker.translation())?, goal, rules: checker.join_rules().1 })
    }

    /// The cases of a rule that can match in the source.
    pub fn cases(&self, rule: &Rule) -> Vec<&'static Case> {
        rule.cases_over(self.clauses.syntaxes[0].constructors)
    }

    /// Why a proof at the redex would not carry over to every context, if it would not.
    pub fn objection(&self, case: &Case) -> Option<String> {
        let sort = match case.left().pattern() {
            rewrite::pattern::Pattern::Node(root, ..) => root.sort,
            _ => case.letters().first()?.sort,
        };
        let production = self.clauses.dropping(sort).filter(|_| self.goal == Goal::StrictReduction)?;
        Some(format!("the clause for `{}` throws a subterm away, and any step in it", production.form))
    }

    /// The redex and the contractum of a sketch.
    pub fn sides(&self, case: &Case, sketch: &Sketch, budget: &Budget) -> Result<[Expr; 2], String> {
        let redex = sketch.schema(self.clauses.syntaxes[0])?;
        let found = case.left().matches_shape(&redex).ok_or("the case does not match its own schema")?;
        let contractum =
            case.instance(&found, budget.max_nodes()).map_err(|_| "its contractum is too large")?;
        drop(found);
        Ok([redex, contractum])
    }

    /// Their translations, and the rules that may join them.
    pub fn translations(&self, sides: &[Expr; 2], lemmas: &[Lemma]) -> Result<([Expr; 2], RuleSet), String> {
        let [left, right] = sides.each_ref().map(|side| translation::translate(side, &self.clauses, lemmas));
        let both = left
            .zip(right)
            .ok_or("its translation has too many nodes, or an unknown in it too many arguments")?;
        Ok((both.into(), soundness::usable(self.rules, lemmas)))
    }
}
