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
use super::sizes::{Choice, Place, Sizes};

/// Makes the terms of one size.
#[derive(Clone, Debug)]
pub(super) struct Grower {
    grammar: &'static Grammar,
    sizes: Sizes,
    size: u32,
}

/// A place that is still to be filled, and has an expression of the size.
struct Gap {
    place: Place,
    size: u32,
    scope: Scope,
}

impl Grower {
    const MAX_SIZE: u32 = 1_000_000;

    pub(super) fn new(grammar: &'static Grammar, size: u32) -> Result<Self, SizeError> {
        let sizes = Sizes::of(grammar).ok_or(SizeError::TooManyKinds)?;
        let greatest = sizes.horizon().min(Self::MAX_SIZE);
        if size > greatest {
            return Err(SizeError::TooLarge(greatest));
        }
        let has = |size: &u32| sizes.has(Sizes::ROOT, *size);
        match ((0..=size).rev().find(has), sizes.least(Sizes::ROOT)) {
            (Some(nearest), _) if nearest == size => Ok(Self { grammar, sizes, size }),
            (Some(nearest), _) => Err(SizeError::Missing(nearest)),
            (None, Some(least)) => Err(SizeError::TooSmall(least)),
            (None, None) => Err(SizeError::NoTerm),
        }
    }

    /// Appends a closed term.
    pub(super) fn write(&self, seed: u64, index: u64, term: &mut Vec<Node>) {
        let mut dice = Dice::new(seed, index);
        let mut gaps = vec![Gap { place: Sizes::ROOT, size: self.size, scope: Scope::empty(self.grammar) }];
        let mut lots: Vec<&Choice> = Vec::new();
        while let Some(gap) = gaps.pop() {
            lots.clear();
            for choice in self.sizes.choices(gap.place).iter().filter(|it| self.sizes.fits(it, gap.size)) {
                let children = choice.0.constructor.map_or(0, |constructor| constructor.children.len());
                lots.extend(std::iter::repeat_n(choice, children.max(1)));
            }
            let (symbol, children) = lots[dice.below(lots.len() as u32) as usize];
            term.push(gap.scope.node(symbol, dice.below(gap.scope.choices(symbol))));
            let (size, scope) = (gap.size - u32::from(symbol.weight), gap.scope.under(symbol));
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
