//! Confirming a certification with no search. Every obligation is derived again from the claim.

use std::fmt::Display;

use notation::{Notation, Source, Style};
use rewrite::pattern::Case;
use rewrite::{Budget, Expr, Flaw, Goal, Join, Limits, Outcome, Path, Rule, RuleSet, Step};
use serde::Deserialize;
use serde_json::Value;
use translate::certificate::{Certificate, Rejection};
use translate::{Checker, Property, Verdict};

use crate::clauses::Clauses;
use crate::collapse::Collapse;
use crate::json::{CLAIM, StoredForm, StoredLemma, VERSION};
use crate::lemma::{Form, Lemma};
use crate::print::print;
use crate::proof::Setting;
use crate::sketch::{By, Sketch};
use crate::{Standing, document, soundness};

/// Well above what the prover allows itself.
const MAX_NODES: u64 = 1_000_000;

/// What a valid certification shows.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Confirmed {
    /// The property that it is about.
    pub property: Property,
    /// The rules of the source.
    pub rules: RuleSet,
    /// Its verdict.
    pub standing: Standing,
    /// How many steps were replayed.
    pub replayed: u64,
    /// Just what is established, in a sentence.
    pub statement: String,
    /// Whether its counterexample rests on a file's claim of confluence.
    pub assumes_confluence: bool,
}

type Checked<T = ()> = Result<T, Rejection>;

fn invalid(cause: impl Display) -> Rejection {
    Rejection::Invalid { case: None, cause: cause.to_string() }
}

fn require(holds: bool, otherwise: impl Display) -> Checked {
    if holds { Ok(()) } else { Err(invalid(otherwise)) }
}

fn within(place: impl Display) -> impl FnOnce(Rejection) -> Rejection {
    move |rejection| match rejection {
        Rejection::Invalid { .. } => invalid(format_args!("{place}: {rejection}")),
        other => other,
    }
}

fn decode<'a, T: Deserialize<'a>>(json: &'a Value, field: &str) -> Checked<T> {
    T::deserialize(&json[field]).map_err(|error| invalid(format_args!("`{field}`: {error}")))
}

fn list<'a>(json: &'a Value, field: &str) -> Checked<&'a [Value]> {
    json[field]
        .as_array()
        .map(Vec::as_slice)
        .ok_or_else(|| invalid(format_args!("the list `{field}` is missing")))
}

fn standing(json: &Value) -> Checked<Standing> {
    let mut all = [Standing::Proved, Standing::Fails, Standing::Unknown].into_iter();
    all.find(|standing| json["verdict"] == standing.name())
        .ok_or_else(|| invalid("`verdict` is not proved, fails or unknown"))
}

/// Tests that what [`Certification::to_json`](crate::Certification::to_json) wrote shows its verdict, and
/// that of each rule. Where it says `unknown` it claims nothing, and nothing is tested.
pub fn verify(json: &Value, limits: &Limits) -> Result<Confirmed, Rejection> {
    require(json["claim"] == CLAIM && json["version"] == VERSION, "this is no proof of a known version")?;
    let checker = Checker::from_claim(json).map_err(invalid)?;
    let (property, rules, claimed) = (checker.property(), checker.source_rules(), standing(json)?);
    let by_rule = json["by_rule"].as_object().ok_or_else(|| invalid("`by_rule` is missing"))?;
    let mut standings: Vec<(&Rule, Standing)> = Vec::new();
    for rule in rules.iter() {
        let entry = by_rule
            .get(rule.name)
            .ok_or_else(|| invalid(format_args!("the rule `{}` is missing", rule.name)))?;
        standings.push((rule, standing(entry).map_err(within(rule.name))?));
    }
    require(by_rule.len() == standings.len(), "`by_rule` has a rule that is not in use")?;
    let having = |wanted: Standing| rules.filtered(|rule| standings.contains(&(rule, wanted)));
    let shown = match having(Standing::Proved) {
        _ if having(Standing::Fails).iter().next().is_some() => Standing::Fails,
        proved if proved == rules => Standing::Proved,
        _ => Standing::Unknown,
    };
    require(
        shown == claimed,
        format_args!("the verdict is `{}`, but its rules give `{}`", claimed.name(), shown.name()),
    )?;

    let limits = limits.started();
    let mut replay =
        Replay { checker: &checker, limits, budget: limits.start(0, MAX_NODES), replayed: 0, assumes: false };
    match claimed {
        Standing::Fails => replay.counterexample(json, None)?,
        _ => require(json["counterexample"].is_null(), "it has a counterexample, and does not say `fails`")?,
    }
    let proved = having(Standing::Proved);
    if property == Property::Confluence {
        require(
            claimed == Standing::Proved || proved.iter().next().is_none(),
            "confluence is not proved rule by rule",
        )?;
        require(claimed != Standing::Proved || rules.obstacles().is_empty(), "the rules are not orthogonal")?;
    } else {
        require(property.goal().is_some(), crate::Unsupported(property))?;
        for rule in having(Standing::Fails).iter() {
            replay.counterexample(&by_rule[rule.name], Some(rule)).map_err(within(rule.name))?;
        }
        if proved.iter().next().is_some() {
            replay.proofs(json, proved)?;
        }
    }
    let (claim, names) = (document::claim(&checker), proved.names().join(", "));
    let mut statement = match claimed {
        Standing::Proved => format!("for all terms, {claim}"),
        Standing::Fails => format!("it is false that for all terms, {claim}"),
        Standing::Unknown => format!("nothing about whether for all terms, {claim}"),
    };
    if claimed != Standing::Proved && !names.is_empty() {
        statement += &format!("; it is true of the steps by {names}");
    }
    if replay.assumes {
        statement += "; the refutation assumes the file's claim of confluence";
    }
    Ok(Confirmed {
        property,
        rules,
        standing: claimed,
        replayed: replay.replayed,
        statement,
        assumes_confluence: replay.assumes,
    })
}

