//! The engine against the small-step reducer, on random expressions of each calculus and sort.

use std::collections::HashMap;

use normalise::{Code, Compiler, Engine, Node, Program, Variable};
use rewrite::lambda::{APP, BETA, ETA, LAMBDA, VAR, app, lambda, var};
use rewrite::{Budget, Confluence, Expr, Limit, Limits, RuleSet, Sort, Stop, Strategy, System, Var};
use stack_core::syntax::{PROCESS, Process, STACK, Stack, Term};
use testing::{Generator, LAMBDA_PLANTS, STACK_PLANTS};

static PURE: System = System::new(&[&VAR, &LAMBDA, &APP], &[&BETA, &ETA], Confluence::Plain, |_| Some(0));
static LAMBDA_MU: &Compiler = &lambda_mu_top::compile::COMPILER;
static STACKS: &Compiler = &stack_core::compile::COMPILER;

const CASES: usize = 1_000;

fn budget(steps: u64) -> Budget {
    Limits::default().start(steps, 1_000_000)
}

fn planting(system: &'static System, seed: u64) -> Generator {
    let (notation, plants) = match system.constructors.contains(&&LAMBDA) {
        true => (&lambda_mu::NOTATION, LAMBDA_PLANTS),
        false => (&stack_core::NOTATION, STACK_PLANTS),
    };
    Generator::new(system, seed).with_plants(plants.iter().map(|plant| notation.parse(plant).unwrap()))
}

/// The paper's translation of an expression of λμ-top.
fn translated(expr: &Expr) -> Expr {
    let term = |expr: &Expr| Term::of(&translated(expr)).unwrap().clone();
    let under = |expr: &Expr| Term::of(&translated(expr).shifted(1)).unwrap().clone();
    let own = || Stack::variable(Var::Bound(0));
    let mu = |term: Term, stack: Stack| Term::mu_over("b", Process::new(term, stack)).into();
    match (expr.var(), expr.children()) {
        (Some(var), []) => mu(Term::car(Stack::variable(var.shifted(1))), own()),
        (_, [function, argument]) => mu(under(function), Stack::cons(under(argument), own())),
        (_, [body]) if expr.is(&LAMBDA) => mu(term(body), Stack::cdr(own())),
        (_, [body]) if expr.constructor().binds() => {
            Term::mu_over("a", Process::of(&translated(body)).unwrap().clone()).into()
        }
        (name, children) => {
            Process::new(term(&children[0]), name.map_or(Stack::nil(), Stack::variable)).into()
        }
    }
}

/// Says whether the small-step reducer found a normal form.
fn agree(compiler: &'static Compiler, rules: RuleSet, expr: &Expr) -> bool {
    let job = || compiler.compile(expr, rules, &budget(0)).expect("the engine takes these rules");
    let slow = rules.reduce(expr, Strategy::Normal, &mut Limits::default().start(150, 1_500));
    match slow.stop {
        Stop::Normal => {
            assert_eq!(job().normal_form(&mut budget(1_000_000)).as_ref(), Ok(&slow.result), "from {expr:?}");
            assert_eq!(job().size(&mut budget(1_000_000)), Ok(slow.result.size()), "from {expr:?}");
        }
        Stop::Cycle => assert!(job().run(&mut budget(2_000)).is_err(), "{expr:?} has no normal form"),
        Stop::Limit(_) => {}
    }
    slow.stop == Stop::Normal
}

fn all_agree(compiler: &'static Compiler, rules: RuleSet, mut next: impl FnMut() -> Expr) {
    let normalised: usize = (0..CASES).filter(|_| agree(compiler, rules, &next())).count();
    assert!((CASES / 3..CASES).contains(&normalised), "{normalised} of {CASES} have a normal form");
}

