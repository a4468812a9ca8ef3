//! A smaller limit may turn an answer into `unknown`, and into nothing else.

use std::time::Duration;

use translate::compare::Comparison;
use translate::{BuiltIn, certificate};

use super::certificates::verify;
use super::*;

const TWO_NORMAL_FORMS: &str = r"(\f. C (\k. f k (C x))) (\j. j)";

/// The limits that the others are smaller than. They keep searches that cannot end short.
fn ample() -> Limits {
    Limits::default().with_max_steps(20_000)
}

fn smaller() -> impl Iterator<Item = Limits> {
    let steps = [0, 1, 2, 3, 5, 9, 30, 200].map(|steps| ample().with_max_steps(steps));
    let nodes = [0, 4, 8, 12, 16, 24, 60, 200].map(|nodes| ample().with_max_nodes(nodes));
    let times = [0, 20, 200].map(|micros| {
        let mut limits: Limits = ample();
        limits.timeout = Some(Duration::from_micros(micros));
        limits
    });
    steps.into_iter().chain(nodes).chain(times)
}

/// Gives the answer under ample limits.
#[track_caller]
fn assert_monotone(about: &str, answer: impl Fn(Limits) -> Option<Verdict>) -> Option<Verdict> {
    let wanted: Option<Verdict> = answer(ample());
    for limits in smaller().filter(|_| wanted != Some(Verdict::Unknown)) {
        let found: Option<Verdict> = answer(limits);
        assert!(
            found == wanted || found == Some(Verdict::Unknown),
            "{about}: {found:?}, not {wanted:?}, with {limits:?}"
        );
    }
    wanted
}

/// Right and wrong translations, each with expressions of its source.
fn inputs() -> Vec<(Translation, Vec<Expr>)> {
    let wrong = encoded(&BuiltIn::named("paper").unwrap().text().replace("cdr(x)", "x"));
    let translations = [
        (route(BY_VALUE, STACK), TWO_NORMAL_FORMS),
        (route(LAMBDA_MU, BY_NAME), r"(\y. y) (\z. z) (\x. mu a. [a] mu b. [a] x)"),
        (wrong, DAVID_AND_PY),
        (route(TOP, STACK), CALLCC),
        (route(BY_NAME, TOP), r"(\x. z) (A y)"),
        (route(STACK, TOP), "car(car(nil) :: cdr(nil))"),
        (sample_encoding("branching.enc"), "split <p, if true then p else q> as x, y in y"),
        (sample_encoding("forgetful.enc"), r"(\x. x) y"),
        (Translation::identity(Calculus::read(&sample("restless.calc")).unwrap()), "same (spin p) (spin p)"),
    ];
    let with_inputs = |(translation, known): (Translation, &str)| {
        let mut generator = generator(translation.source(), 11);
        let mut inputs: Vec<Expr> = (0..scaled(4)).map(|_| generator.any(9)).collect();
        inputs.push(parse(translation.source(), known));
        (translation, inputs)
    };
    translations.into_iter().map(with_inputs).collect()
}

#[test]
fn every_property_is_monotone_in_its_limits() {
    let mut seen: Vec<(Property, Option<Verdict>)> = Vec::new();
    for (translation, inputs) in inputs() {
        for &property in Property::ALL {
            for (position, input) in inputs.iter().enumerate() {
                let checker = Checker::new(property, translation.clone()).with_extensional(position % 4 == 0);
                let about: String = format!("{property} of {}", show(translation.source(), input));
                let verdict = |limits| Some(checker.clone().with_limits(limits).check(input).ok()?.verdict());
                seen.push((property, assert_monotone(&about, verdict)));
            }
        }
    }
    let mut of_one_input = Property::ALL.iter().filter(|&&property| property != Property::Separation);
    assert!(of_one_input.all(|&property| seen.contains(&(property, Some(Verdict::Holds)))));
    for property in [
        Property::Simulation,
        Property::Confluence,
        Property::RoundTrip,
        Property::Typing,
        Property::Reduction,
        Property::StrictReduction,
    ] {
        assert!(seen.contains(&(property, Some(Verdict::Fails))), "{property} never failed");
    }
}

#[test]
fn a_comparison_is_monotone_in_its_limits() {
    let mut seen: Vec<Option<Verdict>> = Vec::new();
    for (translation, inputs) in inputs() {
        for input in &inputs {
            let checker = Checker::new(Property::Simulation, translation.clone());
            let verdict = |limits| match Comparison::of(input, &checker.clone().with_limits(limits), None) {
                Err(translate::TranslateError::Limit(_)) => Some(Verdict::Unknown),
                compared => Some(compared.ok()?.verdict()),
            };
            seen.push(assert_monotone(&show(translation.source(), input), verdict));
        }
    }
    assert!(seen.contains(&Some(Verdict::Holds)) && seen.contains(&Some(Verdict::Fails)));
}

#[test]
fn what_a_limited_check_writes_is_confirmed() {
    for property in [
        Property::Confluence,
        Property::Simulation,
        Property::Reduction,
        Property::StrictReduction,
        Property::SubjectReduction,
    ] {
        for limits in smaller() {
            let checker = checker(property, route(BY_VALUE, STACK)).with_limits(limits);
            let report = checker.check(&parse(BY_VALUE, TWO_NORMAL_FORMS)).unwrap();
            let certificate = certificate::of_check(&checker, &report);
            assert_eq!(verify(&certificate), Ok(report.verdict()), "{certificate}");
        }
    }
}

#[test]
fn confluence_says_whether_it_took_a_sample() {
    let is_sample = |text: &str| {
        let checker = checker(Property::Confluence, route(LAMBDA_MU, STACK));
        assert_holds(&checker, &parse(LAMBDA_MU, text)).is_sample
    };
    assert!(!is_sample(r"(\x. x x) ((\y. y) z)"));
    assert!(is_sample(r"(\x. x x x) (\x. x x x)"));
}

#[test]
fn whether_types_change_depends_on_the_clauses_alone() {
    let text: String = BuiltIn::named("by-value").unwrap().text();
    let variable: &str = text.lines().find(|line| line.starts_with("x ")).unwrap();
    let respelled = [
        format!("{text}-- a comment\n"),
        text.replace("encoding by-value", "encoding mine").replace("mu k", "mu j").replace("(k)", "(j)"),
        text.replacen(variable, "", 1) + variable,
    ];
    assert!(respelled.iter().all(|text| encoded(text).changes_types()));
    assert!(!encoded(&text.replace("car(nil)", "car(k)")).changes_types());
}
