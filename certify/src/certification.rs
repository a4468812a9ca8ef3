//! Trying to prove a claim for all terms, and else to refute it.

use std::fmt;
use std::num::NonZeroUsize;

use rewrite::{Goal, Obstacle, Rule};
use translate::{Checker, Property, Report, Subject, Verdict};

use crate::collapse::Collapse;
use crate::counterexample::{self, Effort, Searched};
use crate::critical::{self, CriticalPair};
use crate::proof::{Proof, Setting};
use crate::prover::{MAX_NODES, Prover, Stuck};
use crate::sketch::Sketch;

/// Whether a claim is true of all terms.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Standing {
    /// It is proved.
    Proved,
    /// A concrete term refutes it.
    Fails,
    /// Neither a proof nor a counterexample was found.
    Unknown,
}

impl Standing {
    /// Its name in JSON: `proved`, `fails` or `unknown`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Proved => "proved",
            Self::Fails => "fails",
            Self::Unknown => "unknown",
        }
    }
}

impl From<Standing> for Verdict {
    fn from(standing: Standing) -> Self {
        match standing {
            Standing::Proved => Self::Holds,
            Standing::Fails => Self::Fails,
            Standing::Unknown => Self::Unknown,
        }
    }
}

/// A property that cannot be proved for all terms.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub struct Unsupported(pub Property);

impl fmt::Display for Unsupported {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{} cannot be proved for all terms", self.0)
    }
}

impl std::error::Error for Unsupported {}

/// A claim about all terms, with its proof or its counterexample.
#[derive(Clone, Debug)]
pub struct Certification {
    pub(crate) checker: Checker,
    pub(crate) findings: Findings,
    pub(crate) counterexample: Option<Report>,
    /// How far the search went that found no counterexample.
    pub(crate) searched: Option<Searched>,
}

/// What was found without looking at concrete terms.
#[derive(Clone, Debug)]
pub enum Findings {
    /// For a claim about steps: the setting, unless the method does not reach it, and each rule's result.
    Steps(Option<Setting>, Vec<RuleResult>),
    /// For confluence: what keeps the rules from being orthogonal, and their critical pairs.
    Confluence(Vec<Obstacle>, Vec<CriticalPair>),
}

/// What is known of one source rule.
#[derive(Clone, Debug)]
pub struct RuleResult {
    /// The rule.
    pub rule: &'static Rule,
    /// A proof for each of [`Setting::cases`].
    pub proofs: Result<Vec<Proof>, Stuck>,
    /// A term in which one of its steps fails.
    pub counterexample: Option<Report>,
}

impl RuleResult {
    /// Whether the claim is true of its steps.
    pub fn standing(&self) -> Standing {
        match (&self.proofs, &self.counterexample) {
            (_, Some(_)) => Standing::Fails,
            (Ok(_), None) => Standing::Proved,
            (Err(_), None) => Standing::Unknown,
        }
    }
}

impl Certification {
    /// Proves the checker's property for all terms, or looks for a counterexample on `jobs` threads. The
    /// checker's timeout is for all of that.
    pub fn of(checker: &Checker, jobs: NonZeroUsize) -> Result<Self, Unsupported> {
        let mut certification = Self::unrefuted(checker)?;
        if certification.standing() != Standing::Proved {
            certification.refute(jobs);
        }
        Ok(certification)
    }

    /// Like [`of`](Self::of), with no search for a counterexample.
    #[doc(hidden)]
    pub fn unrefuted(checker: &Checker) -> Result<Self, Unsupported> {
        let checker = checker.clone().with_limits(checker.limits().started());
        let findings = match checker.property() {
            Property::Confluence => {
                let (rules, clock) = (checker.source_rules(), checker.limits());
                let clock = clock.with_max_steps(clock.max_steps.unwrap_or(20_000)).start(0, MAX_NODES);
                let pairs = rules.system().syntax().map(|syntax| critical::pairs(rules, syntax, &clock));
                Findings::Confluence(rules.obstacles(), pairs.unwrap_or_default())
            }
            property if property.goal().is_some() => prove_steps(&checker),
            property => return Err(Unsupported(property)),
        };
        Ok(Self { checker, findings, counterexample: None, searched: None })
    }

    /// Whether the claim is true of all terms.
    pub fn standing(&self) -> Standing {
        match &self.findings {
            _ if self.counterexample.is_some() => Standing::Fails,
            Findings::Steps(_, rules) if rules.iter().all(|rule| rule.proofs.is_ok()) => Standing::Proved,
            Findings::Confluence(obstacles, _) if obstacles.is_empty() => Standing::Proved,
            _ => Standing::Unknown,
        }
    }

    /// For a claim about steps, each source rule with whether the claim is true of its steps.
    pub fn by_rule(&self) -> Vec<(&'static Rule, Standing)> {
        let Findings::Steps(_, rules) = &self.findings else { return Vec::new() };
        rules.iter().map(|result| (result.rule, result.standing())).collect()
    }

    /// What is claimed.
    pub fn checker(&self) -> &Checker {
        &self.checker
    }

    /// The check of the smallest counterexample that was found.
    pub fn counterexample(&self) -> Option<&Report> {
        self.counterexample.as_ref()
    }

    /// The proofs, or what stands in their way.
    #[doc(hidden)]
    pub fn findings(&self) -> &Findings {
        &self.findings
    }

