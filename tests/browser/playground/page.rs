//! The playground in a browser. Each of its moves waits until the page has done its work.

use std::ops::Deref;

use serde_json::{Value, json};

use super::server::Server;
use crate::browser::driver::Browser;

pub const TERM: &str = "#term-editor textarea";
pub const ENCODING: &str = "#encoding-editor textarea";

pub struct Page {
    pub browser: Browser,
    pub server: Server,
}

impl Deref for Page {
    type Target = Browser;

    fn deref(&self) -> &Browser {
        &self.browser
    }
}

impl Page {
    pub fn start() -> Self {
        let page = Self { browser: Browser::start(), server: Server::start() };
        page.follow("");
        page
    }

    /// Loads the page afresh, with this after its address.
    pub fn follow(&self, fragment: &str) {
        self.visit("about:blank");
        self.visit(&format!("{}{fragment}", self.server.url));
        self.settle();
    }

    pub fn settle(&self) {
        self.wait_until("document.body.ariaBusy === 'false' && shown('#loading').length === 0");
    }

    pub fn click(&self, selector: &str) {
        self.browser.click(selector);
        self.settle();
    }

    pub fn choose(&self, select: &str, value: &str) {
        self.click(&format!("{select} option[value='{value}']"));
    }

    pub fn press(&self, key: &str) {
        self.browser.press(key);
        self.settle();
    }

    pub fn paste(&self, selector: &str, text: &str) {
        self.browser.paste(selector, text);
        self.settle();
    }

    pub fn reload(&self) {
        self.browser.reload();
        self.settle();
    }

    pub fn download(&self, format: &str, name: &str) -> String {
        self.ask_for(format);
        self.downloaded(name)
    }

    pub fn ask_for(&self, format: &str) {
        self.click("[popovertarget=downloads]");
        let tab = self.value("document.body.dataset.view");
        self.click(&format!(".for-{} [data-format={format}]", tab.as_str().unwrap()));
    }

    /// That of the first visible match.
    #[track_caller]
    pub fn text(&self, selector: &str) -> String {
        let first = self.texts(selector).into_iter().next();
        first.unwrap_or_else(|| panic!("no {selector} in: {:.2000}", self.texts("main").concat()))
    }

    pub fn term(&self) -> String {
        self.text("#term .term")
    }

    pub fn field(&self, selector: &str) -> Value {
        self.value(&format!("document.querySelector({selector:?}).value"))
    }

    /// Asserts that no script has failed, and that nothing was blocked or missing.
    #[track_caller]
    pub fn finish(self) {
        assert_eq!(self.complaints(), json!([]));
    }
}
