//! Most of the administrative steps, in one pass.
//!
//! Each administrative `mu` step walks the body of its binder, which is quadratic in the nesting. Here
//! an environment delays those substitutions. The one-step reducer takes whatever steps are left.

use rewrite::{Budget, Expr, Limit, Var, deep};
use rustc_hash::FxHashMap;

use crate::syntax::{Process, Stack, StackView, Term, TermView};

/// A reduct of `expr` by administrative steps; `expr` itself unless it is a term or a process.
pub fn reduct(expr: &Expr, budget: &Budget) -> Result<Expr, Limit> {
    let mut pass = Pass { budget, uses: FxHashMap::default(), scope: Vec::new(), cdrs_built: 0 };
    if let Some(term) = Term::of(expr) {
        pass.count_uses(expr, &mut Vec::new());
        Ok(pass.term(term, 0)?.into())
    } else if let Some(process) = Process::of(expr) {
        pass.count_uses(expr, &mut Vec::new());
        Ok(pass.process(process, 0)?.into())
    } else {
        Ok(expr.clone())
    }
}

/// A stack that holds no term: so many `cdr`s of its root.
#[derive(Clone, Copy)]
struct Bare {
    root: Root,
    cdrs: u64,
}

#[derive(Clone, Copy)]
enum Root {
    Nil,
    Free(Var),
    /// The variable of the binder that has this many others around it in the result.
    Level(u32),
}

enum Value {
    Bare(Bare),
    Built(Stack),
}

/// Each `depth` counts the binders of the result around the part that is being built.
struct Pass<'a> {
    budget: &'a Budget,
    /// How often each binder's variable occurs, by [`Expr::id`].
    uses: FxHashMap<usize, u32>,
    /// What each variable in scope stands for.
    scope: Vec<Bare>,
    cdrs_built: u64,
}

impl Pass<'_> {
    fn count_uses(&mut self, expr: &Expr, counts: &mut Vec<u32>) {
        if let Some(Var::Bound(index)) = expr.var() {
            counts.iter_mut().rev().nth(index as usize).into_iter().for_each(|count| *count += 1);
        }
        let binds: bool = expr.constructor().binds();
        counts.extend(binds.then_some(0));
        expr.children().iter().for_each(|child| deep(|| self.count_uses(child, counts)));
        self.uses.extend(counts.pop_if(|_| binds).map(|count| (expr.id(), count)));
    }

    fn term(&mut self, term: &Term, depth: u32) -> Result<Term, Limit> {
        deep(|| match term.view() {
            TermView::Car(stack) => Ok(Term::car(self.stack(stack, depth)?)),
            TermView::Mu(body) => {
                self.scope.push(Bare { root: Root::Level(depth), cdrs: 0 });
                let body: Process = self.process(body, depth + 1)?;
                self.scope.pop();
                Ok(Term::mu_over(term.hint().unwrap_or_else(|| "a".into()), body))
            }
        })
    }

    fn process(&mut self, process: &Process, depth: u32) -> Result<Process, Limit> {
        let outer: usize = self.scope.len();
        let (mut term, stack) = process.view();
        let mut value: Value = self.value(stack, depth)?;
        while let TermView::Mu(body) = term.view() {
            let (head, stack) = body.view();
            value = match value {
                Value::Bare(bare) => {
                    self.scope.push(bare);
                    self.value(stack, depth)?
                }
                Value::Built(tail) => {
                    let Some(pushed) = pushed(stack).filter(|_| self.uses.get(&term.id()) == Some(&1)) else {
                        value = Value::Built(tail);
                        break;
                    };
                    // The variable's one use is the end of the stack, so nothing looks this up.
                    self.scope.push(Bare { root: Root::Nil, cdrs: 0 });
                    let push = |tail: Stack, head: &Term| Ok(Stack::cons(self.term(head, depth)?, tail));
                    Value::Built(pushed.into_iter().rev().try_fold(tail, push)?)
                }
            };
            term = head;
        }
        let process = Process::new(self.term(term, depth)?, self.build(value, depth)?);
        self.scope.truncate(outer);
        Ok(process)
    }

    fn stack(&mut self, stack: &Stack, depth: u32) -> Result<Stack, Limit> {
        let value: Value = self.value(stack, depth)?;
        self.build(value, depth)
    }

    fn value(&mut self, stack: &Stack, depth: u32) -> Result<Value, Limit> {
        let bare = |root: Root| Bare { root, cdrs: 0 };
        deep(|| {
            Ok(match stack.view() {
                StackView::Nil => Value::Bare(bare(Root::Nil)),
                StackView::Var(Var::Bound(index)) if (index as usize) < self.scope.len() => {
                    Value::Bare(self.scope[self.scope.len() - 1 - index as usize])
                }
                StackView::Var(free) => Value::Bare(bare(Root::Free(free))),
                StackView::Cons(head, tail) => {
                    Value::Built(Stack::cons(self.term(head, depth)?, self.stack(tail, depth)?))
                }
                StackView::Cdr(inner) => match self.value(inner, depth)? {
                    Value::Bare(Bare { root, cdrs }) => Value::Bare(Bare { root, cdrs: cdrs + 1 }),
                    Value::Built(inner) => Value::Built(Stack::cdr(inner)),
                },
            })
        })
    }

    fn build(&mut self, value: Value, depth: u32) -> Result<Stack, Limit> {
        let Bare { root, cdrs } = match value {
            Value::Bare(bare) => bare,
            Value::Built(stack) => return Ok(stack),
        };
        self.cdrs_built += cdrs;
        self.budget.admit(self.cdrs_built)?;
        let root: Stack = match root {
            Root::Nil => Stack::nil(),
            Root::Free(var) => Stack::variable(var),
            Root::Level(level) => Stack::variable(Var::Bound(depth - 1 - level)),
        };
        Ok((0..cdrs).fold(root, |stack, _| Stack::cdr(stack)))
    }
}

/// The terms of `N₁ · … · Nₖ · α`, where `α` is index 0.
fn pushed(mut stack: &Stack) -> Option<Vec<&Term>> {
    let mut terms: Vec<&Term> = Vec::new();
    while let StackView::Cons(head, tail) = stack.view() {
        terms.push(head);
        stack = tail;
    }
    (stack.var() == Some(Var::Bound(0))).then_some(terms)
}
