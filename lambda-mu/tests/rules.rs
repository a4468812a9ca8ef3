//! The rules, one step at a time and under each strategy.

use lambda_mu::syntax::VARIABLES;
use lambda_mu::{SYSTEM, parse};
use rewrite::{Expr, Graph, Limit, Limits, Sort, Stop, Strategy};
use testing::{Generator, LAMBDA_PLANTS};

#[test]
fn each_rule_and_its_side_condition() {
    let cases = [
        ("beta", r"(\x. \y. x y) y", Some(r"\z. y z")),
        ("beta", r"(\x. mu a. [a] x) (mu b. [a] y)", Some("mu c. [c] mu b. [a] y")),
        ("beta", r"(\k. mu k. [k] k) y", Some("mu k. [k] y")),
        ("mu", "(mu a. [a] f (mu b. [a] g)) x", Some("mu a. [a] f (mu b. [a] g x) x")),
        ("mu", "(mu a. [a] mu a. [a] f) x", Some("mu a. [a] (mu a. [a] f) x")),
        ("mu", r"(mu a. [b] \x. mu c. [a] x) x", Some(r"mu a. [b] \y. mu c. [a] y x")),
        ("mu", "(mu a. [a] f) (mu b. [a] x)", Some("mu c. [c] f (mu b. [a] x)")),
        ("rho", "[b] mu a. [a] mu b. [a] x", Some("[b] mu c. [b] x")),
        ("theta", "mu a. [a] a", Some("a")),
        ("theta", "mu a. [a] mu b. [a] x", None),
        ("theta", "mu a. [b] x", None),
        ("eta", r"\x. (mu x. [x] f) x", Some("mu x. [x] f")),
        ("eta", r"\x. x x", None),
        ("nu", "mu a. [a] x (mu b. [a] y)", Some(r"\z. mu a. [a] x (mu b. [a] y z) z")),
    ];
    for (rule, redex, contractum) in cases {
        let found = SYSTEM.rule(rule).unwrap().contract(&parse(redex).unwrap());
        assert_eq!(found, contractum.map(|text| parse(text).unwrap()), "{rule} on {redex}");
    }
}

fn reduce(text: &str, strategy: Strategy) -> (Stop, Expr) {
    let mut budget = Limits::default().start(200, 10_000);
    let reduction = SYSTEM.reductions(false).reduce(&parse(text).unwrap(), strategy, &mut budget);
    (reduction.stop, reduction.result)
}

#[test]
fn strategies_differ_where_they_should() {
    let dropped = r"(\x. y) ((\x. x x) (\x. x x))";
    assert_eq!(reduce(dropped, Strategy::Normal), (Stop::Normal, parse("y").unwrap()));
    assert_eq!(reduce(dropped, Strategy::Applicative).0, Stop::Cycle);
    assert_eq!(reduce(r"\z. (\x. x) z ((\x. x) y)", Strategy::Head).1, parse(r"\z. z ((\x. x) y)").unwrap());
    assert_eq!(reduce(r"(\x. x x x) (\x. x x x)", Strategy::Normal).0, Stop::Limit(Limit::Steps(200)));
}

#[test]
fn cycles_and_graphs_are_up_to_alpha() {
    let omega = parse(r"(\x. x x) (\y. y y)").unwrap();
    let graph = Graph::explore(&omega, SYSTEM.reductions(false), 10, &mut Limits::default().start(100, 100));
    assert_eq!((graph.nodes().len(), graph.cycles(), graph.is_complete()), (1, vec![vec![0]], true));
}

/// The strategy keeps its place between steps, and must still choose as a search from the root would.
#[test]
fn normal_order_takes_the_first_redex() {
    let plants = LAMBDA_PLANTS.iter().map(|text| parse(text).unwrap());
    let mut generator = Generator::new(&SYSTEM, 1).with_plants(plants);
    for extensional in [false, true].repeat(200) {
        let (rules, start) = (SYSTEM.reductions(extensional), generator.any(40));
        let reduction = rules.trace(&start, Strategy::Normal, &mut Limits::default().start(30, 2_000));
        for (step, before) in reduction.steps.iter().zip(start.along(&reduction.steps)) {
            assert_eq!(*step, rules.redexes(&before).next().unwrap().step);
        }
        assert_eq!(reduction.stop == Stop::Normal, rules.is_normal(&reduction.result));
    }
}

/// `t{s/x}{u/y} = t{u/y}{s{u/y}/x}`, where x is not free in u; and `(\x. t) s` steps to `t{s/x}`.
#[test]
fn the_substitution_lemma() {
    let put = |expr: &Expr, name: &str, term: &Expr| expr.substituted(VARIABLES, name.into(), term);
    let mut generator = Generator::new(&SYSTEM, 2).with_names(&["x", "y", "z"]);
    let mut without_x = Generator::new(&SYSTEM, 3).with_names(&["y", "z"]);
    for _ in 0..500 {
        let [t, s, u] =
            [generator.expr(Sort::TERM, 30), generator.expr(Sort::TERM, 8), without_x.expr(Sort::TERM, 8)];
        assert_eq!(put(&put(&t, "x", &s), "y", &u), put(&put(&t, "y", &u), "x", &put(&s, "y", &u)));
        assert_eq!(t.abstracted(VARIABLES, "x".into()).instantiated(&s), put(&t, "x", &s));
    }
}

#[test]
fn a_cut_graph_keeps_the_steps_that_fit() {
    let wide = parse(&format!("f{}", r" ((\x. x) y)".repeat(12))).unwrap();
    let graph = Graph::explore(&wide, SYSTEM.reductions(false), 10, &mut Limits::default().start(100, 100));
    assert_eq!((graph.nodes().len(), graph.edges().count()), (10, 9));
    assert!(graph.is_frontier(0) && !graph.is_complete());
}
