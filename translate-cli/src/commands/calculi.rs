//! `stackcalc calculi`

use translate::Calculus;
use translate::record::CalculusRecord;

use crate::console::{Console, Outcome, say};
use crate::options::{Format, OutputArgs, calculus_parser};
use crate::text::table;

/// List the calculi, or print one as a file to start from
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The calculus to print. A .calc file is checked first
    #[arg(value_name = "CALCULUS", value_parser = calculus_parser())]
    calculus: Option<&'static Calculus>,
    #[command(flatten)]
    output: OutputArgs,
}

const EXAMPLES: &str = "Examples:
  stackcalc calculi
  stackcalc calculi lambda-value > mine.calc";

impl Args {
    pub fn run(&self, console: &mut Console) -> Outcome {
        let chosen: Vec<&Calculus> = match self.calculus {
            Some(calculus) => vec![calculus],
            None => Calculus::names().filter_map(Calculus::named).collect(),
        };
        if self.output.format() == Format::Json {
            chosen.into_iter().for_each(|calculus| console.json(&CalculusRecord::from(calculus)));
        } else if let Some(calculus) = self.calculus {
            console.print(calculus.text());
        } else {
            let row = |it: &Calculus| {
                [it.name, CalculusRecord::from(it).origin, first_sentence(it.about())]
                    .map(String::from)
                    .to_vec()
            };
            table("", chosen.into_iter().map(row).collect(), 0..0)
                .iter()
                .for_each(|line| say!(console, "{line}"));
        }
        Ok(())
    }
}

fn first_sentence(text: &str) -> &str {
    text.split(". ").next().unwrap_or(text).trim_end_matches('.')
}
