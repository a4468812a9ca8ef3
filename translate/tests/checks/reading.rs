//! The reader's short cuts for large files and large expressions change nothing that it reads.

use notation::{Diagnostic, Item, Reader};

use super::*;

const NAMES: [&str; 5] = ["f", "g", "h", "x", "y"];

/// `N` stands for a name, and `T` for a term.
#[rustfmt::skip]
const LINES: [&str; 25] = [
    "T", "T", "T", "T", "T", "T", "", "-- a = b", "T -- N = T", "{- -- -} N = T", "N = T", "N := T; N = T", "N ≔ T", "N ≐ T",
    "N ＝ T", r"N \defeq T", r"N \equiv T", "(define N (T))", "N N =\n  T", "let N = T in T", "N = (T", "T)", "N = ", "T @",
    "(T\n)",
];

fn described(item: Result<Item, Diagnostic>) -> String {
    let (name, input) = match item {
        Ok(Item::Definition(name, input)) => (Some(name), input),
        Ok(Item::Expression(input)) => (None, input),
        Ok(Item::Comment(text)) => return text,
        Err(error) => return error.render(false),
    };
    let warnings: String = input.warnings().iter().map(|warning| warning.render(false)).collect();
    format!("{name:?} {:?} {:?} {warnings}", input.span(), input.expr())
}

#[test]
fn a_file_read_item_by_item_is_the_file_read_whole() {
    let mut early_uses = 0;
    for calculus in calculi() {
        let mut generator = Generator::new(calculus.system, 18).with_names(&NAMES);
        for _ in 0..scaled(60) {
            let lines = [(); 6].map(|()| generator.pick(&LINES)).join("\n");
            let filled = |character: char| match character {
                'N' => generator.pick(&NAMES).to_owned(),
                'T' => show(calculus, &generator.any(8)),
                _ => character.to_string(),
            };
            let source = Source::new("random", lines.chars().map(filled).collect::<String>());
            let (mut whole, mut streaming) = (calculus.reader(), calculus.reader());
            let wanted: Vec<String> = whole.read(&source).into_iter().map(described).collect();
            let found: Vec<String> = streaming.items(&source).map(described).collect();
            assert_eq!(found, wanted, "{calculus}:\n{}", source.text());
            assert!(streaming.definitions().eq(whole.definitions()), "{calculus}:\n{}", source.text());
            early_uses += wanted.iter().filter(|item| item.contains("defined only later")).count();
        }
    }
    assert!(early_uses > 100, "{early_uses}");
}

/// Only a large expression shares its variables' nodes.
#[test]
fn a_large_expression_reads_back_with_the_place_of_each_part() {
    for calculus in Calculus::ALL {
        let mut generator = Generator::new(calculus.system, 18).with_names(&NAMES);
        for style in [Style::UNICODE, Style::ASCII].into_iter().cycle().take(scaled(10) as usize) {
            let expr = generator.sized(Sort::TERM, 1_500);
            let paths = paths(&expr);
            let (text, ranges) = calculus.notation.print_parts(&expr, style, &paths);
            let source = Source::new("printed", text);
            let input = Reader::new(calculus.notation).read_expression(&source, source.span()).unwrap();
            assert_eq!(*input.expr(), expr, "{}", source.text());
            for (path, range) in paths.iter().zip(ranges) {
                assert_eq!(input.place_of(path).range(), range, "{path:?} in {}", source.text());
            }
        }
    }
}

#[test]
fn a_let_that_a_bracket_cuts_short_is_named() {
    for calculus in [LAMBDA_MU, TOP, BY_NAME] {
        let error = calculus.notation.parse("(let k = f z) in y").unwrap_err().render(false);
        assert!(error.contains("this `let` is not complete") && error.contains(":1:2"), "{error}");
    }
}

/// All that is known of a text that is read.
fn read_alone(calculus: &Calculus, text: String) -> Option<String> {
    let source = Source::new("text", text);
    let mut reader = Reader::new(calculus.notation);
    reader.define("g".into(), Generator::new(calculus.system, 1).expr(Sort::TERM, 5));
    let input = reader.read_expression(&source, source.span()).ok()?;
    let parts = paths(input.expr()).into_iter().map(|path| input.place_of(&path).range());
    let hints: Vec<_> = input.expr().descendants().filter_map(Expr::hint).collect();
    let warnings: Vec<_> = input.warnings().iter().map(Diagnostic::span).collect();
    Some(format!("{:?} {hints:?} {:?} {warnings:?}", input.expr(), parts.collect::<Vec<_>>()))
}

/// The short cut reads no braces, so it leaves a text in braces to the grammar.
#[test]
fn the_short_cut_reads_what_the_grammar_does() {
    #[rustfmt::skip]
    const INSERTED: [&str; 16] = [
        " x ", " (x) ", " () ", " * ", " :: ", " . ", r" \y. ", r" \y _. ", " mu y. ", " [y] ", " car ", " cdr(x) ", " top ", " C ",
        " _ ", " [0] ",
    ];
    for calculus in Calculus::ALL {
        let (mut generator, mut read) = (Generator::new(calculus.system, 18).with_names(&NAMES), 0);
        for _ in 0..scaled(1_000) {
            let mut text = show(calculus, &generator.any(20));
            let gaps: Vec<usize> = text.match_indices(' ').map(|(at, _)| at).chain([0]).collect();
            let (one, other) = (generator.pick(&gaps), generator.pick(&gaps));
            match generator.pick(&[0, 1, 2, 3]) {
                0 => text.insert_str(one, generator.pick(&INSERTED)),
                1 => {
                    text = format!(
                        "{} ({}){}",
                        &text[..one.min(other)],
                        &text[one.min(other)..one.max(other)],
                        &text[one.max(other)..]
                    )
                }
                2 => text = text.replace(['(', ')'], " "),
                _ => {}
            }
            let [direct, wanted] =
                [format!("({text})"), format!("{{{text}}}")].map(|it| read_alone(calculus, it));
            assert_eq!(direct, wanted, "{calculus}: {text}");
            read += u32::from(direct.is_some());
        }
        assert!(read > 200, "{calculus}: {read}");
    }
}

fn paths(expr: &Expr) -> Vec<Vec<u8>> {
    let mut paths: Vec<Vec<u8>> = vec![Vec::new()];
    for at in 0..expr.size() as usize {
        let (path, count) = (paths[at].clone(), expr.at(&paths[at]).unwrap().children().len() as u8);
        paths.extend((0..count).map(|child| [&path[..], &[child]].concat()));
    }
    paths
}
