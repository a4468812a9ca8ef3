//! What is proved, what is not, and that nothing false is.

mod confluence;
mod forgeries;
mod soundness;
mod theorems;

use std::num::NonZeroUsize;
use std::path::Path;

use certify::Certification;
use notation::Source;
use translate::{BuiltIn, Checker, Encoding, Property, Translation};

/// A built-in encoding, one under `examples`, or the text of one, whose paths start at this folder.
fn encoding(name: &str) -> Encoding {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR"));
    let source = match BuiltIn::named(name) {
        Some(built_in) => return Encoding::clone(built_in.encoding()),
        None if name.contains("=>") => {
            Source::new(folder.join("tests/proofs/inline.enc").to_str().unwrap(), name)
        }
        None => Source::read(folder.join("../examples").join(name)).unwrap(),
    };
    Encoding::read(&source).unwrap_or_else(|error| panic!("{}", error.render(false)))
}

fn claim(name: &str, property: Property) -> Checker {
    Checker::new(property, Translation::by(encoding(name)))
}

/// With the search for a counterexample. Whatever it says, `verify` must agree.
fn certified(checker: &Checker) -> Certification {
    replayed(Certification::of(checker, NonZeroUsize::MIN).unwrap())
}

/// Without that search.
fn attempted(checker: &Checker) -> Certification {
    replayed(Certification::unrefuted(checker).unwrap())
}

fn replayed(certification: Certification) -> Certification {
    let json = certification.to_json();
    let confirmed =
        certify::verify(&json, &Default::default()).unwrap_or_else(|rejection| panic!("{rejection}\n{json}"));
    assert_eq!(confirmed.standing, certification.standing());
    certification
}

fn proved_rules(certification: &Certification) -> Vec<&'static str> {
    let by_rule = certification.by_rule().into_iter();
    by_rule
        .filter(|(_, standing)| *standing == certify::Standing::Proved)
        .map(|(rule, _)| rule.name)
        .collect()
}
