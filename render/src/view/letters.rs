//! Type variables that are the same in each calculus, and that none of the terms uses.

use std::collections::{HashMap, HashSet};

use logic::{Formula, Shape, nth_name};
use rewrite::{Label, Name, Var};
use translate::compare::Column;

/// The new name of each atom.
pub(super) type Letters = HashMap<Name, Name>;

pub(super) fn type_letters(columns: &[Column]) -> Letters {
    /// The encodings take their letters from the start of the alphabet.
    const POSITION_OF_P: usize = 15;
    let versions =
        || columns.iter().flat_map(|column| &column.version).filter(|version| version.typing.is_ok());
    let labels =
        versions().flat_map(|version| version.evaluation.start.descendants()).flat_map(|node| node.labels());
    let taken = labels.filter_map(|label| match *label {
        Label::Hint(name) | Label::Var(Var::Free(name)) => Some(name),
        _ => None,
    });
    let taken: HashSet<Name> = taken.collect();
    let atoms =
        versions().flat_map(|version| &version.typing).map(|judgement| judgement.claim().atoms().len());
    let fresh = (POSITION_OF_P..).map(nth_name).filter(|name| !taken.contains(name));
    (0..atoms.max().unwrap_or(0)).map(nth_name).zip(fresh).collect()
}

pub(super) fn relettered(formula: &Formula, letters: &Letters) -> Formula {
    formula.fold(|shape: Shape<Formula>| match shape {
        Shape::Atom(atom) => Formula::atom(letters.get(&atom).copied().unwrap_or(atom)),
        Shape::Bot => Formula::bot(),
        Shape::Implies(premiss, consequent) => premiss.implies(&consequent),
    })
}
