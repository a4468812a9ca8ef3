//! The tab Check.

use serde_json::Value;

use super::page::{ENCODING, Page};
use crate::support::{run, run_on};

fn certified(args: &[&str]) -> String {
    run(&[&["certify", "--jobs", "1"], args].concat()).stdout
}

/// The page's certificate, which the binary must accept.
fn certificate(page: &Page) -> Value {
    let text = page.download("proof-json", "certificate.json");
    assert_eq!(run_on(text.clone(), &["verify", "--json"]).exits(0).object()["valid"], true);
    serde_json::from_str(&text).unwrap()
}

#[test]
#[ignore = "needs chromium, and the site"]
fn an_edit_turns_a_proof_into_a_counterexample() {
    let page = Page::start();
    page.click("[data-tab=check]");
    assert_eq!(page.text(".verdict"), "proved for all terms");
    let (folder, paper) = (tempfile::TempDir::new().unwrap(), page.field(ENCODING));
    let (file, paper) = (folder.path().join("mine.enc"), paper.as_str().unwrap());
    let with = |flags: &[&str]| certified(&[&["--encoding", file.to_str().unwrap()], flags].concat());
    std::fs::write(&file, paper).unwrap();
    assert_eq!(page.download("proof-coq", "proof.v"), with(&["--format", "coq"]));
    assert_eq!(page.download("proof-latex", "proof.tex"), with(&["--format", "latex", "--standalone"]));
    assert_eq!(certificate(&page), with(&["--json"]).parse::<Value>().unwrap());

    page.paste(ENCODING, &paper.replace("t * a", "t * )"));
    assert_eq!(page.texts("#check .wrong").len(), 1);
    assert_eq!(page.value("document.querySelector('#verdict').inert"), true);

    let wrong = paper.replace("t * a", "t * nil");
    page.paste(ENCODING, &wrong);
    std::fs::write(&file, wrong).unwrap();
    let expected: Value = with(&["--json"]).parse().unwrap();
    assert_eq!((page.text(".verdict .badge"), &certificate(&page)), ("fails".into(), &expected));
    let term = page.text(".counterexample code");
    assert_eq!(term, expected["counterexample"]["input"]);
    assert!(page.download("join-svg", "counterexample.svg").starts_with("<svg"));
    page.ask_for("proof-coq");
    assert!(page.text("#notice").starts_with("The claim is not proved"));

    page.click("#open-counterexample");
    assert_eq!(page.text("#square .source code"), term);
    assert!(page.text("#square .apart").starts_with("no common reduct"));
    page.finish();
}

#[test]
#[ignore = "needs chromium, and the site"]
fn published_encodings_and_edited_calculi_get_the_binarys_verdicts() {
    let page = Page::start();
    for (path, property) in [
        ("examples/published/de-groote.enc", "simulation"),
        ("examples/published/plotkin-name-1975.enc", "simulation"),
        ("examples/published/curien-herbelin.enc", "reduction"),
        ("examples/calculi/church.enc", "simulation"),
    ] {
        page.choose("#examples", path);
        let expected: Value =
            certified(&["--json", "--encoding", path, "--property", property]).parse().unwrap();
        assert_eq!(page.text(".verdict .badge"), expected["verdict"], "{path}");
        let term = page.texts(".counterexample code").pop();
        assert_eq!(term.as_deref(), expected["counterexample"]["input"].as_str(), "{path}");
    }

    let calculus = page.field("#files textarea");
    let (head, rule) = calculus.as_str().unwrap().split_once("rule if-true").unwrap();
    page.paste("#files textarea", &format!("{head}rule if-true{}", rule.replacen("->  s", "->  u", 1)));
    assert_eq!(page.texts(".by-rule .fails"), ["if-true: fails"]);
    assert_eq!(certificate(&page)["verdict"], "fails");
    page.click("#open-counterexample");
    assert_eq!(
        (page.field("#calculus"), page.text("#square .rule b")),
        ("mini-ml.calc".into(), "if-true".into())
    );

    page.choose("#examples", "built-in/paper.enc");
    page.click("[data-like=target]");
    assert!(page.field(ENCODING).as_str().unwrap().contains("-> stack.calc"));
    assert_eq!(page.text(".verdict .badge"), "proved");
    page.finish();
}
