//! A certification as one JSON object, which [`verify`](crate::verify) replays. Every later release reads it.

use notation::Style;
use rewrite::{Obstacle, Outcome, Sort, Step};
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value, json};
use translate::certificate::{of_check, of_step};
use translate::{Checker, Report};

use crate::certification::{Certification, Findings, RuleResult, Standing};
use crate::critical::CriticalPair;
use crate::lemma::{Form, Lemma};
use crate::print::print;
use crate::proof::{Calculation, Proof};
use crate::prover::Stuck;
use crate::sketch::By;

/// The version of the format.
pub const VERSION: u64 = 1;
/// The field `claim`, which tells these objects from other certificates.
pub const CLAIM: &str = "all-terms";

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct StoredLemma {
    pub sort: String,
    pub binder: String,
    pub form: StoredForm,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum StoredForm {
    Variable,
    Any(String),
    Node(String, Vec<StoredForm>),
}

impl StoredForm {
    fn of(form: &Form) -> Self {
        match form {
            Form::Variable => Self::Variable,
            Form::Any(Sort(sort)) => Self::Any((*sort).into()),
            Form::Node(constructor, parts) => {
                Self::Node(constructor.form.into(), parts.iter().map(Self::of).collect())
            }
        }
    }
}

impl By {
    /// Its name in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Subset => "subset",
            Self::Production => "production",
        }
    }
}

impl Findings {
    /// The lemmas that the proofs use, in the order of first use.
    pub fn lemmas(&self) -> Vec<&Lemma> {
        let Self::Steps(_, results) = self else { return Vec::new() };
        let mut lemmas: Vec<&Lemma> = Vec::new();
        for lemma in
            results.iter().flat_map(RuleResult::calculations).flat_map(|calculation| &calculation.lemmas)
        {
            if !lemmas.contains(&lemma) {
                lemmas.push(lemma);
            }
        }
        lemmas.sort_by_key(|lemma| lemma.has_form());
        lemmas
    }
}

impl RuleResult {
    /// Those of its proof, or the one that got stuck, unless a counterexample makes that idle.
    pub fn calculations(&self) -> Vec<&Calculation> {
        match &self.proofs {
            Ok(proofs) => proofs.iter().flat_map(Proof::calculations).collect(),
            Err(Stuck::Open(calculation, _)) if self.counterexample.is_none() => vec![calculation],
            Err(_) => Vec::new(),
        }
    }
}

impl Stuck {
    /// Why, in words.
    pub fn reason(&self) -> String {
        match self {
            Self::OutOfReach(cause) => cause.clone(),
            Self::Open(_, Some(objection)) => (*objection).into(),
            Self::Open(_, None) => "no steps were found that close the calculation".into(),
            Self::Stopped(limit) => format!("the search stopped at {limit}"),
        }
    }
}

impl Certification {
    /// The claim, its verdict, and for each rule a proof, a counterexample or where it got stuck.
    pub fn to_json(&self) -> Value {
        let writer = Writer { checker: &self.checker, lemmas: self.findings.lemmas() };
        let mut object = Map::from_iter([("version".into(), VERSION.into()), ("claim".into(), CLAIM.into())]);
        object.extend(self.checker.claim_fields());
        let mut add = |field: &str, value: Value| object.insert(field.into(), value);
        add("verdict", self.standing().name().into());
        match &self.findings {
            Findings::Steps(setting, results) => {
                let clauses = setting.iter().flat_map(|setting| &setting.clauses.clauses);
                let is_collapsed = setting.as_ref().is_some_and(|setting| setting.clauses.is_collapsed);
                let tidied = clauses.filter(|clause| is_collapsed || !clause.tidying.is_empty());
                add("collapsed", is_collapsed.into());
                add(
                    "tidied",
                    tidied
                        .map(|it| json!({ "production": it.production.form, "steps": steps(&it.tidying) }))
                        .collect(),
                );
                let lemma = |lemma: &&Lemma| {
                    json!(StoredLemma {
                        sort: lemma.sort.0.into(),
                        binder: lemma.binder.form.into(),
                        form: StoredForm::of(&lemma.form)
                    })
                };
                add("lemmas", writer.lemmas.iter().map(lemma).collect());
                add(
                    "by_rule",
                    results.iter().map(|result| (result.rule.name, writer.rule(result))).collect(),
                );
            }
            Findings::Confluence(obstacles, pairs) => {
                let rule = |rule: &'static rewrite::Rule| {
                    let fails = self
                        .counterexample
                        .as_ref()
                        .is_some_and(|report| report.tally.of_rule(rule).fails > 0);
                    let standing = match self.standing() {
                        Standing::Fails if !fails => Standing::Unknown,
                        standing => standing,
                    };
                    (rule.name, json!({ "verdict": standing.name() }))
                };
                add("by_rule", self.checker.source_rules().iter().map(rule).collect());
                add("obstacles", obstacles.iter().map(obstacle).collect());
                add("critical_pairs", pairs.iter().map(|pair| writer.pair(pair)).collect());
            }
        }
        if self.counterexample.as_ref().is_some_and(Report::assumes_confluence) {
            add("assumes", json!(["confluence"]));
        }
        add("counterexample", json!(self.counterexample.as_ref().map(|report| writer.check(report))));
        add("searched", json!(self.searched));
        object.into()
    }
}

