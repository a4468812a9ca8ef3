//! The value of `--from` and `--to`: a name, or the path of a `.calc` file.

use std::ffi::OsStr;
use std::path::Path;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::error::ErrorKind;
use translate::Calculus;

pub fn calculus_parser() -> impl TypedValueParser<Value = &'static Calculus> {
    CalculusParser
}

/// What the help lists after the names.
const ANY_FILE: &str = "FILE.calc";

#[derive(Clone)]
struct CalculusParser;

impl TypedValueParser for CalculusParser {
    type Value = &'static Calculus;

    fn parse_ref(
        &self,
        command: &clap::Command,
        arg: Option<&clap::Arg>,
        value: &OsStr,
    ) -> Result<Self::Value, clap::Error> {
        let written: String = match value.to_str().filter(|written| Calculus::is_path(written)) {
            Some(path) => path.to_owned(),
            None => PossibleValuesParser::new(Calculus::names().chain([ANY_FILE]))
                .parse_ref(command, arg, value)?,
        };
        Calculus::find(&written, Path::new("")).map_err(|error| {
            let shown: String = error.render(false);
            clap::Error::raw(ErrorKind::ValueValidation, shown.strip_prefix("error: ").unwrap_or(&shown))
        })
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        Some(Box::new(Calculus::names().chain([ANY_FILE]).map(PossibleValue::new)))
    }
}
