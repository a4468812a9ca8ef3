//! Writing certificates.

use notation::Style;
use rewrite::{Expr, Join, Outcome, Refutation, RuleSet, Step};
use serde_json::{Map, Value, json};

use super::VERSION;
use crate::{Calculus, Case, Checker, Property, Report, Subject};

type Object = Map<String, Value>;

/// A step: its `rule` and its `path`.
pub fn of_step(step: &Step) -> Object {
    object(json!({ "rule": step.rule.name, "path": step.path }))
}

/// The certificate of a search for a common reduct by `rules`, which are rules of `calculus`.
pub fn of_join(join: &Join, calculus: &Calculus, rules: RuleSet, style: Style) -> Value {
    let extensional: bool = rules.iter().any(|rule| rule.extensional);
    let mut certificate: Object =
        object(json!({ "version": VERSION, "from": calculus.name, "extensional": extensional }));
    certificate.insert(rules_field(rules != calculus.system.reductions(extensional)), json!(rules.names()));
    certificate.extend(join_fields(join, calculus, style));
    certificate.insert("verdict".into(), join.outcome.name().into());
    certificate.into()
}

/// The certificate of a report, which must have been made [with witnesses](Checker::with_witnesses).
pub fn of_check(checker: &Checker, report: &Report) -> Value {
    let print = |expr: &Expr| checker.translation.source().print(expr, checker.style);
    let mut certificate: Object = object(json!({
        "version": VERSION,
        "input": print(&report.input),
        "from": checker.translation.source().name,
        "to": checker.translation.target().name,
        "property": checker.property.name(),
        "extensional": checker.extensional,
        "verdict": report.verdict().name(),
    }));
    let mut add = |field: &str, value: Value| certificate.insert(field.into(), value);
    add(&rules_field(checker.chosen_rules.is_some()), json!(checker.source_rules().names()));
    if matches!(checker.property, Property::Simulation | Property::RoundTrip) {
        add("target_rules", json!(checker.join_rules().1.names()));
    }
    if let Some(encoding) = checker.translation.custom_encoding() {
        add("encoding", encoding.text().into());
    }
    if let Some(Case { limit, reason, .. }) = report.deciding_case() {
        limit.map(|limit| add("limit", limit.name().into()));
        reason.as_deref().map(|reason| add("reason", reason.into()));
    }
    if report.cases.iter().any(|case| matches!(case.subject, Subject::Whole) && case.limit.is_some()) {
        add("partial", true.into());
    }
    let cases = |keep: fn(&Subject) -> bool| -> Value {
        let kept = report.cases.iter().filter(|case| keep(&case.subject));
        kept.map(|case| of_case(checker, case)).collect()
    };
    match checker.property {
        Property::Simulation => add("steps", cases(|subject| matches!(subject, Subject::Step(..)))),
        Property::Confluence => {
            let reducts = report.reducts.iter();
            let reducts = reducts
                .map(|reduct| json!({ "steps": of_steps(&reduct.steps), "reduct": print(&reduct.expr) }));
            add("reducts", reducts.collect());
            add("pairs", cases(|subject| matches!(subject, Subject::Pair(_))))
        }
        _ => add("cases", cases(|_| true)),
    };
    certificate.into()
}

fn of_case(checker: &Checker, case: &Case) -> Value {
    let mut fields: Object = Object::new();
    match &case.subject {
        Subject::Whole => {}
        Subject::Step(step, reduct) => {
            fields = of_step(step);
            let reduct =
                reduct.as_ref().map(|reduct| checker.translation.source().print(reduct, checker.style));
            fields.insert("reduct".into(), json!(reduct));
        }
        Subject::Pair(pair) => fields = object(json!({ "between": pair })),
    }
    fields.extend(case.join.iter().flat_map(|join| join_fields(join, checker.join_rules().0, checker.style)));
    fields.insert("verdict".into(), case.verdict.name().into());
    fields.extend(case.limit.map(|limit| ("limit".into(), limit.name().into())));
    fields.extend(case.reason.as_deref().map(|reason| ("reason".into(), reason.into())));
    fields.into()
}

fn join_fields(join: &Join, calculus: &Calculus, style: Style) -> Object {
    let print = |expr: &Expr| calculus.print(expr, style);
    let (common, more): (Option<String>, Value) = match &join.outcome {
        Outcome::Joined(common) => (Some(print(common)), Value::Null),
        Outcome::Unknown(limit) => (None, json!({ "limit": limit.name() })),
        Outcome::Distinct(Refutation::Heads(path)) => {
            (None, json!({ "refutation": "heads", "differ_at": path }))
        }
        Outcome::Distinct(refutation) => (None, json!({ "refutation": refutation.name() })),
    };
    let mut fields: Object = object(json!({
        "left": print(&join.left),
        "right": print(&join.right),
        "common": common,
        "left_steps": of_steps(&join.left_steps),
        "right_steps": of_steps(&join.right_steps),
    }));
    fields.extend(object(more));
    fields
}

/// A user's choice of rules has a field of its own, so that editing `rules` cannot narrow a claim.
fn rules_field(chosen: bool) -> String {
    if chosen { "chosen_rules" } else { "rules" }.into()
}

fn of_steps(steps: &[Step]) -> Value {
    steps.iter().map(of_step).collect()
}

fn object(value: Value) -> Object {
    match value {
        Value::Object(fields) => fields,
        _ => Object::new(),
    }
}
