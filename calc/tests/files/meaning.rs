use notation::{Notation, Style};
use rewrite::{Confluence, Expr, Limits, System, Trust};
use testing::Generator;

use crate::{BUILT_IN, named, read};

/// Each step of every rule, and the first of evaluation.
fn steps(system: &'static System, notation: &Notation, expr: &Expr) -> Vec<String> {
    let show = |expr: &Expr| notation.print(expr, Style::ASCII);
    let mut steps = Vec::new();
    for (position, part) in expr.descendants().enumerate() {
        let contracta = system.rules.iter().filter_map(|rule| Some((rule.name, rule.contract(part)?)));
        steps.extend(contracta.map(|(name, contractum)| format!("{position} {name} {}", show(&contractum))));
    }
    let budget = Limits::default().start(100, 100_000);
    let next = system.evaluation().and_then(|evaluation| evaluation.next(expr, &budget).unwrap());
    steps.extend(
        next.map(|next| {
            format!("eval {}@{} {}", next.step.rule.name, next.step.path.len(), show(&next.result))
        }),
    );
    steps
}

fn reducts(name: &str, text: &str) -> Vec<String> {
    let calculus = named(name);
    steps(calculus.system(), calculus.notation(), &calculus.notation().parse(text).unwrap())
}

#[test]
fn a_built_in_calculus_reads_back_with_the_same_steps() {
    let notations = [
        &lambda_mu::NOTATION,
        &lambda_mu_top::NOTATION,
        &lambda_c::NOTATION,
        &lambda_c::NOTATION,
        &stack_core::NOTATION,
    ];
    for ((name, system), notation) in BUILT_IN.into_iter().zip(notations) {
        let (file, mut generator) = (named(name), Generator::new(system, 12));
        let mut unseen: Vec<&str> = system.rules.iter().map(|rule| rule.name).collect();
        for _ in 0..1500 {
            let expr = generator.expr(system.main_sort(), 25);
            let twin = file.notation().parse(&notation.print(&expr, Style::UNICODE)).unwrap();
            assert_eq!(notation.parse(&file.notation().print(&twin, Style::ASCII)).unwrap(), expr);
            // Names may differ, so results are compared as expressions below.
            let places = |steps: Vec<String>| -> Vec<String> {
                steps.iter().map(|step| step.split(' ').take(2).collect::<Vec<_>>().join(" ")).collect()
            };
            let own = places(steps(system, notation, &expr));
            assert_eq!(places(steps(file.system(), file.notation(), &twin)), own);
            for (part, twin) in
                expr.descendants().zip(twin.descendants()).filter(|(part, _)| part.reach() == 0)
            {
                for (rule, same) in system.rules.iter().zip(file.system().rules) {
                    let reduct = rule.contract(part).map(|it| notation.print(&it, Style::ASCII));
                    let reader = notation::Reader::new(file.notation()).expecting(twin.sort());
                    let source = reduct.map(|text| notation::Source::new("", text));
                    let reduct =
                        source.map(|it| reader.read_expression(&it, it.span()).unwrap().expr().clone());
                    assert_eq!(reduct, same.contract(twin));
                }
            }
            unseen.retain(|name| !own.iter().any(|step| step.split(' ').nth(1) == Some(name)));
        }
        assert!(unseen.is_empty(), "{name}: {unseen:?}");
        assert_eq!(file.system().confluence(), (system.confluence().0, Trust::Claimed));
    }
}

#[test]
fn built_in_calculi_as_files() {
    let files = BUILT_IN.map(|(name, system)| calc::write(name, "What it is.", system).unwrap());
    insta::assert_snapshot!(files.join("\n\n"));
}

#[test]
fn what_is_written_is_written_again_alike() {
    for name in calc::library::NAMES.iter().chain(&["ml.calc", "operators.calc", "kinds.calc", "values.calc"])
    {
        let (first, text) = (named(name), calc::write("copy", "", named(name).system()).unwrap());
        let copy = read(&text).unwrap_or_else(|error| panic!("{}", error.render(false)));
        assert_eq!(calc::write("copy", "", copy.system()).unwrap(), text);
        let scopes = |system: &System| -> Vec<Vec<&[u8]>> {
            system
                .constructors
                .iter()
                .map(|it| (0..it.children.len()).map(|at| it.scope_of_child(at)).collect())
                .collect()
        };
        assert_eq!(scopes(copy.system()), scopes(first.system()));
    }
}

#[test]
fn rules_bind_several_variables_and_have_several_cases() {
    let first = |text| reducts("ml.calc", text).remove(0);
    assert_eq!(first("split (y, x) as x, y in \\z. x y z"), "0 split \\z. y x z");
    assert_eq!(first("let x = x y in \\y. (x, y)"), "0 let \\y1. (x y, y1)");
    assert_eq!(first("if false then a else b"), "0 if b");
    assert_eq!(
        reducts("shift-reset", "reset (f (shift k. k a))").pop().unwrap(),
        "eval shift@0 reset ((\\y. reset (f y)) a)"
    );
    assert_eq!(reducts("values.calc", "(λx.x x) thunk y"), ["0 β thunk y (thunk y)"]);
}

#[test]
fn all_but_confluence_is_inherited() {
    let names = |name| named(name).system().rules.iter().map(|rule| rule.name).collect::<Vec<_>>();
    assert_eq!(names("lambda-mu-value.calc"), ["mu", "rho", "theta", "beta-v", "mu-right"]);
    assert_eq!(names("lambda-mu-value"), names("lambda-mu-value.calc"));
    assert_eq!(names("lambda-bar-mu-name"), names("lambda-bar-mu"));
    let has_mu =
        |name| reducts(name, "<mu a. <x | b> | mu~ y. <z | b>>").contains(&"0 mu <x | b>".to_owned());
    assert!(has_mu("lambda-bar-mu") && !has_mu("lambda-bar-mu-name"));
    assert_eq!(named("lambda-mu-value.calc").system().confluence().0, Confluence::Unproved);
    // The inherited rules bind a `k`.
    let system =
        read("calculus mine extends lambda-c\ndrop beta\nsubset jump of term: k\n  A t").unwrap().system();
    assert_eq!(system.evaluation().unwrap().rules().len(), 2);
}

#[test]
fn equal_texts_are_one_calculus_and_only_the_library_is_trusted() {
    for name in calc::library::NAMES {
        let calculus = calc::library::get(name).unwrap();
        assert_eq!((calculus.name(), calculus.system().confluence().1), (*name, Trust::Proved));
        assert_eq!(calc::library::description(name).unwrap(), calculus.description());
        assert!(std::ptr::eq(calc::from_texts(calculus.texts()).unwrap(), calculus));
    }
    let [pairs, lambda] = named("lambda-pairs").texts() else { panic!() };
    let forged = calc::from_texts(&[pairs.clone(), format!("{lambda}rule erase: t s -> t")]).unwrap();
    assert_eq!(forged.system().confluence(), (Confluence::Plain, Trust::Claimed));
    assert!(calc::from_texts(&[pairs]).is_err() && calc::from_texts(&[lambda, pairs]).is_err());
}
