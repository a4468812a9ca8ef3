//! Random closed terms of an exact size.
//!
//! A term grows from the root, with applications twice as likely as any other constructor. A uniform
//! choice among all terms would give little but long chains of binders. A seed and an index must give
//! the same term in every release, so nothing here may change, and only ChaCha's raw output is used.

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{RngCore, SeedableRng};
use rewrite::{Sort, System};
use rustc_hash::FxHashMap;

use super::flat::{Node, Scope, Symbol};
use super::ranking::Ranking;

#[derive(Clone, Debug)]
pub(super) struct Grower {
    symbols: Vec<Symbol>,
    /// The least size of each sort, by the kinds of variable in scope. Every greater size occurs too.
    least: FxHashMap<(Sort, Scope), u32>,
}

/// A place that is still to be filled.
#[derive(Clone, Copy)]
struct Gap {
    sort: Sort,
    size: u32,
    scope: Scope,
}

impl Grower {
    pub(super) fn new(system: &System) -> Self {
        /// Every sort that a scope allows at all has an expression this small.
        const SMALL: u32 = 4;
        let mut ranking: Ranking = Ranking::new(system);
        let mut least: FxHashMap<(Sort, Scope), u32> = FxHashMap::default();
        for sort in system.constructors.iter().map(|constructor| constructor.sort) {
            for scope in [[0, 0], [0, 1], [1, 0], [1, 1]].map(Scope) {
                let size: Option<u32> = (1..=SMALL).find(|&size| ranking.has(sort, size, scope));
                least.extend(size.map(|size| ((sort, scope), size)));
            }
        }
        Self { symbols: Symbol::all(system), least }
    }

    pub(super) fn least_size(&self, sort: Sort, scope: Scope) -> u32 {
        self.least.get(&(sort, Scope(scope.0.map(|bound| bound.min(1))))).copied().unwrap_or(u32::MAX)
    }

    /// Appends a closed term, whose size must not be below the least.
    pub(super) fn write(&self, size: u32, seed: u64, index: u64, term: &mut Vec<Node>) {
        let mut dice: Dice = Dice::new(seed, index);
        let mut gaps: Vec<Gap> = vec![Gap { sort: Sort::TERM, size, scope: Scope::default() }];
        let mut lots: Vec<Symbol> = Vec::new();
        while let Some(gap) = gaps.pop() {
            lots.clear();
            for &symbol in self.symbols.iter().filter(|&&symbol| self.fits(symbol, gap)) {
                lots.extend(std::iter::repeat_n(symbol, symbol.arity.max(1).into()));
            }
            let symbol: Symbol = lots[dice.below(lots.len() as u32) as usize];
            let node: Node = gap.scope.node(symbol, dice.below(gap.scope.choices(symbol)));
            term.push(node);
            let (size, scope) = (gap.size - u32::from(symbol.weight), gap.scope.under(node));
            match *symbol.constructor.children {
                [sort] => gaps.push(Gap { sort, size, scope }),
                [first, second] => {
                    let least: u32 = self.least_size(first, scope);
                    let share: u32 = least + dice.below(size - least - self.least_size(second, scope) + 1);
                    gaps.push(Gap { sort: second, size: size - share, scope });
                    gaps.push(Gap { sort: first, size: share, scope });
                }
                _ => {}
            }
        }
    }

    fn fits(&self, symbol: Symbol, Gap { sort, size, scope }: Gap) -> bool {
        if symbol.constructor.sort != sort || scope.choices(symbol) == 0 {
            return false;
        }
        let inside: Scope = scope.under(scope.node(symbol, 0));
        let children = symbol.constructor.children.iter().map(|&child| self.least_size(child, inside));
        let least: u32 = children.fold(symbol.weight.into(), u32::saturating_add);
        if symbol.arity == 0 { size == least } else { size >= least }
    }
}

struct Dice(ChaCha8Rng);

impl Dice {
    fn new(seed: u64, index: u64) -> Self {
        let mut key: [u8; 32] = [0; 32];
        key[..8].copy_from_slice(&seed.to_le_bytes());
        let mut stream: ChaCha8Rng = ChaCha8Rng::from_seed(key);
        stream.set_stream(index);
        Self(stream)
    }

    fn below(&mut self, bound: u32) -> u32 {
        ((u128::from(self.0.next_u64()) * u128::from(bound)) >> u64::BITS) as u32
    }
}
