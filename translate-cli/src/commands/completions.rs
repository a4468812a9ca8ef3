//! `stackcalc completions`

use clap::CommandFactory;
use clap_complete::Shell;

use crate::Cli;
use crate::console::{Console, Outcome};

/// Print a script that completes commands and flags in a shell
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The shell
    shell: Shell,
}

const EXAMPLES: &str = "Source the script from your shell's start-up file.

Example:
  stackcalc completions bash > stackcalc.bash";

impl Args {
    pub fn run(&self, console: &mut Console) -> Outcome {
        let mut script: Vec<u8> = Vec::new();
        clap_complete::generate(self.shell, &mut Cli::command(), "stackcalc", &mut script);
        console.print(String::from_utf8_lossy(&script));
        Ok(())
    }
}
