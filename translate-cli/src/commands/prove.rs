//! `stackcalc prove`

use notation::Diagnostic;

use crate::console::{Console, Outcome};

/// Not written yet
#[derive(clap::Args)]
pub struct Args {}

impl Args {
    pub fn run(&self, _console: &mut Console) -> Outcome {
        Err(Diagnostic::error("this command is not written yet"))
    }
}