fn obstacle(obstacle: &Obstacle) -> Value {
    match obstacle {
        Obstacle::Shape(rule, fault) => json!({ "rules": [rule.name], "has": fault }),
        Obstacle::Overlap(rules) => json!({ "rules": rules.map(|rule| rule.name), "has": "an overlap" }),
    }
}

fn steps(steps: &[Step]) -> Value {
    steps.iter().map(of_step).collect()
}

struct Writer<'a> {
    checker: &'a Checker,
    lemmas: Vec<&'a Lemma>,
}

impl Writer<'_> {
    fn check(&self, report: &Report) -> Value {
        of_check(&self.checker.clone().with_witnesses(true), report)
    }

    fn rule(&self, result: &RuleResult) -> Value {
        let verdict = result.standing().name();
        match (&result.proofs, &result.counterexample) {
            (_, Some(report)) => json!({ "verdict": verdict, "counterexample": self.check(report) }),
            (Ok(proofs), None) => json!({ "verdict": verdict, "cases": self.proofs(proofs) }),
            (Err(stuck), None) => {
                let at = result.calculations().first().map(|calculation| self.calculation(calculation));
                json!({ "verdict": verdict, "reason": stuck.reason(), "stuck": at })
            }
        }
    }

    fn proofs(&self, proofs: &[Proof]) -> Value {
        let proof = |proof: &Proof| match proof {
            Proof::Calculation(calculation) => self.calculation(calculation),
            Proof::Split(sketch, letter, by, cases) => {
                json!({ "split": sketch.letters[*letter].name.as_str(), "by": by.name(), "cases": self.proofs(cases) })
            }
        };
        proofs.iter().map(proof).collect()
    }

    fn calculation(&self, Calculation { sides, lemmas, join, .. }: &Calculation) -> Value {
        let (translation, style) = (self.checker.translation(), self.checker.style());
        let [redex, contractum] =
            sides.each_ref().map(|side| print(side, translation.source().notation, style));
        let positions =
            lemmas.iter().filter_map(|lemma| self.lemmas.iter().position(|known| *known == lemma));
        let mut object =
            json!({ "redex": redex, "contractum": contractum, "lemmas": positions.collect::<Value>() });
        add_join(&mut object, join, translation.target().notation, style);
        object
    }

    fn pair(&self, pair: &CriticalPair) -> Value {
        let (notation, style) = (self.checker.translation().source().notation, self.checker.style());
        let mut object = json!({ "peak": print(&pair.peak, notation, style), "steps": steps(&pair.steps), "joins": pair.joins() });
        add_join(&mut object, &pair.join, notation, style);
        object
    }
}

fn add_join(object: &mut Value, join: &rewrite::Join, notation: &notation::Notation, style: Style) {
    object["left"] = print(&join.left, notation, style).into();
    object["right"] = print(&join.right, notation, style).into();
    // The two ends may spell their bound variables differently. This is the left one.
    let common =
        join.left.along(&join.left_steps).last().filter(|_| matches!(join.outcome, Outcome::Joined(_)));
    object["common"] = common.map(|common| print(&common, notation, style)).into();
    object["left_steps"] = steps(&join.left_steps);
    object["right_steps"] = steps(&join.right_steps);
}
