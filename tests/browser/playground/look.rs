//! How the site looks, and what it takes to load it.

use serde_json::json;

use super::page::Page;
use super::server::site;

#[test]
#[ignore = "needs chromium, and the site"]
fn each_screen_follows_the_theme_and_fits() {
    let page = Page::start();
    let green = |part: &str| format!(r"Number(getComputedStyle(document.body).{part}.match(/\d+/g)[1])");
    let is_dark = || page.value(&format!("{} < {}", green("backgroundColor"), green("color"))) == true;
    page.click("#next");
    page.screenshot("playground");
    for (name, example) in [("step", "lessons/1-callcc.lmu"), ("check", "examples/encodings/no-cdr.enc")] {
        page.choose("#examples", example);
        if name == "step" {
            page.click("#run");
        }
        for (width, height, scheme) in [(340, 740, "dark"), (800, 600, "light"), (1920, 1080, "light")] {
            page.resize(width, height);
            page.set_media("screen", scheme);
            assert_eq!(is_dark(), scheme == "dark");
            assert_eq!(
                page.value("document.documentElement.scrollWidth - document.documentElement.clientWidth"),
                0
            );
            page.screenshot(&format!("playground-{name}-{width}"));
        }
    }
    page.click(".theme");
    page.reload();
    assert!(is_dark());
    page.finish();
}

#[test]
#[ignore = "needs chromium, and the site"]
fn the_site_is_small_and_needs_no_other() {
    let files = std::fs::read_dir(site()).unwrap().map(|entry| entry.unwrap().metadata().unwrap().len());
    let bytes: u64 = files.sum();
    assert!(bytes < 1_500_000, "{bytes} bytes");

    let page = Page::start();
    page.click("[data-tab=check]");
    let loaded = "performance.getEntriesByType('resource').map((entry) => entry.name)";
    let foreign = format!("{loaded}.filter((name) => !name.startsWith({:?}))", page.server.url);
    assert_eq!(page.value(&foreign), json!([]));
    // The policy would refuse any other site, and the browser would then complain.
    let policy = page.value("document.querySelector('[http-equiv=Content-Security-Policy]').content");
    assert!(
        policy
            .as_str()
            .is_some_and(|policy| policy.starts_with("default-src 'none'") && !policy.contains("http"))
    );
    let modules =
        page.server.requests.lock().unwrap().iter().filter(|path| path.ends_with(".wasm.gz")).count();
    assert_eq!(modules, 1);
    page.finish();
}