struct Replay<'a> {
    checker: &'a Checker,
    limits: Limits,
    budget: Budget,
    replayed: u64,
    assumes: bool,
}

impl Replay<'_> {
    /// Confirms that the `counterexample` refutes this very claim, at a step of the rule if one is given.
    fn counterexample(&mut self, holder: &Value, rule: Option<&Rule>) -> Checked {
        let json = &holder["counterexample"];
        let own =
            Checker::from_claim(json).map_err(|cause| invalid(format_args!("`counterexample`: {cause}")))?;
        require(own.claim_fields() == self.checker.claim_fields(), "the counterexample is to another claim")?;
        let source = Source::new("counterexample", json.to_string());
        let certificate =
            Certificate::read_all(&source).next().ok_or_else(|| invalid("`counterexample` is missing"))?;
        let shown = certificate.map_err(invalid)?.verify(&self.limits).map_err(within("counterexample"))?;
        require(
            shown.verdict == Verdict::Fails && json.get("counterexample").is_none(),
            "the counterexample does not fail",
        )?;
        self.replayed += shown.replayed.unwrap_or(0);
        self.assumes |= shown.assumes_confluence;
        let Some(rule) = rule else { return Ok(()) };
        let fails = |step: &Value| step["rule"] == rule.name && step["verdict"] == "fails";
        require(list(json, "steps")?.iter().any(fails), "no step of this rule fails in its counterexample")
    }

    fn proofs(&mut self, json: &Value, rules: RuleSet) -> Checked {
        let mut setting = Setting::of(self.checker).map_err(invalid)?;
        setting.clauses = self.tidied(&setting, json).map_err(within("tidied"))?;
        let lemma = |(position, stored): (usize, &StoredLemma)| {
            lemma(&setting, stored)
                .ok_or_else(|| invalid(format_args!("lemmas[{position}] does not follow from the clauses")))
        };
        let lemmas: Vec<Lemma> = decode::<Vec<StoredLemma>>(json, "lemmas")?
            .iter()
            .enumerate()
            .map(lemma)
            .collect::<Checked<_>>()?;
        for rule in rules.iter() {
            let (cases, entry) = (setting.cases(rule), &json["by_rule"][rule.name]);
            let check = |replay: &mut Self| {
                require(
                    list(entry, "cases")?.len() == cases.len(),
                    format_args!("the rule has {} case(s)", cases.len()),
                )?;
                for (position, (case, proof)) in cases.iter().zip(list(entry, "cases")?).enumerate() {
                    setting.objection(case).map_or(Ok(()), |objection| Err(invalid(objection)))?;
                    let obligation = Obligation { setting: &setting, lemmas: &lemmas, case };
                    replay
                        .proof(&obligation, &Sketch::of(case.left()), proof)
                        .map_err(within(format_args!("cases[{position}]")))?;
                }
                Ok(())
            };
            check(self).map_err(within(rule.name))?;
        }
        Ok(())
    }

    /// The clauses that the calculations are about.
    fn tidied(&mut self, setting: &Setting, json: &Value) -> Checked<Clauses> {
        let (entries, is_collapsed) = (list(json, "tidied")?, decode::<bool>(json, "collapsed")?);
        let may_tidy = entries.is_empty() || setting.goal == Goal::CommonReduct;
        require(may_tidy, "only a common reduct carries back from a tidied clause")?;
        let rules = soundness::usable(setting.rules, &[]);
        let (mut clauses, mut collapse) = (setting.clauses.clone(), Collapse::new(&setting.clauses));
        for entry in entries {
            let position =
                clauses.clauses.iter().position(|clause| entry["production"] == clause.production.form);
            let position = position.ok_or_else(|| invalid("the source has no such production"))?;
            let (steps, clause) = (self.steps(entry, "steps", rules)?, &mut clauses.clauses[position]);
            let follows = match is_collapsed {
                true => collapse.add(clause.production, steps, rules, &self.budget),
                false => steps.iter().try_for_each(|step| {
                    setting.clauses.after(clause, step, &self.budget).map(|next| *clause = next)
                }),
            };
            require(
                follows.is_some(),
                format_args!("the steps for {} do not give such a clause", entry["production"]),
            )?;
        }
        if is_collapsed {
            collapse.finish().ok_or_else(|| invalid("a production is missing"))
        } else {
            Ok(clauses)
        }
    }

    fn steps(&mut self, json: &Value, field: &str, rules: RuleSet) -> Checked<Vec<Step>> {
        let step = |json: &Value| {
            let rule = rules.iter().find(|rule| json["rule"] == rule.name);
            let rule =
                rule.ok_or_else(|| invalid(format_args!("a proof cannot use the rule {}", json["rule"])))?;
            Ok(Step::new(rule, decode::<Path>(json, "path")?))
        };
        self.replayed += list(json, field)?.len() as u64;
        list(json, field)?.iter().map(step).collect()
    }

    fn proof(&mut self, obligation: &Obligation<'_>, sketch: &Sketch, json: &Value) -> Checked {
        self.budget.poll()?;
        let Some(name) = json.get("split") else { return self.calculation(obligation, sketch, json) };
        let letter =
            sketch.open_letters().into_iter().find(|&letter| *name == sketch.letters[letter].name.as_str());
        let by = [By::Subset, By::Production].into_iter().find(|by| json["by"] == by.name());
        let cases = letter
            .zip(by)
            .and_then(|(letter, by)| sketch.split(letter, by, obligation.setting.clauses.syntaxes[0]));
        let (cases, proofs) =
            (cases.ok_or_else(|| invalid(format_args!("{name} cannot be split so")))?, list(json, "cases")?);
        require(
            cases.len() == proofs.len(),
            format_args!("{name} has {} cases, and not {}", cases.len(), proofs.len()),
        )?;
        for (position, (case, proof)) in cases.iter().zip(proofs).enumerate() {
            self.proof(obligation, case, proof).map_err(within(format_args!("cases[{position}]")))?;
        }
        Ok(())
    }

    fn calculation(
        &mut self,
        Obligation { setting, lemmas, case }: &Obligation<'_>,
        sketch: &Sketch,
        json: &Value,
    ) -> Checked {
        let used: Option<Vec<Lemma>> =
            decode::<Vec<usize>>(json, "lemmas")?.iter().map(|&at| lemmas.get(at).cloned()).collect();
        let used = used.ok_or_else(|| invalid("it uses a lemma that is not listed"))?;
        let sides = setting.sides(case, sketch, &self.budget).map_err(invalid)?;
        let (translations, rules) = setting.translations(&sides, &used).map_err(invalid)?;
        let steps = [self.steps(json, "left_steps", rules)?, self.steps(json, "right_steps", rules)?];
        // The audit tells what is wrong with steps that do not apply.
        let common =
            rules.replay(&translations[0], &steps[0], &self.budget).unwrap_or(translations[0].clone());
        let join = Join::new(translations, steps, Outcome::Joined(common.clone()));
        join.audit_for(setting.goal, rules, &mut self.budget).map_err(|flaw| match flaw {
            Flaw::Limit(limit) => Rejection::Limit(limit),
            flaw => invalid(flaw),
        })?;
        soundness::objection(&join, setting.goal, &used)
            .map_or(Ok(()), |objection| Err(invalid(objection)))?;
        let [source, target] =
            [self.checker.translation().source(), self.checker.translation().target()].map(|it| it.notation);
        let shown: [(&str, &Expr, &Notation); 5] = [
            ("redex", &sides[0], source),
            ("contractum", &sides[1], source),
            ("left", &join.left, target),
            ("right", &join.right, target),
            ("common", &common, target),
        ];
        shown.into_iter().try_for_each(|(field, expr, notation)| {
            let is_it = [Style::UNICODE, Style::ASCII]
                .into_iter()
                .any(|style| json[field] == print(expr, notation, style));
            require(is_it, format_args!("`{field}` is not what this case has there"))
        })
    }
}

struct Obligation<'a> {
    setting: &'a Setting,
    lemmas: &'a [Lemma],
    case: &'a Case,
}

fn lemma(setting: &Setting, stored: &StoredLemma) -> Option<Lemma> {
    fn form(stored: &StoredForm, target: &rewrite::pattern::Syntax) -> Option<Form> {
        Some(match stored {
            StoredForm::Variable => Form::Variable,
            StoredForm::Any(name) => Form::Any(target.sorts.iter().find(|(sort, _)| sort.0 == name)?.0),
            StoredForm::Node(name, parts) => Form::Node(
                target.constructors.iter().find(|production| production.form == name)?,
                parts.iter().map(|part| form(part, target)).collect::<Option<_>>()?,
            ),
        })
    }
    let [source, target] = setting.clauses.syntaxes;
    let (sort, _) = source.sorts.iter().find(|(sort, _)| sort.0 == stored.sort)?;
    Lemma::check(&setting.clauses, *sort, form(&stored.form, target)?)
        .filter(|lemma| lemma.binder.form == stored.binder)
}