    fn refute(&mut self, jobs: NonZeroUsize) {
        let mut searched = Searched::default();
        let results = match &mut self.findings {
            Findings::Steps(_, results) => results,
            Findings::Confluence(_, pairs) => {
                // A term has many pairs of reducts, so fewer terms take the same time.
                let terms = if self.checker.source_rules().is_confluent() { 500 } else { 5_000 };
                let open = pairs.iter().filter(|pair| !pair.joins()).map(|pair| pair.sketch.clone());
                let effort = Effort { instances: 300, terms, jobs };
                self.counterexample =
                    counterexample::find(&self.checker, &open.collect::<Vec<_>>(), effort, &mut searched);
                self.searched = self.counterexample.is_none().then_some(searched);
                return;
            }
        };
        let mut effort = Effort { instances: 1_500, terms: 200_000, jobs };
        loop {
            let open: Vec<&RuleResult> =
                results.iter().filter(|result| result.standing() == Standing::Unknown).collect();
            let rules =
                self.checker.source_rules().filtered(|rule| open.iter().any(|result| result.rule == rule));
            let sketches: Vec<Sketch> = open.iter().flat_map(|result| result.open_sketches()).collect();
            let narrowed = self.checker.clone().with_source_rules(Some(rules));
            searched = Searched::default();
            let Some(report) = (!open.is_empty())
                .then(|| counterexample::find(&narrowed, &sketches, effort, &mut searched))
                .flatten()
            else {
                self.searched = (!open.is_empty()).then_some(searched);
                return;
            };
            // The certificate is of the claim as it was made, with all its rules.
            let whole = self.checker.clone().with_witnesses(true).check(&report.input).ok();
            let fails = |report: &Report, rule: &Rule| {
                report.cases.iter().any(|case| {
                    case.verdict == Verdict::Fails
                        && matches!(&case.subject, Subject::Step(step, _) if step.rule == rule)
                })
            };
            let mut refuted = results.iter_mut().filter(|result| {
                result.counterexample.is_none()
                    && whole.as_ref().is_some_and(|whole| fails(whole, result.rule))
            });
            if refuted.by_ref().map(|result| result.counterexample = whole.clone()).count() == 0 {
                // Only a limit can keep the whole check from repeating the narrow one.
                let limit = whole.iter().flat_map(|whole| &whole.cases).find_map(|case| case.limit);
                self.searched = Some(Searched { limit, unknown: searched.unknown + 1, ..searched });
                return;
            }
            let smaller = |report: &&Report| counterexample::size(&report.input);
            self.counterexample = self.counterexample.iter().chain(&whole).min_by_key(smaller).cloned();
            // The verdict is settled, and the other rules get a shorter look.
            effort = Effort { instances: 200, terms: 3_000, jobs };
        }
    }
}

impl RuleResult {
    /// The case that got stuck, and then the rule's left sides.
    fn open_sketches(&self) -> Vec<Sketch> {
        let mut sketches: Vec<Sketch> =
            self.rule.cases().iter().map(|case| Sketch::of(case.left())).collect();
        if let (Err(Stuck::Open(calculation, _)), [_]) = (&self.proofs, &sketches[..]) {
            sketches = vec![calculation.sketch.clone()];
        }
        sketches
    }
}

fn prove_steps(checker: &Checker) -> Findings {
    const TIDYING_STEPS: u64 = 200;
    let rules = checker.source_rules();
    let result = |rule, proofs| RuleResult { rule, proofs, counterexample: None };
    let setting = match Setting::of(checker) {
        Ok(setting) => setting,
        Err(cause) => {
            let results = rules.iter().map(|rule| result(rule, Err(Stuck::OutOfReach(cause.clone()))));
            return Findings::Steps(None, results.collect());
        }
    };
    // Each translation reduces to the tidied one, so only a common reduct carries back.
    let plain =
        crate::soundness::usable(setting.rules, &[]).filtered(|rule| !rule.extensional && !rule.expansion);
    let budget = rewrite::Limits::default().start(TIDYING_STEPS, MAX_NODES);
    let [tidied, collapsed] = match setting.goal {
        Goal::CommonReduct => {
            [setting.clauses.tidied(plain, &budget), Collapse::find(&setting.clauses, plain, &budget)]
        }
        _ => [None, None],
    }
    .map(|clauses| Some(Setting { clauses: clauses?, ..setting.clone() }));
    let mut attempts: Vec<(Setting, Vec<RuleResult>)> = Vec::new();
    let proved = |results: &[RuleResult]| results.iter().filter(|result| result.proofs.is_ok()).count();
    for setting in [Some(setting), collapsed, tidied].into_iter().flatten() {
        let mut prover = Prover::new(&setting, checker.limits());
        let results: Vec<RuleResult> =
            rules.iter().map(|rule| result(rule, prover.prove(rule, false))).collect();
        if proved(&results) == results.len() {
            return Findings::Steps(Some(setting), results);
        }
        attempts.push((setting, results));
    }
    for (setting, results) in &mut attempts {
        let mut prover = Prover::new(setting, checker.limits());
        for open in results.iter_mut().filter(|result| matches!(result.proofs, Err(Stuck::Open(..)))) {
            open.proofs = prover.prove(open.rule, true);
        }
    }
    let best = attempts.into_iter().rev().max_by_key(|(_, results)| proved(results));
    best.map_or(Findings::Steps(None, Vec::new()), |(setting, results)| {
        Findings::Steps(Some(setting), results)
    })
}
