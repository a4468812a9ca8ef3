//! From a state to the process that it stands for.

use rewrite::{Budget, Limit, Var, deep};
use rustc_hash::FxHashMap;

use super::memory::{Environment, Memory};
use super::{Code, Form, Machine, skip, skipping};
use crate::syntax::{Process, Stack, StackView, Term};

pub(super) fn process(machine: &Machine, budget: &Budget) -> Result<Process, Limit> {
    let mut reader =
        Reader { memory: &machine.memory, budget, nodes: 0, terms: FxHashMap::default(), hops: 0 };
    let (stack, environment) = machine.memory.current();
    let term: Term = reader.term(machine.code, Scope::of(machine.environment))?;
    let stack: Stack = reader.stack(stack, Scope::of(environment))?;
    reader.count(1)?;
    Ok(Process::new(term, stack))
}

/// Where a piece of the program is read: in a closure's environment, under some of its own binders.
#[derive(Clone, Copy)]
struct Scope {
    environment: Environment,
    binders: u32,
}

impl Scope {
    fn of(environment: Environment) -> Self {
        Self { environment, binders: 0 }
    }
}

/// Reads only what the result holds, so an element that a `cdr` drops costs nothing.
struct Reader<'a> {
    memory: &'a Memory<'a>,
    budget: &'a Budget,
    /// The size of the result so far, counting a shared part at each use.
    nodes: u64,
    /// The term closures already read. They have no loose index, so they are the same under any binder.
    terms: FxHashMap<(usize, Environment), Term>,
    hops: u64,
}

impl<'a> Reader<'a> {
    fn term(&mut self, mut code: Code<'a>, mut scope: Scope) -> Result<Term, Limit> {
        loop {
            let (var, position) = match code.form() {
                Form::Mu(mu, body) => return self.mu(mu, body, scope),
                Form::Element(var, position) => (var, position),
            };
            let Some((stack, outer)) = self.closure(var, scope)? else {
                self.count(1)?;
                return Ok(Term::car(self.end(var, position)?));
            };
            (code, scope) = (Code::Element(stack, position), outer);
        }
    }

    fn mu(&mut self, mu: &'a Term, body: &'a Process, scope: Scope) -> Result<Term, Limit> {
        let key = (scope.binders == 0).then_some((mu.id(), scope.environment));
        if let Some(known) = key.and_then(|key| self.terms.get(&key)).cloned() {
            self.count(known.size())?;
            return Ok(known);
        }
        self.count(2)?;
        let (term, stack) = body.view();
        let inner = Scope { binders: scope.binders + 1, ..scope };
        let body = deep(|| Ok(Process::new(self.term(Code::Term(term), inner)?, self.stack(stack, inner)?)))?;
        let read: Term = Term::mu_over(mu.hint().unwrap_or_else(|| "a".into()), body);
        self.terms.extend(key.map(|key| (key, read.clone())));
        Ok(read)
    }

    fn stack(&mut self, mut stack: &'a Stack, mut scope: Scope) -> Result<Stack, Limit> {
        let mut heads: Vec<Term> = Vec::new();
        let mut skipped: u64 = 0;
        let end: Stack = loop {
            (stack, skipped) = skip(stack, skipped);
            if let StackView::Cons(head, tail) = stack.view() {
                self.count(1)?;
                heads.push(self.term(Code::Term(head), scope)?);
                stack = tail;
            } else if let Some(closure) = self.closure(stack.var(), scope)? {
                (stack, scope) = closure;
            } else {
                break self.end(stack.var(), skipped)?;
            }
        };
        Ok(heads.into_iter().rfold(end, |tail, head| Stack::cons(head, tail)))
    }

    /// What a variable stands for, if the environment holds it.
    fn closure(&mut self, var: Option<Var>, scope: Scope) -> Result<Option<(&'a Stack, Scope)>, Limit> {
        let Some(Var::Bound(index)) = var else { return Ok(None) };
        let Some(index) = index.checked_sub(scope.binders) else { return Ok(None) };
        self.hops += 1;
        if self.hops.is_multiple_of(1 << 12) {
            self.budget.poll()?;
        }
        let (stack, environment) = self.memory.look_up(scope.environment, index);
        Ok(Some((stack, Scope::of(environment))))
    }

    /// `α[n)` or `nil[n)`.
    fn end(&mut self, var: Option<Var>, skipped: u64) -> Result<Stack, Limit> {
        self.count(skipped + 1)?;
        skipping(var.map_or_else(Stack::nil, Stack::variable), skipped, self.budget)
    }

    fn count(&mut self, nodes: u64) -> Result<(), Limit> {
        self.nodes = self.nodes.saturating_add(nodes);
        self.budget.admit(self.nodes)
    }
}
