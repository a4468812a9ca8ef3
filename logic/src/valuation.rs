//! The two-valued semantics.

use std::collections::BTreeMap;
use std::fmt;

use rewrite::Name;
use rustc_hash::FxHashMap;

use crate::{Formula, Shape};

/// A truth value for each of some atoms. Any other atom is true.
#[derive(Clone, PartialEq, Eq, Default, Debug)]
pub struct Valuation(BTreeMap<Name, bool>);

impl Valuation {
    /// Each atom with its value, in alphabetical order.
    pub fn iter(&self) -> impl Iterator<Item = (Name, bool)> {
        self.0.iter().map(|(&atom, &value)| (atom, value))
    }

    /// Whether it makes the formula true.
    pub fn satisfies(&self, formula: &Formula) -> bool {
        formula.fold(|shape: Shape<bool>| match shape {
            Shape::Atom(atom) => self.0.get(&atom).is_none_or(|&value| value),
            Shape::Bot => false,
            Shape::Implies(premiss, consequent) => !premiss || consequent,
        })
    }
}

impl fmt::Display for Valuation {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let values: Vec<String> = self.iter().map(|(atom, value)| format!("{atom} = {value}")).collect();
        if values.is_empty() { out.pad("any valuation") } else { out.pad(&values.join(", ")) }
    }
}

impl FromIterator<(Name, bool)> for Valuation {
    fn from_iter<I: IntoIterator<Item = (Name, bool)>>(values: I) -> Self {
        Self(values.into_iter().collect())
    }
}

/// What a formula's truth table shows.
#[derive(Clone, PartialEq, Eq, Debug)]
pub enum TruthTable {
    /// Every row is true.
    Tautology,
    /// The first row that is false.
    FalseFor(Valuation),
    /// The formula has more than 16 atoms, so no table was made.
    TooLarge,
}

impl Formula {
    /// Evaluates it under every valuation.
    pub fn truth_table(&self) -> TruthTable {
        const MOST_ATOMS: usize = 16;
        let atoms: Vec<Name> = self.atoms();
        if atoms.len() > MOST_ATOMS {
            return TruthTable::TooLarge;
        }
        let columns: FxHashMap<Name, usize> = atoms.into_iter().zip(0..).collect();
        let row: Option<u32> = (0..1_u32 << columns.len()).step_by(64).find_map(|first_row| {
            let values: u64 = self.fold(|shape: Shape<u64>| match shape {
                Shape::Atom(atom) => column_from(first_row, columns[&atom]),
                Shape::Bot => 0,
                Shape::Implies(premiss, consequent) => !premiss | consequent,
            });
            (values != u64::MAX).then(|| first_row + values.trailing_ones())
        });
        let Some(row) = row else { return TruthTable::Tautology };
        TruthTable::FalseFor(columns.iter().map(|(&atom, column)| (atom, row >> column & 1 == 1)).collect())
    }
}

/// An atom's values in 64 rows of a truth table, one in each bit.
fn column_from(first_row: u32, column: usize) -> u64 {
    (0..64).map(|offset| u64::from((first_row + offset) >> column & 1) << offset).sum()
}
