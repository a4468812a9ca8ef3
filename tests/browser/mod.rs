//! The two pages and the playground, in Chromium. These tests are left out unless `--ignored` is given.
//!
//! With `SCREENSHOTS` set to an existing folder, they save pictures there.

mod driver;
mod lecture;
mod playground;

use serde_json::json;

use crate::compare::{MARKUP, file_of_markup};
use crate::support::run;
use driver::{Browser, END, ENTER, LEFT, RIGHT, TAB};

const LESSON: &str = r"-- A continuation `k` is called.
callcc (\k. k y z)

-- Nothing is saved.
(\x. f x x) ((\y. y) z)";

fn lesson() -> String {
    run(&["compare", "--format", "html", "--prelude", "--unfold", "-e", LESSON]).exits(0).stdout
}

fn report() -> String {
    let inputs = ["-e", r"(\x. x) y", "-e", r"\x. mu a. [a] mu b. [a] x", "-e", "(x"];
    run(&[&["check", "--format", "html", "--to", "lambda-c"][..], &inputs].concat()).exits(2).stdout
}

/// From 0 for black to 255 for white.
fn brightness(browser: &Browser, property: &str) -> u64 {
    let green: String = format!(r"Number(getComputedStyle(shown('article')[0]).{property}.match(/\d+/g)[1])");
    browser.value(&green).as_u64().unwrap()
}

#[test]
#[ignore = "needs chromium and chromedriver"]
fn buttons_and_keys_step_through_a_lesson() {
    let browser = Browser::start();
    browser.open("lesson.html", &lesson());
    assert_eq!(browser.texts(".prose code"), ["k"]);
    assert_eq!(browser.texts("output"), ["Step 1 of 6", "Step 1 of 3"]);

    browser.click(".next");
    assert_eq!(browser.texts(".source mark")[..2], ["(λk.k y z) (λx.μd.[a]x)", "(λx.μd.[a]x) y z"]);
    browser.click("#literal");
    let image: String = run(&["translate", "-e", r"(\k. k y z) (\x. mu d. [a] x)"]).stdout;
    assert_eq!(browser.texts(".target mark")[0], image.trim());
    browser.click("#literal");
    assert_eq!(browser.texts(".rule")[0], "beta (λx.t) s → t{x := s}");
    browser.value("shown('.next')[0].focus()");
    assert_eq!(browser.texts(".node.current")[0].lines().next(), Some("μa.[a](λk.k y z) (λx.μd.[a]x)"));

    for (key, shown) in [(RIGHT, "Step 3 of 6"), (LEFT, "Step 2 of 6"), (END, "The end"), (RIGHT, "The end")]
    {
        browser.press(key);
        assert_eq!(browser.texts("output"), [shown, "Step 1 of 3"]);
    }
    assert_eq!(browser.texts(".frame .source code")[0], "y");

    // With the focus left behind, the keys move the steps that are in view.
    browser.value("shown('.walk')[1].scrollIntoView()");
    browser.press(RIGHT);
    assert_eq!(browser.texts("output"), ["The end", "Step 2 of 3"]);
    browser.screenshot("step");

    browser.open("lesson.html", &lesson());
    [TAB, TAB, TAB, TAB, ENTER].into_iter().for_each(|key| browser.press(key));
    assert_eq!(browser.texts("output")[0], "Step 2 of 6");
    assert_eq!(browser.complaints(), json!([]));
}

#[test]
#[ignore = "needs chromium and chromedriver"]
fn every_step_shows_in_print_and_without_scripts() {
    let browser = Browser::start();
    browser.open("lesson.html", &lesson());
    let counts = || [".common", "button"].map(|part| browser.texts(part).len());
    assert_eq!(counts(), [2, 5]);
    browser.set_media("print", "dark");
    assert_eq!((counts(), brightness(&browser, "color") < 64), ([9, 0], true));
    browser.screenshot("print");
    browser.set_media("screen", "light");
    browser.disable_scripts();
    browser.open("lesson.html", &lesson());
    assert_eq!(counts(), [9, 0]);
    browser.screenshot("no-script");
}

#[test]
#[ignore = "needs chromium and chromedriver"]
fn both_pages_follow_the_theme_and_fit_a_phone() {
    let browser = Browser::start();
    for (name, page) in [("lesson", lesson()), ("report", report())] {
        browser.resize(1280, 800);
        browser.open("page.html", &page);
        let is_dark = || brightness(&browser, "backgroundColor") < brightness(&browser, "color");
        for scheme in ["light", "dark"] {
            browser.set_media("screen", scheme);
            assert_eq!(is_dark(), scheme == "dark");
            browser.screenshot(&format!("{name}-{scheme}"));
        }
        browser.click(".theme");
        assert!(!is_dark());
        browser.resize(340, 740);
        browser.value("document.querySelectorAll('details').forEach((part) => part.open = true)");
        assert_eq!(
            browser.value("document.documentElement.scrollWidth - document.documentElement.clientWidth"),
            0
        );
        browser.screenshot(&format!("{name}-phone"));
        assert_eq!(browser.value("performance.getEntriesByType('resource').length"), 0);
    }
    assert_eq!(browser.complaints(), json!([]));
}

#[test]
#[ignore = "needs chromium and chromedriver"]
fn a_report_has_bad_input_and_failures_first() {
    let browser = Browser::start();
    browser.open("report.html", &report());
    assert_eq!(browser.texts("h1, h2")[..3], ["The claim fails", "Bad input", "Failures"]);
    assert_eq!(browser.texts(".total .badge"), ["1 in error", "1 fails", "1 holds"]);
    assert!(browser.texts(".apart")[0].starts_with("no common reduct"));
    assert!(browser.texts(".common").is_empty());
    browser.click(".file summary");
    browser.click(".entry summary");
    assert_eq!(browser.texts(".common code"), ["y"]);
}

#[test]
#[ignore = "needs chromium and chromedriver"]
fn markup_is_shown_and_not_run() {
    let (browser, (_folder, path)) = (Browser::start(), file_of_markup());
    for command in ["check", "compare"] {
        browser.open("page.html", &run(&[command, "--format", "html", &path]).stdout);
        assert_eq!(browser.value("[document.images.length, document.scripts.length]"), json!([0, 1]));
        let text: String = browser.texts("main").concat();
        assert!(text.contains(&path) && text.contains(r#"<img src="x">"#), "{text}");
    }
    let decoded: String = MARKUP.replace("&amp;", "&");
    assert_eq!(browser.texts(".prose"), [format!("{decoded} {MARKUP} `"), decoded]);
    assert_eq!(browser.complaints(), json!([]));
}

#[test]
#[ignore = "needs chromium and chromedriver"]
fn an_image_is_well_formed_and_its_text_fits_its_boxes() {
    let browser = Browser::start();
    let command = ["graph", "--format", "svg", "--max-nodes", "30", "corpus/control.lc", "corpus/paper.stk"];
    for flag in ["--ascii", "--extensional"] {
        browser.open("graph.svg", &run(&[&command[..], &[flag]].concat()).stdout);
        assert_eq!(browser.value("document.querySelector('parsererror')"), json!(null));
        assert!(browser.texts(".node").len() > 50);
        let overflows =
            "(text) => text.getBBox().width > text.parentNode.querySelector('rect').getBBox().width";
        assert_eq!(browser.value(&format!("shown('.node text').filter({overflows}).length")), 0);
    }
}
