//! Formulas of the {→, ⊥} fragment, which are the types of every calculus.

use ref_cast::{RefCastCustom, ref_cast_custom};
use rewrite::{Constructor, Expr, Label, Name, Namespace, Role, Sort, Var, deep};
use rustc_hash::{FxHashMap, FxHashSet};

const FORMULA: Sort = Sort("formula");

static ATOM: Constructor = Constructor::new("a", FORMULA, Role::Refers(Namespace("atom")), &[]);
static BOT: Constructor = Constructor::new("bot", FORMULA, Role::Plain, &[]);
static IMPLIES: Constructor = Constructor::new("A -> B", FORMULA, Role::Plain, &[FORMULA, FORMULA]);

/// An atom, `⊥` or an implication.
///
/// Cloning is constant-time and parts are shared, so a formula can be exponentially larger than the
/// memory that it takes: look at its [`size`](Self::size) before printing it.
#[derive(Clone, PartialEq, Eq, Hash, RefCastCustom)]
#[repr(transparent)]
pub struct Formula(Expr);

/// The root of a formula, over parts of any kind.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub enum Shape<Part> {
    /// `a`
    Atom(Name),
    /// `⊥`
    Bot,
    /// `A → B`
    Implies(Part, Part),
}

impl Formula {
    #[ref_cast_custom]
    fn cast(expr: &Expr) -> &Self;

    /// `a`
    pub fn atom(name: impl Into<Name>) -> Self {
        Self(Expr::new(&ATOM, Label::Var(Var::Free(name.into())), []))
    }

    /// `⊥`
    pub fn bot() -> Self {
        Self(Expr::new(&BOT, Label::None, []))
    }

    /// `A → B`
    pub fn implies(&self, consequent: &Self) -> Self {
        Self(Expr::new(&IMPLIES, Label::None, [self.0.clone(), consequent.0.clone()]))
    }

    /// `¬A`, which is `A → ⊥`.
    pub fn negated(&self) -> Self {
        self.implies(&Self::bot())
    }

    /// `A ∧ B`, which is `¬(A → ¬B)`.
    pub fn and(&self, other: &Self) -> Self {
        self.implies(&other.negated()).negated()
    }

    /// `A ∨ B`, which is `¬A → B`.
    pub fn or(&self, other: &Self) -> Self {
        self.negated().implies(other)
    }

    /// `A ↔ B`, which is `(A → B) ∧ (B → A)`.
    pub fn iff(&self, other: &Self) -> Self {
        self.implies(other).and(&other.implies(self))
    }

    /// Its root.
    pub fn shape(&self) -> Shape<&Self> {
        match (self.0.var(), self.0.children()) {
            (Some(Var::Free(name)), _) => Shape::Atom(name),
            (_, [premiss, consequent]) => Shape::Implies(Self::cast(premiss), Self::cast(consequent)),
            _ => Shape::Bot,
        }
    }

    /// Whether it is `⊥`.
    pub fn is_bot(&self) -> bool {
        self.0.is(&BOT)
    }

    /// The number of atoms, `⊥`s and arrows in it when written out. It saturates at `u32::MAX`.
    pub fn size(&self) -> u64 {
        self.0.size()
    }

    /// Its atoms, in order of first occurrence.
    pub fn atoms(&self) -> Vec<Name> {
        let mut seen: FxHashSet<Name> = FxHashSet::default();
        let mut atoms: Vec<Name> = Vec::new();
        self.fold(|shape| match shape {
            Shape::Atom(name) if seen.insert(name) => atoms.push(name),
            _ => {}
        });
        atoms
    }

    /// Computes a value from the leaves up, left to right. A large shared part is visited once.
    pub fn fold<T: Clone>(&self, mut combine: impl FnMut(Shape<T>) -> T) -> T {
        self.fold_with(&mut combine, &mut FxHashMap::default())
    }

    fn fold_with<T: Clone>(
        &self,
        combine: &mut impl FnMut(Shape<T>) -> T,
        known: &mut FxHashMap<usize, T>,
    ) -> T {
        /// Below this size, visiting a part again is cheaper than remembering it.
        const LARGE: u64 = 32;
        let is_large: bool = self.size() >= LARGE;
        if is_large && let Some(value) = known.get(&self.0.id()) {
            return value.clone();
        }
        let parts: Shape<T> = match self.shape() {
            Shape::Atom(name) => Shape::Atom(name),
            Shape::Bot => Shape::Bot,
            Shape::Implies(premiss, consequent) => deep(|| {
                Shape::Implies(premiss.fold_with(combine, known), consequent.fold_with(combine, known))
            }),
        };
        let value: T = combine(parts);
        if is_large {
            known.insert(self.0.id(), value.clone());
        }
        value
    }

    /// The formula for a message: its first few dozen arrows, and `...` for each part after them.
    pub(crate) fn abridged(&self) -> Self {
        self.first_arrows(&mut 40)
    }

    fn first_arrows(&self, arrows_left: &mut u32) -> Self {
        match self.shape() {
            Shape::Implies(..) if *arrows_left == 0 => Self::atom("..."),
            Shape::Implies(premiss, consequent) => {
                *arrows_left -= 1;
                premiss.first_arrows(arrows_left).implies(&consequent.first_arrows(arrows_left))
            }
            Shape::Atom(_) | Shape::Bot => self.clone(),
        }
    }
}
