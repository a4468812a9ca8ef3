//! The prover against truth tables, and on problems from the literature.

use logic::{Formula, Judgement, TruthTable};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use rewrite::{Limit, Limits};
use stack_core::prover::{Answer, Unanswered, prove};
use stack_core::{SYSTEM, parse};

/// Problems 1 to 17 of F. J. Pelletier, Seventy-five problems for testing automatic theorem provers.
const PELLETIER: [&str; 17] = [
    "(p -> q) <-> (~q -> ~p)",
    "~~p <-> p",
    "~(p -> q) -> (q -> p)",
    "(~p -> q) <-> (~q -> p)",
    "((p | q) -> (p | r)) -> (p | (q -> r))",
    "p | ~p",
    "p | ~~~p",
    "((p -> q) -> p) -> p",
    "((p | q) & (~p | q) & (p | ~q)) -> ~(~p | ~q)",
    "(q -> r) & (r -> p & q) & (p -> q | r) -> (p <-> q)",
    "p <-> p",
    "((p <-> q) <-> r) <-> (p <-> (q <-> r))",
    "(p | (q & r)) <-> ((p | q) & (p | r))",
    "(p <-> q) <-> ((q | ~p) & (~q | p))",
    "(p -> q) <-> (~p | q)",
    "(p -> q) | (q -> p)",
    "((p & (q -> r)) -> s) <-> ((~p | q | s) & (~p | ~r | s))",
];

fn formula(text: &str) -> Formula {
    text.parse().unwrap()
}

fn answer(goal: &Formula, unless: &[Formula]) -> Answer {
    prove(goal, unless, &mut Limits::default().start(1_000_000, 2_000_000)).unwrap()
}

fn proof(text: &str) -> Judgement {
    let Answer::Proof(proof) = answer(&formula(text), &[]) else { panic!("{text} is refuted") };
    proof
}

fn is_normal(proof: &Judgement) -> bool {
    SYSTEM.reductions(false).is_normal(&proof.expr)
}

/// One pigeon more than there are holes.
fn pigeonhole(holes: usize) -> String {
    let seated = |pigeon| (0..holes).map(|hole| format!("p{pigeon}h{hole}")).collect::<Vec<_>>().join(" | ");
    let mut clauses: Vec<String> = (0..=holes).map(seated).collect();
    for (hole, one) in (0..holes).flat_map(|hole| (0..=holes).map(move |one| (hole, one))) {
        clauses.extend((0..one).map(|other| format!("~p{one}h{hole} | ~p{other}h{hole}")));
    }
    format!("~(({}))", clauses.join(") & ("))
}

#[test]
fn agrees_with_truth_tables_up_to_six_leaves() {
    // Each formula comes with its truth table: one bit for each of the eight rows.
    let atoms = [("a", 0xaa), ("b", 0xcc), ("c", 0xf0), ("bot", 0)];
    let mut by_leaves: Vec<Vec<(Formula, u8)>> =
        vec![vec![], atoms.map(|(text, rows)| (formula(text), rows)).into()];
    for leaves in 2..=6 {
        let mut formulas: Vec<(Formula, u8)> = Vec::new();
        for left in 1..leaves {
            for (premiss, premiss_rows) in &by_leaves[left] {
                let consequents = by_leaves[leaves - left].iter();
                formulas
                    .extend(consequents.map(|(rest, rows)| (premiss.implies(rest), !premiss_rows | rows)));
            }
        }
        by_leaves.push(formulas);
    }
    assert_eq!(by_leaves.iter().flatten().count(), 187_796);
    for (goal, rows) in by_leaves.iter().flatten() {
        match answer(goal, &[]) {
            Answer::Proof(proof) => {
                assert!(*rows == u8::MAX && proof.context.is_empty() && is_normal(&proof), "{goal}")
            }
            Answer::Countermodel(_) => assert_ne!(*rows, u8::MAX, "{goal}"),
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn alternatives_are_disjuncts(goal in formulas(), unless in prop::collection::vec(formulas(), 0..4)) {
        let disjunction = unless.iter().fold(goal.clone(), |rest, alternative| alternative.or(&rest));
        let is_proved: bool = matches!(answer(&goal, &unless), Answer::Proof(_));
        prop_assert_eq!(is_proved, disjunction.truth_table() == TruthTable::Tautology);
    }
}

fn formulas() -> impl Strategy<Value = Formula> {
    let connectives = prop::sample::select(vec![Formula::implies, Formula::and, Formula::or, Formula::iff]);
    prop::sample::select(vec!["a", "b", "c", "d", "~a", "~b"]).prop_map(formula).prop_recursive(
        5,
        32,
        2,
        move |part| {
            (part.clone(), connectives.clone(), part)
                .prop_map(|(left, connect, right)| connect(&left, &right))
        },
    )
}

#[test]
fn proves_pelletiers_problems_in_normal_form() {
    for problem in PELLETIER {
        assert!(is_normal(&proof(problem)), "{problem}");
    }
}

#[test]
fn the_classical_axioms_get_their_usual_proofs() {
    for (axiom, term) in [
        ("((a -> b) -> a) -> a", "mu a. car(a) * (mu b. car(b) * cdr(a)) :: cdr(a)"),
        ("~~a -> a", "mu a. car(a) * (mu b. car(b) * cdr(a)) :: nil"),
        ("(a <-> b) -> (a <-> b)", "mu a. car(a) * cdr(a)"),
        ("bot -> a", "mu a. car(a) * nil"),
    ] {
        assert_eq!(proof(axiom).expr, parse(term).unwrap(), "{axiom}");
    }
}

#[test]
fn premisses_join_one_at_a_time() {
    // Adding both `a` and `~a` at once would leave no valuation that makes all of Φ false.
    let goal: Formula = formula("(a -> b -> g) -> (~a -> b -> g) -> g");
    let Answer::Countermodel(valuation) = answer(&goal, &[]) else { panic!("it is no tautology") };
    let false_atoms: Vec<&str> =
        valuation.iter().filter(|(_, value)| !value).map(|(atom, _)| atom.as_str()).collect();
    assert!(false_atoms.ends_with(&["b", "g"]), "{valuation:?}");
}

#[test]
fn a_long_chain_has_a_proof_of_linear_size() {
    let links: String = (0..1_000).map(|link| format!("(p{link} -> p{}) -> ", link + 1)).collect();
    assert!(proof(&format!("{links} p0 -> p1000")).expr.size() < 30_000);
    assert!(matches!(answer(&formula(&format!("{links} p1000 -> p0")), &[]), Answer::Countermodel(_)));
}

#[test]
fn deep_formulas_do_not_overflow() {
    proof(&format!("{}a -> a", "~~".repeat(50_000)));
    proof(&("a -> ".repeat(100_000) + "a"));
}

#[test]
fn cuts_prove_what_is_too_hard_without() {
    assert!(!is_normal(&proof(&pigeonhole(5))));
}

#[test]
fn hard_formulas_end_at_a_limit() {
    let attempt = |text: &str| prove(&formula(text), &[], &mut Limits::default().start(15_000, 1_000_000));
    assert!(matches!(attempt(&pigeonhole(8)), Err(Unanswered::Limit(Limit::Steps(15_000)))));
    assert!(matches!(attempt(&("a <-> ".repeat(99) + "a")), Err(Unanswered::Limit(Limit::Nodes(_)))));
}
