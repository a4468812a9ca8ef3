//! Random closed terms of an exact size.
//!
//! A term grows from the root, and a production is as likely as it has children, or as one with one. A uniform
//! choice among all terms would give little but long chains of binders. A seed and an index must give
//! the same term in every release, so nothing here may change, and only ChaCha's raw output is used.

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{RngCore, SeedableRng};

use super::SizeError;
use super::flat::{Node, Scope};
use super::grammar::Grammar;
use super::sizes::{Place, Sizes};

/// Makes the terms of one size.
#[derive(Clone, Debug)]
pub(super) struct Grower {
    grammar: &'static Grammar,
    sizes: Sizes,
    size: u32,
    /// By size and then by place, the [`lots`](Self::lots) of the smallest gaps, which are nearly all.
    small_lots: Vec<Vec<Vec<usize>>>,
}

/// A place that is still to be filled, and has an expression of the size.
struct Gap {
    place: Place,
    size: u32,
    scope: Scope,
}

impl Grower {
    const MAX_SIZE: u32 = 1_000_000;
    const TABULATED_GAPS: usize = 2_048;

    pub(super) fn new(grammar: &'static Grammar, size: u32) -> Result<Self, SizeError> {
        let sizes = Sizes::of(grammar).ok_or(SizeError::TooManyKinds)?;
        let greatest = sizes.horizon().min(Self::MAX_SIZE);
        if size > greatest {
            return Err(SizeError::TooLarge(greatest));
        }
        let has = |size: &u32| sizes.has(Sizes::ROOT, *size);
        match ((0..=size).rev().find(has), sizes.least(Sizes::ROOT)) {
            (Some(nearest), _) if nearest == size => {
                let mut grower = Self { grammar, sizes, size, small_lots: Vec::new() };
                let places = grower.sizes.places();
                let row = |size: u32| (0..places).map(|place| grower.lots(place, size)).collect();
                grower.small_lots = (0..=size).take(Self::TABULATED_GAPS / places).map(row).collect();
                Ok(grower)
            }
            (Some(nearest), _) => Err(SizeError::Missing(nearest)),
            (None, Some(least)) => Err(SizeError::TooSmall(least)),
            (None, None) => Err(SizeError::NoTerm),
        }
    }

    /// The position of each choice that fits a gap, as often as it is likely.
    fn lots(&self, place: Place, size: u32) -> Vec<usize> {
        let fitting =
            self.sizes.choices(place).iter().enumerate().filter(|(_, it)| self.sizes.fits(it, size));
        let lots = fitting.flat_map(|(position, (symbol, _))| {
            let children = symbol.constructor.map_or(0, |constructor| constructor.children.len());
            std::iter::repeat_n(position, children.max(1))
        });
        lots.collect()
    }

    /// Appends a closed term.
    pub(super) fn write(&self, seed: u64, index: u64, term: &mut Vec<Node>) {
        let mut dice = Dice::new(seed, index);
        let mut gaps = vec![Gap { place: Sizes::ROOT, size: self.size, scope: Scope::empty(self.grammar) }];
        while let Some(Gap { place, size, mut scope }) = gaps.pop() {
            let lots: &[usize] = match self.small_lots.get(size as usize) {
                Some(row) => &row[place],
                None => &self.lots(place, size),
            };
            let (symbol, children) = &self.sizes.choices(place)[lots[dice.below(lots.len() as u32) as usize]];
            term.push(scope.node(symbol, dice.below(scope.choices(symbol))));
            scope.enter(symbol);
            let size = size - u32::from(symbol.weight);
            match children[..] {
                [place] => gaps.push(Gap { place, size, scope }),
                [first, second] => {
                    let share = self.sizes.share([first, second], size, |bound| dice.below(bound));
                    let share = share.expect("the choice fits");
                    gaps.push(Gap { place: second, size: size - share, scope: scope.clone() });
                    gaps.push(Gap { place: first, size: share, scope });
                }
                _ => {}
            }
        }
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
