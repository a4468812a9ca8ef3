//! Any bytes, as a calculus file and, after a line `====`, as its terms: no panic, each error has its
//! place, the calculus is written out and read back, and whatever is read prints and reads back the same.
//! Calculi are never freed, so run it with `-detect_leaks=0`.

#![no_main]

use calc::Calculus;
use notation::{Item, Reader, Source, Style};
use rewrite::Expr;

const MAX_NODES: u64 = 2_000;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(source) = Source::from_bytes("fuzz", bytes) else { return };
    let (file, terms) = source.text().split_once("\n====\n").unwrap_or((source.text(), ""));
    let calculus = match calc::read(&Source::new("fuzz.calc", file), &mut |_, _| Err("no file".into())) {
        Ok(calculus) => calculus,
        Err(error) => return assert!(error.line_column().is_some() && error.help_text().is_some()),
    };
    let written = calc::write("copy", "", calculus.system()).unwrap();
    if let Err(error) = calc::from_texts(&[&written]) {
        panic!("{written}\n{}", error.render(false));
    }
    for item in Reader::new(calculus.notation()).with_prelude("", true).read(&Source::new("terms", terms)) {
        match item {
            Ok(Item::Expression(input)) if input.expr().size() <= MAX_NODES => check(calculus, input.expr()),
            Ok(_) => {}
            Err(error) => assert!(error.line_column().is_some()),
        }
    }
});

fn check(calculus: &'static Calculus, expr: &Expr) {
    let notation = calculus.notation();
    assert!(notation.print(expr, Style::LATEX).is_ascii());
    for style in [Style::UNICODE, Style::ASCII] {
        let source = Source::new("printed", notation.print(expr, style));
        let read = Reader::new(notation).expecting(expr.sort()).read_expression(&source, source.span());
        assert_eq!(read.as_ref().map(|input| input.expr()).ok(), Some(expr), "{}", source.text());
    }
    for reduct in calculus.system().rules.iter().filter_map(|rule| rule.contract(expr)) {
        assert_eq!((reduct.sort(), reduct.reach()), (expr.sort(), 0));
    }
}
