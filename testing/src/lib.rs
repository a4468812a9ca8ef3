//! Seeded random expressions of any calculus, for property tests: open, and rich in redexes.
//!
//! ```
//! use rewrite::lambda::{APP, BETA, LAMBDA, VAR};
//! use rewrite::{Confluence, Sort, System};
//!
//! static PURE: System = System::new(&[&VAR, &LAMBDA, &APP], &[&BETA], Confluence::Plain, |_| Some(0));
//!
//! let [first, again] = [7, 7].map(|seed| testing::Generator::new(&PURE, seed).expr(Sort::TERM, 30));
//! assert_eq!(first, again);
//! ```

pub mod derivations;
pub mod normaliser;
pub mod round_trip;

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use rewrite::{Constructor, Expr, Label, Name, Namespace, Role, Sort, System, Var};

/// Closed λ-terms to [plant](Generator::with_plants): some diverge, and some copy or drop an argument.
pub const LAMBDA_PLANTS: &[&str] = &[
    r"(\x. x x) (\x. x x)",
    r"(\x. x x x) (\x. x x x)",
    r"\f. (\x. f (x x)) (\x. f (x x))",
    r"\x. x x",
    r"\f x. f (f x)",
    r"\x y. y",
];

/// Likewise, in the stack calculus.
pub const STACK_PLANTS: &[&str] = &[
    "mu b. (mu a. car(a) * a) * (mu a. car(a) * a) :: b",
    "mu b. (mu a. car(a) * car(a) :: a) * (mu a. car(a) * car(a) :: a) :: b",
    "mu a. car(a) * car(a) :: cdr(a)",
    "mu a. car(a) * cdr(a)",
    "mu a. car(a) * (mu b. car(b) * cdr(a)) :: cdr(a)",
];

/// A source of expressions, the same for the same seed.
pub struct Generator {
    system: &'static System,
    random: ChaCha8Rng,
    scope: Vec<Namespace>,
    plants: Vec<Expr>,
    names: Vec<Name>,
}

impl Generator {
    /// Generates expressions of the system, with the free variables `p` and `q`.
    pub fn new(system: &'static System, seed: u64) -> Self {
        let (random, names) = (ChaCha8Rng::seed_from_u64(seed), vec!["p".into(), "q".into()]);
        Self { system, random, scope: Vec::new(), plants: Vec::new(), names }
    }

    /// Puts these closed terms in place of some small subterms.
    pub fn with_plants(self, plants: impl IntoIterator<Item = Expr>) -> Self {
        Self { plants: plants.into_iter().collect(), ..self }
    }

    /// Spells the free variables and the binders with these names.
    pub fn with_names(self, names: &[&str]) -> Self {
        Self { names: names.iter().map(|name| Name::new(name)).collect(), ..self }
    }

    /// One of the choices.
    pub fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.random.random_range(..choices.len())].clone()
    }

    /// An expression of any sort.
    pub fn any(&mut self, max_size: u32) -> Expr {
        let sort: Sort = self.pick(self.system.constructors).sort;
        self.expr(sort, max_size)
    }

    /// An expression of up to about `max_size` nodes, besides those of the plants.
    pub fn expr(&mut self, sort: Sort, max_size: u32) -> Expr {
        let size: u32 = self.random.random_range(1..=max_size);
        self.sized(sort, size)
    }

    /// An expression of about `size` nodes, besides those of the plants.
    pub fn sized(&mut self, sort: Sort, size: u32) -> Expr {
        if sort == Sort::TERM && size < 8 && !self.plants.is_empty() && self.random.random_ratio(1, 6) {
            return self.pick(&self.plants.clone());
        }
        let constructor: &Constructor = self.constructor(sort, size);
        let outer: usize = self.scope.len();
        let enter = |generator: &mut Self, binders: &[u8]| {
            generator.scope.truncate(outer);
            let roles = binders.iter().map(|&binder| constructor.variables()[usize::from(binder)]);
            generator.scope.extend(roles.filter_map(Role::namespace));
        };
        let mut labels: Vec<Label> = Vec::new();
        for (position, role) in constructor.variables().iter().enumerate() {
            enter(self, constructor.scope_of_variable(position));
            labels.push(match *role {
                Role::Refers(namespace) => Label::Var(self.var(namespace)),
                _ => Label::Hint(self.name()),
            });
        }
        let (mut rest, count) = (size.saturating_sub(1), constructor.children.len());
        let share = |position: usize| {
            let share: u32 = if position + 1 < count { self.random.random_range(..=rest) } else { rest };
            rest -= share;
            share
        };
        let shares: Vec<u32> = (0..count).map(share).collect();
        let mut children: Vec<Expr> = Vec::new();
        for (position, (&sort, size)) in constructor.children.iter().zip(shares).enumerate() {
            enter(self, constructor.scope_of_child(position));
            children.push(self.sized(sort, size));
        }
        self.scope.truncate(outer);
        Expr::labelled(constructor, &labels, children)
    }

    /// A leaf when the size is used up, and otherwise rather a fork than a chain.
    fn constructor(&mut self, sort: Sort, size: u32) -> &'static Constructor {
        let of_sort = self.system.constructors.iter().copied().filter(|known| known.sort == sort);
        let weight = |known: &Constructor| known.children.len() + usize::from(known.binds());
        let lightest: Option<usize> = of_sort.clone().map(weight).min();
        let copies = |known: &Constructor| match size {
            0..=2 if Some(weight(known)) == lightest => 1 + 3 * usize::from(known.namespace().is_some()),
            0..=2 => 0,
            _ => (1 + weight(known)) * known.children.len(),
        };
        let choices: Vec<&Constructor> = of_sort.flat_map(|known| vec![known; copies(known)]).collect();
        if choices.is_empty() { self.constructor(sort, 0) } else { self.pick(&choices) }
    }

    /// Mostly a near variable, which makes for more redexes of the conditional rules.
    fn var(&mut self, namespace: Namespace) -> Var {
        let bound = (0..).zip(self.scope.iter().rev()).filter(|(_, known)| **known == namespace);
        let nearest = bound.map(|(index, _)| index).find(|_| self.random.random_ratio(3, 5));
        nearest.map_or_else(|| Var::Free(self.name()), Var::Bound)
    }

    fn name(&mut self) -> Name {
        self.names[self.random.random_range(..self.names.len())]
    }
}
