//! `verify` rejects a proof with anything missing or changed, and keeps reading the stored ones.

use serde_json::{Value, json};
use translate::Property;
use translate::certificate::Rejection;

use crate::{attempted, certified, claim};

fn is_rejected(json: &Value) -> bool {
    matches!(certify::verify(json, &Default::default()), Err(Rejection::Invalid { .. }))
}

/// Each pointer to a part of the value.
fn pointers(json: &Value) -> Vec<String> {
    let parts: Vec<(String, &Value)> = match json {
        Value::Object(fields) => fields.iter().map(|(key, value)| (key.clone(), value)).collect(),
        Value::Array(items) => {
            items.iter().enumerate().map(|(key, value)| (key.to_string(), value)).collect()
        }
        _ => Vec::new(),
    };
    let below = parts
        .into_iter()
        .flat_map(|(key, value)| pointers(value).into_iter().map(move |rest| format!("/{key}{rest}")));
    std::iter::once(String::new()).chain(below).collect()
}

#[test]
fn no_part_of_a_proof_can_be_dropped_or_changed() {
    let honest = attempted(&claim("published/plotkin-value.enc", Property::Simulation)).to_json();
    let of_proof =
        pointers(&honest).into_iter().filter(|it| it.starts_with("/by_rule") || it.starts_with("/lemmas"));
    let mut tried = 0;
    for pointer in of_proof {
        let mut forged = honest.clone();
        match forged.pointer_mut(&pointer).unwrap() {
            Value::Array(items) if items.is_empty() => items.push(json!(7)),
            Value::Array(items) => drop(items.pop()),
            Value::Object(fields) => fields.clear(),
            Value::String(text) => text.push('x'),
            other => *other = json!(9),
        }
        assert!(is_rejected(&forged), "{pointer}");
        tried += 1;
    }
    assert!(tried > 50);
}

#[test]
fn a_proof_does_not_fit_another_claim() {
    let honest = attempted(&claim("paper", Property::Simulation)).to_json();
    let text = honest["encoding"].as_str().unwrap();
    let changes = [
        ("property", json!("reduction")),
        ("extensional", json!(true)),
        ("encoding", json!(text.replace("cdr(x)", "x"))),
        ("encoding", json!(text.replace("mu b. car(x) * b", "car(x)"))),
        ("lemmas", json!([])),
        ("version", json!(99)),
        ("verdict", json!("fails")),
    ];
    for (field, value) in changes {
        let mut forged = honest.clone();
        forged[field] = value;
        assert!(is_rejected(&forged), "{field}");
    }
}

#[test]
fn what_is_open_or_refuted_cannot_be_called_proved() {
    let honest = certified(&claim("paper", Property::Reduction)).to_json();
    assert_eq!(honest["by_rule"]["mu"]["verdict"], "fails");
    let mut forged = honest.clone();
    (forged["verdict"], forged["counterexample"]) = (json!("proved"), Value::Null);
    assert!(is_rejected(&forged));
    forged["by_rule"]["mu"] =
        attempted(&claim("paper", Property::Simulation)).to_json()["by_rule"]["mu"].clone();
    assert!(is_rejected(&forged));
    forged["by_rule"].as_object_mut().unwrap().remove("mu");
    assert!(is_rejected(&forged));

    let mut blamed = honest.clone();
    blamed["by_rule"]["beta"] = honest["by_rule"]["mu"].clone();
    assert!(is_rejected(&blamed));
    let mut borrowed = honest;
    borrowed["counterexample"] =
        certified(&claim("encodings/no-cdr.enc", Property::Reduction)).to_json()["counterexample"].clone();
    assert!(is_rejected(&borrowed));
}

#[test]
fn proofs_of_version_1_stay_valid() {
    let lines = include_str!("../../../tests/data/proofs-v1.jsonl").lines();
    assert_eq!(lines.clone().count(), 9);
    for line in lines {
        let json: Value = serde_json::from_str(line).unwrap();
        assert_eq!(certify::verify(&json, &Default::default()).unwrap().standing.name(), json["verdict"]);
    }
}
