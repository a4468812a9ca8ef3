//! What must neither freeze the page nor lose its text.

use super::page::{ENCODING, Page, TERM};
use crate::browser::driver::ESCAPE;

#[track_caller]
fn assert_works(page: &Page) {
    page.paste(TERM, r"(\x. x) y");
    page.click("#next");
    assert_eq!(page.term(), "y");
    assert!(page.texts("#notice").is_empty());
}

#[test]
#[ignore = "needs chromium, and the site"]
fn endless_and_long_runs_end_in_an_answer() {
    let page = Page::start();
    page.paste(TERM, "Omega");
    page.click("#run");
    assert!(page.text("#status").starts_with("A cycle"));

    // The result is too deep to translate, and still shown.
    page.paste(TERM, "mult 20 30");
    page.click("#run");
    assert!(page.text("#status").ends_with(": 600"), "{}", page.text("main"));
    page.paste(TERM, "mult 100 100");
    page.click("#run");
    assert!(page.text("#outlook").ends_with("which is 10000."), "{}", page.text("#outlook"));

    page.paste(TERM, r"(\x. x x x) (\x. x x x)");
    page.browser.click("#run");
    page.wait_until("shown('#status')[0].textContent.startsWith('Stopped')");
    page.press(ESCAPE);
    assert_works(&page);
    page.finish();
}

#[test]
#[ignore = "needs chromium, and the site"]
fn stop_ends_a_long_search() {
    let page = Page::start();
    page.browser.click("#examples [value='examples/published/plotkin-colon.enc']");
    page.wait_until("shown('.provisional').length + shown('#stop').length === 2");
    page.click("#stop");
    assert_eq!(
        (page.text("#notice span"), page.text(".verdict .badge")),
        ("Stopped.".into(), "unknown".into())
    );
    assert!(page.field(ENCODING).as_str().unwrap().contains("plotkin-colon"));
    page.click("[data-tab=step]");
    assert_works(&page);
    page.finish();
}

#[test]
#[ignore = "needs chromium, and the site"]
fn a_crash_and_a_huge_paste_lose_nothing() {
    let page = Page::start();
    let deep = format!("{}x{}", "f (".repeat(20_000), ")".repeat(20_000));
    page.paste(TERM, &deep);
    assert!(page.text("#notice").contains("Your text is safe"));
    page.reload();
    assert_eq!(page.field(TERM), deep);
    assert_works(&page);

    // This is more than the browser's storage takes.
    let huge = format!("{}\n", r"(\x. x) (\y. y y) ".repeat(50)).repeat(6_000);
    page.paste(TERM, &huge);
    page.reload();
    assert!(page.text(".too-long").contains("5,406,000 characters"));
    assert!(page.download("terms", "playground.term").ends_with(&huge));
    assert!(page.term().starts_with("(λx.x) (λy.y y)"));
    assert_works(&page);
    page.finish();
}
