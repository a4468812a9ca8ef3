//! Typing derivations for the LaTeX package bussproofs.

use logic::{Judgement, Sequent};
use notation::Style;

/// A derivation as a box, for use in text or in math mode. `print` writes a judgement for math mode.
pub fn bussproofs(sequents: &[Sequent], print: impl Fn(&Judgement) -> String) -> String {
    let mut latex = String::new();
    // A conclusion comes after its premisses, so it waits here until they are written.
    let mut waiting: Vec<&Sequent> = Vec::new();
    for next in sequents.iter().map(Some).chain([None]) {
        while let Some(done) = waiting.pop_if(|last| next.is_none_or(|next| next.depth <= last.depth)) {
            let (above, command) = match done.judgement.expr.children().len() {
                0 => ("\\AxiomC{}\n", "UnaryInfC"),
                1 => ("", "UnaryInfC"),
                _ => ("", "BinaryInfC"),
            };
            let (label, judgement) = (done.label(Style::LATEX), print(&done.judgement));
            latex +=
                &format!("{above}\\RightLabel{{$\\scriptstyle[{label}]$}}\n\\{command}{{${judgement}$}}\n");
        }
        waiting.extend(next);
    }
    latex + "\\DisplayProof"
}
