//! The fast path against the checker that builds witnesses, on the built-in encodings and on faults in them.

use rewrite::Limits;
use translate::sweep::{Findings, Selection};
use translate::{BuiltIn, Calculus, Checker, Counts, Tally, Verdict};

use crate::{edited, random, swept, terms, up_to};

/// Holds the counts of each rule, and the first failing term, to the checker's. Gives the totals.
fn assert_agreement(checker: &Checker, selection: Selection) -> Counts {
    let findings: Findings = swept(checker.clone(), selection);
    let checker: Checker =
        checker.clone().with_witnesses(true).with_limits(Limits::default().with_max_steps(30_000));
    let (mut tally, mut first_failing) = (Tally::default(), None);
    for (index, term) in (0..).zip(terms(checker.translation().source(), selection).iter()) {
        let report = checker.check(&term).unwrap();
        tally += &report.tally;
        first_failing = first_failing.or((report.verdict() == Verdict::Fails).then_some(index));
    }
    let context: String = format!("{selection:?}\n{}", checker.translation().encoding().unwrap().text());
    for (rule, counts) in findings.by_rule() {
        // A sweep of a wrong encoding gives up sooner. Where it leaves nothing unknown, this is equality.
        let wanted: Counts = tally.of_rule(rule);
        let agrees: bool = counts.checked() == wanted.checked()
            && counts.holds <= wanted.holds
            && counts.fails <= wanted.fails;
        assert!(agrees, "{rule:?}: {counts:?}, not {wanted:?}, in {context}");
    }
    assert_eq!(findings.counterexample().map(|example| example.index), first_failing, "{context}");
    assert!(findings.cases().checked() >= 5 * findings.cases().unknown, "{context}");
    findings.cases()
}

#[test]
fn the_fast_path_agrees_on_the_built_in_encodings() {
    for built_in in BuiltIn::all() {
        let checker: Checker = edited(built_in.name, "", "");
        assert_eq!(assert_agreement(&checker, up_to(6)).unknown, 0);
        assert_agreement(&checker.clone().with_extensional(true), up_to(4));
        if built_in.target != Calculus::LAMBDA_C {
            assert_eq!(assert_agreement(&checker, random(40, 16, 1)).verdict(), Verdict::Holds);
        }
    }
}

#[test]
fn the_fast_path_agrees_on_seeded_faults() {
    let faults = [
        ("paper", "mu b. car(x) * b", "car(x)"),
        ("paper", "mu b. car(x) * b", "mu b. car(x) * cdr(x)"),
        ("paper", "mu b. car(x) * b", "mu b. car(cdr(x)) * b"),
        ("paper", "t * cdr(x)", "t * x"),
        ("paper", "t * cdr(x)", "t * cdr(cdr(x))"),
        ("paper", "mu b. t * s :: b", "mu b. s * t :: b"),
        ("paper", "mu b. t * s :: b", "mu b. t * s :: s :: b"),
        ("paper", "mu b. t * s :: b", "t"),
        // Right but for its root, so that a variable cannot stand for it.
        ("paper", "mu b. t * s :: b", "car(cdr(t :: s :: nil))"),
        ("paper", "t * a", "t * nil"),
        ("paper", "t * a", "t * cdr(a)"),
        ("paper-top", "t * nil", "car(nil) * t :: nil"),
        ("by-name", "* a) :: nil", "* a) :: a"),
        ("by-value", "car(nil) * car(w)", "car(k) * car(w)"),
        ("control-as-mu", "[top]", "[a]"),
        ("control-as-mu", "=> t s", "=> s t"),
    ];
    for (name, old, new) in faults {
        let checker: Checker = edited(name, old, new);
        let mut counts: Counts = assert_agreement(&checker, up_to(if name == "paper-top" { 5 } else { 6 }));
        counts += assert_agreement(&checker, random(15, 9, 2));
        assert!(counts.fails > 0, "`{new}` went unnoticed");
        assert_agreement(&checker.with_extensional(true), up_to(4));
    }
}

#[test]
fn a_fault_that_only_a_term_in_place_of_a_variable_shows_is_found() {
    // A variable alone joins its theta step here, and an application does not.
    let checker: Checker = edited("paper", "mu b. t * s :: b", "car(nil)");
    let theta = Calculus::LAMBDA_MU.system.select(&["theta"]).unwrap();
    assert!(assert_agreement(&checker.with_source_rules(Some(theta)), up_to(6)).fails > 0);
}
