//! Claims about calculi from files: what they assume, and what their certificates carry.

use std::fs;

use serde_json::{Value, json};
use tempfile::TempDir;

use crate::support::{Run, root, run, run_on};

const GROWING: &str = r"((\w. w w w) (\w. w w w))";
const SENTENCE: &str = "this assumes that the rules are confluent";

/// Runs a command on some expressions. In it, `@` stands for the folder of this test's files.
fn command(words: &str, expressions: &[&str]) -> Run {
    let words: String = words.replace('@', "tests/data/claims/");
    let expressions = expressions.iter().flat_map(|text| ["-e", text]);
    run(&words.split_whitespace().chain(expressions).collect::<Vec<&str>>())
}

fn verify(object: &Value) -> Run {
    run_on(object.to_string(), &["verify", "--json"])
}

fn edited(object: &Value, edit: impl FnOnce(&mut Value)) -> Value {
    let mut object: Value = object.clone();
    edit(&mut object);
    object
}

fn without(object: &Value, field: &str) -> Value {
    edited(object, |it| drop(it.as_object_mut().unwrap().remove(field).unwrap()))
}

#[test]
fn a_refutation_that_rests_on_a_claim_says_so() {
    let endless: String = format!(r"(\d. y) {GROWING}");
    for (words, expressions) in [
        ("join --from @claimed.calc", vec![endless.as_str(), "z"]),
        ("check --encoding @forgetful.enc", vec![r"(\x. x) y"]),
    ] {
        assert!(command(words, &expressions).exits(1).stdout.contains(SENTENCE));
        let certificate: Value = command(&format!("{words} --json"), &expressions).object();
        assert_eq!(certificate["assumes"], json!(["confluence"]));
        let silent: String = certificate.to_string().replace(r#""assumes""#, r#""x""#).replace(SENTENCE, "");
        assert!(run_on(silent.clone(), &["verify"]).exits(0).stdout.contains(SENTENCE));
        assert_eq!(run_on(silent, &["verify", "--json"]).object()["assumes"], json!(["confluence"]));
    }
}

#[test]
fn a_refutation_that_needs_no_claim_is_preferred() {
    let join: Value = command("join --json --from @claimed.calc", &[r"(\d. y) x", "z"]).exits(1).object();
    let check = command("check --json --property reduction --encoding @forgetful.enc", &[r"(\x. x) y"]);
    for certificate in [join, check.exits(1).object()] {
        assert!(!certificate.to_string().contains("assumes"), "{certificate}");
        assert!(verify(&certificate).exits(0).object().get("assumes").is_none());
    }
}

#[test]
fn confluence_is_never_refuted_by_assuming_it() {
    let [left, right] = ["y", "z"].map(|end| format!(r"(\d. {end}) {GROWING}"));
    let words: &str = "check --json --property confluence --max-steps 20000 --from @choice.calc";
    let honest: Value = command(words, &[&format!("either ({left}) ({right})")]).object();
    assert!(!honest.to_string().contains("assumes"));
    let mut pair: Value = command("join --json --from @choice.calc", &[&left, &right]).exits(1).object();
    (pair["between"], pair["verdict"]) = (json!([0, 1]), "fails".into());
    let forged: Value = edited(&honest, |it| {
        (it["pairs"], it["verdict"], it["partial"]) = (json!([pair]), "fails".into(), true.into());
    });
    assert!(verify(&forged).exits(1).stdout.contains("the confluence that is in question"));
}

#[test]
fn a_sweep_finds_the_critical_pair_of_the_two_binders() {
    let sweep: Value =
        command("sweep --json --from lambda-bar-mu --property confluence", &[]).exits(1).object();
    let example: &Value = &sweep["counterexample"];
    let pair = example["pairs"].as_array().unwrap().iter().find(|pair| pair["verdict"] == "fails").unwrap();
    let rule = |side: usize| {
        &example["reducts"][pair["between"][side].as_u64().unwrap() as usize]["steps"][0]["rule"]
    };
    assert_eq!([rule(0), rule(1)], ["mu", "mu-tilde"]);
    verify(&sweep).exits(0);
}

#[test]
fn a_claim_that_holds_names_the_clauses_that_throw_a_subterm_away() {
    for (words, expressions) in [("check", &[r"(\x. x) (\x. x)"][..]), ("sweep --max-size 5", &[])] {
        let with = |more: &str| command(&format!("{words} --encoding @constant.enc {more}"), expressions);
        assert!(with("").exits(0).stdout.contains(r"the clause `t s => \z. z` (line 5) throws away t and s"));
        assert_eq!(with("--json").object()["discards"][0]["letters"], json!(["t"]));
        assert!(with("--json --property strict-reduction").exits(1).object().get("discards").is_none());
        assert!(command(&format!("{words} --json"), expressions).object().get("discards").is_none());
    }
    let check =
        |format| command(&format!("check --encoding @constant.enc --format {format}"), &[r"(\x. x) (\x. x)"]);
    assert!(check("html").stdout.contains("throws away t and s"));
    assert!(verify(&without(&check("json").object(), "discards")).stdout.contains("throws away t and s"));
}

#[test]
fn results_are_verified_and_merged_without_their_files() {
    let folder = TempDir::new().unwrap();
    for file in ["branching.calc", "branching.enc"] {
        fs::copy(root().join("tests/data/claims").join(file), folder.path().join(file)).unwrap();
    }
    let encoding: String = format!(
        "--encoding {} --property strict-reduction --json",
        folder.path().join("branching.enc").display()
    );
    let sweep = |more: &str| command(&format!("sweep --max-size 5 {encoding} {more}"), &[]).exits(0);
    let (whole, shards) = (sweep(""), [sweep("--shard 1/2").stdout, sweep("--shard 2/2").stdout]);
    let check =
        command(&format!("check {encoding}"), &["split <p, q> as x, y in if true then y else x"]).exits(0);
    drop(folder);
    assert_eq!(verify(&check.object()).exits(0).object()["verdict"], "holds");
    assert_eq!(run_on(shards.concat(), &["sweep", "--merge", "--json"]).exits(0).object(), whole.object());
    let mixed: String = shards[0].clone() + &shards[1].replace("s{x := t}{y := u}", "s{x := u}{y := t}");
    assert!(
        run_on(mixed, &["sweep", "--merge"]).exits(2).stderr.contains("the files of their calculi differ")
    );

    let changed: String = check.stdout.replace("s{x := t}{y := u}", "s{x := u}{y := t}");
    run_on(changed, &["verify"]).exits(1);
    verify(&edited(&check.object(), |it| it["version"] = 1.into())).exits(2);
    verify(&edited(&without(&check.object(), "from_files"), |it| it["version"] = 1.into())).exits(1);
}

#[test]
fn a_namesake_does_not_pass_for_one_of_ours() {
    let folder = TempDir::new().unwrap();
    for name in ["lambda-mu", "lambda"] {
        let path = folder.path().join("namesake.calc");
        fs::write(&path, run(&["calculi", name]).stdout + "\nrule forget: t s -> t\n").unwrap();
        let join: Value =
            command(&format!("join --json --from {}", path.display()), &["x y", "x"]).exits(0).object();
        assert_eq!(join["from"], name);
        assert!(verify(&join).exits(0).stdout.contains("the certificate's own calculus"));
        verify(&edited(&without(&join, "from_files"), |it| it["version"] = 1.into())).exits(1);
        // Nor does it inherit the proof that ours is confluent.
        let apart = command(
            &format!("join --json --from {}", path.display()),
            &[&format!(r"(\d. \y. y) {GROWING}"), "z"],
        );
        assert!(apart.object()["verdict"] == "unknown" || apart.object()["assumes"] == json!(["confluence"]));
    }
}

#[test]
fn chosen_target_rules_are_part_of_the_claim() {
    let words: &str = "check --json --property reduction --target-rules mu";
    let certificate: Value = command(words, &[r"(\x. x) y"]).exits(1).object();
    assert!(verify(&certificate).exits(0).stdout.contains("reduced by the chosen rules mu"));
    let all = || json!(["mu", "car", "cdr"]);
    verify(&edited(&certificate, |it| it["target_rules"] = all())).exits(1);
    verify(&edited(&certificate, |it| (it["target_rules"], it["chosen_target_rules"]) = (all(), all())))
        .exits(1);
    verify(&edited(&without(&certificate, "chosen_target_rules"), |it| it["version"] = 1.into())).exits(1);
    command("check --target-rules beta", &["x"]).exits(2);
    command("check --property confluence --target-rules mu", &["x"]).exits(2);
}

#[test]
fn a_property_that_needs_more_than_a_file_gives_says_so() {
    for property in
        ["typing", "subject-reduction", "normalisation", "soundness", "machine", "model", "round-trip"]
    {
        for (words, expressions) in [("check", &["true"][..]), ("sweep --max-size 3", &[])] {
            let refused =
                command(&format!("{words} --encoding @branching.enc --property {property}"), expressions);
            assert!(refused.exits(2).stderr.contains(&format!("{property} cannot be checked")));
        }
    }
}

/// These files are never made again.
#[test]
fn results_of_version_2_stay_readable() {
    let verified = run(&["verify", "--json", "tests/data/certificates-v2.jsonl"]).exits(0).objects();
    let verdicts: Vec<&Value> = verified.iter().map(|shown| &shown["verdict"]).collect();
    assert_eq!(verdicts, ["holds", "fails", "fails", "distinct", "fails"]);
    assert_eq!(
        run(&["sweep", "--json", "--merge", "tests/data/shards-v2"]).exits(0).object()["verdict"],
        "holds"
    );
}

#[test]
fn a_sweep_and_its_counterexample_make_one_claim() {
    let narrowed: Value = command("sweep --json --max-size 4 --target-rules car", &[]).exits(1).object();
    verify(&narrowed).exits(0);
    let widened: Value = without(&without(&narrowed, "chosen_target_rules"), "target_rules");
    let widened: Value = edited(&widened, |it| it["version"] = 1.into());
    assert!(verify(&widened).exits(1).stdout.contains("is not that of its counterexample"));

    let own: Value =
        command("sweep --json --max-size 5 --from @choice.calc --property confluence", &[]).exits(1).object();
    for field in ["from_files", "to_files"] {
        let forged: Value = edited(&own, |it| {
            it[field][0] = it[field][0].as_str().unwrap().replace("->  s", "->  t").into();
        });
        verify(&forged).exits(1);
    }
}

#[test]
fn a_bare_variable_is_read_at_the_sort_of_the_other_side() {
    let words: &str = "join --json --from lambda-bar-mu --extensional";
    for sides in [["mu~ x. <x | a>", "a"], ["a", "mu~ x. <x | a>"]] {
        let joined: Value = command(words, &sides).exits(0).object();
        verify(&joined).exits(0);
        let forged: Value = edited(&without(&joined, "common"), |it| {
            (it["verdict"], it["refutation"]) = ("distinct".into(), "sorts".into());
            (it["left_steps"], it["right_steps"]) = (json!([]), json!([]));
        });
        verify(&forged).exits(1);
    }
    assert_eq!(command(words, &["<x | a>", "a"]).exits(1).object()["refutation"], "sorts");
}

#[test]
fn a_sweep_of_no_terms_shows_nothing() {
    let empty: Value = command("sweep --json --max-size 1", &[]).exits(3).object();
    assert_eq!(empty["verdict"], "skipped");
    // The first release called such a shard's verdict `holds`.
    let shard = |words: &str| command(&format!("sweep --json --max-size 2 --shard {words}"), &[]).object();
    let earlier: Value = edited(&shard("2/2"), |it| it["verdict"] = "holds".into());
    run_on(format!("{}\n{earlier}", shard("1/2")), &["sweep", "--merge"]).exits(0);
}
