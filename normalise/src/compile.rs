//! From an expression to a program.
//!
//! Most μs save nothing. `μα.M ⋆ N₁ · … · Nₖ · cdrⁿ(α)`, where `α` is otherwise only read as one of
//! its first `n` terms, pops `n` arguments and pushes `k`. Compiling it so keeps arguments shared.

use rewrite::{Budget, Expr, RuleSet, Var};
use rustc_hash::FxHashMap;

use crate::closure::Closure;
use crate::heap::SHORTCUT_SPACING;
use crate::program::{Op, Slot};
use crate::usage::{Return, Survey, Usage, conses, descend};
use crate::{Code, Compiler, Form, Job, Mode, Program, Variable};

impl Compiler {
    /// Prepares to normalise an expression. It gives `None` if the engine might not agree with the
    /// small-step reducer on these rules, or if the expression is already over the limit on nodes.
    pub fn compile(&'static self, expr: &Expr, rules: RuleSet, budget: &Budget) -> Option<Job> {
        /// Above this, a program could have more instructions than there are addresses.
        const MAX_SIZE: u64 = Closure::NO_CODE.0 as u64 / 3;
        self.mode(rules).or((self.pure_mode)(rules))?;
        budget.admit(expr.size()).ok().filter(|()| expr.size() <= MAX_SIZE)?;
        let mut pass = Pass {
            compiler: self,
            survey: Survey::new(self),
            program: Program::with_capacity(expr.size().min(1 << 12) as usize),
            scope: Vec::new(),
            here: Position::default(),
            free: FxHashMap::default(),
            compiled: FxHashMap::default(),
            pure: true,
        };
        let root: Code = pass.code(expr)?;
        let mode: Mode = if pass.pure { (self.pure_mode)(rules) } else { self.mode(rules) }?;
        let mut free: Vec<Var> = vec![Var::Bound(0); pass.free.len()];
        pass.free.into_iter().for_each(|(var, number)| free[number as usize] = var);
        Some(Job::new(self, mode, pass.program, root, free))
    }
}

/// A point in the code.
#[derive(Clone, Copy, Default)]
struct Position {
    /// The variables in the environment.
    slots: u32,
    /// The λs and saving μs around it. What is under one may run many times.
    binders: u32,
}

impl Position {
    const SLOTS_PER_SHORTCUT: u32 = SHORTCUT_SPACING - 1;

    /// The entries of an environment with this many variables, short cuts included.
    fn entries(slots: u32) -> u32 {
        slots + slots / Self::SLOTS_PER_SHORTCUT
    }

    fn index_of(self, slot: u32) -> u32 {
        Self::entries(self.slots) - 1 - Self::entries(slot)
    }
}

#[derive(Clone, Copy)]
struct Binding {
    outside: Position,
    /// `None` for a μ that saves its stack.
    popped: Option<Usage>,
}

struct Pass {
    compiler: &'static Compiler,
    survey: Survey,
    program: Program,
    scope: Vec<Binding>,
    here: Position,
    free: FxHashMap<Var, u32>,
    /// Closed terms by [`Expr::id`], so that a definition is compiled once.
    compiled: FxHashMap<usize, Code>,
    pure: bool,
}

impl Pass {
    #[inline(always)]
    fn code(&mut self, expr: &Expr) -> Option<Code> {
        if let Some(slot) = self.popped_argument(expr) {
            self.pure &= expr.size() == 1;
            return Some(self.program.emit(Op::Enter(slot)));
        }
        let form: Form = self.compiler.form(expr.constructor())?;
        self.pure &= matches!(form, Form::Variable | Form::Lambda | Form::Apply);
        if expr.reach() > 0 || !matches!(form, Form::Lambda | Form::Apply | Form::Mu) {
            return descend(expr, || self.node(expr, form));
        }
        self.closed(expr, form)
    }

    #[inline(never)]
    fn closed(&mut self, expr: &Expr, form: Form) -> Option<Code> {
        let code: Code = match self.compiled.get(&expr.id()) {
            Some(&code) => code,
            None => {
                let outside: Position = std::mem::take(&mut self.here);
                let code: Code = descend(expr, || self.node(expr, form))?;
                self.here = outside;
                self.compiled.insert(expr.id(), code);
                code
            }
        };
        Some(if self.here.slots == 0 { code } else { self.program.emit(Op::Closed(code)) })
    }

