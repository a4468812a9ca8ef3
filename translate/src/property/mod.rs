//! The claims that can be checked of an expression.

mod caveats;
pub(crate) mod confluence;
mod machine;
mod model;
mod report;
pub(crate) mod round_trip;
pub(crate) mod separation;
pub(crate) mod simulation;
mod tally;
mod typed;
mod verdict;

pub use caveats::{ASSUMES_CONFLUENCE, Discard};
pub use report::{Case, Reduct, Report, Subject};
pub use tally::{Counts, Tally};
pub use verdict::Verdict;

use std::fmt;
use std::ops::RangeInclusive;

use notation::Style;
use rewrite::{Budget, Expr, Goal, Limits, RuleSet};

use crate::{Calculus, TranslateError, Translation};

/// A claim about an expression `e`.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub enum Property {
    /// For each one-step reduct of `e`, the two translations have a common reduct (Theorem 6).
    /// That is weaker than that the first reduces to the second.
    Simulation,
    /// Reducts of `e` have a common reduct pairwise (Theorems 3 and 4).
    Confluence,
    /// The stack translation of `e` is joinable with that of its translation.
    RoundTrip,
    /// The translation has the type of `e`.
    Typing,
    /// The reducts of a typable `e` keep its type.
    SubjectReduction,
    /// The reduction graph of a typable `e` is finite, and has no cycle.
    Normalisation,
    /// The judgement of a typable `e` is classically valid.
    Soundness,
    /// The Krivine machine agrees with head reduction.
    Machine,
    /// Every reduct of `e` has the same interpretation in the relational model.
    Model,
    /// For each one-step reduct of `e`, the translation of `e` reduces to its translation.
    Reduction,
    /// Likewise, in one step or more: what a proof of strong normalisation needs.
    StrictReduction,
    /// Different normal forms have translations with no common reduct. It is about pairs, so only a
    /// [sweep](crate::sweep) checks it.
    Separation,
}

impl Property {
    /// Every property.
    pub const ALL: &[Self] = &[
        Self::Simulation,
        Self::Reduction,
        Self::StrictReduction,
        Self::Confluence,
        Self::RoundTrip,
        Self::Typing,
        Self::SubjectReduction,
        Self::Normalisation,
        Self::Soundness,
        Self::Machine,
        Self::Model,
        Self::Separation,
    ];

