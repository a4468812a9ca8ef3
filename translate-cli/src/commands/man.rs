//! `stackcalc man`

use std::io;
use std::path::PathBuf;

use clap::Command;
use clap_mangen::Man;
use notation::Diagnostic;

use crate::Cli;
use crate::console::{Console, Outcome};

/// Print the manual page, or write one for each command
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Write stackcalc.1, stackcalc-check.1 and so on into this folder
    #[arg(long, value_name = "FOLDER")]
    into: Option<PathBuf>,
}

const EXAMPLES: &str = "Read the page with `stackcalc man | man -l -`.

Examples:
  stackcalc man > stackcalc.1
  stackcalc man --into man1";

impl Args {
    pub fn run(&self, console: &mut Console) -> Outcome {
        let command: Command = Cli::whole();
        let written: io::Result<()> = match &self.into {
            Some(folder) => {
                std::fs::create_dir_all(folder).and_then(|()| clap_mangen::generate_to(command, folder))
            }
            None => {
                let mut page: Vec<u8> = Vec::new();
                Man::new(command).render(&mut page).map(|()| console.print(String::from_utf8_lossy(&page)))
            }
        };
        written.map_err(|error| {
            Diagnostic::error(format!("cannot write the manual: {error}"))
                .help("choose a folder that you may write to")
        })
    }
}
