//! A reducer that says `normal` has left no redex.

use rewrite::{RuleSet, Stop, Strategy};
use translate::reduce::Reducer;

use super::*;

/// Gives how many of the two reducers took a step and said `normal`.
#[track_caller]
fn assert_none_left(calculus: &'static Calculus, rules: RuleSet, strategy: Strategy, expr: &Expr) -> usize {
    let limits = Limits::default().with_max_steps(40).with_max_nodes(400);
    let small = rules.reduce(expr, strategy, &mut limits.start(0, 0));
    let quick = Reducer::new(calculus, rules, strategy, limits).reduce(expr);
    let ends = [(small.stop, small.result), (quick.stop, quick.result)];
    let normal = ends.iter().filter(|(stop, _)| *stop == Stop::Normal).map(|(_, end)| end);
    for end in normal.clone() {
        let spine = std::iter::successors(Some(end), |part| part.at(&[calculus.system.head_child(part)?]));
        let parts: Vec<&Expr> =
            if strategy == Strategy::Head { spine.collect() } else { end.descendants().collect() };
        assert!(
            parts.iter().all(|part| rules.iter().all(|rule| rule.contract(part).is_none())),
            "{} ends at {} in {calculus}, by {:?} and {strategy:?}",
            show(calculus, expr),
            show(calculus, end),
            rules.names()
        );
    }
    normal.filter(|end| *end != expr).count()
}

fn subsets(calculus: &Calculus) -> impl Iterator<Item = RuleSet> {
    let (system, names) = (calculus.system, calculus.system.steps(true).names());
    (1..1_u32 << names.len()).map(move |bits| {
        let chosen = (0..).zip(&names).filter(|(bit, _)| bits >> bit & 1 == 1);
        system.select(&chosen.map(|(_, name)| *name).collect::<Vec<_>>()).unwrap()
    })
}

#[test]
fn normal_means_no_redex_for_any_calculus_rules_and_strategy() {
    for calculus in calculi() {
        let (mut generator, mut reduced) = (generator(calculus, 41), 0);
        let each = scaled(12).max(scaled(400) / subsets(calculus).count() as u32);
        for rules in subsets(calculus) {
            for _ in 0..each {
                let expr = generator.any(24);
                for &strategy in Strategy::ALL {
                    reduced += assert_none_left(calculus, rules, strategy, &expr);
                }
            }
        }
        assert!(reduced > 50, "{calculus}: {reduced}");
    }
}

#[test]
fn a_step_in_an_argument_may_move_the_head_to_the_function() {
    let expr = parse(BY_VALUE, include_str!("../../../tests/data/faults/not-normal.lcv").trim());
    let rules = BY_VALUE.system.select(&["c-left", "c-elim"]).unwrap();
    assert_eq!(assert_none_left(BY_VALUE, rules, Strategy::Normal, &expr), 2);
    for (rules, &strategy) in
        subsets(BY_VALUE).flat_map(|rules| Strategy::ALL.iter().map(move |it| (rules, it)))
    {
        assert_none_left(BY_VALUE, rules, strategy, &expr);
    }
}
