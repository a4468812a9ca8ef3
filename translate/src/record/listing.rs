//! What `calculi` and `encodings` list.

use serde::Serialize;

use crate::{BuiltIn, Calculus};

/// A calculus, with the file that defines it.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct CalculusRecord {
    /// Its name.
    pub name: &'static str,
    /// `built-in`, `library` or `file`.
    pub origin: &'static str,
    /// What it is, in a line.
    pub about: &'static str,
    /// The extensions of its files of terms.
    pub extensions: &'static [&'static str],
    /// The names of its rules.
    pub rules: Vec<&'static str>,
    /// Its `.calc` file.
    pub text: String,
}

impl From<&Calculus> for CalculusRecord {
    fn from(calculus: &Calculus) -> Self {
        let origin: &str = match calculus {
            _ if calculus.is_built_in() => "built-in",
            _ if calculus.is_from_file() => "file",
            _ => "library",
        };
        Self {
            name: calculus.name,
            origin,
            about: calculus.about(),
            extensions: calculus.extensions,
            rules: calculus.system.rules.iter().map(|rule| rule.name).collect(),
            text: calculus.text(),
        }
    }
}

/// A built-in encoding, with the file that defines it.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct EncodingRecord {
    /// Its name.
    pub name: &'static str,
    /// The name of its source.
    pub from: &'static str,
    /// The name of its target.
    pub to: &'static str,
    /// What it is, in a line.
    pub about: &'static str,
    /// Its `.enc` file.
    pub text: String,
}

impl From<&BuiltIn> for EncodingRecord {
    fn from(encoding @ BuiltIn { name, source, target, about, .. }: &BuiltIn) -> Self {
        Self { name, from: source.name, to: target.name, about, text: encoding.text().to_string() }
    }
}
