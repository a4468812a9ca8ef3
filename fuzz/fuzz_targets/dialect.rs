//! Any bytes, in every dialect and as judgements: no panic, and each message points into the user's own text.

#![no_main]

use dialects::Dialect;
use dialects::judgement::{self, Claim};
use notation::{Diagnostic, Item, Source};
use translate::Calculus;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(source) = Source::from_bytes("fuzz", bytes) else { return };
    let is_placed = |message: &Diagnostic| {
        message.span().is_some_and(|span| source.text().get(span.range()).is_some())
            && message.render(false).len() < 2_000
    };
    for dialect in Dialect::ALL {
        let calculus: &Calculus = if bytes.len() % 3 == 0 { Calculus::LAMBDA_C } else { dialect.calculus() };
        let mut reader = dialect.reader(calculus, false);
        let rewritten: Source = dialect.rewrite(&source, calculus, &reader).unwrap();
        for item in reader.read(&rewritten) {
            match item {
                Ok(Item::Expression(input) | Item::Definition(_, input)) => {
                    assert!(input.warnings().iter().all(is_placed))
                }
                Ok(Item::Comment(_)) => {}
                Err(error) => assert!(is_placed(&error)),
            }
        }
    }
    for calculus in [Calculus::LAMBDA_MU, Calculus::STACK] {
        for item in calculus.reader().read(&judgement::subjects(&source, calculus)) {
            let error: Option<Diagnostic> = match item {
                Ok(Item::Expression(input)) => Claim::of(&input, calculus).err(),
                other => other.err(),
            };
            assert!(error.iter().all(is_placed));
        }
    }
});
