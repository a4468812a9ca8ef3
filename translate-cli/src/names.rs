//! Which definitions and numerals are shown by their names.

use notation::Input;
use render::Folds;
use rewrite::Name;
use translate::recognise::Recogniser;

use crate::console::Console;
use crate::input::{CURRENT, File};

#[derive(clap::Args, Default)]
#[command(next_help_heading = "Output")]
pub struct NameArgs {
    /// Show each definition and numeral by its body, not by its name
    #[arg(long)]
    unfold: bool,
}

impl NameArgs {
    /// The names that are in force at some inputs of a file.
    pub fn folds(&self, console: &Console, file: &File, inputs: &[&Input]) -> Folds {
        let folds: Folds = if self.unfold { Folds::default() } else { in_force(console, file, inputs) };
        recognising(folds, console, file)
    }
}

fn recognising(folds: Folds, console: &Console, file: &File) -> Folds {
    let recogniser = Recogniser::new(&file.reader, file.calculus.system.reductions(false));
    let folds: Folds = folds.recognising(recogniser.with_numerals(file.reader.has_numerals()));
    if console.session.is_some() { folds.never_naming(CURRENT) } else { folds }
}

fn in_force(console: &Console, file: &File, inputs: &[&Input]) -> Folds {
    let end: usize = inputs.last().map_or(0, |input| input.span().start());
    let earlier: Vec<(Name, Input)> = file.definitions_before(end);
    let earlier: Vec<(Name, &Input)> = earlier.iter().map(|(name, input)| (*name, input)).collect();
    // The reader has the last definition of each name, which may come after these inputs.
    let own: std::collections::HashMap<Name, &Input> = earlier.iter().copied().collect();
    let definitions =
        file.reader.definitions().filter(|(name, _)| console.session.is_none() || name.as_str() != CURRENT);
    let definitions =
        definitions.map(|(name, expr)| (name, own.get(&name).map_or(expr, |input| input.expr())));
    let typed = console
        .session
        .iter()
        .flat_map(|session| &session.definitions)
        .flat_map(|definition| &definition.input);
    let with_numerals = typed.chain(earlier.iter().map(|(_, input)| *input));
    let with_numerals =
        with_numerals.filter(|input| input.text().contains(|digit: char| digit.is_ascii_digit()));
    Folds::new(definitions, with_numerals.chain(inputs.iter().copied()))
}
