//! All that the playground in the browser does, as one function from JSON to JSON.
//!
//! A request holds the whole state of the page and one action, and nothing is kept between two requests. So the
//! page may end its worker at any time, and loses nothing. The scripts in `web` only show the replies.
//!
//! ```
//! let request = r#"{"state": {"text": "(\\x. x) y"}, "action": {"kind": "step", "command": "run"}}"#;
//! assert!(playground::answer(request).contains("A normal form, after 1 step"));
//! ```

mod check;
mod claim;
mod download;
mod link;
mod menu;
mod problem;
mod program;
mod state;
mod stepper;
mod tree;

use notation::Diagnostic;
use serde::{Deserialize, Serialize};

use state::State;

#[derive(Deserialize)]
struct Request {
    #[serde(default)]
    state: State,
    action: Action,
}

#[derive(Deserialize)]
#[serde(tag = "kind", rename_all = "kebab-case")]
enum Action {
    Step {
        command: stepper::Command,
        /// Translating takes the most room on the call stack, so after an overflow the page asks again without.
        #[serde(default)]
        is_shallow: bool,
    },
    /// Where a run that was too long to trace ends.
    Outlook,
    Check {
        patience: check::Patience,
    },
    AddCalculus {
        like: Option<claim::End>,
    },
    Menu,
    Welcome,
    Example {
        path: String,
    },
    Share,
    Follow {
        link: String,
    },
    Download {
        format: download::Format,
    },
}

#[derive(Serialize)]
#[serde(untagged)]
enum Reply {
    Stepped(Box<stepper::View>),
    Outlook(stepper::Outlook),
    Checked(Box<check::View>),
    Opened { state: Box<State> },
    Menu { groups: Vec<menu::Group> },
    Link { link: String },
    File(download::File),
    Refused { refusal: String },
}

/// The reply to a request. One that cannot be met has the field `refusal`.
#[cfg_attr(target_family = "wasm", wasm_bindgen::prelude::wasm_bindgen)]
pub fn answer(request: &str) -> String {
    let request =
        serde_json::from_str(request).map_err(|error| Diagnostic::error(format!("a bad request: {error}")));
    let reply: Reply =
        request.and_then(reply).unwrap_or_else(|error| Reply::Refused { refusal: problem::sentence(&error) });
    serde_json::to_string(&reply).unwrap_or_default()
}

fn reply(Request { state, action }: Request) -> Result<Reply, Diagnostic> {
    let opened = |state: State| Reply::Opened { state: Box::new(state) };
    Ok(match action {
        Action::Step { command, is_shallow } => {
            Reply::Stepped(Box::new(stepper::view(&state, command, is_shallow)))
        }
        Action::Outlook => Reply::Outlook(stepper::outlook(&state)?),
        Action::Check { patience } => Reply::Checked(Box::new(check::view(&state, patience))),
        Action::AddCalculus { like } => opened(claim::with_calculus(state, like)?),
        Action::Menu => Reply::Menu { groups: menu::groups() },
        Action::Welcome => opened(menu::welcome()),
        Action::Example { path } => opened(menu::open(state, &path)?),
        Action::Share => Reply::Link { link: link::write(&state)? },
        Action::Follow { link } => opened(link::read(&link)?),
        Action::Download { format } => Reply::File(download::file(&state, format)?),
    })
}
