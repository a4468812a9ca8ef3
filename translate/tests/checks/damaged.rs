//! Seeded damage to the example files: each is refused with a place and a way out, or it works.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;

use notation::Diagnostic;
use rewrite::Strategy;
use translate::reduce::Reducer;

use super::*;

const FOLDERS: [&str; 7] = [
    "calc/library",
    "calc/tests/files/data",
    "examples/calculi",
    "examples/encodings",
    "examples/published",
    "tests/data/claims",
    "translate/tests/sweep/data",
];

const STRANGE: [&str; 16] = [
    "\0",
    "\r",
    "\t",
    "\u{2028}",
    "\u{301}",
    "é",
    "𝒞",
    "_",
    "'",
    "\\",
    "{",
    "}",
    "@size",
    "99999999999",
    "\n",
    "\n  ",
];

/// Those that can be read, without their comments.
fn examples<T>(extension: &str, read: fn(&Source) -> Result<T, Diagnostic>) -> Vec<Source> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let entries = FOLDERS.iter().flat_map(|folder| root.join(folder).read_dir().unwrap());
    let mut paths: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| path.extension().is_some_and(|own| own == extension));
    paths.sort();
    let sources = paths.iter().map(|path| {
        let text = std::fs::read_to_string(path).unwrap();
        let lines = text.lines().filter(|line| !line.starts_with("--") && !line.is_empty());
        Source::new(path.to_str().unwrap(), lines.map(|line| format!("{line}\n")).collect::<String>())
    });
    sources.filter(|source| read(source).is_ok()).collect()
}

/// Words, runs of spaces, and single characters.
fn tokens(text: &str) -> Vec<&str> {
    let (mut tokens, mut start) = (Vec::new(), 0);
    for ((_, last), (position, next)) in text.char_indices().zip(text.char_indices().skip(1)) {
        if !(last.is_alphanumeric() && next.is_alphanumeric() || (last, next) == (' ', ' ')) {
            tokens.push(&text[start..position]);
            start = position;
        }
    }
    tokens.push(&text[start..]);
    tokens
}

/// One token or line is dropped, doubled or replaced, or the file is cut short.
fn damaged(text: &str, other: &str, dice: &mut Generator) -> String {
    let by_lines = dice.pick(&[false, false, false, true]);
    let [mut parts, others] =
        [text, other].map(|text| if by_lines { text.split_inclusive('\n').collect() } else { tokens(text) });
    if parts.is_empty() {
        return other.into();
    }
    let at = dice.pick(&Vec::from_iter(0..parts.len()));
    match dice.pick(&Vec::from_iter(0..12)) {
        0 => parts.truncate(at),
        1 | 2 => drop(parts.remove(at)),
        3 => parts.insert(at, dice.pick(&STRANGE)),
        4 | 5 => parts.insert(at, dice.pick(&others)),
        6 | 7 => parts.insert(at, dice.pick(&parts)),
        8 => parts[at] = dice.pick(&others),
        _ => parts[at] = dice.pick(&parts),
    }
    parts.concat()
}

fn assert_robust<T>(extension: &str, read: fn(&Source) -> Result<T, Diagnostic>, works: fn(T)) {
    let (examples, mut dice) = (examples(extension, read), Generator::new(STACK.system, 1));
    let (mut accepted, mut faults) = (0, Vec::new());
    for round in 0..scaled(1_000) {
        let [original, other] = [dice.pick(&examples), dice.pick(&examples)];
        let text = (0..=round % 3)
            .fold(original.text().to_owned(), |text, _| damaged(&text, other.text(), &mut dice));
        let source = Source::new(original.name(), text.as_str());
        let attempt = || match read(&source) {
            Ok(read) => {
                accepted += 1;
                works(read);
            }
            Err(error) => {
                let is_placed = error.line_column().is_some() || text.trim().is_empty();
                assert!(is_placed && error.help_text().is_some(), "{}", error.render(false));
                assert!(!error.render(false).contains("--from"), "{}", error.render(false));
            }
        };
        faults.extend(catch_unwind(AssertUnwindSafe(attempt)).err().map(|_| text));
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
    assert!((scaled(50)..scaled(900)).contains(&accepted), "{accepted} were accepted");
}

fn small_terms(calculus: &Calculus) -> Vec<Expr> {
    use translate::sweep::{Selection, Terms};
    let terms = [4, 7, 12].map(|size| Terms::new(calculus, Selection::Random { count: 3, size, seed: 1 }));
    terms.iter().flatten().flat_map(Terms::iter).collect()
}

fn assert_closed_and_readable(calculus: &Calculus, expr: &Expr) {
    assert!(expr.reach() == 0 && expr.free_variables().is_empty(), "{expr:?}");
    for style in [Style::UNICODE, Style::ASCII] {
        let text = Source::new("printed", calculus.print(expr, style));
        match calculus.reader().expecting(expr.sort()).read_expression(&text, text.span()) {
            Ok(read) => assert_eq!(read.expr(), expr, "{}", text.text()),
            // Some grammars have a text with two readings, whatever its parentheses.
            Err(error) => assert!(error.to_string().contains("two readings"), "{}", error.render(false)),
        }
    }
}

#[test]
fn a_damaged_calculus_is_refused_or_works() {
    assert_robust("calc", Calculus::read, |calculus| {
        let limits = Limits::default().with_max_steps(5).with_max_nodes(500);
        let reducer = Reducer::new(calculus, calculus.system.reductions(true), Strategy::Normal, limits);
        for term in small_terms(calculus) {
            assert_closed_and_readable(calculus, &term);
            assert_closed_and_readable(calculus, &reducer.reduce(&term).result);
        }
    });
}

#[test]
fn a_damaged_encoding_is_refused_or_works() {
    assert_robust("enc", Encoding::read, |encoding| {
        let (translation, limits) = (Translation::by(encoding), Limits::default().with_max_nodes(2_000));
        for term in small_terms(translation.source()) {
            if let Ok(translated) = translation.apply(&term, &limits) {
                assert_closed_and_readable(translation.target(), &translated.expr);
            }
        }
    });
}
