//! The texts of the files that come with the program.

use notation::Source;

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

pub(crate) fn source(name: &str) -> Option<Source> {
    text(name).map(|text| Source::new(format!("{name}.calc"), text))
}
