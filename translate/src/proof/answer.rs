//! What the machine's last state says in the calculus that the program was written in.

use lambda_mu::syntax::MU;
use rewrite::{Budget, Expr, Limits, Name, Outcome, Var};
use stack_core::machine::Machine;
use stack_core::syntax::{Process, STACK_VARIABLES, Stack, StackView, Term, TermView};

use super::as_lambda;
use crate::{Calculus, Translation};

const MAX_NODES: u64 = 20_000;
const MAX_STEPS: u64 = 20_000;

/// The answer of a run, as an expression of the route's source. The machine ran a program's translation from
/// `first` to `last`, in so many transitions.
///
/// By value it is the value that was returned. By name it is a head normal form, up to η, whose own
/// translation has been joined with the machine's result. There is none where neither reading works.
pub fn answer_of_run(
    route: &Translation,
    [first, last]: [&Process; 2],
    transitions: u64,
    limits: &Limits,
) -> Option<Expr> {
    const MAX_REPEATED: u64 = 20_000_000;
    let mut clock: Limits = *limits;
    (clock.max_steps, clock.max_nodes) = (None, None);
    if route.source() == Calculus::STACK || last.size() > MAX_NODES {
        return None;
    }
    if let Some(value) = returned(last).and_then(|value| route.encoding()?.invert(&value)) {
        return Some(value);
    }
    let (program, stack) = first.view();
    if !matches!(stack.view(), StackView::Nil) {
        let term: Expr = read(route, &Term::mu_over("k", last.clone()), &clock)?.0;
        let body: Expr = term.children().first().filter(|_| term.is(&MU))?.strengthened()?;
        let sent: Option<&Expr> = body.children().first().filter(|_| body.var().is_none());
        return in_source(route, sent.unwrap_or(&body), &clock);
    }
    // The program may hold a `nil` of its own, so it runs again, on a stack that can be told from that.
    let marker = Name::new("the stack");
    let again = Process::new(program.clone(), Stack::variable(Var::Free(marker)));
    let mut machine = Machine::new(&again);
    machine.run(&mut clock.start(transitions.min(MAX_REPEATED) + 1, MAX_REPEATED)).ok()?;
    let result: Expr =
        machine.read_back(&clock.start(0, MAX_NODES)).ok()?.abstracted(STACK_VARIABLES, marker);
    Some(read(route, &Term::mu_over("k", Process::of(&result)?.clone()), &clock)?.1)
}

/// `μk.car(k) ⋆ V · nil`, for `car(nil) ⋆ V · nil`.
fn returned(last: &Process) -> Option<Term> {
    let (head, stack) = last.view();
    let TermView::Car(empty) = head.view() else { return None };
    let sent = Process::new(Term::car(Stack::variable(Var::Bound(0))), stack.clone());
    matches!(empty.view(), StackView::Nil).then(|| Term::mu_over("k", sent))
}

/// The term in λμ-top, and in the source.
fn read(route: &Translation, result: &Term, clock: &Limits) -> Option<(Expr, Expr)> {
    let budget = || -> Budget { clock.start(MAX_STEPS, 10 * MAX_NODES) };
    let result: Expr = Calculus::STACK.system.reductions(false).simplify(result, &mut budget()).ok()?;
    let term: Expr = as_lambda::read_result(Term::of(&result)?)?;
    let answer: Expr = in_source(route, &term, clock)?;
    let image: Expr = route.apply(&answer, clock).ok()?.expr;
    let join = Calculus::STACK.system.reductions(true).join(&image, &result, &budget());
    matches!(join.outcome, Outcome::Joined(_)).then_some((term, answer))
}

fn in_source(route: &Translation, expr: &Expr, clock: &Limits) -> Option<Expr> {
    match route.source().admit(expr) {
        Ok(()) => Some(expr.clone()),
        Err(_) => Some(
            Translation::between(Calculus::LAMBDA_MU_TOP, route.source()).ok()?.apply(expr, clock).ok()?.expr,
        ),
    }
}
