use rewrite::{Graph, Join, Refutation, RuleSet, Sort};

use super::*;

fn audited(rules: RuleSet, left: &Expr, right: &Expr, limits: Limits) -> Join {
    let join = rules.join(left, right, &limits.start(0, 0));
    assert_eq!(join.audit(rules, &mut Limits::default().start(1 << 20, 1 << 24)), Ok(()));
    join
}

fn outcome(calculus: &Calculus, extensional: bool, left: &str, right: &str) -> Outcome {
    let [left, right] = [left, right].map(|text| parse(calculus, text));
    audited(calculus.system.reductions(extensional), &left, &right, Limits::default().with_max_steps(30_000))
        .outcome
}

const Y: &str = r"(\f. (\x. f (x x)) (\x. f (x x)))";
const OMEGA: &str = r"((\x. x x) (\x. x x))";
const GROWING: &str = r"((\x. x x x) (\x. x x x))";

#[test]
fn terms_with_no_normal_form_are_joined() {
    let pairs = [
        (format!("{Y} f"), format!("f ({Y} f)")),
        (GROWING.to_owned(), format!(r"{GROWING} (\x. x x x) (\x. x x x)")),
        (format!(r"x {OMEGA} ((\y. y) z)"), format!(r"(\w. w {OMEGA} z) x")),
    ];
    for (left, right) in pairs {
        assert_eq!(outcome(LAMBDA_MU, false, &left, &right).name(), "joined", "{left}");
    }
}

#[test]
fn each_refutation_is_used_where_it_is_sound() {
    let distinct =
        |calculus, extensional, left: &str, right: &str| match outcome(calculus, extensional, left, right) {
            Outcome::Distinct(refutation) => refutation,
            other => panic!("{left} and {right} are {}", other.name()),
        };
    assert_eq!(distinct(LAMBDA_MU, false, "x", "[a] x"), Refutation::Sorts);
    assert_eq!(distinct(LAMBDA_MU, false, r"(\x. x) y", "z"), Refutation::NormalForms);
    assert_eq!(distinct(LAMBDA_MU, false, OMEGA, "z"), Refutation::Graphs);
    assert_eq!(distinct(LAMBDA_MU, false, &format!("{Y} f"), &format!("{Y} g")), Refutation::Heads(vec![0]));
    // With `eta`, and in λC, different normal forms prove nothing.
    assert_eq!(distinct(LAMBDA_MU, true, r"(\x. x) y", "z"), Refutation::Graphs);
    assert_eq!(distinct(BY_NAME, false, r"(\x. x) y", "z"), Refutation::Graphs);
}

#[test]
fn different_normal_forms_do_not_hide_a_join_where_the_rules_are_not_confluent() {
    for end in [r"\x. x", r"\x. mu a. [a] \y. mu b. [a] x"] {
        assert_eq!(outcome(LAMBDA_MU, true, DAVID_AND_PY, end).name(), "joined");
    }
}

#[test]
fn what_is_neither_found_nor_ruled_out_is_unknown() {
    assert_eq!(outcome(LAMBDA_MU, false, GROWING, r"(\x. x x x x) (\x. x x x x)").name(), "unknown");
}

/// Whole reduction graphs decide the question by its definition, so no method may disagree with them.
#[test]
fn the_search_agrees_with_whole_reduction_graphs() {
    for (calculus, extensional) in
        Calculus::ALL.iter().flat_map(|calculus| [(calculus, false), (calculus, true)])
    {
        let rules = calculus.system.reductions(extensional);
        let mut generator = generator(calculus, 9).with_names(&["p"]);
        let graph = |expr: &Expr| Graph::explore(expr, rules, 40, &mut Limits::default().start(400, 400));
        let terms = std::iter::repeat_with(|| graph(&generator.expr(Sort::TERM, 12)));
        let graphs: Vec<Graph> = terms.filter(Graph::is_complete).take(scaled(150) as usize).collect();
        let mut joined = 0;
        for pair in graphs.windows(2) {
            let meet = pair[0].nodes().any(|expr| pair[1].position(expr).is_some());
            let join = audited(rules, pair[0].node(0).unwrap(), pair[1].node(0).unwrap(), Limits::default());
            assert_eq!(
                join.outcome.name(),
                if meet { "joined" } else { "distinct" },
                "{}",
                show(calculus, &join.left)
            );
            joined += usize::from(meet);
        }
        assert!(joined > 0, "{calculus}");
    }
}

/// Two reducts of one term have a common reduct where the rules are confluent, divergent or not.
#[test]
fn reducts_of_one_term_are_never_called_distinct() {
    for (calculus, extensional) in [(LAMBDA_MU, false), (TOP, false), (STACK, false), (STACK, true)] {
        let rules = calculus.system.reductions(extensional);
        let mut generator = generator(calculus, 12);
        for _ in 0..scaled(150) {
            let start = generator.any(20);
            let [left, right] = [(); 2].map(|()| {
                (0..3).fold(start.clone(), |expr, _| {
                    let reducts: Vec<Expr> = rules.redexes(&expr).map(|redex| redex.reduct(&expr)).collect();
                    if reducts.is_empty() { expr } else { generator.pick(&reducts) }
                })
            });
            let join = audited(rules, &left, &right, Limits::default());
            assert_eq!(
                join.outcome.name(),
                "joined",
                "{}\n{}",
                show(calculus, &left),
                show(calculus, &right)
            );
        }
    }
}
