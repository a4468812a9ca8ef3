//! Calculi that are read from files.

use super::*;

/// Each step's rule, path and result.
fn steps(calculus: &Calculus, text: &str) -> Vec<(&'static str, Vec<u8>, Expr)> {
    let expr = parse(calculus, text);
    let redexes = calculus.system.steps(true).redexes(&expr);
    redexes.map(|redex| (redex.step.rule.name, redex.step.path.clone(), redex.reduct(&expr))).collect()
}

#[test]
fn a_built_in_calculus_that_is_printed_and_read_back_has_the_same_steps() {
    for &built_in in Calculus::ALL {
        let copy = Calculus::read(&Source::new("copy.calc", built_in.text())).unwrap();
        assert!(copy != built_in && copy.is_from_file() && copy.name == built_in.name);
        let (mut generator, mut rules) = (generator(built_in, 6), std::collections::BTreeSet::new());
        for _ in 0..scaled(300) {
            let text = show(built_in, &generator.any(25));
            let own = steps(built_in, &text);
            let copied = steps(copy, &text)
                .into_iter()
                .map(|(rule, path, to)| (rule, path, parse(built_in, &show(copy, &to))));
            assert_eq!(copied.collect::<Vec<_>>(), own, "{text} in {built_in}");
            rules.extend(own.iter().map(|(rule, ..)| *rule));
        }
        assert_eq!(rules.len(), built_in.system.rules.len(), "{rules:?} of {built_in}");
    }
}

#[test]
fn a_calculus_is_rebuilt_from_its_texts() {
    let text = "calculus lambda extends lambda-mu\ndrop theta\n";
    let mine = Calculus::read(&Source::new("nowhere/mine.calc", text)).unwrap();
    assert_eq!(mine.texts().unwrap(), [text.to_owned(), LAMBDA_MU.text()]);
    assert_eq!(Calculus::stored("lambda", mine.texts()), Ok(mine));
    assert_ne!(Calculus::stored("lambda", None), Ok(mine));
    assert!(Calculus::stored("other", mine.texts()).is_err());
    assert!(Calculus::stored("lambda", Some(&mine.texts().unwrap()[..1])).is_err());
    assert!(Translation::between(LAMBDA_MU, mine).is_err());
}

#[test]
fn free_variables_keep_apart_in_nodes_that_have_several() {
    let text = "calculus links\nvariables x y\nvariables a b\nsort term: t\n  x\n  send x on a to b\n";
    let ends =
        [Calculus::read(&Source::new("links.calc", text)).unwrap(), Calculus::named("lambda-pairs").unwrap()];
    let file =
        Source::new("e.enc", "encoding e : links.calc -> lambda-pairs\nx => x\nsend x on a to b => <x, a b>");
    let translation = Translation::by(Encoding::read_between(&file, ends).unwrap());
    let translated = translation.apply(&parse(ends[0], "send k on fst to k"), &Limits::default()).unwrap();
    assert_eq!(show(ends[1], &translated.expr), "<k, fst1 k1>");
}

#[test]
fn the_engine_runs_a_files_pure_terms_only_under_beta_and_eta() {
    let budget = Limits::default().start(1_000, 1_000);
    let runs = |lines: &str, term: &str, extensional: bool| {
        let calculus =
            Calculus::read(&Source::new("mine.calc", format!("calculus mine extends {lines}\n"))).unwrap();
        let job = calculus.compiler.compile(
            &parse(calculus, term),
            calculus.system.reductions(extensional),
            &budget,
        );
        job.map(|job| show(calculus, &job.normal_form(&mut budget.clone()).unwrap()))
    };
    let term = r"(\x. \y. x y) f";
    assert_eq!(runs("lambda-pairs", term, false).unwrap(), r"\y. f y");
    assert_eq!(runs("lambda-pairs", term, true).unwrap(), "f");
    assert_eq!(
        runs("lambda\ndrop beta\nrule call: (\\y. s) u -> s{y := u}", term, false).unwrap(),
        r"\y. f y"
    );
    assert_eq!(runs("lambda-pairs", "fst <x, y>", false), None);
    for lines in
        ["lambda-value", "lambda\nrule swap: x y -> y x", "lambda\nrule beta: (\\x. t) s -> t{x := s s}"]
    {
        assert_eq!(runs(lines, term, false), None, "{lines}");
    }
}

#[test]
fn each_calculus_has_an_identity_encoding_with_its_clauses_in_any_order() {
    for calculus in calculi() {
        let name = format!("{}{}", calculus.name, if calculus.is_from_file() { ".calc" } else { "" });
        let forms = calculus.system.constructors.iter().map(|known| known.form);
        let mut clauses: Vec<String> = forms.map(|form| format!("{form} => {form}\n")).collect();
        let mut generator = generator(calculus, 2);
        for _ in 0..clauses.len() {
            clauses.rotate_left(1);
            let text = format!("encoding same : {name} -> {name}\n{}", clauses.concat());
            let read = Encoding::read_between(&Source::new("same.enc", text), [calculus; 2]);
            let same = Translation::by(read.unwrap_or_else(|error| panic!("{}", error.render(false))));
            let expr = generator.any(20);
            assert_eq!(same.apply(&expr, &Limits::default()).unwrap().expr, expr, "{calculus}");
        }
    }
}
