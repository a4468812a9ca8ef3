use translate::{BuiltIn, TranslateError};

use super::*;

fn paper() -> String {
    BuiltIn::named("paper").unwrap().text()
}

#[test]
fn every_built_in_encoding_reads_from_its_own_text() {
    for built_in in BuiltIn::all() {
        let from_file = encoded(&built_in.text());
        assert_eq!(from_file.route(), [built_in.source, built_in.target]);
        let term = generator(built_in.source, 1).sized(rewrite::Sort::TERM, 60);
        let image = from_file.apply(&term, &Limits::default()).unwrap().expr;
        assert_eq!(image, translated(built_in.source, built_in.target, &term));
    }
}

#[test]
fn letters_order_spelling_and_layout_are_free() {
    let text = "-- mine\r\n  encoding mine:lambda-mu → stack\r\n\r\nμβ.c ⇒ μβ.c\r\n[β]M ⇒ M ⋆ β -- named\r\n\
                M N\r\n    => μx.(M ⋆\r\nN · x)\r\nλb.M => μb.M ⋆\r\n   cdr(b)\r\nb => μx.car(b) ⋆ x";
    let mut generator = generator(LAMBDA_MU, 2).with_names(&["x", "b", "M", "N", "c"]);
    let mine = encoded(text);
    for _ in 0..100 {
        let term = generator.any(20);
        assert_eq!(mine.apply(&term, &Limits::default()).unwrap().expr, translated(LAMBDA_MU, STACK, &term));
    }
}

#[test]
fn faulty_files_are_refused_with_place_and_cause() {
    let edits = [
        ("t s      => mu b. t * s :: b\n", ""),
        ("[a] t    => t * a", "[a] t => t * a\n[b] s => s * nil"),
        ("mu b. car(x) * b", "car(x) * x"),
        ("t * s :: b", "t * s"),
        ("[a] t    => t * a", "[a] t => t"),
        ("t * s :: b", "t * s :: c"),
        ("t * s :: b", "t * u :: b"),
        ("mu x. t * cdr(x)", "mu b. t * (mu x. car(x) * b) :: b"),
        ("mu x. t * cdr(x)", "mu b. (mu x. t * b) * cdr(x)"),
        ("mu b. car(x) * b", "mu x. car(x) * x"),
        ("t s      =>", "t t =>"),
        ("t s      =>", r"(\x. t) s =>"),
        ("t s      =>", "t s"),
        ("mu b. t * s :: b", ""),
        ("[a] t    =>", "[a] nil =>"),
        ("lambda-mu ->", "stack ->"),
        ("-> stack", "-> lambda-c-value"),
        ("encoding paper :", "paper :"),
    ];
    let refusals = edits.map(|(old, new)| {
        let text = paper().replace(old, new);
        assert_ne!(text, paper());
        Encoding::read(&Source::new("mine.enc", text)).unwrap_err().render(false)
    });
    insta::assert_snapshot!(refusals.join("\n"));
}

#[test]
fn a_variable_must_be_bound_as_the_kind_that_it_is_used_as() {
    let text = "encoding e : lambda-c -> lambda-mu\nx => x\n\\x. t => mu x. [x] t\nt s => t s\nC t => t";
    let error = Encoding::read(&Source::new("mine.enc", text)).unwrap_err();
    assert_eq!(error.help_text(), Some("bind `x` as a variable around each `t` on the right"));
}

#[test]
fn a_clause_that_copies_ends_at_a_limit() {
    let doubling = encoded(&paper().replace("t * s :: b", "t * s :: s :: b"));
    let term = parse(LAMBDA_MU, &format!(r"\x. {}x{}", "x (".repeat(80), ")".repeat(80)));
    let limits = Limits::default().with_max_nodes(10_000);
    assert_eq!(
        doubling.apply(&term, &limits).unwrap_err(),
        TranslateError::Limit(rewrite::Limit::Nodes(10_000))
    );
}

#[test]
fn a_symbol_of_the_calculus_starts_no_comment() {
    for form in ["t % s", "t # s", "t // s", "(* t, s *)", "/* t, s */"] {
        let calculus = Source::new("c.calc", format!("calculus c extends lambda\nsort term\n  {form}\n"));
        let text =
            format!("encoding c : c.calc -> lambda\nx => x\n\\x. t => \\x. t\nt s => t s\n{form} => s t");
        let encoding = translate::Encoding::read_among(&Source::new("c.enc", text), &[calculus]).unwrap();
        let translation = Translation::by(encoding);
        let term = translation.source().notation.parse(&form.replace('s', r"(\y. y)")).unwrap();
        let image = translation.apply(&term, &Limits::default()).unwrap().expr;
        assert_eq!(image, translation.target().notation.parse(r"(\y. y) t").unwrap());
    }
}
