//! The standard definitions, and how results are told by them.

use notation::{Item, Reader, Source};
use rewrite::{Expr, Limits, Outcome, Stop, Strategy};
use translate::recognise::Recogniser;
use translate::reduce::Reducer;
use translate::{Calculus, Translation};

/// Programs, and a name of each result. They must work by value too.
const PROGRAMS: &[(&str, &str)] = &[
    ("S K K 2", "2"),
    ("if (and true (not false)) 1 2", "1"),
    ("or false false", "false"),
    ("fst (pair 1 2)", "1"),
    ("snd (pair 1 2)", "2"),
    ("succ zero", "1"),
    ("pred 3", "2"),
    ("pred 0", "0"),
    ("plus 2 3", "5"),
    ("minus 5 2", "3"),
    ("minus 2 5", "0"),
    ("mult 2 3", "6"),
    ("pow 2 3", "8"),
    ("pow 3 0", "1"),
    ("iszero 0", "true"),
    ("iszero 2", "false"),
    ("leq 2 3", "true"),
    ("leq 3 2", "false"),
    ("eq 2 2", "true"),
    ("eq 1 2", "false"),
    ("isempty empty", "true"),
    ("isempty (cons 1 empty)", "false"),
    ("head (tail (cons 1 (cons 2 (cons 3 empty))))", "2"),
    ("tail empty", "empty"),
    ("head empty", "empty"),
    ("fold plus 0 (map succ (cons 1 (cons 2 empty)))", "5"),
    ("length (append (cons 0 empty) (cons 0 (cons 0 empty)))", "3"),
    ("head (append (cons 1 empty) (cons 2 empty))", "1"),
    ("callcc (K 2)", "2"),
    ("Z (K succ) 2", "3"),
];

fn reader(calculus: &Calculus) -> Reader {
    calculus.reader().with_prelude(calculus.prelude, true)
}

fn read(calculus: &Calculus, text: &str) -> Expr {
    let source = Source::new("test", text);
    reader(calculus).read_expression(&source, source.span()).unwrap().expr().clone()
}

/// An application of names, in the syntax of the stack calculus.
fn pushed(program: &Expr) -> String {
    match program.children() {
        [function, argument] => format!("(mu rest. {} * {} :: rest)", pushed(function), pushed(argument)),
        _ => program.free_variables()[0].1.as_str().trim_start_matches('N').to_owned(),
    }
}

fn names_of_result(calculus: &'static Calculus, text: &str) -> Vec<String> {
    let rules = calculus.system.reductions(false);
    let reduction =
        Reducer::new(calculus, rules, Strategy::Normal, Limits::default()).reduce(&read(calculus, text));
    assert_eq!(reduction.stop, Stop::Normal, "{calculus}: {text}");
    Recogniser::new(&reader(calculus), rules).with_numerals(true).names(&reduction.result)
}

#[test]
fn every_prelude_reads_cleanly_and_has_the_same_names() {
    let names = |calculus: &Calculus| -> Vec<String> {
        let items = calculus.reader().read(&Source::new("prelude", calculus.prelude));
        let definitions = items.into_iter().filter_map(|item| match item.unwrap() {
            Item::Definition(name, input) => {
                assert!(input.warnings().is_empty() && input.expr().free_variables().is_empty(), "{name}");
                Some(name.to_string())
            }
            _ => None,
        });
        definitions.filter(|name| name != "abort").collect()
    };
    for calculus in Calculus::ALL {
        assert_eq!(names(calculus), names(Calculus::LAMBDA_MU), "{calculus}");
        let has_abort = read(calculus, "abort").free_variables().is_empty();
        assert_eq!(has_abort, *calculus != Calculus::LAMBDA_MU, "{calculus}");
    }
}

#[test]
fn programs_give_the_same_results_in_every_calculus() {
    for (program, result) in PROGRAMS {
        // Without the prelude a numeral is no term, so it is read as a name: N2 for 2.
        let with_names = (0..10)
            .fold(program.to_string(), |text, digit| text.replace(&digit.to_string(), &format!("N{digit}")));
        let in_stack_syntax = pushed(&lambda_mu::parse(&with_names).unwrap());
        for &calculus in Calculus::ALL {
            let names = names_of_result(
                calculus,
                if calculus == Calculus::STACK { &in_stack_syntax } else { program },
            );
            assert!(names.iter().any(|name| name == result), "{calculus}: {program} gives {names:?}");
        }
    }
}

#[test]
fn a_factorial_by_each_fixed_point() {
    let by_name = r"Y (\f n. if (iszero n) 1 (mult n (f (pred n)))) 3";
    let by_value = r"Z (\f n. if (iszero n) (\u. 1) (\u. mult n (f (pred n))) I) 3";
    assert_eq!(names_of_result(Calculus::LAMBDA_MU, by_name), ["6"]);
    assert_eq!(names_of_result(Calculus::LAMBDA_C, by_name), ["6"]);
    assert_eq!(names_of_result(Calculus::LAMBDA_C_VALUE, by_value), ["6"]);
}

#[test]
fn the_stack_prelude_is_the_translation_of_that_of_lambda_mu_top() {
    let route = Translation::between(Calculus::LAMBDA_MU_TOP, Calculus::STACK).unwrap();
    let (source, target) = (reader(Calculus::LAMBDA_MU_TOP), reader(Calculus::STACK));
    assert_eq!(source.definitions().count(), target.definitions().count());
    for ((name, expr), (_, written)) in source.definitions().zip(target.definitions()) {
        let translation = route.apply_simplified(expr, &Limits::default()).unwrap().expr;
        let join =
            stack_core::SYSTEM.reductions(true).join(&translation, written, &Limits::default().start(0, 0));
        assert!(matches!(join.outcome, Outcome::Joined(_)), "{name}: {:?}", join.outcome);
    }
}

#[test]
fn a_result_gets_all_its_names_and_no_other() {
    for calculus in Calculus::ALL {
        assert_eq!(names_of_result(calculus, "0"), ["0", "false", "zero", "empty"], "{calculus}");
        assert_eq!(names_of_result(calculus, "true"), ["K", "true"], "{calculus}");
        assert_eq!(names_of_result(calculus, "40"), ["40"], "{calculus}");
    }
    for near_miss in [r"\f x. f (x x)", r"\f x. x (f x)", r"\f x. f f", r"\f x. f y", r"\f x. mu a. [b] f x"]
    {
        assert_eq!(names_of_result(Calculus::LAMBDA_MU, near_miss), [""; 0], "{near_miss}");
        let route = Translation::between(Calculus::LAMBDA_MU, Calculus::STACK).unwrap();
        let translation =
            route.apply(&lambda_mu::parse(near_miss).unwrap(), &Limits::default()).unwrap().expr;
        let text = Calculus::STACK.print(&translation, notation::Style::ASCII);
        assert_eq!(names_of_result(Calculus::STACK, &text), [""; 0], "{near_miss}");
    }
}
