//! From a flat normal form to an expression.

use rewrite::{Budget, Expr, Label, Limit, Name, Var};
use rustc_hash::FxHashMap;

use crate::engine::Root;
use crate::output::{Node, Shape};
use crate::program::Place;
use crate::{Code, Compiler, Form, Mode, Program};

/// The nodes between two looks at the clock.
const POLL_EVERY: usize = 1 << 16;

pub(crate) struct Rebuild<'a> {
    compiler: &'a Compiler,
    program: &'a Program,
    free: &'a FxHashMap<u32, Var>,
    mode: Mode,
    root: Root,
    nodes: &'a [Node],
    /// Whether each node's μ is written.
    has_mu: Vec<bool>,
    /// The binders around each node's head, its own μ included.
    depths: Vec<u32>,
    /// Finished terms. The first argument of the next node is the last.
    built: Vec<Expr>,
    /// Half of a tree is leaves, and few of them differ. The key is a variable and a number of `cdr`s.
    stacks: FxHashMap<(Option<Var>, u32), Expr>,
    heads: FxHashMap<(Option<Var>, u32), Expr>,
}

impl<'a> Rebuild<'a> {
    pub fn new(
        compiler: &'a Compiler,
        program: &'a Program,
        free: &'a FxHashMap<u32, Var>,
        mode: Mode,
        root: Root,
        nodes: &'a [Node],
    ) -> Self {
        let has_mu: Vec<bool> = written_mus(nodes, mode, root);
        let depths: Vec<u32> = depths(nodes, &has_mu);
        let (built, stacks, heads) = Default::default();
        Self { compiler, program, free, mode, root, nodes, has_mu, depths, built, stacks, heads }
    }

    /// Goes from the last node to the first, so that each finds its parts built.
    pub fn expression(mut self, budget: &Budget) -> Result<Expr, Limit> {
        for (position, node) in self.nodes.iter().enumerate().rev() {
            if position % POLL_EVERY == POLL_EVERY - 1 {
                budget.poll()?;
            }
            let mut expr: Expr = match self.mode.is_stack() {
                true => self.stack_body(position, node),
                false => self.lambda_mu_body(position, node),
            };
            if self.has_mu[position] {
                expr = self.make(Form::Mu, self.hint(node.hints.mu, "a"), [expr]);
            }
            self.built.push(expr);
        }
        Ok(self.next_part())
    }

    fn lambda_mu_body(&mut self, position: usize, node: &Node) -> Expr {
        let mut term: Expr = if node.shape == Shape::Lambda {
            let body: Expr = self.next_part();
            self.make(Form::Lambda, self.hint(node.hints.lambda, "x"), [body])
        } else {
            self.head(position, node.head)
        };
        for _ in 0..node.arguments {
            let argument: Expr = self.next_part();
            term = self.make(Form::Apply, Label::None, [term, argument]);
        }
        let is_named: bool = self.has_mu[position] || position == 0 && self.root == Root::Process;
        match is_named.then(|| self.var(position, node.tail, 0)) {
            None => term,
            Some(None) => self.make(Form::Top, Label::None, [term]),
            Some(Some(name)) => self.make(Form::Named, Label::Var(name), [term]),
        }
    }

    fn stack_body(&mut self, position: usize, node: &Node) -> Expr {
        if node.shape == Shape::Car {
            return self.head(position, node.head);
        }
        let mut stack: Expr = self.stack(self.var(position, node.tail, 0), node.tail.cdrs);
        let last: usize = self.built.len() - node.arguments as usize;
        self.built[last..].reverse();
        for _ in 0..node.arguments {
            let argument: Expr = self.next_part();
            stack = self.make(Form::Cons, Label::None, [argument, stack]);
        }
        if position == 0 && self.root == Root::Stack {
            return stack;
        }
        let head: Expr = self.head(position, node.head);
        self.make(Form::Cut, Label::None, [head, stack])
    }

    /// `x`, or `car(cdrⁿ(α))`.
    fn head(&mut self, position: usize, place: Place) -> Expr {
        let in_lambda_mu: bool = !self.mode.is_stack();
        // A node's λ is one binder further in than its μ.
        let var: Option<Var> = self.var(position, place, in_lambda_mu.into());
        if let Some(head) = self.heads.get(&(var, place.cdrs)) {
            return head.clone();
        }
        let head: Expr = match var {
            Some(var) if in_lambda_mu => self.make(Form::Variable, Label::Var(var), []),
            _ => {
                let stack: Expr = self.stack(var, place.cdrs);
                self.make(Form::Car, Label::None, [stack])
            }
        };
        self.heads.insert((var, place.cdrs), head.clone());
        head
    }

    /// `cdrⁿ(α)`, or `cdrⁿ(nil)`.
    fn stack(&mut self, var: Option<Var>, cdrs: u32) -> Expr {
        if let Some(stack) = self.stacks.get(&(var, cdrs)) {
            return stack.clone();
        }
        let base: Expr = match var {
            Some(var) => self.make(Form::StackVariable, Label::Var(var), []),
            None => self.make(Form::Nil, Label::None, []),
        };
        let stack: Expr = (0..cdrs).fold(base, |stack, _| self.make(Form::Cdr, Label::None, [stack]));
        self.stacks.insert((var, cdrs), stack.clone());
        stack
    }

    /// The variable of a place as the node at `position` sees it, or `None` for `nil` and `top`.
    fn var(&self, position: usize, place: Place, further_in: u32) -> Option<Var> {
        let depth: u32 = self.depths[position];
        if place.is_bound() {
            return Some(Var::Bound(depth - self.depths[place.base as usize] - further_in));
        }
        Some(self.free.get(&(place.base - Place::FREE))?.shifted(depth))
    }

    fn hint(&self, code: Code, otherwise: &str) -> Label {
        Label::Hint(self.program.hint(code).unwrap_or_else(|| Name::new(otherwise)))
    }

    fn next_part(&mut self) -> Expr {
        self.built.pop().expect("a node's parts follow it")
    }

    fn make<const N: usize>(&self, form: Form, label: Label, children: [Expr; N]) -> Expr {
        let constructor = self.compiler.constructor(form).expect("a calculus has the forms of its mode");
        Expr::new(constructor, label, children)
    }
}

fn written_mus(nodes: &[Node], mode: Mode, root: Root) -> Vec<bool> {
    let mut has_mu: Vec<bool> = vec![false; nodes.len()];
    for (position, node) in nodes.iter().enumerate() {
        if mode.is_stack() {
            has_mu[position] = node.shape != Shape::Car;
        } else if node.tail.base as usize != position {
            has_mu[position] = true;
            if node.tail.is_bound() {
                has_mu[node.tail.base as usize] = true;
            }
        }
    }
    has_mu[0] &= root == Root::Term;
    has_mu
}

fn depths(nodes: &[Node], has_mu: &[bool]) -> Vec<u32> {
    let mut awaited: Vec<u32> = Vec::new();
    let depth_of = |(node, &has_mu): (&Node, &bool)| {
        let depth: u32 = awaited.pop().unwrap_or(0) + u32::from(has_mu);
        match node.shape {
            Shape::Lambda => awaited.push(depth + 1),
            Shape::Call | Shape::Car => awaited.extend(std::iter::repeat_n(depth, node.arguments as usize)),
        }
        depth
    };
    nodes.iter().zip(has_mu).map(depth_of).collect()
}
