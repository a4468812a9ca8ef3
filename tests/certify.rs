//! `stackcalc certify`

use serde_json::json;

use crate::support::{Run, run, run_on};

fn certify(flags: &str) -> Run {
    run(&["certify", "--jobs", "1"].into_iter().chain(flags.split_whitespace()).collect::<Vec<&str>>())
}

#[test]
fn a_proof_reads_as_an_appendix() {
    insta::assert_snapshot!(certify("--encoding examples/published/plotkin-value.enc").exits(0));
}

#[test]
fn in_ascii_a_proof_has_nothing_else() {
    assert!(certify("--extensional --ascii -v").exits(0).stdout.is_ascii());
}

#[test]
fn a_wrong_encoding_gets_a_term_that_check_refutes_too() {
    let result = certify("--encoding examples/encodings/no-cdr.enc --json").exits(1).object();
    assert_eq!(result["by_rule"]["beta"]["verdict"], "fails");
    assert_eq!(result["by_rule"]["rho"]["verdict"], "proved");
    let term = result["counterexample"]["input"].as_str().unwrap();
    run(&["check", "--encoding", "examples/encodings/no-cdr.enc", "-e", term]).exits(1);
}

#[test]
fn a_limit_leaves_the_claim_open() {
    let result = certify("--encoding examples/published/plotkin-colon.enc --timeout 0.1 --json").exits(3);
    assert_eq!(result.object()["verdict"], "unknown");
    run_on(result.stdout, &["verify"]).exits(3);
}

#[test]
fn verify_says_what_a_proof_establishes() {
    let proof = certify("--json").exits(0).stdout;
    let shown = run_on(proof.clone(), &["verify", "--json"]).exits(0).object();
    assert_eq!((&shown["valid"], &shown["verdict"]), (&json!(true), &json!("proved")));
    assert!(shown["established"].as_str().unwrap().starts_with("for all terms"));
    run_on(proof.replace("simulation", "reduction"), &["verify"]).exits(1);
}

#[test]
fn a_counterexample_that_rests_on_a_claim_of_confluence_says_so() {
    let flags = "--encoding tests/data/claims/forgetful.enc";
    assert!(certify(flags).exits(1).stdout.contains("as its file claims"));
    let result = certify(&format!("{flags} --json")).exits(1);
    assert_eq!(result.object()["assumes"], json!(["confluence"]));
    assert_eq!(run_on(result.stdout, &["verify", "--json"]).object()["assumes"], json!(["confluence"]));
}

#[test]
fn a_property_that_is_out_of_reach_points_to_sweep() {
    assert!(certify("--property typing").exits(2).stderr.contains("stackcalc sweep"));
}

#[test]
fn a_page_has_a_diagram_for_each_rule() {
    let page = certify("--format html").exits(0).stdout;
    assert_eq!(page.matches(r#"<div class="case">"#).count(), 4);
}

#[test]
fn latex_sets_the_unknowns_as_formulas() {
    insta::assert_snapshot!(certify("--format latex --rules beta,mu").exits(0));
}

#[test]
fn a_search_that_ran_out_of_time_says_so() {
    let searched =
        certify("--property confluence --timeout 0.001 --json").exits(3).object()["searched"].take();
    assert_eq!(searched["limit"], "timeout");
    assert!(searched["max_size"].as_u64() < Some(7), "{searched}");
}

#[test]
fn only_a_proved_claim_about_steps_is_exported_to_coq() {
    assert!(certify("--format coq").exits(0).stdout.ends_with("Print Assumptions main.\n"));
    for (flags, code, reason) in [
        ("--encoding examples/encodings/no-cdr.enc", 1, "not proved"),
        ("--encoding examples/published/plotkin-colon.enc --timeout 0.1", 3, "not proved"),
        ("--from stack --property confluence", 2, "only a claim about the steps"),
    ] {
        let refused = certify(&format!("{flags} --format coq")).exits(code);
        assert!(refused.stdout.is_empty() && refused.stderr.contains(reason), "{refused}");
    }
}