    fn node(&mut self, expr: &Expr, form: Form) -> Option<Code> {
        let variable: Option<Variable> = expr.var().map(|var| self.variable(var));
        match (form, expr.children()) {
            (Form::Lambda, [body]) => {
                let usage: Usage = self.survey.usage(expr);
                self.function(expr, usage, &Return { head: body, stack: None, cdrs: 1 })
            }
            (Form::Mu, [body]) => self.mu(expr, body),
            (Form::Apply, [function, argument]) => {
                let (function, argument) = (self.code(function)?, self.code(argument)?);
                Some(self.program.emit(self.program.push(function, argument)))
            }
            (_, [left, right]) => {
                let children: [Code; 2] = [self.code(left)?, self.code(right)?];
                self.program.add(form, variable, &children)
            }
            (_, [only]) => {
                let child: Code = self.code(only)?;
                self.program.add(form, variable, &[child])
            }
            _ => self.program.add(form, variable, &[]),
        }
    }

    fn mu(&mut self, mu: &Expr, body: &Expr) -> Option<Code> {
        let usage: Usage = self.survey.usage(mu);
        if let Some(body) = Return::of(body)
            && usage.jumps == 1
            && usage.width <= body.cdrs
        {
            return self.function(mu, usage, &body);
        }
        let outside: Position = self.open(None, 1, 1);
        let body: Code = self.code(body)?;
        self.close();
        let body: Code = self.after_binding(outside.slots, body);
        let code: Code = self.program.add(Form::Mu, None, &[body])?;
        self.program.name_last(mu.hint());
        Some(code)
    }

    /// A binder that pops, pushes and goes on.
    #[inline(always)]
    fn function(&mut self, binder: &Expr, usage: Usage, body: &Return) -> Option<Code> {
        let outside: Position = self.open(Some(usage), usage.width, body.cdrs);
        let head: Code = self.code(body.head)?;
        let mut code: Code = self.program.as_head(head);
        let mut pushes: bool = false;
        let mut arguments = body.stack.map(conses);
        while let Some((argument, _)) = arguments.as_mut().and_then(Iterator::next) {
            let argument: Code = self.code(argument)?;
            (code, pushes) = (self.program.emit(self.program.push(code, argument)), true);
        }
        self.close();
        if body.cdrs == 0 {
            if !pushes {
                code = self.program.emit(Op::Expand(code));
            }
            self.program.name_last(binder.hint());
        }
        for popped in (0..body.cdrs).rev() {
            let binds: bool = popped < usage.width;
            let body: Code = if binds { self.after_binding(outside.slots + popped, code) } else { code };
            code = self.program.emit(Op::Pop { body, binds });
            self.program.name_last(binder.hint());
        }
        Some(code)
    }

    /// Goes under a binder, and gives the position outside it.
    #[inline(always)]
    fn open(&mut self, popped: Option<Usage>, slots: u32, binders: u32) -> Position {
        let outside: Position = self.here;
        self.scope.push(Binding { outside, popped });
        self.here = Position { slots: outside.slots + slots, binders: outside.binders + binders };
        outside
    }

    #[inline(always)]
    fn close(&mut self) {
        self.here = self.scope.pop().map_or(self.here, |binding| binding.outside);
    }

    /// What runs once `slot` is bound. Short cuts have the lengths of a Fenwick tree, which makes
    /// a look-up polylogarithmic in the depth.
    #[inline(always)]
    fn after_binding(&mut self, slot: u32, body: Code) -> Code {
        if !(slot + 1).is_multiple_of(Position::SLOTS_PER_SHORTCUT) {
            return body;
        }
        let number: u32 = (slot + 1) / Position::SLOTS_PER_SHORTCUT;
        self.program.emit(Op::Shortcut(SHORTCUT_SPACING << number.trailing_zeros(), body))
    }

    fn binding(&self, index: u32) -> Option<&Binding> {
        self.scope.iter().nth_back(index as usize)
    }

    #[inline(always)]
    fn popped_argument(&self, expr: &Expr) -> Option<Slot> {
        let (Var::Bound(index), cdrs) = self.survey.as_read(expr)? else { return None };
        let &Binding { outside, popped } = self.binding(index)?;
        let only_use: bool = popped?.reads == 1 && self.here.binders == outside.binders + cdrs + 1;
        Some(Slot::new(self.here.index_of(outside.slots + cdrs), only_use))
    }

    /// An index that points out of the whole expression is one more free variable.
    fn variable(&mut self, var: Var) -> Variable {
        let free: Var = match var {
            Var::Bound(index) => match self.binding(index) {
                Some(binding) => return Variable::Bound(self.here.index_of(binding.outside.slots)),
                None => Var::Bound(index - self.scope.len() as u32),
            },
            Var::Free(_) => var,
        };
        let next: u32 = self.free.len() as u32;
        Variable::Free(*self.free.entry(free).or_insert(next))
    }
}
