//! Chromium, driven through a chromedriver of our own on loopback.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::{Ipv4Addr, TcpStream};
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use serde_json::{Value, json};
use tempfile::TempDir;

pub const LEFT: &str = "\u{e012}";
pub const RIGHT: &str = "\u{e014}";
pub const END: &str = "\u{e010}";
pub const PAGE_UP: &str = "\u{e00e}";
pub const PAGE_DOWN: &str = "\u{e00f}";
pub const TAB: &str = "\u{e004}";
pub const HOME: &str = "\u{e011}";
pub const ESCAPE: &str = "\u{e00c}";
pub const ENTER: &str = "\u{e007}";

const FLAGS: [&str; 7] = [
    "--headless",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
];

pub struct Browser {
    driver: Child,
    port: u16,
    /// The path of the session, once there is one.
    session: String,
    folder: TempDir,
}

impl Browser {
    pub fn start() -> Self {
        let spawned = Command::new("chromedriver").arg("--port=0").stdout(Stdio::piped()).spawn();
        let driver: Child = spawned.expect("chromedriver is on PATH (Debian: chromium, chromium-driver)");
        let mut browser = Self { driver, port: 0, session: String::new(), folder: TempDir::new().unwrap() };
        let mut lines = BufReader::new(browser.driver.stdout.as_mut().unwrap()).lines().map_while(Result::ok);
        let port = lines
            .find_map(|line| line.split_once("successfully on port ")?.1.trim_end_matches('.').parse().ok());
        browser.port = port.expect("chromedriver names its port");
        // As root, Chromium does not start with its sandbox on.
        let is_root: bool = Command::new("id").arg("-u").output().is_ok_and(|id| id.stdout == b"0\n");
        let flags: Vec<&str> = FLAGS.into_iter().chain(is_root.then_some("--no-sandbox")).collect();
        let saving = json!({
            "download.default_directory": browser.folder.path(),
            "profile.default_content_setting_values.automatic_downloads": 1,
        });
        let options = json!({ "args": flags, "prefs": saving });
        let wanted = json!({ "goog:chromeOptions": options, "goog:loggingPrefs": { "browser": "WARNING" } });
        let session: Value = browser.post("/session", json!({ "capabilities": { "alwaysMatch": wanted } }));
        browser.session = format!("/session/{}", session["sessionId"].as_str().unwrap());
        browser.resize(1280, 800);
        browser
    }

    /// Saves a page under a name, and opens that file.
    pub fn open(&self, name: &str, page: &str) {
        let path = self.folder.path().join(name);
        std::fs::write(&path, page).unwrap();
        self.visit(&format!("file://{}", path.display()));
    }

    pub fn visit(&self, url: &str) {
        self.post("/url", json!({ "url": url }));
    }

    /// Waits until a JavaScript expression is true.
    #[track_caller]
    pub fn wait_until(&self, condition: &str) {
        eventually(condition, || (self.value(condition) == true).then_some(()));
    }

    /// Waits for a download, and takes it.
    #[track_caller]
    pub fn downloaded(&self, name: &str) -> String {
        let path = self.folder.path().join(name);
        let text = eventually(name, || std::fs::read_to_string(&path).ok().filter(|text| !text.is_empty()));
        std::fs::remove_file(path).unwrap();
        text
    }

    /// Pastes a text over all that a field holds.
    pub fn paste(&self, selector: &str, text: &str) {
        // A script that no gesture started needs both.
        self.devtools(
            "Browser.grantPermissions",
            json!({ "permissions": ["clipboardReadWrite", "clipboardSanitizedWrite"] }),
        );
        self.value(&format!("[shown({selector:?})[0]].map((field) => [field.focus(), field.select()])"));
        self.value(&format!("navigator.clipboard.writeText({})", json!(text)));
        self.devtools("Input.dispatchKeyEvent", json!({ "type": "keyDown", "commands": ["paste"] }));
    }

    /// The value of a JavaScript expression, in which `shown(selector)` lists the visible elements.
    pub fn value(&self, expression: &str) -> Value {
        let shown = "const shown = (it) => [...document.querySelectorAll(it)].filter((one) => one.checkVisibility());";
        self.post("/execute/sync", json!({ "script": format!("{shown} return {expression}"), "args": [] }))
    }

    /// The text of each visible element that a selector matches.
    pub fn texts(&self, selector: &str) -> Vec<String> {
        serde_json::from_value(
            self.value(&format!("shown({selector:?}).map((one) => one.textContent.trim())")),
        )
        .unwrap()
    }

    pub fn click(&self, selector: &str) {
        let found: Value = self.post("/element", json!({ "using": "css selector", "value": selector }));
        let element: &str = found.as_object().and_then(|found| found.values().next()?.as_str()).unwrap();
        self.post(&format!("/element/{element}/click"), json!({}));
    }

    pub fn press(&self, key: &str) {
        let stroke = ["keyDown", "keyUp"].map(|kind| json!({ "type": kind, "value": key }));
        self.post("/actions", json!({ "actions": [{ "type": "key", "id": "keyboard", "actions": stroke }] }));
    }

