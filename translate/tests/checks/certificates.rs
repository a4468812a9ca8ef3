use serde_json::{Value, json};
use translate::BuiltIn;
use translate::certificate::{self, Certificate};

use super::*;

const TWO_STEPS: &str = r"(\x. x x) ((\y. y) z)";

fn certify(checker: &Checker, text: &str) -> Value {
    certificate::of_check(checker, &checker.check(&parse(checker.translation().source(), text)).unwrap())
}

fn simulation(text: &str) -> Value {
    certify(&checker(Property::Simulation, route(LAMBDA_MU, STACK)), text)
}

fn join(calculus: &Calculus, extensional: bool, left: &str, right: &str) -> Value {
    let rules = calculus.system.reductions(extensional);
    let join = rules.join(&parse(calculus, left), &parse(calculus, right), &Limits::default().start(0, 0));
    certificate::of_join(&join, calculus, rules, Style::UNICODE)
}

pub fn verify(certificate: &Value) -> Result<Verdict, String> {
    let file = Source::new("certificate", certificate.to_string());
    let read = Certificate::read_all(&file).next().unwrap().map_err(|error| error.to_string())?;
    read.verify(&Limits::default()).map(|shown| shown.verdict).map_err(|rejection| rejection.to_string())
}

/// A change to a certificate, and its name.
type Edit<'a> = (&'a str, &'a dyn Fn(&mut Value));

/// Asserts that each edit spoils a valid certificate, and gives the causes.
fn rejections(valid: &Value, edits: &[Edit]) -> String {
    assert!(verify(valid).is_ok());
    let cause = |(name, edit): &Edit| {
        let mut edited = valid.clone();
        edit(&mut edited);
        format!("{name}\n    {}\n", verify(&edited).expect_err(name))
    };
    edits.iter().map(cause).collect()
}

fn list(value: &mut Value) -> &mut Vec<Value> {
    value.as_array_mut().unwrap()
}

#[test]
fn whatever_check_concludes_is_confirmed() {
    let wrong = encoded(&BuiltIn::named("paper").unwrap().text().replace("cdr(x)", "x"));
    let checkers = [
        checker(Property::Simulation, route(LAMBDA_MU, STACK)).with_extensional(true),
        checker(Property::Simulation, route(BY_VALUE, STACK)).with_style(Style::ASCII),
        checker(Property::Simulation, route(LAMBDA_MU, BY_NAME)),
        checker(Property::Simulation, wrong),
        checker(Property::Confluence, route(STACK, STACK)),
        checker(Property::Confluence, route(LAMBDA_MU, STACK)).with_extensional(true),
        checker(Property::RoundTrip, route(TOP, BY_NAME)),
    ];
    let mut verdicts = Vec::new();
    for checker in checkers.map(|checker| checker.with_limits(Limits::default().with_max_steps(1_500))) {
        let mut generator = generator(checker.translation().source(), 10);
        for _ in 0..scaled(25) {
            let report = checker.check(&generator.any(10)).unwrap();
            let certificate = certificate::of_check(&checker, &report);
            assert_eq!(verify(&certificate), Ok(report.verdict()), "{certificate}");
            verdicts.push(report.verdict());
        }
    }
    assert!(
        [Verdict::Holds, Verdict::Fails, Verdict::Unknown].iter().all(|verdict| verdicts.contains(verdict))
    );
}

#[test]
fn a_spoiled_simulation_is_rejected() {
    let other = simulation(r"(\x. x) w")["steps"][0].clone();
    let take_join = |step: &mut Value, from: &Value| {
        for field in ["left", "right", "common", "left_steps", "right_steps"] {
            step[field] = from[field].clone();
        }
    };
    insta::assert_snapshot!(rejections(
        &simulation(TWO_STEPS),
        &[
            ("a step missing", &|c| drop(list(&mut c["steps"]).remove(1))),
            ("no steps", &|c| list(&mut c["steps"]).clear()),
            ("a step missing, called partial", &|c| {
                list(&mut c["steps"]).pop();
                c["partial"] = true.into();
            }),
            ("a step doubled", &|c| c["steps"][1] = c["steps"][0].clone()),
            ("a changed input", &|c| c["input"] = r"(\x. x x) ((\y. y) w)".into()),
            ("a changed reduct", &|c| c["steps"][0]["reduct"] = "z z".into()),
            ("a changed rule", &|c| c["steps"][0]["rule"] = "mu".into()),
            ("a cut sequence", &|c| drop(list(&mut c["steps"][0]["left_steps"]).pop())),
            ("a step that does not apply", &|c| c["steps"][1]["left_steps"][0]["path"] =
                json!([0, 0, 0, 0, 0, 0, 0, 0, 0])),
            ("a rule that is not in use", &|c| c["steps"][0]["left_steps"][0]["rule"] = "eta1".into()),
            ("a changed common reduct", &|c| c["steps"][0]["common"] = "car(nil)".into()),
            ("a true join of other expressions", &|c| take_join(&mut c["steps"][0], &other)),
            ("a true join of another step", &|c| {
                let second = c["steps"][1].clone();
                take_join(&mut c["steps"][0], &second);
            }),
            ("a changed verdict", &|c| c["verdict"] = "fails".into()),
            ("a changed verdict of a step", &|c| c["steps"][0]["verdict"] = "fails".into()),
            ("a step left undecided", &|c| c["steps"][0] =
                json!({ "rule": "beta", "path": [], "verdict": "unknown" })),
            ("a changed target", &|c| c["to"] = "lambda-c".into()),
            ("more rules claimed", &|c| c["extensional"] = true.into()),
            ("fewer rules stated", &|c| c["rules"] = json!(["beta"])),
            ("a later version", &|c| c["version"] = 3.into()),
            ("a version that its fields do not have", &|c| c["version"] = 2.into()),
        ],
    ));
}

