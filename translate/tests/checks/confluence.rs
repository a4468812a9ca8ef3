use super::*;

fn confluence(calculus: &'static Calculus, extensional: bool) -> Checker {
    checker(Property::Confluence, route(calculus, calculus)).with_extensional(extensional)
}

fn holds_on_random_expressions(calculus: &'static Calculus, extensional: bool) {
    let mut generator = generator(calculus, 4);
    let checker = confluence(calculus, extensional);
    let pairs: u64 =
        (0..scaled(120)).map(|_| assert_holds(&checker, &generator.any(30)).tally.total().holds).sum();
    assert!(pairs > 1_000, "only {pairs} pairs");
}

#[test]
fn theorem_3_the_stack_calculus_is_confluent() {
    holds_on_random_expressions(STACK, false);
}

#[test]
fn theorem_4_the_extensional_stack_calculus_is_confluent() {
    holds_on_random_expressions(STACK, true);
}

#[test]
fn lambda_mu_is_confluent_without_eta() {
    holds_on_random_expressions(LAMBDA_MU, false);
    holds_on_random_expressions(TOP, false);
}

#[test]
fn david_and_pys_reducts_do_not_join_but_their_translations_do() {
    let report = confluence(LAMBDA_MU, true).check(&parse(LAMBDA_MU, DAVID_AND_PY)).unwrap();
    assert_eq!(report.verdict(), Verdict::Fails);
    let join = report.deciding_case().unwrap().join.as_ref().unwrap();
    let ends = join.ends().unwrap().map(|end| show(LAMBDA_MU, &end));
    assert_eq!(ends, [r"\x. x", r"\x. mu a. [a] \y. mu b. [a] x"]);

    let [left, right] = join.ends().unwrap().map(|end| translated(LAMBDA_MU, STACK, &end));
    let in_stack = STACK.system.reductions(true).join(&left, &right, &Limits::default().start(0, 0));
    assert!(matches!(in_stack.outcome, Outcome::Joined(_)));
}

#[test]
fn a_critical_pair_that_only_arises_later_is_found() {
    let term = parse(LAMBDA_MU, r"(\f. \x. mu a. [a] \y. f (mu b. [a] x) y y) (\u v. u)");
    assert_eq!(confluence(LAMBDA_MU, true).check(&term).unwrap().verdict(), Verdict::Fails);
}

#[test]
fn lambda_c_by_value_has_a_term_with_two_normal_forms() {
    let report = confluence(BY_VALUE, false).check(&parse(BY_VALUE, r"\x. C (\k. k (C x))")).unwrap();
    assert_eq!(report.verdict(), Verdict::Fails);
}