#[test]
fn lambda_mu_with_and_without_top() {
    for system in [&lambda_mu::SYSTEM, &lambda_mu_top::SYSTEM] {
        for sort in [Sort::TERM, lambda_mu::syntax::NAMED_TERM] {
            let mut generator = planting(system, 1);
            all_agree(LAMBDA_MU, system.reductions(false), || generator.expr(sort, 60));
        }
    }
}

#[test]
fn pure_terms_with_and_without_eta() {
    for extensional in [false, true] {
        let mut generator = planting(&PURE, 2);
        all_agree(LAMBDA_MU, lambda_mu::SYSTEM.reductions(extensional), || generator.expr(Sort::TERM, 50));
        let rules: RuleSet = lambda_c::SYSTEM.reductions(extensional);
        all_agree(&lambda_c::compile::COMPILER, rules, || generator.expr(Sort::TERM, 50));
    }
}

#[test]
fn the_stack_calculus_plain_and_extensional() {
    for extensional in [false, true] {
        for sort in [Sort::TERM, STACK, PROCESS] {
            let mut generator = planting(&stack_core::SYSTEM, 3);
            all_agree(STACKS, stack_core::SYSTEM.reductions(extensional), || generator.expr(sort, 80));
        }
    }
}

#[test]
fn translations_literal_and_simplified() {
    for extensional in [false, true] {
        let rules: RuleSet = stack_core::SYSTEM.reductions(extensional);
        let mut generator = planting(&lambda_mu_top::SYSTEM, 4);
        let mut next = || translated(&generator.expr(Sort::TERM, 40));
        all_agree(STACKS, rules, &mut next);
        all_agree(STACKS, rules, || rules.simplify(&next(), &mut budget(10_000)).unwrap());
    }
}

#[test]
fn bodies_whose_indices_point_out_of_them() {
    for (compiler, system) in [(LAMBDA_MU, &lambda_mu_top::SYSTEM), (STACKS, &stack_core::SYSTEM)] {
        let mut generator = planting(system, 5);
        all_agree(compiler, system.reductions(false), || {
            let whole: Expr = generator.expr(Sort::TERM, 80);
            whole.descendants().find(|part| part.reach() > 1).unwrap_or(&whole).clone()
        });
    }
}

/// Each term runs many times and far from its binders, so collections and short cuts come into play.
#[test]
fn long_runs_in_deep_environments() {
    let rules: RuleSet = lambda_mu_top::SYSTEM.reductions(false);
    let x = |index: u32| var(Var::Bound(index));
    let under = |binders: u32, body: Expr| (0..binders).fold(body, |body, _| lambda("x".into(), body));
    let numeral = |n: u32| under(2, (0..n).fold(x(0), |body, _| app(x(1), body)));
    let slow_identity: Expr = app(app(numeral(3), numeral(30)), under(1, x(0)));
    let mut generator = planting(&lambda_mu_top::SYSTEM, 6);
    for width in (1..300).step_by(23) {
        let call =
            |head: Expr| (0..width).map(|n| x(n * 13 % width)).chain((0..width).map(x)).fold(head, app);
        let term = std::iter::repeat_with(|| generator.expr(Sort::TERM, 60))
            .map(|head| under(width, call(head)))
            .find(|term| agree(LAMBDA_MU, rules, term))
            .unwrap();
        let delayed: Expr =
            term.map_free(rewrite::lambda::VARIABLES, "p".into(), &mut |p, _| app(slow_identity.clone(), p));
        let normal = |term: &Expr| {
            LAMBDA_MU.compile(term, rules, &budget(0)).unwrap().normal_form(&mut budget(1 << 30)).unwrap()
        };
        assert_eq!(normal(&delayed), normal(&term));
    }
}

fn flattened(compiler: &Compiler, expr: &Expr, program: &mut Program) -> Code {
    let children: Vec<Code> = expr.children().iter().map(|part| flattened(compiler, part, program)).collect();
    let variable = expr.var().map(|var| match var {
        Var::Bound(index) => Variable::Bound(index),
        Var::Free(name) => Variable::Free(name.as_str().bytes().map(u32::from).sum()),
    });
    program.add(compiler.form(expr.constructor()).unwrap(), variable, &children).unwrap()
}

