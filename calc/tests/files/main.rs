//! Calculus files: what they mean, how their terms are written, and their mistakes.

mod latex;
mod meaning;
mod mistakes;
mod round_trip;
mod terms;

use calc::Calculus;
use notation::{Diagnostic, Source};
use rewrite::System;

static BUILT_IN: [(&str, &System); 5] = [
    ("lambda-mu", &lambda_mu::SYSTEM),
    ("lambda-mu-top", &lambda_mu_top::SYSTEM),
    ("lambda-c", &lambda_c::SYSTEM),
    ("lambda-c-value", &lambda_c::BY_VALUE),
    ("stack", &stack_core::SYSTEM),
];

fn resolve(name: &str, _: &Source) -> Result<Source, String> {
    let text = match BUILT_IN.iter().find(|(known, _)| *known == name) {
        Some((_, system)) => calc::write(name, "", system),
        None => std::fs::read_to_string(format!("tests/files/data/{name}")).ok(),
    };
    Ok(Source::new(name, text.ok_or("there is no such file")?))
}

fn read(text: &str) -> Result<&'static Calculus, Diagnostic> {
    calc::read(&Source::new("mine.calc", text), &mut resolve)
}

/// A calculus of the library, a built-in one through its text, or a file in `data`.
fn named(name: &str) -> &'static Calculus {
    calc::library::get(name).unwrap_or_else(|| {
        let source = resolve(name, &Source::new("", "")).unwrap();
        calc::read(&source, &mut resolve).unwrap_or_else(|error| panic!("{}", error.render(false)))
    })
}
