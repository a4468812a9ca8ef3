//! Results as text for a person to read.

mod explain;
mod judgement;
mod printer;
mod summary;

pub use explain::explain;
pub use judgement::JudgementPrinter;
pub use printer::Printer;
pub use render::words::{counted, grouped};
pub use summary::{Summary, heading, outcome, target_rules};

use std::ops::Range;

use notation::Input;
use translate::{Renaming, Translation, Verdict};
use unicode_width::UnicodeWidthStr;

use crate::console::{BAD, Console, DOUBTFUL, FAINT, GOOD};
use crate::input::place;
use crate::options::OutputArgs;

/// The calculi that a translation passes through.
pub fn route(translation: &Translation, output: &OutputArgs) -> String {
    let names: Vec<&str> = translation.route().iter().map(|calculus| calculus.name).collect();
    let by = translation.custom_encoding().map(|encoding| format!(" by the encoding {}", encoding.name()));
    names.join(output.sign(" → ", " -> ")) + &by.unwrap_or_default()
}

/// The text in the verdict's colour.
pub fn paint_verdict(console: &Console, verdict: Verdict, text: &str) -> String {
    let style: anstyle::Style = match verdict {
        Verdict::Holds => GOOD,
        Verdict::Fails => BAD,
        Verdict::Unknown => DOUBTFUL,
        Verdict::Skipped => FAINT,
    };
    console.paint(style, text)
}

pub fn note_renamings(console: &mut Console, input: &Input, renamings: &[Renaming]) {
    for renaming in renamings {
        console.note(format_args!("{}: {renaming}", place(input)));
    }
}

/// The rows as aligned lines. The `numeric` columns are set flush right; only the last may have colour.
pub fn table(indent: &str, rows: Vec<Vec<String>>, numeric: Range<usize>) -> Vec<String> {
    let columns: usize = rows.iter().map(Vec::len).max().unwrap_or(0);
    let width = |column: usize| rows.iter().filter_map(|row| row.get(column)).map(|cell| cell.width()).max();
    let widths: Vec<usize> = (0..columns).filter_map(width).collect();
    let line = |row: &Vec<String>| {
        let cells = row.iter().zip(&widths).enumerate().map(|(column, (cell, width))| {
            let padding: String = " ".repeat(width - cell.width());
            if numeric.contains(&column) { padding + cell } else { format!("{cell}{padding}") }
        });
        format!("{indent}{}", cells.collect::<Vec<String>>().join("  ")).trim_end().to_owned()
    };
    rows.iter().map(line).collect()
}
