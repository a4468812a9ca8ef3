//! The page of `compare` in a lecture room, and a large graph.

use serde_json::json;

use super::driver::{Browser, PAGE_DOWN, PAGE_UP};
use crate::support::run;

const LECTURE: &str = r"-- # Control
-- A continuation is *the rest of the program*.
-- ## A jump
callcc (\k. k (\k. k) z)
-- ## A sum
plus 1 1";

fn lecture_room() -> Browser {
    let browser = Browser::start();
    browser.resize(1366, 768);
    browser
}

fn open_lecture() -> Browser {
    let browser: Browser = lecture_room();
    browser.open(
        "lecture.html",
        &run(&["compare", "--format", "html", "--prelude", "-e", LECTURE]).exits(0).stdout,
    );
    browser
}

#[test]
#[ignore = "needs chromium and chromedriver"]
fn a_presenter_steps_on_the_first_screen_and_the_address_keeps_the_step() {
    let browser: Browser = open_lecture();
    assert_eq!(browser.texts("nav a"), ["Control", "A jump", "A sum"]);
    assert_eq!(browser.texts(".prose em"), ["the rest of the program"]);
    assert_eq!(browser.value("shown('.stepper')[0].getBoundingClientRect().bottom <= innerHeight"), true);
    for (key, shown) in
        [(" ", "Step 1 of 6"), (PAGE_DOWN, "Step 2 of 6"), (" ", "Step 3 of 6"), (PAGE_UP, "Step 2 of 6")]
    {
        browser.press(key);
        assert_eq!(browser.texts("output")[0], shown);
    }
    assert_eq!(browser.texts(".translates")[0], "translation, simplified");
    browser.screenshot("lecture");
    browser.reload();
    assert_eq!(browser.texts("output")[0], "Step 2 of 6");
    assert_eq!(browser.value(r"/\[\d*(, \d+)*\]/.test(document.querySelector('main').textContent)"), false);

    // After the last step, the same key turns the page and goes on with the next expression.
    for _ in 0..40 {
        browser.press(PAGE_DOWN);
        browser.value("new Promise((done) => setTimeout(done, 50))");
    }
    assert_eq!(browser.texts("output"), ["The end", "The end"]);
    assert_eq!(browser.complaints(), json!([]));
}

#[test]
#[ignore = "needs chromium and chromedriver"]
fn pointing_shows_a_binder_or_a_partner() {
    let browser: Browser = open_lecture();
    let marked = "(() => { const code = shown('.source code')[0].cloneNode(true);
        code.querySelectorAll('.linked').forEach((part) => part.textContent = '#'); return code.textContent; })()";
    let pointed = [
        ("(λk.k (", "callcc #λk.k (λk.k) z#"),
        ("k (λk.k)", "callcc (λ#.# (λk.k) z)"),
        ("k) z", "callcc (λk.k (λ#.#) z)"),
        (") z", "callcc (λk.k #λk.k# z)"),
        ("z", "callcc (λk.k (λk.k) z)"),
    ];
    for (characters, shown) in pointed {
        browser.point_at(".source code", characters);
        assert_eq!(browser.value(marked), shown);
    }
}

#[test]
#[ignore = "needs chromium and chromedriver"]
fn a_large_graph_opens_whole_and_its_nodes_expand() {
    let browser: Browser = lecture_room();
    for nodes in ["50", "500"] {
        let command =
            ["graph", "--format", "svg", "--prelude", "--max-nodes", nodes, "-e", "plus 2 (mult 2 2)"];
        browser.open("graph.svg", &run(&command).stdout);
        let is_outside = "(part) => { const box = part.getBoundingClientRect();
            return box.left < 0 || box.top < 0 || box.right > innerWidth || box.bottom > innerHeight; }";
        assert_eq!(browser.value(&format!("shown('.node').filter({is_outside}).length")), 0);
        let expanded = "[...document.querySelectorAll('.expansion')].filter((part) => getComputedStyle(part).display != 'none')";
        assert_eq!(browser.value(&format!("{expanded}.length")), 0);
        browser.point_at("[data-node='2'] text", "2");
        let text = browser.value(&format!("{expanded}.map((part) => part.textContent.trim())"));
        assert_eq!(text, json!(["plus 2 ((λn.λf.λx.2 (n f) x) 2)"]));
        let departures = "[...document.querySelectorAll('.departures')].filter((part) => getComputedStyle(part).display != 'none')";
        assert_eq!(
            browser.value(&format!("{departures}.map((path) => path.getAttribute('d').match(/M/g).length)")),
            json!([3])
        );
        browser.screenshot(&format!("graph-{nodes}"));
    }
}

#[test]
#[ignore = "needs chromium and chromedriver"]
fn a_lecture_on_shift_shows_what_is_captured_and_goes_on_to_the_next_program() {
    let browser: Browser = lecture_room();
    let programs = "f (reset (g (shift k. y)))\nreset (h (shift k. k))";
    let page = run(&["compare", "--format", "html", "--from", "shift-reset", "-e", programs]);
    browser.open("shift.html", &page.exits(0).stdout);
    assert_eq!(browser.texts(".source .captured")[..2], ["reset (g (", "))"]);
    (0..3).for_each(|_| browser.press(" "));
    assert_eq!(browser.texts("output")[0], "The end");
    assert!(browser.value("location.hash").as_str().unwrap().starts_with("#eval-2."));

    browser.value("location.hash = '#reduce-1.2'");
    browser.reload();
    assert_eq!(browser.texts("#reduce-1 output"), ["Step 2 of 2"]);
    assert_eq!(browser.complaints(), json!([]));
}

#[test]
#[ignore = "needs chromium and chromedriver"]
fn many_definitions_leave_the_stepper_on_the_first_screen() {
    let browser: Browser = lecture_room();
    browser.open(
        "church.html",
        &run(&["compare", "--format", "html", "--steps", "1", "corpus/church.lmu"]).exits(0).stdout,
    );
    assert_eq!(browser.value("shown('.stepper')[0].getBoundingClientRect().bottom <= innerHeight"), true);
}
