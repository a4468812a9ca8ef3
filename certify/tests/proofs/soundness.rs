//! No rule is proved that a sweep refutes.

use std::num::NonZeroUsize;

use certify::Standing;
use rewrite::Limits;
use translate::sweep::{Selection, Sweep};
use translate::{Checker, Property, Translation};

use crate::{attempted, encoding};

/// Asserts it of seeded mutants. `STACKCALC_TEST_SCALE` makes them more.
fn assert_sound(name: &str, max_size: u32) {
    let scale: usize = std::env::var("STACKCALC_TEST_SCALE").map_or(1, |scale| scale.parse().unwrap());
    let properties =
        [Property::Simulation, Property::Reduction, Property::Simulation, Property::StrictReduction];
    let (original, mut proved, mut open) = (encoding(name), 0, 0);
    for (mutant, property) in mutants::of(&original, 14).zip(properties.into_iter().cycle()).take(600 * scale)
    {
        if proved >= 20 * scale {
            break;
        }
        let text = mutant.text().to_owned();
        let checker = Checker::new(property, Translation::by(mutant))
            .with_limits(Limits::default().with_max_steps(1_500));
        let by_rule = attempted(&checker).by_rule();
        let rules = checker.source_rules().filtered(|rule| by_rule.contains(&(rule, Standing::Proved)));
        proved += rules.iter().count();
        open += by_rule.len() - rules.iter().count();
        let sweep = Sweep::new(checker.with_source_rules(Some(rules)), Selection::UpTo { max_size }).unwrap();
        let findings = sweep.with_fail_fast(true).run(NonZeroUsize::MIN, |_| {});
        assert_eq!(findings.cases().fails, 0, "{property} is proved for {:?} of\n{text}", rules.names());
    }
    assert!(proved > 0 && open > 0, "{name}: {proved} proved, {open} open");
}

#[test]
fn into_the_stack_calculus() {
    assert_sound("paper-top", 5);
    assert_sound("by-name", 6);
}

#[test]
fn with_a_form_for_the_continuation() {
    assert_sound("by-value", 5);
    assert_sound("published/plotkin-value.enc", 7);
}

#[test]
fn into_structural_substitution() {
    assert_sound("control-as-mu", 5);
    assert_sound("encodings/continuation-passing.enc", 5);
}

#[test]
fn into_values() {
    assert_sound("published/plotkin-name.enc", 7);
    assert_sound("published/thunks.enc", 7);
}

#[test]
fn into_several_sorts_and_pairs() {
    assert_sound("published/curien-herbelin.enc", 5);
    assert_sound("published/pairs.enc", 5);
}
