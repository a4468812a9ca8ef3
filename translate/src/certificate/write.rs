//! Writing steps, joins and cases.

use notation::Style;
use rewrite::{Expr, Join, Outcome, Refutation, RuleSet, Step};
use serde_json::{Map, Value, json};

use super::{VERSION, version_for};
use crate::{ASSUMES_CONFLUENCE, Calculus, Case, Checker, Subject};

pub(super) type Object = Map<String, Value>;

/// A step: its `rule` and its `path`.
pub fn of_step(step: &Step) -> Object {
    object(json!({ "rule": step.rule.name, "path": step.path }))
}

/// The certificate of a search for a common reduct by `rules`, which are rules of `calculus`.
pub fn of_join(join: &Join, calculus: &Calculus, rules: RuleSet, style: Style) -> Value {
    let extensional: bool = rules.iter().any(|rule| rule.extensional);
    let mut certificate: Object =
        object(json!({ "version": VERSION, "from": calculus.name, "extensional": extensional }));
    let is_chosen: bool = rules != calculus.system.reductions(extensional);
    certificate.insert(if is_chosen { "chosen_rules" } else { "rules" }.into(), json!(rules.names()));
    certificate.extend(join_fields(join, calculus, style));
    certificate.insert("verdict".into(), join.outcome.name().into());
    if join.assumes_confluence(rules) {
        certificate.extend([assumption(), ("reason".into(), ASSUMES_CONFLUENCE.into())]);
    }
    certificate.extend(calculus.texts().map(|texts| ("from_files".into(), json!(texts))));
    let mut certificate: Value = certificate.into();
    certificate["version"] = version_for(&certificate).into();
    certificate
}

/// The field of a verdict that assumes confluence.
pub(super) fn assumption() -> (String, Value) {
    ("assumes".into(), json!(["confluence"]))
}

pub(super) fn of_case(checker: &Checker, case: &Case) -> Value {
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
        Subject::Other(other) => {
            fields = object(json!({ "other": checker.translation.source().print(other, checker.style) }));
        }
    }
    fields.extend(case.join.iter().flat_map(|join| join_fields(join, checker.join_rules().0, checker.style)));
    fields.insert("verdict".into(), case.verdict.name().into());
    fields.extend(case.assumes_confluence.then(assumption));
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
        Outcome::Distinct(Refutation::Outline(blanks)) => {
            (None, json!({ "refutation": "outline", "blanks": blanks }))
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

pub(super) fn of_steps(steps: &[Step]) -> Value {
    steps.iter().map(of_step).collect()
}

pub(super) fn object(value: Value) -> Object {
    match value {
        Value::Object(fields) => fields,
        _ => Object::new(),
    }
}
