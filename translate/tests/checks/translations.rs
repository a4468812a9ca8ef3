use rewrite::{Sort, Strategy};
use translate::TranslateError;

use super::*;

fn text(source: &'static Calculus, target: &'static Calculus, input: &str) -> String {
    show(target, &translated(source, target, &parse(source, input)))
}

fn normal_form(calculus: &Calculus, expr: &Expr) -> Expr {
    let rules = calculus.system.reductions(false);
    rules.reduce(expr, Strategy::Normal, &mut Limits::default().start(10_000, 10_000)).result
}

#[test]
fn every_clause() {
    let inputs: [(&Calculus, &[&str]); 5] = [
        (LAMBDA_MU, &["x", r"\x. x", "f x", "[a] x", "mu a. [a] x"]),
        (TOP, &["mu a. [top] x"]),
        (BY_NAME, &["C x", "A x"]),
        (BY_VALUE, &["x", r"\x. y", "f x", "C x"]),
        (STACK, &["car(a)", "car(a) * car(b) :: cdr(c)", "mu a. car(cdr(a)) * nil"]),
    ];
    let mut table = String::new();
    for (source, inputs) in inputs {
        for target in
            [STACK, TOP, BY_NAME].into_iter().filter(|target| route(source, target).route().len() == 2)
        {
            table += &format!("{:?}\n", route(source, target).route());
            table.extend(inputs.iter().map(|input| format!("  {input:26}{}\n", text(source, target, input))));
        }
    }
    insta::assert_snapshot!(table);
}

#[test]
fn callcc_translates_to_what_reduces_to_the_papers_term() {
    let papers = parse(STACK, "mu a. car(a) * (mu b. car(b) * cdr(a)) :: cdr(a)");
    let callcc = parse(LAMBDA_MU, CALLCC);
    let literal = translated(LAMBDA_MU, STACK, &callcc);
    assert_ne!(literal, papers);
    assert_eq!(normal_form(STACK, &literal), papers);
    assert_eq!(route(LAMBDA_MU, STACK).apply_simplified(&callcc, &Limits::default()).unwrap().expr, papers);
}

#[test]
fn simplifying_takes_no_real_step() {
    let omega = parse(LAMBDA_MU, r"(\x. x x) (\x. x x)");
    let simplified = route(LAMBDA_MU, STACK).apply_simplified(&omega, &Limits::default()).unwrap().expr;
    let half = "(mu x. car(x) * (mu b. car(x) * b) :: cdr(x))";
    assert_eq!(simplified, parse(STACK, &format!("mu b. {half} * {half} :: b")));
}

#[test]
fn simplifying_in_one_pass_ends_where_single_steps_do() {
    for source in [TOP, BY_NAME, BY_VALUE, STACK] {
        let (route, mut generator) = (route(source, STACK), generator(source, 13));
        for _ in 0..scaled(150) {
            let literal = translated(source, STACK, &generator.any(25));
            let by_steps = STACK
                .system
                .reductions(false)
                .simplify(&literal, &mut Limits::default().start(1 << 20, 1 << 20));
            assert_eq!(
                route.simplify(&literal, false, &Limits::default()),
                by_steps,
                "{}",
                show(STACK, &literal)
            );
        }
    }
}

#[test]
fn variables_and_names_stay_apart() {
    assert_eq!(text(LAMBDA_MU, STACK, r"\k. mu k. [k] k"), "mu k. (mu k1. (mu b. car(k) * b) * k1) * cdr(k)");
    assert_eq!(text(LAMBDA_MU, STACK, "[k] k"), "(mu b. car(k) * b) * k1");
    assert_eq!(
        text(LAMBDA_MU, STACK, "[k] k k1"),
        "(mu b. (mu b. car(k) * b) * (mu b. car(k1) * b) :: b) * k2"
    );
    assert_eq!(text(LAMBDA_MU, BY_NAME, "[k] k"), "k1 k");
    assert_eq!(text(LAMBDA_MU, TOP, "[k] k"), "[k] k");
    assert_eq!(text(BY_NAME, TOP, "top tp"), "top tp");
}

