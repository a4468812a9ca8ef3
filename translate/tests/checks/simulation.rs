use rewrite::Sort;
use translate::{Subject, Tally};

use super::*;

fn holds_on_random_terms(source: &'static Calculus, target: &'static Calculus, extensional: bool) {
    let checker = checker(Property::Simulation, route(source, target)).with_extensional(extensional);
    let mut generator = generator(source, 6);
    let mut tally = Tally::default();
    for _ in 0..scaled(250) {
        tally += &assert_holds(&checker, &generator.any(24)).tally;
    }
    for rule in checker.source_rules().iter() {
        assert!(tally.of_rule(rule).holds > 0, "{} was never exercised", rule.name);
    }
}

#[test]
fn theorem_6_holds_for_the_plain_rules() {
    holds_on_random_terms(LAMBDA_MU, STACK, false);
    holds_on_random_terms(TOP, STACK, false);
}

#[test]
fn theorem_6_holds_for_the_extensional_rules() {
    holds_on_random_terms(LAMBDA_MU, STACK, true);
    holds_on_random_terms(TOP, STACK, true);
}

#[test]
fn the_stack_calculus_simulates_lambda_c_by_name() {
    holds_on_random_terms(BY_NAME, STACK, false);
    holds_on_random_terms(BY_NAME, STACK, true);
}

#[test]
fn the_stack_calculus_simulates_lambda_c_by_value() {
    holds_on_random_terms(BY_VALUE, STACK, false);
    holds_on_random_terms(BY_VALUE, STACK, true);
}

#[test]
fn lambda_mu_top_simulates_lambda_c() {
    holds_on_random_terms(BY_NAME, TOP, false);
    holds_on_random_terms(BY_NAME, TOP, true);
}

#[test]
fn large_terms_are_decided() {
    for source in [LAMBDA_MU, TOP, BY_NAME, BY_VALUE] {
        let checker = Checker::new(Property::Simulation, route(source, STACK));
        let mut generator = generator(source, 11);
        for _ in 0..scaled(1) {
            let report = checker.check(&generator.sized(Sort::TERM, 1_500)).unwrap();
            assert_eq!(report.verdict(), Verdict::Holds, "{source}: {}", show(source, &report.input));
            assert!(report.tally.total().holds > 100);
        }
    }
}

#[test]
fn lambda_c_does_not_simulate_rho_but_the_round_trip_holds() {
    let term = parse(LAMBDA_MU, r"\x. mu a. [a] mu b. [a] x");
    let report = checker(Property::Simulation, route(LAMBDA_MU, BY_NAME)).check(&term).unwrap();
    assert_eq!(report.verdict(), Verdict::Fails);
    let Subject::Step(step, _) = &report.deciding_case().unwrap().subject else { panic!() };
    assert_eq!(step.rule.name, "rho");
    assert_holds(&checker(Property::RoundTrip, route(LAMBDA_MU, BY_NAME)), &term);
}

#[test]
fn round_trips_hold() {
    let routes = [
        (LAMBDA_MU, BY_NAME),
        (TOP, BY_NAME),
        (BY_NAME, TOP),
        (STACK, TOP),
        (BY_VALUE, TOP),
        (STACK, BY_NAME),
    ];
    for (source, target) in routes {
        let checker = checker(Property::RoundTrip, route(source, target));
        // `C` is a keyword of λC alone, and must not be renamed on one way only.
        let mut generator = generator(source, 3).with_names(&["p", "C"]);
        let terms = std::iter::repeat_with(|| generator.expr(Sort::TERM, 20));
        let has_no_free_name = |term: &Expr| {
            term.free_variables().iter().all(|(namespace, _)| *namespace == rewrite::lambda::VARIABLES)
        };
        for term in terms.filter(|term| target != BY_NAME || has_no_free_name(term)).take(scaled(60) as usize)
        {
            assert_holds(&checker, &term);
        }
    }
}

