//! Seeded random expressions, open and rich in redexes.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use rewrite::{Budget, Limits};
use stack_core::syntax::{Process, Stack, Term};

pub fn config(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(2013), failure_persistence: None, ..Config::default() }
}

pub fn budget(steps: u64) -> Budget {
    Limits::default().start(steps, 10_000_000)
}

fn name() -> impl Strategy<Value = &'static str> {
    prop::sample::select(&["a", "b", "c"][..])
}

fn stack_of(term: impl Strategy<Value = Term> + 'static) -> impl Strategy<Value = Stack> {
    let root = prop_oneof![9 => name().prop_map(Stack::variable), 1 => Just(Stack::nil())];
    let layers = prop::collection::vec(prop::option::weighted(0.7, term), 0..4);
    (root, layers).prop_map(|(root, layers)| {
        layers.into_iter().fold(root, |stack, layer| match layer {
            Some(head) => Stack::cons(head, stack),
            None => Stack::cdr(stack),
        })
    })
}

pub fn term(depth: u32) -> BoxedStrategy<Term> {
    let element = (name(), 0..2).prop_map(|(name, position)| {
        Term::car((0..position).fold(Stack::variable(name), |stack, _| Stack::cdr(stack)))
    });
    let Some(depth) = depth.checked_sub(1) else { return element.boxed() };
    prop_oneof![
        3 => element,
        6 => (name(), process(depth)).prop_map(|(name, body)| Term::mu(name, body)),
        1 => stack_of(term(depth)).prop_map(Term::car),
    ]
    .boxed()
}

pub fn process(depth: u32) -> BoxedStrategy<Process> {
    let term: BoxedStrategy<Term> = term(depth);
    (term.clone(), stack_of(term)).prop_map(|(term, stack)| Process::new(term, stack)).boxed()
}