#[test]
fn a_spoiled_reduction_is_rejected() {
    let reduction = |text: &str| certify(&checker(Property::Reduction, route(LAMBDA_MU, STACK)), text);
    let refuted_by = |c: &mut Value, refutation: &str, blanks: Value| {
        let step: &mut Value = &mut c["steps"][0];
        (step["common"], step["refutation"], step["blanks"]) = (Value::Null, refutation.into(), blanks);
        (step["verdict"], step["left_steps"]) = ("fails".into(), json!([]));
        c["verdict"] = "fails".into();
    };
    let constant =
        certify(&checker(Property::Reduction, sample_encoding("constant.enc")), r"(\x. x) (\x. x)");
    let causes = [
        rejections(
            &simulation("(mu a. [a] x) y"),
            &[("a common reduct called a reduction", &|c| c["property"] = "reduction".into())],
        ),
        rejections(
            &constant,
            &[("no step called one step or more", &|c| c["property"] = "strict-reduction".into())],
        ),
        rejections(
            &reduction(r"(\x. x) y"),
            &[
                ("a reduct called unreachable", &|c| refuted_by(c, "unreachable", Value::Null)),
                ("an outline with no blank", &|c| refuted_by(c, "outline", json!([]))),
                ("an outline that hides the redex", &|c| refuted_by(c, "outline", json!([[0, 0]]))),
                ("a blank at no part", &|c| refuted_by(c, "outline", json!([[7]]))),
            ],
        ),
        rejections(
            &reduction("(mu a. [a] x) y"),
            &[("no reduction called no common reduct", &|c| c["property"] = "simulation".into())],
        ),
    ];
    insta::assert_snapshot!(causes.concat());
}

/// That includes expressions of any sort, which must read back as that sort.
#[test]
fn what_is_checked_in_any_calculus_is_confirmed() {
    for calculus in calculi() {
        let mut generator = generator(calculus, 51);
        for property in [Property::Confluence, Property::StrictReduction] {
            let checker = checker(property, Translation::identity(calculus))
                .with_limits(Limits::default().with_max_steps(2_000));
            for _ in 0..scaled(6) {
                let report = checker.check(&generator.any(9)).unwrap();
                let certificate = certificate::of_check(&checker, &report);
                assert_eq!(verify(&certificate), Ok(report.verdict()), "{certificate}");
            }
        }
    }
}

#[test]
fn a_spoiled_confluence_is_rejected() {
    let valid = certify(&checker(Property::Confluence, route(LAMBDA_MU, STACK)), TWO_STEPS);
    insta::assert_snapshot!(rejections(
        &valid,
        &[
            ("a pair missing", &|c| drop(list(&mut c["pairs"]).pop())),
            ("a pair doubled", &|c| c["pairs"][1] = c["pairs"][0].clone()),
            ("nothing listed", &|c| (c["reducts"], c["pairs"]) = (json!([]), json!([]))),
            ("a changed reduct", &|c| c["reducts"][0]["reduct"] = "z z".into()),
            ("a join of another pair", &|c| c["pairs"][0]["between"] = json!([0, 2])),
        ],
    ));
}

#[test]
fn a_refutation_is_tested_too() {
    let forged = |c: &mut Value, refutation: &str| {
        (c["verdict"], c["common"], c["refutation"]) = ("distinct".into(), Value::Null, refutation.into());
        (c["left_steps"], c["right_steps"], c["differ_at"]) = (json!([]), json!([]), json!([]));
    };
    let joined = rejections(
        &join(LAMBDA_MU, false, r"(\x. x) y", "y"),
        &[
            ("by normal forms", &|c| forged(c, "normal-forms")),
            ("by heads", &|c| forged(c, "heads")),
            ("by graphs", &|c| forged(c, "graphs")),
            ("by sorts", &|c| forged(c, "sorts")),
            ("by nothing", &|c| forged(c, "")),
        ],
    );
    let not_confluent =
        rejections(&join(LAMBDA_MU, true, "x", "y"), &[("with eta", &|c| forged(c, "normal-forms"))]);
    insta::assert_snapshot!(joined + &not_confluent);
}

#[test]
fn a_certificate_carries_its_encoding() {
    let wrong = BuiltIn::named("paper").unwrap().text().replace("cdr(x)", "x");
    let mut certificate = certify(&checker(Property::Simulation, encoded(&wrong)), r"(\x. x) y");
    assert_eq!(verify(&certificate), Ok(Verdict::Fails));
    certificate.as_object_mut().unwrap().remove("encoding");
    assert!(verify(&certificate).is_err());
}
