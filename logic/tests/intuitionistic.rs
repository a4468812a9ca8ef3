//! The intuitionistic prover, against the textbooks and against Glivenko's theorem.

use logic::intuitionistic::{Decision, decide};
use logic::{Formula, TruthTable};
use notation::Style;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use rewrite::Limits;

fn decided(text: &str) -> Decision {
    decide(&text.parse().unwrap(), &mut Limits::default().start(2_000_000, 0)).expect(text)
}

#[test]
fn classical_laws_get_their_smallest_countermodels() {
    let laws = [
        ("a | ~a", 2),
        ("~~a -> a", 2),
        ("((a -> b) -> a) -> a", 2),
        ("(~b -> ~a) -> a -> b", 2),
        ("(a -> b) -> ~a | b", 2),
        ("~a | ~~a", 3),
        ("(a -> b) | (b -> a)", 3),
        ("~(a & b) -> ~a | ~b", 3),
        ("b | (b -> a | ~a)", 3),
        ("(~a -> b | c) -> (~a -> b) | (~a -> c)", 4),
    ];
    for (law, worlds) in laws {
        let Decision::Refuted(model) = decided(law) else { panic!("{law} is proved") };
        assert_eq!(model.worlds().len(), worlds, "{law}: {model:?}");
    }
}

#[test]
fn theorems_get_the_terms_that_one_would_write() {
    let theorems = [
        ("p & q -> q & p", "λx.⟨snd x, fst x⟩"),
        ("x | q -> q | x", "λy.case y of inl z. inr z | inr z. inl z"),
        ("bot -> a", "λx.absurd x"),
        ("~~(a | ~a)", "λx.x (inr (λy.x (inl y)))"),
    ];
    for (theorem, term) in theorems {
        let Decision::Proved(proof) = decided(theorem) else { panic!("{theorem} is refuted") };
        assert_eq!(proof.term(Style::UNICODE, 100).as_deref(), Some(term));
        assert_eq!(proof.term(Style::UNICODE, 2), None);
    }
}

#[test]
fn cases_that_do_not_matter_cost_little() {
    let cases: String = (0..60).map(|case| format!("p{case} | q{case} -> ")).collect();
    assert!(matches!(decided(&format!("{cases} a | b -> b | a")), Decision::Proved(_)));
    assert!(matches!(decided(&format!("{cases} a | ~a")), Decision::Refuted(_)));
}

fn formulas() -> impl Strategy<Value = String> {
    let atoms = prop::sample::select(&["a", "b", "c", "d", "bot"][..]).prop_map(String::from);
    atoms.prop_recursive(6, 40, 2, |part| {
        let connectives = prop::sample::select(&["&", "|", "->", "->", "-> ~", "<->"][..]);
        (part.clone(), connectives, part)
            .prop_map(|(left, connective, right)| format!("({left} {connective} {right})"))
    })
}

proptest! {
    #![proptest_config(Config { cases: 1_000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn a_double_negation_is_provable_just_if_the_formula_is_a_tautology(text in formulas()) {
        let is_tautology = text.parse::<Formula>().unwrap().truth_table() == TruthTable::Tautology;
        let is_proved = |text: &str| matches!(decided(text), Decision::Proved(_));
        prop_assert_eq!(is_proved(&format!("~~{text}")), is_tautology);
        prop_assert!(is_tautology || !is_proved(&text));
    }
}
