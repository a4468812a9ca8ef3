//! The relational model. Its three searches are tested against each other, and against the paper.

mod random;

use std::collections::BTreeSet;

use proptest::prelude::*;
use random::{budget, config};
use rewrite::{Expr, Limit, Name, Stop};
use stack_core::model::{self, Element, Point, Unlisted};
use stack_core::syntax::{Process, Stack, Term};
use stack_core::{SYSTEM, parse};

const IDENTITY: &str = "mu a. car(a) * cdr(a)";
const CALLCC: &str = "mu a. car(a) * (mu b. car(b) * cdr(a)) :: cdr(a)";
const OMEGA: &str = "mu b. (mu a. car(a) * a) * (mu a. car(a) * a) :: b";

fn points(text: &str, max_weight: u64) -> Vec<Element> {
    model::points(&parse(text).unwrap(), max_weight, &mut budget(1_000_000)).unwrap()
}

fn guessed(text: &str, max_weight: u64, max_guess: u64) -> Vec<Element> {
    model::points_by_guessing(&parse(text).unwrap(), max_weight, max_guess, &mut budget(1_000_000)).unwrap()
}

fn texts(text: &str, max_weight: u64) -> Vec<String> {
    let variables: Vec<Name> =
        parse(text).unwrap().free_variables().into_iter().map(|(_, name)| name).collect();
    points(text, max_weight).iter().map(|element| element.text(&variables)).collect()
}

/// Every point up to a weight, by closing under the definition and with no thought for speed.
fn all_points(max_weight: u64) -> BTreeSet<Point> {
    let mut points = BTreeSet::from([Point::STAR]);
    for _ in 0..max_weight {
        let known: Vec<Point> = points.iter().cloned().collect();
        for point in &known {
            let (head, tail) = point.split();
            let light = known.iter().take_while(|member| member.weight() + point.weight() < max_weight);
            let larger =
                light.map(|member| Point::cons([head, std::slice::from_ref(member)].concat(), tail.clone()));
            let longer = Point::cons(Vec::new(), point.clone());
            points.extend(larger.chain([longer]).filter(|point| point.weight() <= max_weight));
        }
    }
    points
}

fn sum(left: &Point, right: &Point) -> Point {
    if left.weight() == 0 {
        return right.clone();
    }
    let ((first, left), (second, right)) = (left.split(), right.split());
    Point::cons([first, second].concat(), sum(left, right))
}

#[test]
fn the_counts_for_the_identity_and_callcc() {
    let counts = |text: &str| [2, 4, 6, 8, 10, 12].map(|weight| points(text, weight).len());
    assert_eq!(counts(IDENTITY), [1, 1, 2, 4, 9, 21]);
    assert_eq!(counts(CALLCC), [1, 1, 2, 3, 8, 18]);
}

/// `{ [[[σ₁]::*, …, [σₖ]::*]::σ₀]::(σ₀ + … + σₖ) }`
#[test]
fn callcc_has_the_points_of_the_papers_formula() {
    const MAX_WEIGHT: u64 = 14;
    let sigmas: BTreeSet<Point> = all_points(MAX_WEIGHT / 2);
    let mut expected: BTreeSet<Element> = BTreeSet::new();
    let mut pending: Vec<(&Point, Vec<&Point>)> = sigmas.iter().map(|first| (first, Vec::new())).collect();
    while let Some((first, others)) = pending.pop() {
        let jumps = others.iter().map(|&sigma| Point::cons(vec![sigma.clone()], Point::STAR)).collect();
        let total: Point = others.iter().fold(first.clone(), |total, sigma| sum(&total, sigma));
        let point = Point::cons(vec![Point::cons(jumps, first.clone())], total);
        if point.weight() <= MAX_WEIGHT && expected.insert(point.into()) {
            pending.extend(sigmas.iter().map(|sigma| (first, [&others[..], &[sigma]].concat())));
        }
    }
    assert_eq!(points(CALLCC, MAX_WEIGHT), Vec::from_iter(expected));
    assert_eq!(guessed(CALLCC, 10, 10), points(CALLCC, 10));
}

#[test]
fn a_variable_has_every_point() {
    let found: Vec<Point> = points("k", 16).iter().filter_map(|element| element.point().cloned()).collect();
    assert_eq!(found, Vec::from_iter(all_points(8)));
}

#[test]
fn each_sort_open_and_closed() {
    assert_eq!(texts("nil", 9), ["*"]);
    assert_eq!(texts("cdr(nil)", 9), ["*"]);
    assert_eq!(texts("car(nil)", 9), [""; 0]);
    assert_eq!(texts("car(x)", 6), ["* | x = [*]::*", "[*]::* | x = [[*]::*]::*"]);
    assert_eq!(texts("car(x) * k", 6), ["x = [*]::*, k = *", "x = [[*]::*]::*, k = [*]::*"]);
    assert_eq!(texts("car(x) :: nil", 6), ["* | x = *", "[*]::* | x = [*]::*", "[*, *]::* | x = [*, *]::*"]);
}

