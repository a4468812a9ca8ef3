//! The rules, by name and by value.

use lambda_c::{BY_VALUE, SYSTEM, parse};
use rewrite::{Expr, Limits, Stop, Strategy};
use testing::Generator;

#[test]
fn each_rule_and_its_side_condition() {
    let cases = [
        (&SYSTEM, "beta", r"(\x. x x) (C y)", Some("(C y) (C y)")),
        (&SYSTEM, "c-left", "(C k) f", Some(r"C (\j. k (\g. A (j (g f))))")),
        (&SYSTEM, "c-idem", r"C (\k. C (k x))", Some(r"C (\k. k x (\y. A y))")),
        (&SYSTEM, "c-idem", "A (A x)", Some(r"A ((\k. x) (\y. A y))")),
        (&SYSTEM, "c-elim", r"C (\k. k x)", Some("x")),
        (&SYSTEM, "c-elim", r"C (\k. k k)", None),
        (&SYSTEM, "c-top", "C (k x)", Some(r"C (\j. k x (\y. A (j y)))")),
        (&BY_VALUE, "beta-v", r"(\x. x x) (\y. y)", Some(r"(\y. y) (\y. y)")),
        (&BY_VALUE, "beta-v", r"(\x. z) (f y)", None),
        (&BY_VALUE, "c-right", "x (C k)", Some(r"C (\j. k (\y. A (j (x y))))")),
        (&BY_VALUE, "c-right", "f x (C k)", None),
    ];
    for (system, rule, redex, contractum) in cases {
        // Under binders, so that a wrong shift of an index shows.
        let under = |text: &str| parse(&format!(r"\k f x. {text}")).unwrap().at(&[0, 0, 0]).unwrap().clone();
        assert_eq!(
            system.rule(rule).unwrap().contract(&under(redex)),
            contractum.map(under),
            "{rule} on {redex}"
        );
    }
}

/// The strategy keeps its place between steps, although the order of a node's children may change.
#[test]
fn by_value_normal_order_misses_no_redex() {
    let (rules, mut generator) = (BY_VALUE.reductions(false), Generator::new(&BY_VALUE, 1));
    for _ in 0..500 {
        let start = generator.any(30);
        let trace = |expr: &Expr, steps| {
            rules.trace(expr, Strategy::Normal, &mut Limits::default().start(steps, 2_000))
        };
        let reduction = trace(&start, 20);
        for (step, before) in reduction.steps.iter().zip(start.along(&reduction.steps)) {
            assert_eq!(*step, trace(&before, 1).steps[0], "{start:?}");
        }
        assert_eq!(reduction.stop == Stop::Normal, rules.is_normal(&reduction.result));
    }
}
