//! Typing derivations for the LaTeX package bussproofs.

mod abridge;
mod pieces;
mod tree;

use logic::{Judgement, Reading, Sequent};
use notation::Notation;

use self::abridge::Abridged;
use self::pieces::Pieces;
pub(crate) use self::tree::name_of_box;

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
}
