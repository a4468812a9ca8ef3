//! The calculi that come with the program as files. Each is read when it is first asked for.

use notation::Source;

use crate::{Calculus, sections};

macro_rules! files {
    ($($name:literal),+ $(,)?) => {
        /// Their names.
        pub const NAMES: &[&str] = &[$($name),+];
        const TEXTS: &[&str] = &[$(include_str!(concat!("../library/", $name, ".calc"))),+];
    };
}

files![
    "lambda",
    "lambda-value",
    "lambda-pairs",
    "lambda-mu-value",
    "lambda-mu-free",
    "lambda-bar-mu",
    "lambda-bar-mu-name",
    "lambda-bar-mu-value",
    "stack-extended",
    "shift-reset",
];

/// The file of this name.
pub fn text(name: &str) -> Option<&'static str> {
    NAMES.iter().position(|&known| known == name).map(|position| TEXTS[position])
}

/// Its [`description`](Calculus::description), without reading the rest.
pub fn description(name: &str) -> Option<String> {
    text(name).map(sections::description)
}

/// The calculus of this name.
pub fn get(name: &str) -> Option<&'static Calculus> {
    crate::read(&source(name)?, &mut |_, _| Err("it is not in the library".to_owned())).ok()
}

pub(crate) fn source(name: &str) -> Option<Source> {
    text(name).map(|text| Source::new(format!("{name}.calc"), text))
}
