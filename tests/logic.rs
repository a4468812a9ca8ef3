//! `type`, `prove`, and the properties of typable expressions.

use serde_json::{Value, json};
use testing::Generator;
use translate::{Calculus, Checker, Property, Translation, Verdict};

use crate::support::{run, run_on};

const CALL_CC: &str = r"\f. mu a. [a] f (\x. mu d. [a] x)";
const PEIRCE: &str = "((a -> b) -> a) -> a";
const PROPERTIES: [Property; 4] =
    [Property::Typing, Property::SubjectReduction, Property::Normalisation, Property::Soundness];

fn typing(from: &str, text: &str) -> Value {
    run(&["type", "--json", "--ascii", "--from", from, "-e", text]).object()
}

fn text(value: &Value) -> &str {
    value.as_str().unwrap()
}

#[test]
fn call_cc_has_peirces_type_before_and_after_translation() {
    assert_eq!(typing("lambda-mu", CALL_CC)["type"], PEIRCE);
    let translation = run(&["translate", "-e", CALL_CC]).exits(0).stdout;
    assert_eq!(typing("stack", &translation)["type"], PEIRCE);
    assert_eq!(typing("lambda-c", r"\x. C x")["type"], "~~a -> a");
}

#[test]
fn json_gives_the_type_and_the_context() {
    let process: Value = typing("stack", "car(s) * k");
    assert_eq!((&process["type"], &process["context"]), (&json!("bot"), &json!({ "s": "a -> b", "k": "a" })));
    assert_eq!(typing("lambda-mu", "[k] k x")["context"], json!({ "k": "b -> a", "x": "b", "[k]": "a" }));
    let untypable: Value = typing("lambda-mu", r"\x. x x");
    assert_eq!(untypable["type"], Value::Null);
    assert_eq!(untypable["clash"], json!({ "path": [0, 1], "found": "a -> b", "expected": "a" }));
}

#[test]
fn a_type_error_points_at_the_part_and_shows_both_types() {
    let runs = [
        run(&["type", "-e", r"\x. x x"]),
        run(&["type", "--from", "stack", "-e", "car(nil)"]),
        run(&["type", "--against", "a -> b", "-e", r"\x. x"]),
        run(&["type", "-e", r"\f : a -> b. \x : b. f x"]),
        run_on("twice = \\f : a -> a. \\x. f (f x)\ntwice twice", &["type"]),
    ];
    insta::assert_snapshot!(runs.map(|run| run.exits(1).stderr).concat());
}

#[test]
fn annotations_are_respected() {
    let annotated: &str = "λf:(A->B)->A. μa:A. [a] f (λx:A. μd:B. [a] x)";
    assert_eq!(typing("lambda-mu", annotated)["type"], "((A -> B) -> A) -> A");
    assert_eq!(typing("lambda-mu", r"\x : a. \y. y x")["type"], "a -> (a -> b) -> b");
    assert_eq!(typing("stack", "mu a : p -> p. car(a) * cdr(a)")["type"], "p -> p");
    run(&["type", "-e", r"\x : (a b). x"]).exits(2);
    run(&["type", "--against", "a ->", "-e", "x"]).exits(2);
}

#[test]
fn derivations_in_each_format() {
    let derivation = |flags: &[&str]| {
        run(&[&["type", "--derivation", "--from", "stack", "-e", "mu a. car(a) * cdr(a)"], flags].concat())
            .exits(0)
    };
    let json: String = format!("{:#}", derivation(&["--json"]).object()["derivation"]);
    let others = [&[][..], &["--ascii", "--negative"], &["--format", "latex", "--standalone"]];
    insta::assert_snapshot!(others.map(|flags| derivation(flags).stdout).concat() + &json);
}

#[test]
fn what_is_too_large_to_show_ends_at_a_limit() {
    let doubling: String = format!("{}y{}", r"(\x f. f x x) (".repeat(40), ")".repeat(40));
    assert_eq!(run(&["type", "--json", "-e", &doubling]).exits(3).object()["limit"], "max-nodes");
    run_on(r"\x. ".repeat(5_000) + "x", &["type", "--derivation"]).exits(3);
    let expansion = run(&["prove", "--json", "-e", &("a <-> ".repeat(99) + "a")]).exits(3).object();
    assert_eq!((text(&expansion["verdict"]), text(&expansion["limit"])), ("unknown", "max-nodes"));
    run(&["prove", "--max-steps", "1", "-e", PEIRCE]).exits(3);
}

#[test]
fn peirces_law_gives_call_cc() {
    let proof: Value = run(&["prove", "--json", "--to", "lambda-mu", "-e", PEIRCE]).exits(0).object();
    assert_eq!(lambda_mu::parse(text(&proof["term"])).unwrap(), lambda_mu::parse(CALL_CC).unwrap());
}

#[test]
fn a_printed_proof_has_the_formula_as_its_type_in_each_calculus() {
    let chain: String = (0..400).map(|link| format!("(p{link} -> p{}) -> ", link + 1)).collect();
    let formulas = ["~~p <-> p", "((p <-> q) <-> r) <-> (p <-> (q <-> r))", &format!("{chain} p0 -> p400")];
    for to in ["stack", "lambda-mu-top", "lambda-c"] {
        for proof in run_on(formulas.join("\n"), &["prove", "--json", "--to", to]).exits(0).objects() {
            let typed = run_on(
                text(&proof["term"]),
                &["type", "--json", "--from", to, "--against", text(&proof["formula"])],
            );
            assert_eq!(typed.exits(0).object()["context"], json!({}));
        }
    }
}

