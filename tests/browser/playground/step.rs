//! The tab Step.

use serde_json::{Value, json};

use super::page::{Page, TERM};
use crate::browser::driver::{END, ENTER, ESCAPE, HOME, LEFT, RIGHT};
use crate::support::{run, run_on};

const FORK: &str = r"(\x. f x x) ((mu a. [a] g) y)";

fn printed(args: &[&str]) -> String {
    run(args).exits(0).stdout.trim().to_owned()
}

fn json(text: &str) -> Value {
    serde_json::from_str(text).unwrap()
}

#[test]
#[ignore = "needs chromium, and the site"]
fn each_redex_leads_where_the_binary_says() {
    let page = Page::start();
    page.paste(TERM, FORK);
    page.click("#literal");
    let check = run(&["check", "--json", "-e", FORK]).object();
    let steps = check["steps"].as_array().unwrap();
    assert_eq!((page.texts(".redexes b").len(), steps.len()), (3, 3));
    assert_eq!(page.text("#translation .term"), printed(&["translate", "-e", FORK]));
    for (position, step) in steps.iter().enumerate() {
        page.click(&format!(".redexes [data-redex='{position}']"));
        assert_eq!(page.term(), step["reduct"]);
        assert_eq!(page.text("#square .rule b"), step["rule"]);
        assert_eq!(page.text("#translation .term"), step["right"]);
        assert_eq!(page.text("#square .common code"), step["common"]);
        page.click("#undo");
        assert_eq!(page.term(), check["input"]);
    }

    // In the term itself, a click takes the innermost redex under it.
    page.click(".term [data-redex='2']");
    assert_eq!(page.term(), "(λx.f x x) (g y)");
    let nodes = || page.texts("#graph .node").len();
    let before = nodes();
    page.click("#graph .node.frontier");
    assert!(nodes() >= before && page.term() != "(λx.f x x) (g y)");
    page.click("#run");
    assert_eq!(page.term(), printed(&["reduce", "-e", FORK]));
    page.click("#graph .node.start");
    assert_eq!(
        (page.term(), page.text("#status")),
        (check["input"].as_str().unwrap().into(), "At the start".into())
    );
    assert!(nodes() > 4);

    let picture = page.download("graph-svg", "graph.svg");
    assert_eq!(picture.matches("data-node=").count(), nodes());
    page.click("#next");
    assert!(page.download("join-svg", "join.svg").contains("common reduct"));
    let latex = page.download("trace-latex", "reduction.tex");
    assert!(latex.contains(r"\begin{document}") && latex.contains(r"\lambda"), "{latex}");
    page.finish();
}

#[test]
#[ignore = "needs chromium, and the site"]
fn a_run_is_the_binarys_in_any_calculus() {
    let page = Page::start();
    for (calculus, strategy, text) in [
        ("lambda-mu", "normal", r"callcc (\k. k y z)"),
        ("lambda-mu", "head", r"\z. (\x. x z) (\u. z ((\v. v) u))"),
        ("lambda-mu", "applicative", FORK),
        ("lambda-mu-top", "normal", r"(mu a. [top] mu b. [a] f) x"),
        ("lambda-c-value", "eval", r"plus 1 (callcc (\k. plus 3 (k 2)))"),
        ("shift-reset", "eval", "succ (reset (succ (shift k. k (k 0))))"),
        ("stack", "normal", "try e { throw e { car(v) } } catch { car(h) } * k"),
    ] {
        page.choose("#calculus", calculus);
        page.paste(TERM, text);
        page.choose("#strategy", strategy);
        let command: &[&str] =
            if strategy == "eval" { &["eval"] } else { &["reduce", "--strategy", strategy] };
        let flags = ["--trace", "--json", "--prelude", "--from", calculus, "-e", text];
        let expected = run(&[command, &flags].concat()).exits(0).object();
        assert_eq!(json(&page.download("run-json", "run.json")), expected);
        page.click("#run");
        let steps = expected["steps"].as_array().unwrap().len();
        assert!(page.text("#status").contains(&format!("after {steps} step")), "{}", page.text("#status"));
    }
    let file = page.download("terms", "playground.term");
    assert_eq!(page.term(), run_on(file, &["reduce"]).exits(0).stdout.trim());

    page.choose("#dialect", "scheme");
    page.paste(TERM, "(+ 1 (call/cc (lambda (k) (+ 10 (k 2)))))");
    page.choose("#strategy", "eval");
    page.click("#run");
    assert!(page.text("#status").ends_with(": 3"), "{}", page.text("#status"));
    page.finish();
}

#[test]
#[ignore = "needs chromium, and the site"]
fn errors_show_in_place_and_keys_do_all() {
    let page = Page::start();
    page.paste(TERM, "𝑓 = \\x. x\n𝑓 (y");
    assert_eq!(page.texts(".editor .wrong"), ["("]);
    let message = page.text(".problems span");
    assert!(run(&["reduce", "-e", "f (y"]).exits(2).stderr.contains(&message));
    assert_eq!(page.value("document.querySelector('#stage').inert"), true);
    page.press(")");
    assert!(page.texts(".problems li, .wrong").is_empty());

    page.paste(TERM, FORK);
    page.press(ESCAPE);
    for (key, status) in [
        (RIGHT, "After 1 step"),
        (LEFT, "At the start"),
        (END, "A normal form, after 5 steps"),
        (HOME, "At the start"),
        ("3", "After 1 step"),
    ] {
        page.press(key);
        assert_eq!(page.text("#status"), status);
    }
    assert_eq!(page.text("#square .rule b"), "theta");
    page.value("shown('#graph .node.start')[0].focus()");
    page.press(ENTER);
    assert_eq!(page.text("#status"), "At the start");
    assert_eq!(page.value("document.activeElement.matches('.node.start')"), json!(true));
    page.finish();
}

#[test]
#[ignore = "needs chromium, and the site"]
fn the_menu_has_lessons_and_the_corpus() {
    let page = Page::start();
    page.choose("#examples", "lessons/1-callcc.lmu");
    assert_eq!(page.text("#prose h1"), "Call/cc in four calculi");
    page.click("[data-by='1']");
    assert_eq!((page.text("#prose h2"), page.term()), ("No jump".into(), "callcc (λk.y)".into()));

    page.choose("#examples", "corpus/rules.stk");
    page.click("#run");
    assert_eq!(Some(&page.term()[..]), run(&["reduce", "corpus/rules.stk"]).stdout.lines().next());
    page.go_back();
    page.wait_until("shown('#prose h2')[0]?.textContent === 'No jump'");
    page.finish();
}