    /// Moves the mouse to the middle of the first of some characters in an element.
    pub fn point_at(&self, selector: &str, characters: &str) {
        let place: Value = self.value(&format!(
            "(() => {{
                const walker = document.createTreeWalker(shown({selector:?})[0], NodeFilter.SHOW_TEXT), texts = [];
                while (walker.nextNode()) texts.push(walker.currentNode);
                let offset = texts.map((text) => text.data).join('').indexOf({characters:?});
                const text = texts.find((text) => (offset -= text.length) < 0), range = new Range();
                range.setStart(text, offset + text.length);
                range.setEnd(text, offset + text.length + 1);
                const box = range.getBoundingClientRect();
                return [box.x + box.width / 2, box.y + box.height / 2].map(Math.round);
            }})()"
        ));
        let moves = json!([{ "type": "pointerMove", "x": place[0], "y": place[1] }]);
        self.post("/actions", json!({ "actions": [{ "type": "pointer", "id": "mouse", "actions": moves }] }));
    }

    pub fn reload(&self) {
        self.post("/refresh", json!({}));
    }

    pub fn go_back(&self) {
        self.post("/back", json!({}));
    }

    pub fn resize(&self, width: u32, height: u32) {
        let screen = json!({ "width": width, "height": height, "deviceScaleFactor": 1, "mobile": false });
        self.emulate("setDeviceMetricsOverride", screen);
    }

    /// Sets `screen` or `print`, and the system's `light` or `dark`.
    pub fn set_media(&self, media: &str, scheme: &str) {
        let features = json!([{ "name": "prefers-color-scheme", "value": scheme }]);
        self.emulate("setEmulatedMedia", json!({ "media": media, "features": features }));
    }

    pub fn disable_scripts(&self) {
        self.emulate("setScriptExecutionDisabled", json!({ "value": true }));
    }

    /// What the pages have logged since the last call: errors of scripts, and anything that was blocked.
    pub fn complaints(&self) -> Value {
        self.post("/se/log", json!({ "type": "browser" }))
    }

    /// Saves a picture of the window, if the variable `SCREENSHOTS` names a folder for it.
    pub fn screenshot(&self, name: &str) {
        let Some(folder) = std::env::var_os("SCREENSHOTS") else { return };
        let encoded: Value = self.request("GET", "/screenshot", "").unwrap();
        let file = std::fs::File::create(Path::new(&folder).join(format!("{name}.png"))).unwrap();
        let mut decoder =
            Command::new("base64").arg("-d").stdin(Stdio::piped()).stdout(file).spawn().unwrap();
        decoder.stdin.take().unwrap().write_all(encoded.as_str().unwrap().as_bytes()).unwrap();
        assert!(decoder.wait().unwrap().success());
    }

    fn emulate(&self, command: &str, params: Value) {
        self.devtools(&format!("Emulation.{command}"), params);
    }

    fn devtools(&self, command: &str, params: Value) {
        self.post("/goog/cdp/execute", json!({ "cmd": command, "params": params }));
    }

    fn post(&self, path: &str, body: Value) -> Value {
        let value: Value = self.request("POST", path, &body.to_string()).unwrap();
        assert!(value.get("error").is_none(), "{path} with {body}: {}", value["message"]);
        value
    }

    fn request(&self, method: &str, path: &str, body: &str) -> std::io::Result<Value> {
        let Self { port, session, .. } = self;
        let mut stream = TcpStream::connect((Ipv4Addr::LOCALHOST, *port))?;
        stream.set_read_timeout(Some(Duration::from_secs(120)))?;
        let head = format!("{method} {session}{path} HTTP/1.1\r\nHost: 127.0.0.1:{port}\r\n");
        stream.write_all(format!("{head}Content-Length: {}\r\n\r\n{body}", body.len()).as_bytes())?;
        let mut reply = BufReader::new(stream);
        let headers = reply.by_ref().lines().map_while(Result::ok).take_while(|line| !line.is_empty());
        let length = headers
            .filter_map(|line| line.to_lowercase().strip_prefix("content-length:")?.trim().parse().ok());
        let length: u64 = length.last().unwrap_or(0);
        Ok(serde_json::from_reader::<_, Value>(reply.take(length))?["value"].take())
    }
}

#[track_caller]
fn eventually<T>(what: &str, look: impl Fn() -> Option<T>) -> T {
    let start = Instant::now();
    loop {
        if let Some(found) = look() {
            return found;
        }
        assert!(start.elapsed() < Duration::from_secs(180), "waited in vain for {what}");
        std::thread::sleep(Duration::from_millis(25));
    }
}

impl Drop for Browser {
    fn drop(&mut self) {
        // Ending the session closes Chromium. After a failure there may be neither to end.
        let _ = self.request("DELETE", "", "");
        let _ = self.driver.kill();
        let _ = self.driver.wait();
    }
}
