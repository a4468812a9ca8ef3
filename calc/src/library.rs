//! The calculi that come with the program as files. Each is read when it is first asked for.

use crate::shipped::source;
pub use crate::shipped::{NAMES, text};
use crate::{Calculus, sections};

/// Its [`description`](Calculus::description), without reading the rest.
pub fn description(name: &str) -> Option<String> {
    text(name).map(sections::description)
}

/// The calculus of this name.
pub fn get(name: &str) -> Option<&'static Calculus> {
    crate::read(&source(name)?, &mut |_, _| Err("it is not in the library".to_owned())).ok()
}