#[test]
fn unless_adds_a_free_continuation() {
    let context = |to: &str| {
        let flags = ["prove", "--json", "--ascii", "--to", to, "-e", "a", "--unless", "a -> b"];
        run(&flags).exits(0).object()["context"].clone()
    };
    assert_eq!(context("stack"), json!({ "u": "a -> b" }));
    assert_eq!(context("lambda-mu"), json!({ "u": "a -> b" }));
    assert_eq!(context("lambda-c"), json!({ "u": "~(a -> b)" }));
    let refuted: Value = run(&["prove", "--json", "-e", "a", "--unless", "b -> a"]).exits(1).object();
    assert_eq!(refuted["countermodel"], json!({ "a": false, "b": true }));
}

#[test]
fn a_tautology_is_also_decided_as_it_is_written() {
    let without_control = |flags: &[&str]| {
        run(&[&["prove", "--json"], flags].concat()).exits(0).object()["intuitionistic"].clone()
    };
    let worlds: Value = json!([{ "atoms": [], "above": [1] }, { "atoms": ["a"], "above": [] }]);
    let with_control = "𝒞 (λk.k (inr (λx.k (inl x))))";
    assert_eq!(
        without_control(&["-e", "a | ~a"]),
        json!({ "verdict": "refuted", "worlds": worlds, "with_control": with_control })
    );
    assert_eq!(without_control(&["-e", "k | ~k"])["with_control"], with_control.replace('k', "k1"));
    assert!(run(&["prove", "-e", "a | ~a"]).stdout.contains(with_control));
    assert_eq!(without_control(&["-e", "a", "--unless", "~a"])["worlds"], worlds);
    assert_eq!(without_control(&["-e", "~a -> ~a"]), json!({ "verdict": "proved", "term": "λx.x" }));
    assert_eq!(without_control(&["--max-steps", "8", "-e", "~~(a | ~a)"])["verdict"], "unknown");
}

#[test]
fn type_variables_skip_the_letters_of_the_term() {
    assert_eq!(
        run(&["type", "--ascii", "-e", r"\a b. a c"]).stdout,
        "c : d |- \\a. \\b. a c : (d -> e) -> f -> e\n"
    );
}

#[test]
fn each_formula_of_a_file_is_tried() {
    insta::assert_snapshot!(
        run_on("p ∨ ¬p  -- excluded middle\na b\n(a -> b) -> b -> a\n", &["prove"]).exits(2)
    );
    run_on("-- nothing\n", &["prove"]).exits(2);
    assert!(run(&["prove", "--to", "lambda-mu", "-e", "bot -> a"]).exits(2).stderr.contains("lambda-mu-top"));
}

#[test]
fn each_property_holds_on_a_sweep() {
    for property in PROPERTIES {
        for from in ["lambda-mu", "lambda-mu-top", "lambda-c", "stack"] {
            let flags = [
                "sweep",
                "--json",
                "--extensional",
                "--max-size",
                "6",
                "--from",
                from,
                "--property",
                property.name(),
            ];
            let totals: Value = run(&flags).exits(0).object();
            assert!(totals["holds"].as_u64() > Some(0) && totals["skipped"].as_u64() > Some(0), "{totals}");
        }
    }
}

#[test]
fn translations_keep_the_types_of_open_expressions() {
    for &source in Calculus::ALL {
        let mut generator = Generator::new(source.system, 6);
        for translation in Calculus::ALL.iter().filter_map(|target| Translation::between(source, target).ok())
        {
            let checker = Checker::new(Property::Typing, translation);
            let verdicts: Vec<Verdict> = (0..300)
                .filter_map(|_| checker.check(&generator.any(10)).ok())
                .inspect(|report| {
                    assert!(matches!(report.verdict(), Verdict::Holds | Verdict::Skipped), "{report:?}")
                })
                .map(|report| report.verdict())
                .collect();
            assert_eq!(verdicts.contains(&Verdict::Holds), checker.inapplicable().is_none());
        }
    }
    // The way back undoes a literal translation, and makes a λ-variable of `x`.
    run(&["check", "--property", "typing", "--from", "stack", "--to", "lambda-c", "-e", "mu b. car(x) * b"])
        .exits(0);
}

#[test]
fn an_untypable_input_is_never_a_pass() {
    for property in PROPERTIES {
        let report = run(&["check", "--json", "--property", property.name(), "-e", r"\x. x x"]).exits(3);
        assert_eq!(report.object()["verdict"], "skipped");
    }
}

#[test]
fn typing_does_not_apply_to_the_by_value_encoding() {
    let report = run(&["check", "--property", "typing", "--from", "lambda-c-value", "-e", r"\x. x"]).exits(3);
    assert!(report.stdout.contains("does not apply"), "{report}");
}

#[test]
fn the_nu_expansion_does_not_keep_an_atomic_type() {
    run(&["check", "--property", "subject-reduction", "--rules", "nu", "-e", "mu a. [b] x"]).exits(1);
}

#[test]
fn normalisation_is_decided_where_the_graph_is_too_large() {
    let report = run(&["check", "-v", "--prelude", "--property", "normalisation", "-e", "2 2 2"]).exits(0);
    assert!(report.stdout.contains("perpetual"), "{report}");
}

#[test]
fn by_value_a_typable_term_can_grow_for_ever() {
    let check = |from: &str| {
        run(&["check", "--property", "normalisation", "--from", from, "-e", r"A ((\y. A y) (A x))"])
    };
    assert!(check("lambda-c-value").exits(1).stdout.contains("holds it again"));
    check("lambda-c").exits(0);
}