#[test]
fn flat_normal_forms_are_equal_exactly_when_the_expressions_are() {
    let (mut engine, mut program) = (Engine::default(), Program::default());
    for (compiler, rules) in [
        (LAMBDA_MU, lambda_mu_top::SYSTEM.reductions(false)),
        (STACKS, stack_core::SYSTEM.reductions(false)),
        (STACKS, stack_core::SYSTEM.reductions(true)),
    ] {
        let mut generator = planting(rules.system(), 7);
        let mut by_flat: HashMap<Vec<Node>, Expr> = HashMap::new();
        for _ in 0..CASES {
            let expr: Expr = generator.expr(Sort::TERM, 30);
            let slow = rules.reduce(&expr, Strategy::Normal, &mut Limits::default().start(50, 500));
            let mut flat = |expr: &Expr| {
                program.clear();
                let root: Code = flattened(compiler, expr, &mut program);
                engine.normal_form(&program, root, compiler.mode(rules)?, 10_000).map(<[Node]>::to_vec)
            };
            if slow.stop == Stop::Normal {
                let nodes: Vec<Node> = flat(&expr).unwrap();
                assert_eq!(flat(&slow.result).as_ref(), Some(&nodes), "from {expr:?}");
                assert_eq!(*by_flat.entry(nodes).or_insert(slow.result.clone()), slow.result);
            } else if slow.stop == Stop::Cycle {
                assert_eq!(flat(&expr), None);
            }
        }
        assert!(by_flat.len() > CASES / 10);
    }
}

#[test]
fn a_job_goes_on_after_a_limit() {
    let rules: RuleSet = lambda_mu_top::SYSTEM.reductions(false);
    let mut generator = planting(&lambda_mu_top::SYSTEM, 8);
    for expr in (0..500).map(|_| generator.expr(Sort::TERM, 60)).filter(|expr| agree(LAMBDA_MU, rules, expr))
    {
        let job = || LAMBDA_MU.compile(&expr, rules, &budget(0)).unwrap();
        let mut halting = job();
        while halting.run(&mut budget(1)) == Err(Limit::Steps(1)) {}
        assert_eq!(halting.normal_form(&mut budget(0)), job().normal_form(&mut budget(1_000_000)));
    }
}

/// Random terms hold few redexes of the extensional rules, and hardly any that make one another.
#[test]
fn expansions_within_expansions() {
    fn expanded(expr: &Expr, generator: &mut Generator) -> Expr {
        let children: Vec<Expr> = expr.children().iter().map(|part| expanded(part, generator)).collect();
        let expr: Expr = expr.with_children(children);
        if !generator.pick(&[true, false, false]) {
            return expr;
        }
        match (Term::of(&expr.shifted(1)), Stack::of(&expr)) {
            (Some(term), _) => {
                let own: Expr = expanded(&Stack::variable(Var::Bound(0)), generator);
                Term::mu_over("e", Process::new(term.clone(), Stack::of(&own).unwrap().clone())).into()
            }
            (_, Some(stack)) => Stack::cons(Term::car(stack.clone()), Stack::cdr(stack.clone())).into(),
            _ if expr.sort() == PROCESS => expr,
            _ => lambda("e".into(), app(expr.shifted(1), expanded(&var(Var::Bound(0)), generator))),
        }
    }
    for (compiler, source, system) in
        [(LAMBDA_MU, &PURE, &lambda_mu::SYSTEM), (STACKS, &stack_core::SYSTEM, &stack_core::SYSTEM)]
    {
        let mut generator = planting(source, 9);
        all_agree(compiler, system.reductions(true), || expanded(&generator.any(20), &mut generator));
    }
}
