//! Seeded random expressions.

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use rewrite::lambda::{self, LAMBDA};
use rewrite::{Constructor, Expr, Label, Namespace, Role, Sort, System, Var};
use stack_core::syntax::{Process, Stack, Term};

pub struct Generator {
    system: &'static System,
    random: ChaCha8Rng,
    scope: Vec<Namespace>,
    /// Closed terms to plant: one that diverges, and some that copy or drop their argument.
    plants: Vec<Expr>,
}

impl Generator {
    pub fn new(system: &'static System, seed: u64) -> Self {
        let x = |index: u32| lambda::var(Var::Bound(index));
        let lambda = |body: Expr| lambda::lambda("x".into(), body);
        let double: Expr = lambda(lambda::app(x(0), x(0)));
        let twice: Expr = lambda(lambda(lambda::app(x(1), lambda::app(x(1), x(0)))));
        let mut plants =
            vec![lambda::app(double.clone(), double.clone()), double, twice, lambda(lambda(x(0)))];
        if !system.constructors.contains(&&LAMBDA) {
            plants = plants.iter().map(translated).collect();
        }
        Self { system, random: ChaCha8Rng::seed_from_u64(seed), scope: Vec::new(), plants }
    }

    pub fn expr(&mut self, sort: Sort, max_size: u32) -> Expr {
        let size: u32 = self.random.random_range(1..=max_size);
        self.sized(sort, size)
    }

    fn sized(&mut self, sort: Sort, size: u32) -> Expr {
        if sort == Sort::TERM && size < 8 && self.random.random_ratio(1, 6) {
            return self.plants[self.random.random_range(..self.plants.len())].clone();
        }
        let constructor: &Constructor = self.constructor(sort, size);
        let label: Label = match constructor.role {
            Role::Plain => Label::None,
            Role::Refers(namespace) => Label::Var(self.var(namespace)),
            Role::Binds(_) => Label::Hint("v".into()),
        };
        let depth: usize = self.scope.len();
        self.scope.extend(constructor.namespace().filter(|_| constructor.binds()));
        let below: u32 = size.saturating_sub(1);
        let first: u32 =
            if constructor.children.len() == 2 { self.random.random_range(..=below) } else { below };
        let parts = constructor.children.iter().zip([first, below - first]);
        let children: Vec<Expr> = parts.map(|(&sort, size)| self.sized(sort, size)).collect();
        self.scope.truncate(depth);
        Expr::new(constructor, label, children)
    }

    /// A leaf when the size is used up, and otherwise rather a fork than a chain.
    fn constructor(&mut self, sort: Sort, size: u32) -> &'static Constructor {
        let of_sort = self.system.constructors.iter().copied().filter(|known| known.sort == sort);
        let weight = |known: &Constructor| known.children.len() + usize::from(known.binds());
        let lightest: Option<usize> = of_sort.clone().map(weight).min();
        let copies = |known: &Constructor| match size {
            0..=2 if Some(weight(known)) == lightest => 1 + 3 * usize::from(known.namespace().is_some()),
            0..=2 => 0,
            _ => weight(known).pow(2) * known.children.len(),
        };
        let choices: Vec<&Constructor> = of_sort.flat_map(|known| vec![known; copies(known)]).collect();
        choices[self.random.random_range(..choices.len())]
    }

    /// Mostly a near variable, which makes for more redexes of the conditional rules.
    fn var(&mut self, namespace: Namespace) -> Var {
        let bound = (0..).zip(self.scope.iter().rev()).filter(|(_, known)| **known == namespace);
        let nearest = bound.map(|(index, _)| index).find(|_| self.random.random_ratio(3, 5));
        nearest.map_or_else(|| ["p", "q"][self.random.random_range(..2_usize)].into(), Var::Bound)
    }
}

/// The paper's translation of an expression of λμ-top.
pub fn translated(expr: &Expr) -> Expr {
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
