//! Reads a proof term as the λμ-top term that a person would write.
//!
//! The general translation spends several binders on each `car` and `cdr`. In a proof they apply to
//! variables only, so `μβ.P` can be `λx₁…xₙ.μβ.P`, with `xᵢ₊₁` for `β[i]`.

use lambda_mu::syntax::{Named, Term as Lambda};
use rewrite::{Expr, Name, Var, deep};
use rustc_hash::FxHashMap;
use stack_core::syntax::{CAR, CDR, Process, STACK_VARIABLES, Stack, StackView, Term, TermView};

/// The λμ-top term of a term that the prover wrote.
pub(super) fn read(proof: &Expr) -> Expr {
    let Some(proof) = Term::of(proof).map(with_free_stacks_rebound) else { return proof.clone() };
    Reader::read(&proof)
}

/// The same for a result of the machine, in which `car(x)` with `x` free is the variable `x`. There is none
/// if anything else but a bound variable is taken apart.
pub(super) fn read_result(result: &Term) -> Option<Expr> {
    let is_readable = |part: &Expr| match part.children() {
        [stack] if part.is(&CAR) || part.is(&CDR) => match stack.var() {
            Some(Var::Bound(_)) => true,
            Some(Var::Free(_)) => part.is(&CAR),
            None => stack.is(&CDR),
        },
        _ => true,
    };
    result.descendants().all(is_readable).then(|| Reader::read(result))
}

/// Puts `(μk.P{k/u}) ⋆ u` for the body `P`, for each free `u` that is taken apart.
fn with_free_stacks_rebound(proof: &Term) -> Term {
    let (TermView::Mu(body), Some(hint)) = (proof.view(), proof.hint()) else { return proof.clone() };
    let projected = proof.descendants().filter(|part| part.is(&CAR) || part.is(&CDR));
    let mut free: Vec<Name> = projected
        .filter_map(|part| if let Var::Free(name) = part.at(&[0])?.var()? { Some(name) } else { None })
        .collect();
    free.sort_unstable();
    free.dedup();
    let rebind = |body: Process, name: Name| {
        let body: Process = Process::of(&body.abstracted(STACK_VARIABLES, name)).cloned().unwrap_or(body);
        Process::new(Term::mu_over("k", body), Stack::variable(Var::Free(name)))
    };
    Term::mu_over(hint, free.into_iter().fold(body.clone(), rebind))
}

/// How a stack variable is used.
#[derive(Clone, Copy, Default)]
struct Usage {
    /// How many of its items are read or skipped.
    arity: u32,
    /// How many processes end in it.
    tails: u32,
}

/// What a stack variable has become: `arity` λs from the binder depth `first`, and then its name.
#[derive(Clone, Copy)]
struct Binders {
    first: u32,
    arity: u32,
}

#[derive(Default)]
struct Reader {
    /// By the [`Expr::id`] of the μ.
    usages: FxHashMap<usize, Usage>,
    scope: Vec<Binders>,
    /// How many λs are in scope.
    lambdas: usize,
}

impl Reader {
    fn read(term: &Term) -> Expr {
        let mut reader = Self::default();
        reader.count(term, &mut Vec::new());
        reader.term(term, 0).into()
    }

    fn count(&mut self, term: &Term, binders: &mut Vec<usize>) {
        let (stack, usage) = match term.view() {
            TermView::Car(stack) => (stack, Usage { arity: 1, tails: 0 }),
            TermView::Mu(body) => {
                let (terms, tail) = spine(body);
                // A shared node is met more than once.
                self.usages.remove(&term.id());
                binders.push(term.id());
                terms.into_iter().for_each(|term| deep(|| self.count(term, binders)));
                (tail, Usage { arity: 0, tails: 1 })
            }
        };
        if let (Some(Var::Bound(index)), skipped) = base(stack) {
            let total: &mut Usage =
                self.usages.entry(binders[binders.len() - 1 - index as usize]).or_default();
            *total =
                Usage { arity: total.arity.max(skipped + usage.arity), tails: total.tails + usage.tails };
        }
        binders.pop_if(|binder| *binder == term.id());
    }

    /// `depth` counts the binders of the result around the term.
    fn term(&mut self, term: &Term, depth: u32) -> Lambda {
        let body: &Process = match term.view() {
            TermView::Car(stack) => {
                let (variable, skipped) = base(stack);
                let bound = self.binders(variable).map(|its| index(its.first + skipped, depth));
                return Lambda::variable(bound.or(variable).unwrap_or(Var::Bound(0)));
            }
            TermView::Mu(body) => body,
        };
        let Usage { arity, tails } = self.usages.get(&term.id()).copied().unwrap_or_default();
        let (terms, tail) = spine(body);
        let (end, skipped) = base(tail);
        // `μa.[a]t` is `t`, where `t` has no `a`.
        let needs_name: bool = tails != 1 || end != Some(Var::Bound(0));
        let inner: u32 = depth + arity + u32::from(needs_name);

        self.scope.push(Binders { first: depth, arity });
        self.lambdas += arity as usize;
        let mut parts: Vec<Lambda> = terms.into_iter().map(|term| deep(|| self.term(term, inner))).collect();
        let target: Option<Binders> = self.binders(end);
        self.lambdas -= arity as usize;
        self.scope.pop();

        let rest = target.into_iter().flat_map(|Binders { first, arity }| first + skipped..first + arity);
        parts.extend(rest.map(|level| Lambda::variable(index(level, inner))));
        let head: Lambda = parts.remove(0);
        let mut read: Lambda = parts.into_iter().fold(head, Lambda::app);
        if needs_name {
            let named: Named = match target.map(|its| index(its.first + its.arity, inner)).or(end) {
                Some(name) => Named::new(name, read),
                None => Named::top(read),
            };
            read = Lambda::mu_over(term.hint().unwrap_or_else(|| "a".into()), named);
        }
        (0..arity as usize)
            .rfold(read, |body, item| Lambda::lambda_over(nth_variable(self.lambdas + item), body))
    }

    fn binders(&self, variable: Option<Var>) -> Option<Binders> {
        let Var::Bound(index) = variable? else { return None };
        self.scope.iter().rev().nth(index as usize).copied()
    }
}

/// The variable that is bound at binder depth `level`, as seen from `depth`.
fn index(level: u32, depth: u32) -> Var {
    Var::Bound(depth - 1 - level)
}

/// `x`, `y`, `z`, `x1`, `y1` and so on.
fn nth_variable(position: usize) -> Name {
    const POSITION_OF_X: usize = 23;
    logic::nth_name(position / 3 * 26 + POSITION_OF_X + position % 3)
}

/// The terms of `M ⋆ N₁ · … · Nₖ · tail`, and the tail.
fn spine(process: &Process) -> (Vec<&Term>, &Stack) {
    let (head, mut stack) = process.view();
    let mut terms: Vec<&Term> = vec![head];
    while let StackView::Cons(argument, rest) = stack.view() {
        terms.push(argument);
        stack = rest;
    }
    (terms, stack)
}

/// The `β` and the `n` of `β[n)`. `nil` has no variable.
fn base(mut stack: &Stack) -> (Option<Var>, u32) {
    let mut skipped: u32 = 0;
    while let StackView::Cdr(inner) = stack.view() {
        (stack, skipped) = (inner, skipped + 1);
    }
    (stack.var(), skipped)
}
