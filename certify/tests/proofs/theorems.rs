//! The encodings that are known to be right are proved, and those known to be wrong are refuted.

use certify::Standing;
use notation::Source;
use serde_json::Value;
use translate::{Calculus, Checker, Encoding, Property, Translation};

use crate::{attempted, certified, claim, proved_rules};

#[test]
fn the_built_in_encodings_are_proved() {
    for name in
        ["paper", "paper-top", "by-name", "by-value", "control-as-mu", "encodings/continuation-passing.enc"]
    {
        assert_eq!(attempted(&claim(name, Property::Simulation)).standing(), Standing::Proved, "{name}");
    }
    let extensional = attempted(&claim("paper", Property::Simulation).with_extensional(true));
    assert_eq!(proved_rules(&extensional), ["beta", "mu", "rho", "theta", "eta", "nu"]);
}

#[test]
fn an_inclusion_is_proved_strictly() {
    let inclusion = Translation::between(Calculus::LAMBDA_MU, Calculus::LAMBDA_MU_TOP).unwrap();
    assert_eq!(attempted(&Checker::new(Property::StrictReduction, inclusion)).standing(), Standing::Proved);
}

#[test]
fn every_rule_that_the_model_proved_is_proved_and_none_that_it_refuted() {
    let mut proved_in_all = 0;
    for line in include_str!("../../../tests/data/published.jsonl").lines() {
        let row: Value = serde_json::from_str(line).unwrap();
        let names = |field: &str| serde_json::from_value::<Vec<String>>(row[field].clone()).ok();
        let name = row["encoding"].as_str().unwrap();
        let name = if name.ends_with(".enc") { format!("published/{name}") } else { name.into() };
        let checker = claim(&name, Property::named(row["property"].as_str().unwrap()).unwrap());
        let [source, target] =
            [checker.translation().source(), checker.translation().target()].map(|it| it.system);
        let checker = checker
            .with_source_rules(names("rules").map(|names| source.select(&names).unwrap()))
            .with_target_rules(names("target_rules").map(|names| target.select(&names).unwrap()));
        let proved = proved_rules(&attempted(&checker));
        for rule in names("proved").unwrap_or_default() {
            assert!(proved.contains(&rule.as_str()), "{rule} in {row}");
            proved_in_all += 1;
        }
        assert!(proved.iter().all(|rule| row["fail"].get(rule).is_none()), "{proved:?} in {row}");
    }
    assert!(proved_in_all > 40);
}

#[test]
fn a_wrong_encoding_gets_its_smallest_counterexample() {
    let smallest = [
        ("encodings/bare-variable.enc", 5),
        ("encodings/by-name-for-by-value.enc", 5),
        ("encodings/control-as-callcc.enc", 4),
        ("encodings/named-to-nil.enc", 3),
        ("encodings/no-cdr.enc", 5),
        ("encodings/variable-keeps-its-tail.enc", 6),
        ("published/plotkin-name-1975.enc", 5),
    ];
    for (name, size) in smallest {
        let certification = certified(&claim(name, Property::Simulation));
        let input = &certification.counterexample().expect(name).input;
        assert!(input.descendants().map(|node| node.constructor().size()).sum::<u8>() <= size, "{name}");
    }
}

#[test]
fn a_first_binder_is_found_behind_a_redex() {
    let hidden =
        crate::encoding("paper").text().replace("mu b. t * s :: b", "car((mu b. t * s :: b) :: nil)");
    let certification = attempted(&claim(&hidden, Property::Simulation));
    assert_eq!(certification.standing(), Standing::Proved);
    assert_eq!(certification.to_json()["tidied"][0]["production"], "t s");
    // The tidied clause is a reduct, so it cannot show that anything reduces to the clause itself.
    assert!(!proved_rules(&attempted(&claim(&hidden, Property::Reduction))).contains(&"beta"));
}

#[test]
fn a_translation_that_loses_everything_is_proved_by_saying_so() {
    let constant = crate::encoding("paper").text().replace("mu b. car(x) * b", "mu b. car(nil) * nil");
    let mut json = attempted(&claim(&constant, Property::Simulation)).to_json();
    assert_eq!((&json["verdict"], &json["collapsed"]), (&"proved".into(), &true.into()));
    json["tidied"].as_array_mut().unwrap().pop();
    assert!(certify::verify(&json, &Default::default()).is_err());
}

