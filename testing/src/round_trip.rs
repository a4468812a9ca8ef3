//! Printing and reading back, the same for every calculus.

use notation::{Notation, Reader, Source, Style};
use rewrite::{Expr, Sort, System};

use crate::Generator;

/// Names that clash with each other, with the names that a printer makes up, and with LaTeX.
const AWKWARD: &[&str] =
    &["x", "x", "x1", "x2", "x_1", "x'", "α", "é", "_x", "mux", "pi", "fun", "def", "try", "mu1", "Cs"];
/// Names that some calculus reserves, and spellings that are no names.
const FORBIDDEN: &[&str] =
    &["x", "x1", "_", "mu", "in", "top", "tp", "C", "A", "abort", "car", "nil", "a b", "λ", ""];
/// Names that LaTeX sets each in a way of its own.
const TYPESET: &[&str] = &["x", "x1", "x'", "α", "β2'", "foo", "is_zero", "y_i", "αx", "pi"];

const STYLES: [Style; 3] = [Style::UNICODE, Style::ASCII, Style::ASCII.abbreviated()];

fn samples(system: &'static System, names: &[&str]) -> impl Iterator<Item = Expr> + use<> {
    let mut generator = Generator::new(system, 8).with_names(names);
    std::iter::repeat_with(move || generator.any(40)).take(300)
}

#[track_caller]
fn read(notation: &'static Notation, text: &str) -> Expr {
    notation.parse(text).unwrap_or_else(|error| panic!("{}", error.render(false)))
}

/// Declares the tests that every notation must pass on random expressions of its system.
#[macro_export]
macro_rules! round_trip_tests {
    ($notation:path, $system:path) => {
        #[test]
        fn random_expressions_read_back() {
            $crate::round_trip::assert_reads_back(&$notation, &$system);
        }

        #[test]
        fn forbidden_names_are_replaced() {
            $crate::round_trip::assert_renames_forbidden_names(&$notation, &$system);
        }

        #[test]
        fn the_reader_finds_each_part_where_the_printer_put_it() {
            $crate::round_trip::assert_places_agree(&$notation, &$system);
        }
    };
}

/// The expression in Unicode, ASCII and LaTeX, a line each.
pub fn printed(notation: &'static Notation, text: &str) -> String {
    let expr = read(notation, text);
    [Style::UNICODE, Style::ASCII, Style::LATEX].map(|style| notation.print(&expr, style)).join("\n")
}

/// Asserts that random expressions read back as themselves, in every style.
pub fn assert_reads_back(notation: &'static Notation, system: &'static System) {
    for expr in samples(system, AWKWARD) {
        for text in STYLES.map(|style| notation.print(&expr, style)) {
            assert_eq!(read(notation, &text), expr, "{text}");
        }
    }
    for expr in samples(system, TYPESET) {
        let text: String = format!("${}$", notation.print(&expr, Style::LATEX));
        assert_eq!(read(notation, &text), expr, "{text}");
    }
}

/// Asserts that forbidden names are replaced with no capture, and no two variables merged.
pub fn assert_renames_forbidden_names(notation: &'static Notation, system: &'static System) {
    let closed = |expr: &Expr| {
        let free = expr.free_variables().into_iter();
        free.fold(expr.clone(), |body, (namespace, name)| body.abstracted(namespace, name))
    };
    for expr in samples(system, FORBIDDEN) {
        for text in STYLES.map(|style| notation.print(&expr, style)) {
            assert_eq!(closed(&read(notation, &text)), closed(&expr), "{text}");
        }
    }
}

/// Asserts that the printer and the reader agree on where each subexpression is written.
pub fn assert_places_agree(notation: &'static Notation, system: &'static System) {
    for (expr, style) in samples(system, AWKWARD).zip(STYLES.into_iter().cycle()) {
        let paths: Vec<Vec<u8>> = paths(&expr);
        let (text, ranges) = notation.print_parts(&expr, style, &paths);
        let source = Source::new("printed", text);
        let input = Reader::new(notation).read_expression(&source, source.span()).unwrap();
        for (path, range) in paths.iter().zip(ranges) {
            assert_eq!(input.place_of(path).range(), range, "{path:?} in {}", source.text());
        }
    }
}

/// Asserts that `before`, 100,000 times, then `middle`, then `after` as often, is read and printed
/// on the small stack of a test's thread.
pub fn assert_nests(notation: &'static Notation, [before, middle, after]: [&str; 3], sort: Sort) {
    const LEVELS: usize = 100_000;
    let text: String = before.repeat(LEVELS) + middle + &after.repeat(LEVELS);
    let expr: Expr = read(notation, &text);
    assert_eq!(expr.sort(), sort);
    assert!(notation.print(&expr, Style::ASCII) == text, "{before}…{middle}…{after} is printed otherwise");
}

fn paths(expr: &Expr) -> Vec<Vec<u8>> {
    let below = (0..).zip(expr.children()).flat_map(|(position, child)| {
        paths(child).into_iter().map(move |path| [&[position], path.as_slice()].concat())
    });
    std::iter::once(Vec::new()).chain(below).collect()
}
