//! `stackcalc encodings`

use notation::Diagnostic;
use translate::BuiltIn;
use translate::record::EncodingRecord;

use crate::console::{Console, Outcome, say};
use crate::options::{Format, OutputArgs};
use crate::text::table;

/// List the built-in encodings, or print one as a file to start from
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The encoding to print
    name: Option<String>,
    #[command(flatten)]
    output: OutputArgs,
}

const EXAMPLES: &str = "Examples:
  stackcalc encodings
  stackcalc encodings paper > mine.enc";

impl Args {
    pub fn run(&self, console: &mut Console) -> Outcome {
        let chosen: &[BuiltIn] = match &self.name {
            Some(name) => std::slice::from_ref(BuiltIn::named(name).ok_or_else(|| unknown(name))?),
            None => BuiltIn::all(),
        };
        if self.output.format() == Format::Json {
            chosen.iter().for_each(|encoding| console.json(&EncodingRecord::from(encoding)));
        } else if self.name.is_some() {
            chosen.iter().for_each(|encoding| console.print(encoding.text()));
        } else {
            let rows = chosen.iter().map(|BuiltIn { name, source, target, about, .. }| {
                vec![name.to_string(), format!("{source} -> {target}"), about.to_string()]
            });
            table("", rows.collect(), 0..0).iter().for_each(|line| say!(console, "{line}"));
        }
        Ok(())
    }
}

fn unknown(name: &str) -> Diagnostic {
    let names: Vec<&str> = BuiltIn::all().iter().map(|encoding| encoding.name).collect();
    Diagnostic::error(format!("there is no built-in encoding `{name}`"))
        .help(format!("there are {}", names.join(", ")))
}