    /// Its name in flags and JSON.
    pub fn name(self) -> &'static str {
        self.description()[0]
    }

    /// What it claims, in a line.
    pub fn claim(self) -> &'static str {
        self.description()[1]
    }

    /// What one of its cases is called, such as `step`.
    pub fn case_name(self) -> &'static str {
        self.description()[2]
    }

    fn description(self) -> [&'static str; 3] {
        match self {
            Self::Simulation => {
                ["simulation", "the translations of each step's two ends have a common reduct", "step"]
            }
            Self::Reduction => {
                ["reduction", "the translation before each step reduces to the one after it", "step"]
            }
            Self::StrictReduction => [
                "strict-reduction",
                "the translation before each step reduces to the one after it, in one step or more",
                "step",
            ],
            Self::Confluence => ["confluence", "reducts have a common reduct pairwise", "pair"],
            Self::RoundTrip => {
                ["round-trip", "translating on the way to the stack calculus changes nothing", "case"]
            }
            Self::Typing => ["typing", "the translation has the same type", "case"],
            Self::SubjectReduction => ["subject-reduction", "reducts keep the type", "case"],
            Self::Normalisation => ["normalisation", "every reduction of a typable expression ends", "case"],
            Self::Soundness => ["soundness", "the typing judgement is classically valid", "case"],
            Self::Machine => ["machine", "the Krivine machine agrees with head reduction", "case"],
            Self::Model => ["model", "each step keeps the interpretation, up to weight 10", "step"],
            Self::Separation => [
                "separation",
                "different normal forms have translations with no common reduct (sweep only)",
                "normal form",
            ],
        }
    }

    /// What it claims of the translations of each step's two ends, if that is what it is about.
    pub fn goal(self) -> Option<Goal> {
        match self {
            Self::Simulation => Some(Goal::CommonReduct),
            Self::Reduction => Some(Goal::Reduction),
            Self::StrictReduction => Some(Goal::StrictReduction),
            _ => None,
        }
    }

    /// What `holds` is about, if the property may have more cases than are checked.
    pub fn sample(self) -> Option<&'static str> {
        match self {
            Self::Confluence => Some("the nearest reducts and a few further ones"),
            Self::SubjectReduction => Some("the one-step reducts"),
            Self::Model => Some("the one-step reducts, and the points up to weight 10"),
            _ => None,
        }
    }

    /// Under how many source rules a decided case may be counted.
    pub(crate) fn rules_of_a_case(self) -> RangeInclusive<u64> {
        match self {
            Self::Simulation | Self::Reduction | Self::StrictReduction => 1..=1,
            Self::SubjectReduction | Self::Model => 1..=1,
            Self::Confluence => 1..=2,
            Self::RoundTrip
            | Self::Typing
            | Self::Normalisation
            | Self::Soundness
            | Self::Machine
            | Self::Separation => 0..=0,
        }
    }

    /// Whether its cases are searches between two translations, by the [target's rules](Checker::join_rules).
    #[doc(hidden)]
    pub fn joins_translations(self) -> bool {
        self.goal().is_some() || matches!(self, Self::RoundTrip | Self::Separation)
    }

    /// The property of this name.
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|property| property.name() == name)
    }

    /// What is checked unless the user says otherwise: simulation, but confluence for the stack calculus.
    pub fn default_for(source: &Calculus) -> Self {
        if source == Calculus::STACK { Self::Confluence } else { Self::Simulation }
    }

    /// Whether the claim is about the chosen translation, and not about the source alone.
    pub fn concerns_translation(self) -> bool {
        self.goal().is_some() || matches!(self, Self::RoundTrip | Self::Typing | Self::Separation)
    }
}

impl fmt::Display for Property {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(self.name())
    }
}

/// A property, with all that its verdicts depend on.
#[derive(Clone, Debug)]
pub struct Checker {
    pub(crate) property: Property,
    pub(crate) translation: Translation,
    pub(crate) extensional: bool,
    pub(crate) chosen_rules: Option<RuleSet>,
    pub(crate) chosen_target_rules: Option<RuleSet>,
    pub(crate) limits: Limits,
    pub(crate) witnesses: bool,
    pub(crate) style: Style,
    /// For separation, the normal form that an input is compared with.
    pub(crate) other: Option<Expr>,
}

impl Checker {
    /// Checks with the plain rules and the default limits, and keeps only the cases that do not hold.
    pub fn new(property: Property, translation: Translation) -> Self {
        let (limits, style) = (Limits::default(), Style::UNICODE);
        Self {
            property,
            translation,
            extensional: false,
            chosen_rules: None,
            chosen_target_rules: None,
            limits,
            witnesses: false,
            style,
            other: None,
        }
    }

    /// Adds the extensional rules to source and target alike.
    pub fn with_extensional(self, extensional: bool) -> Self {
        Self { extensional, ..self }
    }

    /// Takes only these of the source's rules.
    pub fn with_source_rules(self, rules: Option<RuleSet>) -> Self {
        Self { chosen_rules: rules, ..self }
    }

    /// Searches between translations by exactly these rules, which are rules of the calculus of
    /// [`join_rules`](Self::join_rules). A property that [has no such search](Property::joins_translations)
    /// ignores them.
    pub fn with_target_rules(self, rules: Option<RuleSet>) -> Self {
        Self { chosen_target_rules: rules.filter(|_| self.property.joins_translations()), ..self }
    }

    /// Limits each search by steps and nodes, and each expression's check by time.
    pub fn with_limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// Keeps the cases that hold too, each with its witness. A certificate needs them.
    pub fn with_witnesses(self, witnesses: bool) -> Self {
        Self { witnesses, ..self }
    }