#[test]
fn a_wrong_encoding_is_refuted_also_where_nothing_has_a_normal_form() {
    let no_cdr = translate::BuiltIn::named("paper").unwrap().text().replace("cdr(x)", "x");
    let checker = checker(Property::Simulation, encoded(&no_cdr));
    for text in [r"\y. (\x. x) y", r"\y. (\x. x) y ((\x. x x) (\x. x x))"] {
        let report = checker.check(&parse(LAMBDA_MU, text)).unwrap();
        assert_eq!(report.verdict(), Verdict::Fails, "{text}");
        let join = report.deciding_case().unwrap().join.as_ref().unwrap();
        assert_eq!(join.audit(checker.join_rules().1, &mut Limits::default().start(0, 1 << 20)), Ok(()));
    }
}

#[test]
fn a_context_may_repair_what_fails_at_the_redex() {
    let bare = translate::BuiltIn::named("paper").unwrap().text().replace("mu b. car(x) * b", "car(x)");
    let checker = checker(Property::Simulation, encoded(&bare));
    assert_eq!(checker.check(&parse(LAMBDA_MU, "mu a. [a] x")).unwrap().verdict(), Verdict::Fails);
    assert_holds(&checker, &parse(LAMBDA_MU, "(mu a. [a] x) y"));
}

#[test]
fn steps_are_put_back_into_every_copy_that_a_clause_makes() {
    let copying = encoded(
        "encoding twice : lambda-c -> lambda-c\nx => x\n\\x. t => \\x. t\nt s => (\\a b. a) (t s) s\nC t => C t",
    );
    let checker =
        checker(Property::Simulation, copying).with_source_rules(BY_NAME.system.select(&["beta"]).ok());
    let report = assert_holds(&checker, &parse(BY_NAME, r"\z. f (g ((\x. x) z))"));
    let steps = &report.cases[0].join.as_ref().unwrap().left_steps;
    assert!(steps.len() >= 4 && steps.len().is_multiple_of(4), "{steps:?}");
}

#[test]
fn a_limit_gives_unknown_and_is_named() {
    let checker = checker(Property::Simulation, route(LAMBDA_MU, STACK))
        .with_limits(Limits::default().with_max_steps(2));
    let report = checker.check(&parse(LAMBDA_MU, r"(\x. x x) y")).unwrap();
    assert_eq!(report.verdict(), Verdict::Unknown);
    assert_eq!(report.deciding_case().unwrap().limit, Some(rewrite::Limit::Steps(2)));
}

#[test]
fn adding_the_extensional_rules_loses_no_join() {
    let text =
        r"(\x. mu a. [a] x (x x x)) (\x. x (mu a. [a] x)) ((\x. x) (\x. \y. (\z. (mu a. [a] z) z z) y))";
    let checker = checker(Property::RoundTrip, route(LAMBDA_MU, BY_NAME)).with_extensional(true);
    assert_holds(&checker, &parse(LAMBDA_MU, text));
}

#[test]
fn deeply_nested_redexes_are_decided_by_their_schema() {
    const DEPTH: usize = 20_000;
    let checker = Checker::new(Property::Simulation, route(LAMBDA_MU, STACK));
    for (nested, steps) in [
        (format!(r"\z. {}z{}", r"(\x. x) (".repeat(DEPTH), ")".repeat(DEPTH)), DEPTH),
        (format!("{}x", "mu a. [a] ".repeat(DEPTH)), 2 * DEPTH - 1),
    ] {
        let counts = checker.check(&parse(LAMBDA_MU, &nested)).unwrap().tally.total();
        assert_eq!((counts.holds, counts.verdict()), (steps as u64, Verdict::Holds));
    }
    let wrong = translate::BuiltIn::named("paper").unwrap().text().replace("t * a", "t * nil");
    let large = parse(LAMBDA_MU, &format!("mu a. [a] f{}", " x".repeat(1_000)));
    assert_eq!(
        Checker::new(Property::Simulation, encoded(&wrong)).check(&large).unwrap().verdict(),
        Verdict::Fails
    );
}
