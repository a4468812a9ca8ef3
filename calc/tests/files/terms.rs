use std::fmt::Write;

use notation::{Item, Reader, Source, Style};

use crate::named;

const PRELUDE: &str =
    "id = \\x. x\ncallcc = \\f. mu a. [a] f (\\x. mu d. [a] x)\nabort = \\x. C x\nfst = \\p. p id\n";

/// Each expression in the three styles, or what is wrong with it.
fn shown(files: &[(&str, &str)]) -> String {
    let mut out = String::new();
    for (name, text) in files {
        let notation = named(name).notation();
        writeln!(out, "== {name}").unwrap();
        for item in Reader::new(notation).with_prelude(PRELUDE, true).read(&Source::new("terms", *text)) {
            match item {
                Ok(Item::Expression(input)) => {
                    let styles = [Style::UNICODE, Style::ASCII, Style::LATEX]
                        .map(|it| notation.print(input.expr(), it));
                    writeln!(out, "{}\n    {}: {}", input.text(), input.expr().sort(), styles.join("    "))
                        .unwrap();
                }
                Ok(_) => {}
                Err(error) => writeln!(out, "{}", error.render(false).trim_end()).unwrap(),
            }
        }
    }
    out
}

#[test]
fn spellings_definitions_and_sugar() {
    insta::assert_snapshot!(shown(&[
        (
            "lambda-bar-mu",
            r"⟨λx y.x ‖ y·μ̃z.⟨z∣α⟩⟩
$\langle \mu\alpha.\langle x \mid \alpha\rangle \mid \tilde\mu x.\langle x \| \beta \rangle\rangle$
e = id :: a   -- a definition of another sort
c = <x
| e>
mu a. c
mu e. <x | e>
mu id. <id | id>
e"
        ),
        (
            "lambda-pairs",
            "let twice f x = f (f x); p = <2, id> in fst p snd p\ncallcc abort\n\\(x : a) y. f \\z. z"
        ),
        ("stack.calc", "i = mu a. car(a) * cdr(a)\nμα.i ⋆ i · i · α\nmu i. i * i"),
        ("lambda-c", "𝒞 λk.𝒜 (k x) y\nC \\k. x\nabort"),
        (
            "ml.calc",
            "let x = x in split x as x, y in (\\y. y x, y)\ncase z of inl x. x | inr x. \\y. x\n\
             (\\x. x x) (if a then false else b)\nf (\\y. y) (\\y. z)"
        ),
        (
            "operators.calc",
            "a - -b - (c - d)\n(f x = y)\n<(a > b), |c|>.1!\nif a then (if b then c) else d\n(*p) % #0"
        ),
        ("kinds.calc", "mu a. [a] shift j. \\x. j x a b k y"),
        ("values.calc", "force 𝒯 νx.⟦x ⊗ is_100% ⟨x, λy.y⟩⟧ & 1"),
    ]));
}

#[test]
fn mistakes_in_terms() {
    insta::assert_snapshot!(shown(&[
        ("lambda-bar-mu", "mu a. x\n<x | a\nx y\n<x | id>\nx + y\n<x | a> :: b\nmu~ x."),
        ("lambda-pairs", "\\fst. x\nsnd = \\x. x\nbad = <x>\nf bad\n<x, y, z>"),
        ("operators.calc", "f (a + b ^ c)\n| a | b | c |"),
        ("stack.calc", "mu a. a * a\ni = car(a)\nmu a. i * i"),
    ]));
}

#[test]
fn nesting_has_the_usual_limit() {
    let text = "shift k. ".repeat(notation::MAX_NESTING as usize + 1) + "k";
    assert!(named("shift-reset").notation().parse(&text).unwrap_err().to_string().contains("nested deeper"));
}

#[test]
fn a_display_gets_names_and_the_places_of_variables() {
    let notation = named("ml.calc").notation();
    let expr = notation.parse("y where y is split (true, false) as x, y in x").unwrap();
    let pair = expr.at(&[1, 0]).unwrap();
    let shown =
        notation.print_annotated(&expr, Style::ASCII, [[1, 0, 1]], &|part| (part == pair).then_some("p"));
    assert_eq!(
        (shown.text.as_str(), &shown.text[shown.marks[0].clone()]),
        ("y where y is split p as x, y in x", "p")
    );
    let variables: Vec<_> =
        shown.variables.iter().map(|it| (it.range.start, it.variable, it.is_binder)).collect();
    assert_eq!(variables, [(0, 0, false), (8, 0, true), (24, 1, true), (27, 2, true), (32, 1, false)]);
}
