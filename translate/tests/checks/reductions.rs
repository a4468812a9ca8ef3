//! The search for a reduction from one expression to another.

use rewrite::{Flaw, Goal, Graph, Join, Refutation, RuleSet};

use super::*;

const GOALS: [Goal; 2] = [Goal::Reduction, Goal::StrictReduction];
const OMEGA: &str = r"((\x. x x) (\x. x x))";
const GROWING: &str = r"((\x. x x x) (\x. x x x))";

fn audit(join: &Join, goal: Goal, rules: RuleSet) -> Result<(), Flaw> {
    join.audit_for(goal, rules, &mut Limits::default().start(1 << 22, 1 << 24))
}

fn audited(goal: Goal, rules: RuleSet, [left, right]: [&Expr; 2], limits: Limits) -> Join {
    let join = rules.search(goal, left, right, &limits.start(0, 0));
    assert_eq!(audit(&join, goal, rules), Ok(()));
    join
}

fn rule_sets() -> Vec<(&'static Calculus, RuleSet)> {
    let both =
        |calculus: &'static Calculus| [false, true].map(|more| (calculus, calculus.system.reductions(more)));
    let mut all: Vec<_> = calculi().into_iter().flat_map(both).collect();
    all.dedup();
    all
}

/// Where some random steps lead, if there is one.
fn reduct(generator: &mut Generator, rules: RuleSet, start: &Expr, steps: usize) -> Option<Expr> {
    let mut step = |expr: &Expr| {
        let reducts: Vec<Expr> = rules.redexes(expr).map(|redex| redex.reduct(expr)).collect();
        (!reducts.is_empty()).then(|| generator.pick(&reducts))
    };
    std::iter::successors(step(start), step).take(steps).last()
}

#[test]
fn every_random_reduct_is_reached() {
    let mut missed: Vec<String> = Vec::new();
    for (calculus, rules) in rule_sets() {
        let mut generator = generator(calculus, 31);
        for round in 0..scaled(60) as usize {
            let start = generator.any(30);
            let Some(end) = reduct(&mut generator, rules, &start, 1 + round % 8) else { continue };
            let outcome = audited(GOALS[round % 2], rules, [&start, &end], Limits::default()).outcome;
            if outcome.name() != "joined" {
                let [start, end] = [start, end].map(|expr| show(calculus, &expr));
                missed.push(format!(
                    "{} in {calculus}, {:?}:\n{start}\n{end}",
                    outcome.name(),
                    rules.names()
                ));
            }
        }
    }
    assert!(missed.is_empty(), "{}", missed.join("\n"));
}

/// Two reducts of one expression are alike, and often one reduces to the other.
#[test]
fn the_search_agrees_with_whole_graphs_under_any_limit() {
    let mut seen: Vec<&str> = Vec::new();
    for (calculus, rules) in rule_sets() {
        let mut generator = generator(calculus, 32);
        for round in 0..scaled(40) as usize {
            let start = generator.any(24);
            let sides = [round % 2, 2].map(|steps| reduct(&mut generator, rules, &start, steps));
            let [left, right] = sides.map(|side| side.unwrap_or(start.clone()));
            let graph = Graph::explore(&left, rules, 100, &mut Limits::default().start(1_000, 400));
            for goal in GOALS.into_iter().filter(|_| graph.is_complete()) {
                let is_reached = graph.edges().any(|(_, to, _)| graph.node(to) == Some(&right))
                    || goal == Goal::Reduction && left == right;
                let wanted = if is_reached { "joined" } else { "distinct" };
                let found = |limits| audited(goal, rules, [&left, &right], limits).outcome.name();
                assert_eq!(found(Limits::default()), wanted, "{}", show(calculus, &left));
                let steps = [0, 3, 10, 40, 700].map(|steps| Limits::default().with_max_steps(steps));
                let nodes = [0, 2].map(|more| Limits::default().with_max_nodes(left.size() + more));
                for found in steps.into_iter().chain(nodes).map(found) {
                    assert!([wanted, "unknown"].contains(&found), "{}", show(calculus, &left));
                    seen.push(found);
                }
            }
        }
    }
    assert!(["joined", "distinct", "unknown"].iter().all(|name| seen.contains(name)));
}

