//! Confluence is proved of orthogonal rules, and of no others.

use certify::Standing;
use notation::Source;
use serde_json::{Value, json};
use translate::{Calculus, Checker, Property, Translation};

use crate::{attempted, certified};

fn claim(calculus: &'static Calculus) -> Checker {
    Checker::new(Property::Confluence, Translation::between(calculus, calculus).unwrap())
}

fn named(name: &str) -> Checker {
    claim(Calculus::named(name).unwrap())
}

fn from_text(text: &str) -> Checker {
    claim(
        Calculus::read(&Source::new("test.calc", text))
            .unwrap_or_else(|error| panic!("{}", error.render(false))),
    )
}

fn pairs(checker: &Checker) -> Vec<String> {
    let json = attempted(checker).to_json();
    let line = |pair: &Value| {
        format!(
            "{} {} at {}: {}",
            pair["steps"][0]["rule"], pair["steps"][1]["rule"], pair["peak"], pair["joins"]
        )
    };
    json["critical_pairs"].as_array().unwrap().iter().map(|pair| line(pair).replace('"', "")).collect()
}

#[test]
fn theorem_3_and_other_orthogonal_systems_are_proved() {
    for checker in
        [named("stack"), named("lambda"), named("lambda-pairs"), from_text(include_str!("rich.calc"))]
    {
        assert_eq!(attempted(&checker).standing(), Standing::Proved);
        assert!(checker.source_rules().is_confluent());
    }
}

#[test]
fn critical_pairs_are_listed() {
    let all = [
        named("lambda-mu"),
        named("stack").with_extensional(true),
        named("lambda-bar-mu"),
        named("lambda-mu").with_extensional(true),
    ];
    insta::assert_snapshot!(
        all.iter().map(|checker| pairs(checker).join("\n")).collect::<Vec<_>>().join("\n\n")
    );
}

#[test]
fn a_pair_that_does_not_join_leads_to_a_counterexample() {
    assert_eq!(certified(&named("lambda-bar-mu")).standing(), Standing::Fails);
    assert_eq!(certified(&named("lambda-c-value")).standing(), Standing::Fails);
}

#[test]
fn local_confluence_is_not_confluence() {
    let text = "calculus loop\nsort term: t\n  one\n  two\n  left\n  right\nconfluent plain\n\
                rule a: one -> two\nrule b: two -> one\nrule c: one -> left\nrule d: two -> right\n";
    assert!(pairs(&from_text(text)).iter().all(|pair| pair.ends_with("true")));
    assert_eq!(attempted(&from_text(text)).standing(), Standing::Unknown);
    assert_eq!(certified(&from_text(text)).standing(), Standing::Fails);
}

#[test]
fn rules_that_no_overlap_betrays_are_not_proved() {
    let rules = [
        "rule same: <t, t> -> yes",
        "rule variable: <x, t> -> yes",
        "rule constant: <\\x. t, s> -> yes if x not in t",
        "subset value of term: v\n  x\nrule value: <v, t> -> yes",
    ];
    for rule in rules {
        let checker = from_text(&format!("calculus c extends lambda\nsort term\n  yes\n  <t, s>\n{rule}\n"));
        let mut json = attempted(&checker).to_json();
        assert!(json["verdict"] == "unknown" && !checker.source_rules().is_confluent(), "{rule}");
        json["verdict"] = json!("proved");
        json["by_rule"]
            .as_object_mut()
            .unwrap()
            .values_mut()
            .for_each(|rule| rule["verdict"] = json!("proved"));
        assert!(certify::verify(&json, &Default::default()).is_err(), "{rule}");
    }
}

#[test]
fn a_case_that_only_another_calculus_has_is_no_obstacle() {
    let rules = Calculus::LAMBDA_MU.system.select(&["beta", "rho"]).unwrap();
    assert_eq!(attempted(&named("lambda-mu").with_source_rules(Some(rules))).standing(), Standing::Proved);
}
