//! The shared reader, tried on λμ: items, definitions, places and diagnostics.

use insta::assert_snapshot;
use lambda_mu::{NOTATION, parse};
use notation::{Input, Item, Reader, Source, Style};

/// Each item of a file, a line each.
fn items(text: &str) -> String {
    let shown = |input: &Input| NOTATION.print(input.expr(), Style::ASCII);
    let items = Reader::new(&NOTATION).read(&Source::new("file", text)).into_iter().map(|item| match item {
        Ok(Item::Definition(name, input)) => format!("{}: {name} = {}", input.line(), shown(&input)),
        Ok(Item::Expression(input)) => format!("{}: {}", input.line(), shown(&input)),
        Ok(Item::Comment(comment)) => format!("{comment:?}"),
        Err(error) => format!("{:?}: {error}", error.line_column().unwrap()),
    });
    items.collect::<Vec<String>>().join("\n")
}

fn last_input(text: &str) -> Input {
    match Reader::new(&NOTATION).read(&Source::new("file", text)).pop() {
        Some(Ok(Item::Expression(input))) => input,
        other => panic!("{other:?}"),
    }
}

#[test]
fn comments_are_kept_in_order() {
    assert_snapshot!(items("-- One\n-- two.\n\n-- Three.\ni = \\x. x -- four\ni {- five -} i\n# six"), @r#"
    "One\ntwo."
    "Three."
    5: i = \x. x
    "four"
    6: (\x. x) (\x. x)
    "five"
    "six"
    "#);
}

#[test]
fn a_bad_item_stops_no_other() {
    assert_snapshot!(items("a (b\nc (d\n  e)\nf = \\x.\ng = f\nh\ng\n?\ni"), @r"
    (1, 3): this parenthesis is not closed
    2: c (d e)
    (4, 8): expected an expression after `.`
    6: h
    (7, 1): `g` has no valid definition
    (8, 1): unexpected character `?` (U+003F)
    9: i
    ");
}

#[test]
fn an_item_past_the_limits_stops_no_other() {
    assert_snapshot!(items(&("(".repeat(1_000_001) + "\nx")), @r"
    (1, 1000001): the expression is nested deeper than the limit of 1000000 levels
    2: x
    ");
}

#[test]
fn a_use_of_a_definition_is_the_node_that_was_defined() {
    let (mut reader, named) = (Reader::new(&NOTATION), parse("[a] x").unwrap());
    reader.define("p".into(), named.clone());
    let source = Source::new("clause", "mu a. p => mu a.\np");
    let input = reader.read_expression(&source, 11..18).unwrap();
    assert_eq!(input.expr().children()[0].id(), named.id());
}

#[test]
fn places_and_annotations_are_in_the_users_text() {
    let input = last_input("i = λy:B.y\n\\lambda x : A \\to A.\\, x\\,(i x)");
    let text = |span| input.source().slice(span);
    assert_eq!(text(input.place_of(&[0, 1])), "i x");
    assert_eq!(text(input.place_of(&[0, 1, 0, 0])), "i");
    assert_eq!(input.annotation_of(&[]).map(text), Some(r"A \to A"));
    assert_eq!(input.annotation_of(&[0]), None);
    let all: Vec<(usize, &str)> = input.annotations().map(|(binder, _, span)| (binder, text(span))).collect();
    assert_eq!(all, [(input.expr().id(), r"A \to A"), (input.expr().at(&[0, 1, 0]).unwrap().id(), "B")]);
}

#[test]
fn an_error_in_a_huge_line_is_short() {
    let text = format!("𝜆𝑥.{}? {}", "x ".repeat(5_000), "y ".repeat(5_000));
    assert_snapshot!(parse(&text).unwrap_err().render(false), @r"
    error: unexpected character `?` (U+003F)
     --> <text>:1:10004
    1 | … x x x x x x x x x x x x x x x x x x x x ? y y y y y y y y y y y y y y y y y y y y…
      |                                           ^
      = help: a symbol may have been lost in copying or saving; type `\` for λ, `mu` for μ, `*` for ⋆ and `::` for ·
    ");
}
