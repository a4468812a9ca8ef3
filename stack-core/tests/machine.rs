//! The Krivine machine, and the control operators that the paper runs on it.

mod random;

use proptest::prelude::*;
use random::{budget, config};
use rewrite::{Expr, Limit, Limits, Stop, Strategy};
use stack_core::machine::{Agreement, Halt, Machine, Trace, Transition, agreement};
use stack_core::syntax::{Process, Stack, StackView, Term, TermView};
use stack_core::{SYSTEM, parse};

const OMEGA: &str = "(mu a. car(a) * a) * (mu a. car(a) * a) :: nil";

fn process(text: &str) -> Process {
    Process::of(&parse(text).unwrap()).unwrap().clone()
}

/// Why the machine halts, after how many transitions, and in which process.
fn run(process: &Process) -> (Halt, u64, Process) {
    let (mut machine, mut budget) = (Machine::new(process), budget(10_000_000));
    let halt: Halt = machine.run(&mut budget).unwrap();
    (halt, machine.transitions(), machine.read_back(&budget).unwrap())
}

#[track_caller]
fn assert_ends_in(start: &str, end: &str) {
    assert_eq!(run(&process(start)).2, process(end));
}

#[test]
fn the_identity_on_itself_asks_nil_for_an_argument() {
    let found = run(&process("(mu a. car(a) * cdr(a)) * (mu a. car(a) * cdr(a)) :: nil"));
    assert_eq!(found, (Halt::EmptyStack { position: 0 }, 5, process("car(nil) * cdr(nil)")));
}

#[test]
fn a_free_variable_halts_it() {
    let (halt, transitions, _) = run(&process("(mu a. a[2] * nil) * car(x) :: k"));
    assert_eq!((halt, transitions), (Halt::Free { variable: "k".into(), position: 1 }, 2));
}

#[test]
fn the_control_operators_are_the_papers_derived_forms() {
    let forms = [
        ("label e { car(e) }", "mu b. (mu e. car(e) * b) * (mu d. car(d) * b) :: b"),
        ("resume e { car(m) }", "mu g. car(e) * car(m) :: g"),
        ("throw e { car(m) }", "mu g. car(e) * car(m) :: nil"),
        (
            "try e { car(e) } catch { car(e) }",
            "mu b. (mu x. car(x) * b) * (mu d. car(e) * car(d) :: b) :: nil",
        ),
        // The binders that they bring capture nothing.
        ("resume g { car(b) }", "mu x. car(g) * car(b) :: x"),
        (
            "try e { car(b) } catch { car(d) }",
            "mu x. (mu e. car(b) * x) * (mu y. car(d) * car(y) :: x) :: nil",
        ),
    ];
    for (form, meaning) in forms {
        assert_eq!(parse(form).unwrap(), parse(meaning).unwrap(), "{form}");
    }
}

#[test]
fn a_label_is_resumed_never_once_or_twice() {
    assert_ends_in("label e { car(v) } * k", "car(v) * k");
    assert_ends_in("label e { resume e { car(v) } } * k", "car(v) * k");
    assert_ends_in("label e { mu a. resume e { car(v) } * car(x) :: a } * k", "car(v) * k");
    assert_ends_in(
        "label e { resume e { mu a. resume e { car(v) } * cdr(a) } } * car(x) :: k",
        "car(v) * car(x) :: k",
    );
}

#[test]
fn a_throw_goes_to_the_nearest_handler_of_its_name() {
    let nested = |inner: &str, thrown: &str| {
        format!(
            "try e {{ try {inner} {{ throw {thrown} {{ car(v) }} }} catch {{ car(g) }} }} catch {{ car(h) }} * k"
        )
    };
    assert_ends_in("try e { car(v) } catch { car(h) } * k", "car(v) * k");
    assert_ends_in("try e { throw e { car(v) } } catch { car(h) } * k", "car(h) * car(v) :: k");
    assert_ends_in(&nested("e", "e"), "car(g) * car(v) :: k");
    assert_ends_in(&nested("i", "i"), "car(g) * car(v) :: k");
    assert_ends_in(&nested("i", "e"), "car(h) * car(v) :: k");
}

/// The paper says two for `resume`.
#[test]
fn resume_takes_four_transitions_and_throw_three() {
    let transitions = |text: &str| run(&process(text)).1;
    let entering: u64 = transitions("label e { car(v) } * k");
    assert_eq!(transitions("label e { resume e { car(v) } } * k") - entering, 4);
    let entering: u64 = transitions("try e { car(v) } catch { car(h) } * k");
    assert_eq!(transitions("try e { throw e { car(v) } } catch { car(h) } * k") - entering, 3);
}

#[test]
fn a_limit_stops_it_at_exactly_that_transition() {
    let omega: Process = process(OMEGA);
    for steps in [0, 1, 1023, 1024, 1025, 5000] {
        let mut machine = Machine::new(&omega);
        assert_eq!(machine.run(&mut budget(steps)), Err(Limit::Steps(steps)));
        assert_eq!(machine.transitions(), steps);
        assert_eq!(machine.read_back(&budget(0)).as_ref(), Ok(&omega));
    }
    assert_eq!(Machine::new(&omega).run(&mut Limits::default().start(u64::MAX, 50)), Err(Limit::Nodes(50)));
}

#[test]
fn halting_needs_no_spare_step() {
    let once: Process = process("(mu a. car(x) * a) * k");
    assert!(Machine::new(&once).run(&mut budget(1)).is_ok());
}

