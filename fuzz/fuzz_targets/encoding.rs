//! Any bytes as an encoding file: no panic, and an accepted encoding gives well-formed expressions.

#![no_main]

use notation::{Source, Style};
use rewrite::{Expr, Limits};
use translate::{Encoding, Translation};

/// Between them they have each constructor of each source. A source reads only some.
const TERMS: [&str; 3] = [r"\x. mu a. [a] x (\y. y x)", r"\x. mu a. [top] x", r"\x. C (\k. k x)"];

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let encoding: Encoding = match Source::from_bytes("fuzz", bytes).and_then(|file| Encoding::read(&file)) {
        Ok(encoding) => encoding,
        Err(error) => return assert!(error.render(false).starts_with("error")),
    };
    let (source, target) = (encoding.source(), encoding.target());
    let translation = Translation::by(encoding);
    for term in TERMS.iter().filter_map(|text| source.notation.parse(text).ok()) {
        let Ok(translated) = translation.apply(&term, &Limits::default().with_max_nodes(10_000)) else {
            continue;
        };
        let image: &Expr = &translated.expr;
        assert_eq!(image.reach(), 0, "a variable has escaped its binder");
        let text: String = target.print(image, Style::ASCII);
        assert_eq!(target.notation.parse(&text).as_ref().ok(), Some(image), "{text}");
    }
});