#[test]
fn translations_read_back_and_keep_as_many_free_variables() {
    let names = ["car", "cdr", "nil", "b", "k", "C", "A", "top", "nil1", "label"];
    for (source, target) in
        Calculus::ALL.iter().flat_map(|source| [STACK, TOP, BY_NAME].map(|target| (*source, target)))
    {
        let usable: Vec<&str> =
            names.into_iter().filter(|name| !source.notation.is_reserved(name, None)).collect();
        let mut generator = Generator::new(source.system, 5).with_names(&usable);
        for _ in 0..scaled(60) {
            let term = generator.expr(Sort::TERM, 16);
            let image = translated(source, target, &term);
            assert_eq!(
                parse(target, &show(target, &image)),
                image,
                "{source} to {target}: {}",
                show(source, &term)
            );
            assert_eq!(image.free_variables().len(), term.free_variables().len());
        }
    }
}

#[test]
fn a_literal_translation_goes_back_exactly() {
    let mut generator = generator(TOP, 8);
    for _ in 0..scaled(300) {
        let original = generator.any(30);
        let there = route(TOP, STACK).apply(&original, &Limits::default()).unwrap();
        if there.renamings.is_empty() {
            assert_eq!(show(TOP, &translated(STACK, TOP, &there.expr)), show(TOP, &original));
        }
    }
}

#[test]
fn what_only_looks_like_a_translation_goes_back_by_the_general_clauses() {
    // A free `x` as variable and as name; a λ's variable as a name; a fresh binder used twice.
    for text in
        ["(mu b. car(x) * b) * x", "mu x. (mu a. (mu b. car(x) * b) * x) * cdr(x)", "mu b. car(b) * b"]
    {
        assert_holds(&checker(Property::RoundTrip, route(STACK, TOP)), &parse(STACK, text));
    }
}

#[test]
fn what_has_no_translation_is_refused_with_its_place() {
    let refusal = |source, target, text| {
        route(source, target).apply(&parse(source, text), &Limits::default()).unwrap_err()
    };
    assert_eq!(refusal(TOP, LAMBDA_MU, "f (mu a. [top] x)"), TranslateError::Top(vec![1, 0]));
    assert_eq!(refusal(BY_NAME, LAMBDA_MU, r"\x. x (C x)"), TranslateError::Top(vec![0, 1]));
    assert_eq!(refusal(STACK, LAMBDA_MU, "car(a) * nil"), TranslateError::Top(vec![1]));
    assert_eq!(refusal(STACK, TOP, "car(a) :: nil"), TranslateError::BareStack);
    assert_eq!(Translation::between(LAMBDA_MU, BY_VALUE).unwrap_err(), TranslateError::SourceOnly(BY_VALUE));
    assert_eq!(text(BY_VALUE, BY_VALUE, "C x"), "C x");
}

#[test]
fn by_name_and_by_value_part_alike_in_lambda_c_and_in_the_stack_calculus() {
    for (calculus, result) in [(BY_NAME, "z"), (BY_VALUE, "A y")] {
        let (term, result) = (parse(calculus, r"(\x. z) (C (\k. y))"), parse(calculus, result));
        assert_eq!(normal_form(calculus, &term), result);
        let [term, result] =
            [term, result].map(|expr| normal_form(STACK, &translated(calculus, STACK, &expr)));
        assert_eq!(term, result);
    }
}

#[test]
fn deep_terms_do_not_overflow_the_stack() {
    const DEPTH: usize = 100_000;
    let nested =
        parse(LAMBDA_MU, &format!(r"{}(\y. y) x{}", r"\x. f (".repeat(DEPTH / 2), ")".repeat(DEPTH / 2)));
    let image = translated(LAMBDA_MU, STACK, &nested);
    assert_eq!(translated(STACK, TOP, &image), nested);
    assert_holds(&checker(Property::Simulation, route(LAMBDA_MU, STACK)), &nested);
    let open = parse(LAMBDA_MU, &format!(r"\y. {}y{}", r"\x. ".repeat(DEPTH), " y".repeat(DEPTH)));
    let simplified = route(LAMBDA_MU, STACK).apply_simplified(&open, &Limits::default().with_max_steps(10));
    assert!(STACK.system.reductions(false).is_normal(&simplified.unwrap().expr));
    let stack = parse(STACK, &format!("car(a) * {}nil", "car(a) :: ".repeat(DEPTH)));
    assert!(translated(STACK, TOP, &stack).size() > DEPTH as u64);
}
