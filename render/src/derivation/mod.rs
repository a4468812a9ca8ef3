//! Typing derivations for the LaTeX package bussproofs.

mod abridge;
mod pieces;

use logic::{Judgement, Reading, Sequent};
use notation::{Notation, Style};

use self::abridge::Abridged;
use self::pieces::Pieces;

/// A derivation as a box, for use in text or in math mode. `print` writes a judgement for math mode.
pub fn bussproofs(sequents: &[Sequent], print: impl Fn(&Judgement) -> String) -> String {
    let judgements: Vec<String> = sequents.iter().map(|sequent| print(&sequent.judgement)).collect();
    Pieces::whole(sequents, judgements).boxes().concat()
}

/// A derivation as boxes that each fit the page.
pub(crate) struct Fitted {
    /// The first has the conclusion. The others are called `𝒟₁`, `𝒟₂` and so on.
    pub boxes: Vec<String>,
    /// Each name that they use for a context, a term or a formula, with what it stands for.
    pub legend: Vec<(String, String)>,
}

impl Fitted {
    pub fn of(sequents: &[Sequent], notation: &Notation, reading: Reading) -> Self {
        let in_full = sequents.iter().map(|sequent| reading.judgement(&sequent.judgement, notation));
        let whole: Pieces = Pieces::whole(sequents, in_full.collect());
        if whole.fits() {
            return Self { boxes: whole.boxes(), legend: Vec::new() };
        }
        let Abridged { judgements, legend } = Abridged::of(sequents, notation, reading);
        Self { boxes: Pieces::whole(sequents, judgements).split().boxes(), legend }
    }

    pub fn name_of_box(number: usize) -> String {
        format!(r"\mathcal{{D}}_{{{number}}}")
    }
}

/// For each node, the positions of its premisses.
fn premisses(sequents: &[Sequent]) -> Vec<Vec<usize>> {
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
fn label(sequent: &Sequent) -> String {
    let is_short: bool = sequent.discharged.is_none_or(|name| name.as_str().len() <= 4);
    if is_short { sequent.label(Style::LATEX) } else { sequent.rule_name(Style::LATEX) }
}
