//! What the export says, and that Coq accepts it. The tests that need `coqc` are ignored.

mod accepted;
mod coqc;
mod meaning;
mod statement;

use std::path::{Path, PathBuf};

use certify::{Certification, Standing};
use notation::Source;
use translate::{BuiltIn, Calculus, Checker, Encoding, Property, Translation};

fn path(name: &str) -> PathBuf {
    let folder = if name.contains('/') { "../examples" } else { "tests/export/data" };
    Path::new(env!("CARGO_MANIFEST_DIR")).join(folder).join(name)
}

/// A built-in encoding, one in `data`, one under `examples`, or the text of one.
fn encoding(name: &str) -> Encoding {
    let source = match BuiltIn::named(name) {
        Some(built_in) => return Encoding::clone(built_in.encoding()),
        None if name.contains("=>") => Source::new(path("inline.enc").to_str().unwrap(), name),
        None => Source::read(path(name)).unwrap(),
    };
    Encoding::read(&source).unwrap_or_else(|error| panic!("{}", error.render(false)))
}

/// The claim about an encoding, or about the identity on a calculus in `data`.
fn claim(name: &str, property: Property) -> Checker {
    if name.ends_with(".calc") {
        let calculus = Calculus::read(&Source::read(path(name)).unwrap());
        let calculus = calculus.unwrap_or_else(|error| panic!("{}", error.render(false)));
        return Checker::new(property, Translation::identity(calculus));
    }
    Checker::new(property, Translation::by(encoding(name)))
}

fn with_rules(checker: Checker, names: &[&str]) -> Checker {
    let rules = checker.translation().source().system.select(names).unwrap();
    checker.with_source_rules(Some(rules))
}

/// The claim about just the source rules that are proved, if there are any.
fn proved_part(checker: Checker) -> Option<Checker> {
    let by_rule = Certification::unrefuted(&checker).unwrap().by_rule();
    let rules = checker.source_rules().filtered(|rule| by_rule.contains(&(rule, Standing::Proved)));
    rules.iter().next().map(|_| checker.with_source_rules(Some(rules)))
}

fn try_export(checker: &Checker) -> Result<String, coq::Refusal> {
    coq::export(&Certification::unrefuted(checker).unwrap())
}

fn export(checker: &Checker) -> String {
    let text = checker.translation().encoding().map_or("", Encoding::text);
    try_export(checker).unwrap_or_else(|refusal| panic!("{refusal}\n{text}"))
}

/// All that a reader must trust.
fn statement(file: &str) -> &str {
    file.split_once("(** * The proof *)").unwrap().0
}