    /// Prints expressions in this style, in certificates and in reasons.
    pub fn with_style(self, style: Style) -> Self {
        Self { style, ..self }
    }

    /// The property.
    pub fn property(&self) -> Property {
        self.property
    }

    /// The translation, whose source is the calculus of the expressions to check.
    pub fn translation(&self) -> &Translation {
        &self.translation
    }

    /// The limits on each check.
    pub fn limits(&self) -> Limits {
        self.limits
    }

    /// Whether the extensional rules are in use.
    pub fn is_extensional(&self) -> bool {
        self.extensional
    }

    /// The rules by which the input steps. Only the claims with a [goal](Property::goal) take the
    /// expansions unasked.
    pub fn source_rules(&self) -> RuleSet {
        let steps: RuleSet = self.translation.source().system.steps(self.extensional);
        let standard: RuleSet =
            if self.property.goal().is_some() { steps } else { steps.without_expansions() };
        self.chosen_rules.unwrap_or(standard)
    }

    /// What the join of each case is to show.
    pub fn goal(&self) -> Goal {
        self.property.goal().unwrap_or(Goal::CommonReduct)
    }

    /// The calculus in which the [goal](Self::goal) is searched for, and the rules in use there.
    pub fn join_rules(&self) -> (&'static Calculus, RuleSet) {
        let (calculus, extensional) = match self.property {
            Property::Simulation | Property::Separation => (self.translation.target(), self.extensional),
            Property::RoundTrip => (Calculus::STACK, self.extensional || self.translation.goes_back()),
            Property::Reduction | Property::StrictReduction => (self.translation.target(), self.extensional),
            _ => return (self.translation.source(), self.source_rules()),
        };
        (calculus, self.chosen_target_rules.unwrap_or(calculus.system.reductions(extensional)))
    }

    /// Refuses a property that needs more than the calculi have: types, or a way to the stack calculus.
    #[doc(hidden)]
    pub fn require_means(&self) -> Result<(), TranslateError> {
        let (source, target) = (self.translation.source(), self.translation.target());
        let to_stack = |calculus| Translation::between(calculus, Calculus::STACK).map(drop);
        match self.property {
            Property::Typing => source.require_types().and(target.require_types()),
            Property::SubjectReduction | Property::Normalisation | Property::Soundness => {
                source.require_types()
            }
            Property::RoundTrip => to_stack(source).and(to_stack(target)),
            Property::Machine | Property::Model => to_stack(source),
            _ => Ok(()),
        }
    }

    /// Checks the property of an expression of the source. A limit makes the verdict unknown; an error
    /// means that the expression has no translation, or that the property [lacks the means](Self::require_means).
    pub fn check(&self, expr: &Expr) -> Result<Report, TranslateError> {
        let check: fn(&Self, &mut Report, &Budget) -> Result<(), TranslateError> = match self.property {
            Property::Simulation | Property::Reduction | Property::StrictReduction => simulation::check,
            Property::Confluence => confluence::check,
            Property::RoundTrip => round_trip::check,
            Property::Typing => typed::typing,
            Property::SubjectReduction => typed::subject_reduction,
            Property::Normalisation => typed::normalisation,
            Property::Soundness => typed::soundness,
            Property::Machine => machine::check,
            Property::Model => model::check,
            Property::Separation => separation::check,
        };
        self.require_means()?;
        self.translation.source().admit(expr)?;
        let mut report: Report = Report::of(expr, self.witnesses);
        let clock: Budget = self.limits.started().start(0, 0);
        let checked = rewrite::within_memory(|| check(self, &mut report, &clock));
        match checked.unwrap_or_else(|limit| Err(limit.into())) {
            Ok(()) => {}
            Err(TranslateError::Limit(limit)) => report.record(Case::stopped(Subject::Whole, limit)),
            Err(error) => return Err(error),
        }
        report.note_assumptions(self.join_rules().1);
        Ok(report)
    }
}
