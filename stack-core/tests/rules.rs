//! The rules, on the paper's examples and on random expressions.

use rewrite::{Expr, Limits, Reduction, Sort, Stop, Strategy};
use stack_core::syntax::{STACK, STACK_VARIABLES};
use stack_core::{SYSTEM, parse};
use testing::Generator;

const I: &str = "(mu a. car(a) * cdr(a))";
const OMEGA: &str = "(mu a. car(a) * a)";

fn trace(text: &str, extensional: bool) -> Reduction {
    let mut budget = Limits::default().start(50, 1_000);
    SYSTEM.reductions(extensional).trace(&parse(text).unwrap(), Strategy::Normal, &mut budget)
}

#[test]
fn the_identity_applied_to_itself() {
    let start = format!("{I} * {I} :: nil");
    let reduction = trace(&start, false);
    assert_eq!((reduction.stop, &reduction.result), (Stop::Normal, &parse("car(nil) * cdr(nil)").unwrap()));
    // The paper has `I * nil` one step away; it is three.
    let graph = rewrite::Graph::explore(
        &parse(&start).unwrap(),
        SYSTEM.reductions(false),
        100,
        &mut Limits::default().start(1_000, 1_000),
    );
    assert_eq!(graph.steps_to(graph.position(&parse(&format!("{I} * nil")).unwrap()).unwrap()).len(), 3);
}

#[test]
fn omega_comes_back_in_two_steps() {
    let start = format!("{OMEGA} * {OMEGA} :: nil");
    let reduction = trace(&start, false);
    assert_eq!(
        (reduction.stop, reduction.length, reduction.result),
        (Stop::Cycle, 2, parse(&start).unwrap())
    );
}

#[test]
fn each_rule_and_its_side_condition() {
    let cases = [
        ("(mu a. car(a) * a) * cdr(b)", "car(cdr(b)) * cdr(b)"),
        ("(mu a. (mu b. car(a) * b) * nil) * b", "car(b) * nil"),
        ("(mu a. car(c) * (mu b. car(a) * cdr(b)) :: nil) * b", "car(c) * (mu d. car(b) * cdr(d)) :: nil"),
        ("cdr(car(car(a) :: b) :: c)", "c"),
        ("mu a. car(b) * a", "car(b)"),
        ("mu a. car(a) * a", "mu a. car(a) * a"),
        ("mu a. car(car(b) :: a) * a", "car(b)"),
        ("car(cdr(a)) :: cdr(cdr(a))", "cdr(a)"),
        ("car(a) :: cdr(b)", "car(a) :: cdr(b)"),
        ("car(a) :: car(cdr(a)) :: cdr(cdr(a))", "a"),
    ];
    for (start, end) in cases {
        assert_eq!(trace(start, true).result, parse(end).unwrap(), "{start}");
    }
    assert_eq!(trace("mu a. car(b) * a", false).length, 0);
}

#[test]
fn eta2_compares_up_to_alpha() {
    let redex = parse("car((mu a. car(a) * a) :: s) :: cdr((mu b. car(b) * b) :: s)").unwrap();
    assert_eq!(SYSTEM.rule("eta2").unwrap().contract(&redex), parse("(mu c. car(c) * c) :: s").ok());
}

fn substituted(expr: &Expr, name: &str, stack: &Expr) -> Expr {
    expr.substituted(STACK_VARIABLES, name.into(), stack)
}

/// `E{π/α}{ϖ/β} = E{ϖ/β}{π{ϖ/β}/α}`, where α is not free in ϖ.
#[test]
fn the_substitution_lemma() {
    let mut generator = Generator::new(&SYSTEM, 1).with_names(&["a", "b", "c"]);
    let mut without_a = Generator::new(&SYSTEM, 2).with_names(&["b", "c"]);
    let mut changed = 0;
    for _ in 0..500 {
        let (expr, first, second) = (generator.any(30), generator.expr(STACK, 10), without_a.expr(STACK, 10));
        let left = substituted(&substituted(&expr, "a", &first), "b", &second);
        let right = substituted(&substituted(&expr, "b", &second), "a", &substituted(&first, "b", &second));
        assert_eq!(left, right);
        changed += usize::from(left != expr);
    }
    assert!(changed > 200);
}

#[test]
fn every_step_survives_substitution() {
    let mut generator = Generator::new(&SYSTEM, 3);
    let mut steps = 0;
    for _ in 0..300 {
        let (term, stack) = (generator.expr(Sort::TERM, 40), generator.expr(STACK, 8));
        for redex in SYSTEM.reductions(true).redexes(&term) {
            let after = substituted(&redex.reduct(&term), "p", &stack);
            assert_eq!(redex.step.apply(&substituted(&term, "p", &stack)), Some(after));
            steps += 1;
        }
    }
    assert!(steps > 500);
}