/// Whichever parts are left blank, an outline must not refute a reduction that exists.
#[test]
fn no_outline_refutes_a_true_reduction() {
    let mut refuted = 0;
    for (calculus, rules) in rule_sets() {
        let mut generator = generator(calculus, 33);
        for round in 0..scaled(150) as usize {
            let start = generator.any(20);
            let Some(end) = reduct(&mut generator, rules, &start, 1 + round % 3) else { continue };
            let parts: Vec<Expr> = start.descendants().cloned().collect();
            let mut path = || {
                let part = generator.pick(&parts);
                start.find(|other| other.id() == part.id()).unwrap()
            };
            let blanks = Outcome::Distinct(Refutation::Outline((0..=round % 2).map(|_| path()).collect()));
            let is_accepted = |right: &Expr| {
                let join = Join::new([start.clone(), right.clone()], Default::default(), blanks.clone());
                join.audit_for(Goal::Reduction, rules, &mut Limits::default().start(1_000, 400)).is_ok()
            };
            assert!(!is_accepted(&end), "{blanks:?} of {} in {calculus}", show(calculus, &start));
            refuted += usize::from(is_accepted(&generator.expr(start.sort(), 5)));
        }
    }
    assert!(refuted > 20, "{refuted}");
}

#[test]
fn an_argument_that_grows_does_not_keep_a_step_from_being_refuted() {
    for text in [format!("(mu a. [a] x) {GROWING}"), format!(r"\y. y {OMEGA} ((mu a. [a] y) y) {GROWING}")] {
        let checker = checker(Property::Reduction, route(LAMBDA_MU, STACK));
        let report = checker.check(&parse(LAMBDA_MU, &text)).unwrap();
        let join = report.deciding_case().and_then(|case| case.join.as_ref()).unwrap();
        assert!(matches!(join.outcome, Outcome::Distinct(Refutation::Outline(_))), "{:?}", join.outcome);
        assert_eq!(report.tally.total().unknown, 0);
        let rules = checker.join_rules().1;
        assert_eq!(audit(join, Goal::Reduction, rules), Ok(()));
        assert!(audit(join, Goal::CommonReduct, rules).is_err());
    }
}

#[test]
fn a_strict_reduction_to_itself_needs_a_cycle() {
    let outcome = |text: &str| {
        let (expr, rules) = (parse(LAMBDA_MU, text), LAMBDA_MU.system.reductions(false));
        audited(Goal::StrictReduction, rules, [&expr, &expr], Limits::default()).outcome.name()
    };
    assert_eq!(outcome(&format!("x {GROWING} {OMEGA}")), "joined");
    assert_eq!(outcome(r"(\x. x) y"), "distinct");
}

#[test]
fn a_step_that_is_thrown_away_is_no_strict_reduction() {
    let dropping = encoded(&translate::BuiltIn::named("paper").unwrap().text().replace("s :: ", ""));
    let term = parse(LAMBDA_MU, r"x ((\y. mu a. [a] mu b. [b] y))");
    for witnesses in [false, true] {
        let verdict = |property| {
            let checker = Checker::new(property, dropping.clone()).with_witnesses(witnesses);
            checker.check(&term).unwrap().tally.total()
        };
        assert_eq!(verdict(Property::Reduction).verdict(), Verdict::Holds);
        assert_eq!(verdict(Property::StrictReduction).holds, 0);
    }
}

/// In an argument that is kept, in one that is thrown away, and in the body.
#[test]
fn a_divergent_part_leaves_no_beta_step_of_a_published_encoding_unknown() {
    let folder = format!("{}/../examples", env!("CARGO_MANIFEST_DIR"));
    let published = [
        "curien-herbelin",
        "curien-herbelin-natural",
        "de-groote",
        "erasing-continuation",
        "pairs",
        "plotkin-colon",
        "plotkin-name",
        "plotkin-value",
        "thunks",
    ]
    .map(|name| {
        Translation::by(
            Encoding::read(&Source::read(format!("{folder}/published/{name}.enc")).unwrap()).unwrap(),
        )
    });
    for translation in published.into_iter().chain([route(LAMBDA_MU, STACK)]) {
        let source = translation.source();
        let beta = source.system.steps(false).filtered(|rule| rule.name.starts_with("beta"));
        let checker = checker(Property::Reduction, translation).with_source_rules(Some(beta));
        for part in [OMEGA, GROWING] {
            for text in [r"(\x. x x) (\y. #)", r"(\x. z) (\y. #)", r"(\x. x #) z", r"z # ((\x. x) z)"] {
                let report = checker.check(&parse(source, &text.replace('#', part))).unwrap();
                assert_eq!(
                    report.tally.total().unknown,
                    0,
                    "{text} with {part}, {:?}",
                    checker.translation().encoding().map(Encoding::name)
                );
            }
        }
    }
}
