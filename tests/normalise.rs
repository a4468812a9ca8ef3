//! `reduce` without `--trace`: real programs, large terms, divergence and limits.

use std::fs;
use std::path::{Path, PathBuf};

use notation::{Item, Reader, Source};
use rewrite::Expr;
use serde_json::{Value, json};

use crate::support::{root, run, run_on};

fn reduce(flags: &[&str], text: &str) -> Value {
    let finished = run_on(text, &[&["reduce", "--json", "--ascii", "--prelude"], flags].concat());
    let object: Value = finished.object();
    finished.exits(if object["status"] == "normal" { 0 } else { 3 });
    object
}

fn translated(text: &str) -> String {
    run_on(text, &["translate", "--prelude"]).exits(0).stdout
}

fn expressions(path: &Path) -> Vec<Expr> {
    let items = Reader::new(&lambda_mu::NOTATION).read(&Source::read(path).unwrap());
    let expression =
        |item: Item| if let Item::Expression(input) = item { Some(input.expr().clone()) } else { None };
    items.into_iter().map(Result::unwrap).filter_map(expression).collect()
}

#[test]
#[ignore = "needs STACKCALC_LAMS, the folder `lams` of lambda-n-ways"]
fn terms_from_outside_reach_their_published_normal_forms() {
    let folder = std::env::var_os("STACKCALC_LAMS").expect("STACKCALC_LAMS names a folder");
    let folder = fs::read_dir(root().join(folder)).expect("STACKCALC_LAMS names a folder");
    let paths = folder.map(|entry| entry.unwrap().path().to_str().unwrap().to_owned());
    let stems: Vec<String> =
        paths.filter_map(|path| Some(path.strip_suffix(".nf.lam")?.to_owned())).collect();
    assert!(!stems.is_empty());
    for stem in stems {
        let objects: Vec<Value> = run(&["reduce", "--json", &format!("{stem}.lam")]).exits(0).objects();
        let output = |object: &Value| lambda_mu::parse(object["output"].as_str().unwrap()).unwrap();
        let found: Vec<Expr> = objects.iter().map(output).collect();
        assert_eq!(found, expressions(&PathBuf::from(format!("{stem}.nf.lam"))), "{stem}");
    }
}

#[test]
fn the_large_jobs_and_their_translations_finish_with_default_limits() {
    for (job, nodes, translated_nodes) in
        [("nat5m", 10_000_003, 30_000_008), ("tree2m", 4_194_303, 13_631_482)]
    {
        let text: String = fs::read_to_string(root().join(format!("bench/jobs/{job}.lam"))).unwrap();
        assert_eq!(reduce(&["--summary"], &text)["nodes"], nodes);
        assert_eq!(reduce(&["--summary", "--from", "stack"], &translated(&text))["nodes"], translated_nodes);
    }
}

#[test]
fn a_deep_result_is_printed_whole() {
    let depth: usize = 1 << 17;
    let numeral: String = format!(r"\f. \x. {}f x{}", "f (".repeat(depth - 1), ")".repeat(depth - 1));
    assert!(reduce(&[], "pow 2 17")["output"] == numeral);
}

#[test]
fn many_binders_are_read_from_afar_and_contracted() {
    let variables: String = (0..20_000).map(|number| format!(" x{number}")).collect();
    let term: String = format!(r"\{variables}. I g{variables}");
    assert_eq!(reduce(&["--summary"], &term)["nodes"], 60_001);
    assert_eq!(reduce(&["--extensional"], &term)["output"], "g");
}

/// Without sharing, each takes 2⁴⁰ steps.
#[test]
fn arguments_are_shared_in_every_calculus() {
    let doubling: &str = r"40 (\b. b b b) true";
    let under_control: &str = r"callcc (\k. 40 (\b. mu a. [a] b b b) true (k true) false)";
    for term in [doubling, under_control] {
        assert_eq!(reduce(&["--summary"], term)["nodes"], 3);
        assert_eq!(reduce(&["--summary", "--from", "stack"], &translated(term))["nodes"], 7);
    }
    assert_eq!(reduce(&["--summary", "--from", "lambda-c"], doubling)["nodes"], 3);
    let simplified: String = run_on(doubling, &["translate", "--prelude", "--simplify"]).exits(0).stdout;
    assert_eq!(reduce(&["--summary", "--from", "stack"], &simplified)["status"], "normal");
}

/// It makes millions of cells, and may keep fewer than 100,000.
#[test]
fn a_long_loop_runs_in_little_memory() {
    let result: Value = reduce(&["--max-nodes", "5000"], r"mult 1000 1000 (\go. I go) done");
    assert_eq!(result["output"], "done");
}

#[test]
fn cycles_are_found() {
    for term in
        ["Omega", "Y I", r"\x. x Omega", "mu a. [a] Omega (mu b. [a] x)", "iszero (minus 12 12) Omega I"]
    {
        assert_eq!(reduce(&[], term)["status"], "cycle", "{term}");
    }
    assert_eq!(reduce(&["--from", "stack"], "omega * omega :: nil")["status"], "cycle");
}

#[test]
fn each_kind_of_divergence_ends_at_a_named_limit() {
    let limits: [&str; 4] = ["--max-steps", "5000000", "--max-nodes", "400000"];
    for (growing, term, limit) in [
        ("stack", r"(\x. x x x) (\x. x x x)", "max-nodes"),
        ("heap", r"Y (\r n. r (succ n)) 0", "max-nodes"),
        ("output", "Y f", "max-nodes"),
        ("nothing much", r"Y (\r n. n I r (succ n)) 0", "max-steps"),
    ] {
        assert_eq!(reduce(&limits, term)["limit"], limit, "growing {growing}");
    }
    assert_eq!(reduce(&["--timeout", "50ms"], r"Y (\r n. n I r (succ n)) 0")["limit"], "timeout");
}

#[test]
fn with_default_limits_a_growing_term_shows_a_short_reduct() {
    let result: Value = reduce(&[], "Y f");
    let output: &str = result["output"].as_str().unwrap();
    assert_eq!(result["status"], "limit");
    assert!(output.starts_with("f (f (f") && output.len() < 1_000, "{output}");
}

#[test]
fn small_limits_end_where_the_trace_does() {
    for limit in [["--max-steps", "0"], ["--max-steps", "3"], ["--max-steps", "6"], ["--max-nodes", "40"]] {
        for term in ["Y K", "pow 3 3", r"(\x. x x x) (\x. x x x)"] {
            let ending = |object: Value| json!([object["output"], object["status"], object["limit"]]);
            let traced: Value = reduce(&[limit[0], limit[1], "--trace"], term);
            assert_eq!(ending(reduce(&limit, term)), ending(traced), "{term} with {limit:?}");
        }
    }
}