#[test]
fn a_guess_that_is_too_light_misses_points() {
    let applied = format!("mu b. ({IDENTITY}) * ({IDENTITY}) :: b");
    assert_eq!(guessed(&applied, 2, 5), []);
    assert_eq!(guessed(&applied, 2, 6), points(IDENTITY, 2));
    assert_eq!(points(&applied, 12), points(IDENTITY, 12));
}

#[test]
fn a_loop_has_no_point_but_a_fixed_point_has() {
    assert_eq!(points(OMEGA, 12), []);
    assert_eq!(guessed(OMEGA, 6, 8), []);
    let half = "(mu x. car(f) * (mu b. car(x) * car(x) :: b) :: cdr(x))";
    let fix = format!("mu f. {half} * {half} :: cdr(f)");
    assert_eq!(texts(&fix, 4), ["[*]::*"]);
    assert_eq!(guessed(&fix, 5, 8), points(&fix, 5));
}

#[test]
fn a_heavy_point_is_tested_without_a_list() {
    let sigma: String = format!("{}*{}", "[".repeat(100_000), "]::*".repeat(100_000));
    let contains =
        |point: String| model::contains(&parse(IDENTITY).unwrap(), &point.parse().unwrap(), &mut budget(100));
    assert_eq!(contains(format!("[{sigma}]::{sigma}")), Ok(true));
    assert_eq!(contains(format!("[{sigma}]::[]::{sigma}")), Ok(false));
}

#[test]
fn deep_expressions_and_heavy_bounds_end_well() {
    let deep: Term = (0..100_000).fold(Term::car(Stack::variable("x")), |inner, _| {
        Term::mu_over("b", Process::new(Term::car(Stack::variable("f")), Stack::cons(inner, Stack::nil())))
    });
    assert_eq!(model::points(&deep, 5, &mut budget(100_000)).map(|points| points.len()), Ok(2));
    let identity: Expr = parse(IDENTITY).unwrap();
    assert_eq!(
        model::points(&identity, u64::MAX, &mut budget(5000)),
        Err(Unlisted::Limit(Limit::Steps(5000)))
    );
    assert_eq!(
        model::points_by_guessing(&identity, u64::MAX, u64::MAX, &mut budget(5000)),
        Err(Limit::Steps(5000))
    );
}

#[test]
fn points_are_read_up_to_order_and_trailing_empties() {
    let read = |text: &str| text.parse::<Element>().map(|element| element.text(&[]));
    assert_eq!(read(" [ [*]::* , * ] :: [] :: ∗ ").as_deref(), Ok("[*, [*]::*]::*"));
    for (text, start) in
        [("", 0), ("[*]", 3), ("[* *]::*", 3), ("* *", 2), ("[*,]::*", 3), ("x = *, x = *", 7)]
    {
        assert_eq!(read(text).unwrap_err().span().start, start, "{text}");
    }
}

fn expression(depth: u32) -> impl Strategy<Value = Expr> {
    prop_oneof![
        random::term(depth + 1).prop_map(Expr::from),
        random::process(depth).prop_map(Expr::from),
        random::process(depth).prop_map(|process| Expr::from(process.view().1.clone())),
    ]
}

fn normal_form(expr: &Expr, extensional: bool) -> Option<Expr> {
    let reduction = SYSTEM.reductions(extensional).reduce(expr, rewrite::Strategy::Normal, &mut budget(200));
    (reduction.stop == Stop::Normal).then_some(reduction.result)
}

proptest! {
    #![proptest_config(config(200))]

    #[test]
    fn an_expression_has_the_points_of_its_extensional_normal_form(expr in expression(3)) {
        let Some(normal) = normal_form(&expr, true) else { return Err(TestCaseError::reject("diverges")) };
        let expected = model::points(&normal, 8, &mut budget(1_000_000)).unwrap();
        prop_assert_eq!(model::points(&expr, 8, &mut budget(1_000_000)), Ok(expected));
    }

    #[test]
    fn guessing_finds_some_points_and_on_a_normal_form_all(expr in expression(1)) {
        let Some(normal) = normal_form(&expr, false) else { return Err(TestCaseError::reject("diverges")) };
        let exact = model::points(&normal, 6, &mut budget(1_000_000)).unwrap();
        let some = model::points_by_guessing(&expr, 6, 5, &mut budget(1_000_000)).unwrap();
        prop_assert!(some.iter().all(|element| exact.contains(element)));
        prop_assert_eq!(model::points_by_guessing(&normal, 6, 6, &mut budget(1_000_000)), Ok(exact));
    }

    #[test]
    fn the_test_for_one_point_agrees_with_the_list(expr in expression(2), other in expression(2)) {
        let list = |expr: &Expr| model::points(expr, 8, &mut budget(100_000));
        let (Ok(own), Ok(others)) = (list(&expr), list(&other)) else { return Err(TestCaseError::reject("diverges")) };
        for element in own.iter().chain(&others) {
            prop_assert_eq!(model::contains(&expr, element, &mut budget(100_000)), Ok(own.contains(element)));
            prop_assert_eq!(&element.text(&["a".into(), "b".into(), "c".into()]).parse(), &Ok(element.clone()));
        }
    }
}
