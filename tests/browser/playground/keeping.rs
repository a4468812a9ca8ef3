//! Links and reloads.

use serde_json::{Value, json};

use super::page::{ENCODING, Page, TERM};
use crate::support::root;

fn share(page: &Page) -> String {
    page.click("#share");
    let link = page.field("#link");
    page.click("#sharing button:last-child");
    link.as_str().unwrap().strip_prefix(&page.server.url).unwrap().to_owned()
}

/// All that is typed, chosen and shown.
fn sight(page: &Page) -> Value {
    page.value(
        "[[...document.querySelectorAll('textarea, [data-field]:not(#subject)')].map((it) => [it.value, it.checked]),
          shown('#stage')[0].innerText]",
    )
}

#[test]
#[ignore = "needs chromium, and the site"]
fn a_link_and_a_reload_keep_everything() {
    let page = Page::start();
    page.choose("#examples", "examples/calculi/church.enc");
    page.click("[data-tab=step]");
    page.choose("#target", "encoding");
    page.paste(TERM, "-- Two *ways*\nif true then (\\x. x) y else z");
    page.choose("#strategy", "applicative");
    ["#next", "#undo", ".redexes [data-redex='0']", "#literal"].into_iter().for_each(|part| page.click(part));
    let (before, link) = (sight(&page), share(&page));
    assert!(link.starts_with("#v1.") && page.term() == "(λx.x) y");
    page.reload();
    assert_eq!(sight(&page), before);
    // A later visit, with no entry in the history.
    page.follow("");
    assert_eq!(sight(&page), before);

    let other = Page::start();
    other.paste(TERM, "my own work");
    other.follow(&link);
    assert_eq!(sight(&other), before);
    other.go_back();
    other.wait_until("shown('#term .term')[0]?.textContent.trim() === 'my own work'");

    other.follow(&link[..link.len() - 9]);
    assert!(other.text("#notice").starts_with("This link is damaged"));
    assert_eq!(other.field(TERM), "my own work");
    [page, other].into_iter().for_each(Page::finish);
}

#[test]
#[ignore = "needs chromium, and the site"]
fn links_of_version_1_open() {
    let page = Page::start();
    for line in std::fs::read_to_string(root().join("tests/data/links-v1.jsonl")).unwrap().lines() {
        let sample: Value = line.parse().unwrap();
        page.follow(&format!("#{}", sample["link"].as_str().unwrap()));
        assert_eq!(
            [&page.field(TERM), &page.field(ENCODING)],
            [&sample["state"]["text"], &sample["state"]["encoding"]]
        );
        assert_eq!(page.text("#term .term, .verdict .badge"), sample["shows"]);
    }
    page.finish();
}

#[test]
#[ignore = "needs chromium, and the site"]
fn what_a_link_holds_stays_text() {
    const MARKUP: &str = r#"<img src="x"><script>document.title='run'</script>"#;
    let page = Page::start();
    let elements = "document.querySelectorAll('main :is(img, script, a, iframe)').length";
    page.click("[data-tab=check]");
    page.click("[data-like='']");
    page.paste("#files input", &format!("{MARKUP}.calc"));
    page.paste("#rules", MARKUP);
    assert!(page.text("#check-problems").contains("<img"));
    page.click("[data-tab=step]");
    page.paste(TERM, &format!("-- {MARKUP} [here](javascript:x)\n(\\x. x) y\n{MARKUP}"));
    let link = share(&page);
    page.follow(&link);
    assert!(page.text("#calculus").contains(MARKUP) && !page.texts("#step-problems li").is_empty());
    assert_eq!(page.value(elements), 0);
    page.paste(TERM, &format!("-- {MARKUP} [here](javascript:x)\n(\\x. x) y"));
    page.follow(&share(&page));
    assert!(page.text("#prose").starts_with("<img src=\"x\"><script>"), "{}", page.text("#prose"));
    page.click("[data-tab=check]");
    assert_eq!(page.value(&format!("[{elements}, document.title]")), json!([0, "stackcalc playground"]));
    page.finish();
}
