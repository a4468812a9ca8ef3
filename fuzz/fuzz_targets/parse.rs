//! Any bytes, in every calculus: no panic, and whatever is read prints and reads back the same.

#![no_main]

use notation::{Input, Item, Source, Style, respell};
use translate::Calculus;

/// Larger expressions, which a few doubling definitions make, only slow the search.
const MAX_NODES: u64 = 2_000;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(source) = Source::from_bytes("fuzz", bytes) else { return };
    let formula = respell(source.text());
    assert!(source.text().get(formula.original(0..formula.text().len()).range()).is_some());
    for calculus in Calculus::ALL {
        let mut reader =
            calculus.reader().single_letter(bytes.len() % 4 == 0).with_prelude("", bytes.len() % 3 == 0);
        for item in reader.read(&source) {
            match item {
                Ok(Item::Expression(input) | Item::Definition(_, input)) => read_back(calculus, &input),
                Ok(Item::Comment(_)) => {}
                Err(error) => assert!(error.line_column().is_some() && error.render(false).len() < 2_000),
            }
        }
    }
});

fn read_back(calculus: &Calculus, input: &Input) {
    assert!(input.warnings().iter().all(|warning| warning.render(false).starts_with("warning")));
    if input.expr().size() > MAX_NODES {
        return;
    }
    assert!(calculus.print(input.expr(), Style::LATEX).is_ascii());
    for style in [Style::UNICODE, Style::ASCII.abbreviated()] {
        let text: String = calculus.print(input.expr(), style);
        assert_eq!(calculus.notation.parse(&text).as_ref().ok(), Some(input.expr()), "{text}");
    }
}