#[test]
fn steps_inside_an_unknown_or_a_dropped_subterm_are_not_strict() {
    assert_eq!(
        proved_rules(&attempted(&claim("published/constant.enc", Property::StrictReduction))),
        [""; 0]
    );
    let dropping = "encoding drop : lambda-pairs -> lambda\n\
                    x => x\n\\x. t => \\x. t\nt s => t s\n<t, s> => t\nfst t => (\\i. i) t\nsnd t => t\n";
    assert_eq!(proved_rules(&attempted(&claim(dropping, Property::Reduction))), ["beta", "fst"]);
    assert_eq!(proved_rules(&attempted(&claim(dropping, Property::StrictReduction))), [""; 0]);
}

#[test]
fn a_variable_counts_as_a_value_only_if_it_gets_values() {
    // An application runs `t` on a continuation that is no value, so `\k. (\y. x y) k` must not step inside `t`.
    let text = "encoding risky : lambda -> lambda-value\n\
                x => \\k. (\\y. x y) k\n\\x. t => \\k. k (\\x. t)\nt s => \\k. t ((\\m. m s k) (k k))\n";
    assert_eq!(proved_rules(&attempted(&claim(text, Property::Simulation))), [""; 0]);
}

#[test]
fn helpers_are_out_of_reach_and_never_fail_for_that() {
    let certification = attempted(&claim("published/plotkin-colon.enc", Property::Reduction));
    assert_eq!(certification.standing(), Standing::Unknown);
    assert!(certification.to_json()["by_rule"]["beta-v"]["reason"].as_str().unwrap().contains("helper"));
}

#[test]
fn conditionals_lets_and_binders_of_two_variables_are_proved() {
    let text = "encoding church : rich.calc -> lambda\n\
        x => x\n\\x. t => \\x. t\nt s => t s\nyes => \\p. \\q. p\nno => \\p. \\q. q\nif t then s else u => t s u\n\
        let x = t in s => (\\x. s) t\n<t, s> => \\f. f t s\nsplit t as x, y in s => t (\\x. \\y. s)\n";
    assert_eq!(attempted(&claim(text, Property::StrictReduction)).standing(), Standing::Proved);
    let swapped = certified(&claim(&text.replace("\\x. \\y. s", "\\y. \\x. s"), Property::Simulation));
    assert_eq!(
        (swapped.standing(), proved_rules(&swapped)),
        (Standing::Fails, vec!["beta", "then", "else", "let"])
    );
}

#[test]
fn a_changed_copy_is_not_called_the_built_in_encoding() {
    let statement = |name: &str| {
        let json = attempted(&claim(name, Property::Simulation)).to_json();
        certify::verify(&json, &Default::default()).unwrap().statement
    };
    assert!(statement("paper").contains("the encoding paper of"));
    let changed = crate::encoding("paper").text().replace("mu b. car(x) * b", "car(x)");
    assert!(statement(&changed).contains("the encoding paper (from a file) of"));
}

#[test]
fn a_letter_under_too_many_binders_is_out_of_reach() {
    let binders: String = (1..=70).map(|number| format!(r"\x{number}. ")).collect();
    let file = format!("calculus deep extends lambda\nrule deep: ({binders}t) s -> s\n");
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("deep.calc");
    std::fs::write(&path, file).unwrap();
    let text = format!("encoding same : {0} -> {0}\nx => x\n\\x. t => \\x. t\nt s => t s\n", path.display());
    let json = attempted(&claim(&text, Property::Simulation)).to_json();
    assert!(json["by_rule"]["deep"]["reason"].as_str().unwrap().contains("70 uses"));
}

#[test]
fn a_split_of_three_values_is_finished() {
    let calculus = "calculus wide extends lambda-value\nsort term\n  ap(t, s, u)\n  red\n  green\n  blue\n  grey\n\
                    subset value of term\n  red\n  green\n  blue\n  grey\nrule ap: ap(v, w, v') -> v w v'";
    let clauses = ["x", r"\x. t", "t s", "ap(t, s, u)", "red", "green", "blue", "grey"];
    let text = format!(
        "encoding same : wide.calc -> wide.calc\n{}",
        clauses.map(|it| format!("{it} => {it}\n")).concat()
    );
    let same = Encoding::read_among(&Source::new("same.enc", text), &[Source::new("wide.calc", calculus)]);
    let checker = Checker::new(Property::Simulation, Translation::by(same.unwrap()));
    assert_eq!(proved_rules(&certified(&checker)), ["beta-v", "ap"]);
}