#[test]
fn a_state_that_stands_for_an_exponential_process_is_refused() {
    let doubling =
        (0..80).fold("car(f) * a".to_owned(), |body, _| format!("(mu a. {body}) * (mu d. car(f) * a) :: a"));
    let start: Process = process(&doubling);
    let mut machine = Machine::new(&start);
    assert!(machine.run(&mut budget(1000)).is_ok());
    assert_eq!(machine.read_back(&budget(0)), Err(Limit::Nodes(10_000_000)));
}

#[test]
fn deep_programs_neither_overflow_nor_slow_down() {
    const DEPTH: u32 = 100_000;
    let outermost = |depth: u32| Stack::variable(rewrite::Var::Bound(depth));
    // Each level looks up the outermost variable, and the last one is left with a deep argument.
    let argument: Term = (0..DEPTH).fold(Term::car(Stack::variable("x")), |inner, _| {
        Term::mu_over("b", Process::new(Term::car(Stack::variable("g")), Stack::cons(inner, outermost(0))))
    });
    let end = Process::new(Term::car(Stack::variable("f")), Stack::cons(argument, Stack::nil()));
    let body: Process = (0..DEPTH).rev().fold(end.clone(), |inner, depth| {
        Process::new(Term::car(outermost(depth)), Stack::cons(Term::mu_over("b", inner), Stack::nil()))
    });
    let identity: Term = Term::of(&parse("mu a. car(a) * cdr(a)").unwrap()).unwrap().clone();
    let start = Process::new(Term::mu_over("i", body), Stack::cons(identity, Stack::nil()));
    let (_, transitions, last) = run(&start);
    assert_eq!(transitions, 1 + 4 * u64::from(DEPTH));
    assert!(last == end);
}

#[test]
fn a_trace_renames_a_variable_only_to_keep_another_visible() {
    let start: Process = process("label e { resume e { car(b) } } * k");
    let (mut trace, _) = Trace::start(&start);
    let mut budget = budget(100);
    let states = std::iter::from_fn(|| trace.step(&mut budget).unwrap().ok());
    let bound: Vec<&str> = states.filter_map(|state| Some(state.binding?.variable.as_str())).collect();
    assert_eq!(bound.len(), 4);
    assert!(bound[0] != "b" && bound[1] == "e", "{bound:?}");
}

#[test]
fn a_loop_is_told_from_endless_growth() {
    let omega: Process = process(OMEGA);
    assert_eq!(agreement(&omega, &mut budget(10_000)), (100, Agreement::Loops));
    let growing: Process = process("(mu a. car(a) * car(a) :: a) * (mu a. car(a) * car(a) :: a) :: nil");
    assert_eq!(agreement(&growing, &mut budget(30_000)).1, Agreement::Unknown(Limit::Steps(30_000)));
}

proptest! {
    #![proptest_config(config(500))]

    #[test]
    fn it_passes_through_the_processes_of_head_reduction(start in random::process(4)) {
        let (_, outcome) = agreement(&start, &mut budget(5_000));
        prop_assume!(!matches!(outcome, Agreement::Unknown(_)));
        prop_assert!(matches!(outcome, Agreement::Halts(_) | Agreement::Loops), "{outcome:?}");
    }

    #[test]
    fn it_ends_where_the_head_strategy_does(start in random::process(4)) {
        let head = SYSTEM.reductions(false).trace(&start, Strategy::Head, &mut budget(300));
        prop_assume!(head.stop == Stop::Normal);
        let projections = SYSTEM.select(&["car", "cdr"]).unwrap();
        let expected: Expr = projections.reduce(&head.result, Strategy::Normal, &mut budget(100_000)).result;
        prop_assert_eq!(&*run(&start).2, &expected);

        let (mut trace, _) = Trace::start(&start);
        let mut budget = budget(100_000);
        let states = std::iter::from_fn(|| trace.step(&mut budget).unwrap().ok());
        let binds: usize = states.filter(|state| state.transition == Some(Transition::Bind)).count();
        prop_assert_eq!(binds, head.steps.iter().filter(|step| step.rule.name == "mu").count());
    }
}

/// The normal form by the machine alone: run, and then run each argument that is left.
fn normal_form_by_machine(process: &Process, fresh: &mut u32) -> Process {
    let last: Process = run(process).2;
    let (head, stack) = last.view();
    Process::new(head.clone(), normal_arguments(stack, fresh))
}

fn normal_arguments(stack: &Stack, fresh: &mut u32) -> Stack {
    let StackView::Cons(head, tail) = stack.view() else { return stack.clone() };
    *fresh += 1;
    let name: String = format!("fresh{fresh}");
    let head: Term = match head.view() {
        TermView::Car(_) => head.clone(),
        TermView::Mu(_) => {
            let opened = Process::new(head.clone(), Stack::variable(name.as_str()));
            Term::mu(name.as_str(), normal_form_by_machine(&opened, fresh))
        }
    };
    Stack::cons(head, normal_arguments(tail, fresh))
}

proptest! {
    #![proptest_config(config(500))]

    #[test]
    fn the_machine_the_reducer_and_the_normaliser_agree(start in random::process(4)) {
        let rules = SYSTEM.reductions(false);
        let stepped = rules.reduce(&start, Strategy::Normal, &mut budget(500));
        prop_assume!(stepped.stop == Stop::Normal);
        prop_assert_eq!(&*normal_form_by_machine(&start, &mut 0), &stepped.result);
        let mut budget = budget(1_000_000);
        let job = stack_core::compile::COMPILER.compile(&start, rules, &budget).unwrap();
        prop_assert_eq!(job.normal_form(&mut budget), Ok(stepped.result));
    }
}
