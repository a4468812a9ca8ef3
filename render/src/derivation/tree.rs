//! The shape of a derivation, and what its nodes and parts are called.

use logic::Sequent;
use notation::Style;

/// For each node, the positions of its premisses.
pub(super) fn premisses(sequents: &[Sequent]) -> Vec<Vec<usize>> {
    let (mut premisses, mut branch) = (vec![Vec::new(); sequents.len()], Vec::<usize>::new());
    for (position, sequent) in sequents.iter().enumerate() {
        branch.truncate(sequent.depth);
        if let Some(&conclusion) = branch.last() {
            premisses[conclusion].push(position);
        }
        branch.push(position);
    }
    premisses
}

/// The rule, and the variable that it discharges unless that has a long name.
pub(super) fn label(sequent: &Sequent) -> String {
    let is_short: bool = sequent.discharged.is_none_or(|name| name.as_str().len() <= 4);
    if is_short { sequent.label(Style::LATEX) } else { sequent.rule_name(Style::LATEX) }
}

pub(crate) fn name_of_box(number: usize) -> String {
    format!(r"\mathcal{{D}}_{{{number}}}")
}
