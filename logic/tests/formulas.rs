//! Reading, printing and evaluating formulas.

use logic::{Formula, TruthTable, Valuation, Written};
use notation::{Source, Style};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn formula(text: &str) -> Formula {
    text.parse().unwrap()
}

fn formulas() -> impl Strategy<Value = Formula> {
    let atoms = prop::sample::select(vec!["a", "b", "α", "p1", "q'"]).prop_map(Formula::atom);
    prop_oneof![4 => atoms, 1 => Just(Formula::bot())]
        .prop_recursive(6, 40, 2, |part| (part.clone(), part).prop_map(|(from, to)| from.implies(&to)))
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn printing_reads_back(original in formulas()) {
        for style in [Style::UNICODE, Style::ASCII, Style::LATEX] {
            prop_assert_eq!(&formula(&original.print(style)), &original);
        }
    }

    #[test]
    fn the_truth_table_agrees_with_evaluation(formula in formulas()) {
        let atoms = formula.atoms();
        let row = |bits: u32| atoms.iter().zip(0..).map(|(&atom, bit)| (atom, bits >> bit & 1 == 1)).collect();
        let first_false = (0..1 << atoms.len()).map(row).find(|row: &Valuation| !row.satisfies(&formula));
        prop_assert_eq!(formula.truth_table(), first_false.map_or(TruthTable::Tautology, TruthTable::FalseFor));
    }

    #[test]
    fn no_text_panics(text in r"[ab~&|()<>\-\\_\n →¬⊥λ1.{}$]{0,16}") {
        for error in Written::read_all(&Source::new("text", text)).filter_map(Result::err) {
            prop_assert!(error.line_column().is_some());
        }
    }
}

#[test]
fn the_truth_table_reaches_its_last_row() {
    let conjunction = |count: usize| (0..count).map(|n| format!("p{n}")).collect::<Vec<_>>().join(" & ");
    let TruthTable::FalseFor(row) = formula(&conjunction(16)).negated().truth_table() else {
        panic!("no row is false")
    };
    assert_eq!(row.iter().filter(|&(_, value)| value).count(), 16);
    assert_eq!(formula(&conjunction(17)).truth_table(), TruthTable::TooLarge);
}

#[test]
fn every_spelling_means_the_same() {
    for text in [
        "¬a ∧ b → (c ∨ ⊥ ↔ ⊤)",
        r"$\neg a \wedge b \to \left(c \vee \bot \leftrightarrow \top\right)$",
        r"~a /\ b => [c \/ _|_ <=> true]",
        "!a && b ⊃ (c || false ≡ top) -- a comment",
        "not a and b implies (c or bot iff true)",
        "¬𝑎∧𝑏⟶(𝑐∨⟂⇔⊤)",
    ] {
        assert_eq!(formula(text), formula("~a & b -> (c | bot <-> ~bot)"), "{text}");
    }
}

#[test]
fn connectives_bind_as_usual() {
    assert_eq!(formula("~a & b | c -> d -> e <-> f"), formula("((((~a) & b) | c) -> (d -> e)) <-> f"));
    assert_eq!(formula("a <-> b -> c | d & ~e"), formula("a <-> (b -> (c | (d & (~e))))"));
}

#[test]
fn abbreviations_expand_classically() {
    let expansion = |text: &str| formula(text).print(Style::ASCII);
    assert_eq!(expansion("a & b"), "~(a -> ~b)");
    assert_eq!(expansion("a | b"), "~a -> b");
    assert_eq!(expansion("a <-> b"), "~((a -> b) -> ~(b -> a))");
    assert_eq!(expansion("((a -> bot) -> bot) -> a"), "~~a -> a");
}

#[test]
fn a_file_has_one_formula_a_line() {
    let source = Source::new("file", "a -> a -- first\n\nb ->\n  b\n(c\n-> c)\n(d\ne ->\nf\n");
    let read = Written::read_all(&source).map(|written| match written {
        Ok(written) => written.formula.to_string(),
        Err(error) => format!("{:?}", error.line_column().unwrap()),
    });
    assert_eq!(read.collect::<Vec<_>>(), ["a → a", "b → b", "c → c", "(7, 1)", "(8, 3)", "f"]);
}

#[test]
fn errors_show_their_place() {
    let errors = ["", "a ->", "a b", "(a → b", "a) -> b", "a & & b", "∀x. p"];
    insta::assert_snapshot!(errors.map(|text| text.parse::<Formula>().unwrap_err().render(false)).concat());
}

#[test]
fn deep_formulas_do_not_overflow() {
    const DEPTH: usize = 100_000;
    let left = format!("{}a{} -> a", "(".repeat(DEPTH), " -> a)".repeat(DEPTH));
    for text in [left, "a -> ".repeat(DEPTH) + "a", "~".repeat(DEPTH) + "a"] {
        let deep: Formula = formula(&text);
        assert!(deep.print(Style::ASCII) == text);
        assert!(Valuation::default().satisfies(&deep));
    }
}

#[test]
fn an_exponential_expansion_is_shared() {
    let huge: Formula = formula(&("a <-> ".repeat(201) + "a"));
    assert_eq!(huge.size(), u64::from(u32::MAX));
    assert_eq!(huge.truth_table(), TruthTable::Tautology);
}
