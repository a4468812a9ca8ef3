//! What `compare` finds.

use notation::Style;
use rewrite::{Limit, Stop};
use serde::Serialize;
use serde_json::{Map, Value, json};

use crate::compare::{Column, Comparison, Evaluation, Matched};
use crate::{Calculus, Checker, certificate};

/// An expression in each calculus, and the join of each step as a certificate.
#[derive(Clone, Debug, Serialize)]
#[serde(transparent)]
pub struct ComparisonRecord(Value);

impl ComparisonRecord {
    /// Prints a comparison that was made with this checker.
    pub fn new(comparison: &Comparison, checker: &Checker, style: Style) -> Self {
        Self(object(comparison, checker, style))
    }

    /// For an input, as it was written, that a limit kept from being compared.
    pub fn stopped(input: &str, calculus: &Calculus, limit: Limit) -> Self {
        Self(json!({ "input": input, "from": calculus.name, "limit": limit.name() }))
    }
}

fn object(comparison: &Comparison, checker: &Checker, style: Style) -> Value {
    let Comparison { source, columns, parting, translation, steps, .. } = comparison;
    let step = |Matched { step, ends: [_, reduct], case, .. }: &Matched| {
        let mut fields: Map<String, Value> = certificate::of_step(step);
        fields.insert("reduct".into(), source.calculus.print(reduct, style).into());
        if let Some(case) = case {
            let (target, rules) = checker.join_rules();
            let join: Option<Value> =
                case.join.as_ref().map(|join| certificate::of_join(join, target, rules, style));
            fields.extend([("join".into(), join.into()), ("verdict".into(), case.verdict.name().into())]);
        }
        fields
    };
    let parting = parting.as_ref().map(|parting| {
        let [by_name, by_value] = parting.sides.each_ref().map(|side| of_evaluation(side, style));
        json!({ "after": parting.position, "by_name": by_name, "by_value": by_value })
    });
    let mut object: Value = json!({
        "input": source.calculus.print(&source.start, style),
        "from": source.calculus.name,
        "to": translation.target().name,
        "extensional": checker.is_extensional(),
        "calculi": columns.iter().map(|column| of_column(column, style)).collect::<Value>(),
        "parting": parting,
        "steps": steps.iter().map(step).collect::<Value>(),
        "verdict": comparison.verdict().name(),
        "sample": comparison.is_sample(),
    });
    if let Some(limit) = comparison.limit {
        object["limit"] = limit.name().into();
    }
    object
}

fn of_column(Column { translation, version, .. }: &Column, style: Style) -> Value {
    let calculus = translation.target();
    let version = match version {
        Ok(version) => version,
        Err(error) => {
            return json!({ "calculus": calculus.name, "literal": null, "error": error.to_string() });
        }
    };
    let mut object: Value = of_evaluation(&version.evaluation, style);
    object["literal"] = calculus.print(&version.evaluation.start, style).into();
    object["simplified"] = version.simplified.as_ref().map(|expr| calculus.print(expr, style)).into();
    object["type"] = version.typing.as_ref().ok().map(|judgement| judgement.formula.print(style)).into();
    if let Err(logic::TypeError::Limit(limit)) = version.typing {
        object["type_limit"] = limit.name().into();
    }
    object
}

fn of_evaluation(evaluation: &Evaluation, style: Style) -> Value {
    let Evaluation { calculus, trace, normal_form, .. } = evaluation;
    let by_rule = evaluation.steps_by_rule().into_iter().map(|(rule, count)| (rule.to_owned(), count.into()));
    let mut object: Value = json!({
        "calculus": calculus.name,
        "normal_form": normal_form.as_ref().map(|expr| calculus.print(expr, style)),
        "status": if normal_form.is_some() { Stop::Normal } else { trace.stop }.name(),
        "steps_by_rule": by_rule.collect::<Map<String, Value>>(),
    });
    if let Stop::Limit(limit) = trace.stop {
        object["limit"] = limit.name().into();
    }
    object
}
