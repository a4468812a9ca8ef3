//! The terms of a sweep, each of which can be made from its index alone.

use rewrite::Expr;

use super::flat::{self, Node};
use super::grammar::Grammar;
use super::random::Grower;
use super::ranking::Ranking;
use super::selection::{Selection, SizeError};
use crate::Calculus;

/// A numbered list of closed terms, which are made on demand.
///
/// ```
/// use translate::Calculus;
/// use translate::sweep::{Selection, Terms};
///
/// let small = Terms::new(Calculus::LAMBDA_MU, Selection::UpTo { max_size: 4 })?;
/// assert_eq!(small.iter().count(), 21);
/// assert_eq!(small.get(0), Some(lambda_mu::parse(r"\x. x")?));
///
/// let random = Terms::new(Calculus::LAMBDA_C, Selection::Random { count: 10, size: 50, seed: 1 })?;
/// assert!(random.iter().all(|term| term.size() == 50));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Terms {
    selection: Selection,
    maker: Maker,
}

#[derive(Clone, Debug)]
enum Maker {
    Ranked(Ranking),
    Grown { grower: Grower, count: u64, seed: u64 },
}

impl Terms {
    /// The selected terms of a calculus.
    pub fn new(calculus: &Calculus, selection: Selection) -> Result<Self, SizeError> {
        let grammar = Grammar::of(calculus.system);
        let maker = match selection {
            Selection::UpTo { max_size } => {
                let mut ranking = Ranking::new(grammar);
                let listed = (0..=max_size).try_for_each(|size| ranking.append(Grammar::MAIN, size));
                if ranking.count() == 0 && Grower::new(grammar, 0).err() == Some(SizeError::NoTerm) {
                    return Err(SizeError::NoTerm);
                }
                listed.map(|()| Maker::Ranked(ranking))?
            }
            Selection::Random { count, size, seed } => {
                Maker::Grown { grower: Grower::new(grammar, size)?, count, seed }
            }
        };
        Ok(Self { selection, maker })
    }

    /// Which terms these are.
    pub fn selection(&self) -> Selection {
        self.selection
    }

    /// How many there are.
    pub fn count(&self) -> u64 {
        match &self.maker {
            Maker::Ranked(ranking) => ranking.count(),
            Maker::Grown { count, .. } => *count,
        }
    }

    /// The term at an index, from 0.
    pub fn get(&self, index: u64) -> Option<Expr> {
        (index < self.count()).then(|| flat::to_expr(&self.flat(index)))
    }

    /// The terms, in order.
    pub fn iter(&self) -> impl Iterator<Item = Expr> {
        (0..).map_while(|index| self.get(index))
    }

    pub(super) fn flat(&self, index: u64) -> Vec<Node> {
        let mut term: Vec<Node> = Vec::new();
        self.write(index, &mut term);
        term
    }

    /// Overwrites `term` with the one at `index`, which must be below the count.
    pub(super) fn write(&self, index: u64, term: &mut Vec<Node>) {
        term.clear();
        match &self.maker {
            Maker::Ranked(ranking) => ranking.write(index, term),
            Maker::Grown { grower, seed, .. } => grower.write(*seed, index, term),
        }
    }
}
