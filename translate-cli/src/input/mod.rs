//! Reading a command's inputs.

mod dialect;
mod file;
mod origin;

pub use dialect::Manner;
pub use file::{File, place};
pub use origin::{origins, saved_results};

use std::path::{Path, PathBuf};

use clap::Args;
use dialects::Dialect;
use notation::{Diagnostic, Input, Item, Reader, Source};
use rewrite::{Limit, Name};
use translate::{Calculus, TranslateError};

use crate::console::{Console, Outcome};
use crate::memory;
use crate::options::{calculus_parser, dialect_parser, refuse_as_terms};
use crate::session::Definition;
use origin::Kind;

/// In the REPL, what messages call the text that was typed.
pub const TYPED: &str = "<input>";

/// In the REPL, the name of the expression that was last entered.
pub const CURRENT: &str = "it";

#[derive(Args, Clone, Default)]
#[command(next_help_heading = "Input")]
pub struct InputArgs {
    /// Files, or folders to search for files; with no path and no -e, standard input is read
    #[arg(value_name = "PATH")]
    pub paths: Vec<PathBuf>,
    /// Text to read, as if it were a file
    #[arg(short = 'e', long = "expression", value_name = "TEXT", allow_hyphen_values = true)]
    pub texts: Vec<String>,
    /// The calculus of the input: a name, or a .calc file [default: by the file's first line `calculus NAME`,
    /// by its extension, or lambda-mu]
    #[arg(long, value_name = "CALCULUS", value_parser = calculus_parser())]
    pub from: Option<&'static Calculus>,
    /// Load the standard definitions, and read numbers as Church numerals
    #[arg(long)]
    pub prelude: bool,
    /// Read each letter as a variable of its own, as in λxy.yx
    #[arg(long)]
    pub single_letter: bool,
    /// Read another notation [default: scheme for .scm and .rkt, or else the usual one]
    #[arg(long, value_parser = dialect_parser())]
    pub dialect: Option<Dialect>,
    #[arg(skip)]
    pub has_judgements: bool,
}

impl InputArgs {
    /// Calls `each` on every expression, in order. Errors are reported, and stop nothing else.
    pub fn for_each(
        &self,
        console: &mut Console,
        expects: Option<&'static Calculus>,
        mut each: impl FnMut(&mut Console, &File, &Input) -> Outcome,
    ) {
        self.for_each_file(console, expects, |console, file| {
            file.for_each(console, |console, input| each(console, file, input));
            Ok(())
        });
    }

    /// Calls `each` on every file, in order. Where the command `expects` a calculus, that is the one
    /// where nothing else tells, and a folder's files in any other are passed over.
    pub fn for_each_file(
        &self,
        console: &mut Console,
        expects: Option<&'static Calculus>,
        mut each: impl FnMut(&mut Console, &File) -> Outcome,
    ) {
        let default: &Calculus = expects
            .or(console.session.as_ref().map(|session| session.calculus))
            .unwrap_or(Calculus::LAMBDA_MU);
        // What one -e defines, the later ones may use.
        let mut inline: Option<(&Calculus, Reader)> = None;
        let mut without_expression: Option<Diagnostic> = None;
        let mut has_content: bool = false;
        let mut last_items: Vec<Item> = Vec::new();
        for origin in origins(&self.paths, &self.texts, is_term_file) {
            last_items.clear();
            let outcome: Outcome = origin.and_then(|origin| {
                refuse_as_terms(&origin.source)?;
                let is_inline: bool = origin.kind == Kind::Inline;
                let (named, source) = match Calculus::named_in(&origin.source)? {
                    Some((named, rest)) => (Some(named), rest),
                    None => (inline.as_ref().map(|(earlier, _)| *earlier), origin.source.clone()),
                };
                let dialect: Option<Dialect> = origin.dialect.or(self.dialect);
                let told =
                    dialect.filter(|&its| its == Dialect::Scheme).map(Dialect::calculus).or(origin.told);
                let in_session = console.session.as_ref().filter(|_| is_inline || named.is_none());
                let dialect: Option<Dialect> = dialect.or(in_session.and_then(|session| session.dialect));
                // An extension cannot tell a calculus from a file, such as one that an encoding expects.
                let by_extension = told.filter(|_| {
                    origin.kind == Kind::FoundInFolder || expects.is_none_or(Calculus::is_built_in)
                });
                let calculus: &Calculus = self.from.or(named).or(by_extension).unwrap_or(default);
                if origin.kind == Kind::FoundInFolder
                    && let Some(expected) = expects.filter(|its| *its != calculus)
                {
                    console
                        .note(format_args!("{} is passed over: it is not {expected}", origin.source.name()));
                    let error =
                        Diagnostic::error(format!("there is no expression of {expected} in the input"));
                    without_expression =
                        Some(error.help(format!("its files end in .{}", expected.extensions[0])));
                    return Ok(());
                }
                let earlier = inline.take().filter(|(earlier, _)| *earlier == calculus);
                let reader: Reader =
                    earlier.map_or_else(|| self.reader(console, calculus, dialect), |(_, reader)| reader);
                let source: Source = match is_inline && console.session.is_some() {
                    true => Source::new(TYPED, source.text()),
                    false => source,
                };
                let manner = Manner { dialect, has_judgements: self.has_judgements };
                let source: Source = manner.usual(&source, calculus, &reader)?;
                let file: File =
                    rewrite::within_memory(|| File::parse(console, &source, calculus, dialect, reader))
                        .map_err(|_| memory::exhausted(source.name()))?;
                inline = is_inline.then(|| (calculus, file.reader.clone()));
                if file.errors() == 0 && !file.has_expression() {
                    // Definitions alone are of use in a folder, and to a later -e.
                    let may_be_of_use: bool = origin.kind == Kind::FoundInFolder
                        || is_inline && (named.is_some() || last_defined(&file).is_some());
                    let error: Diagnostic = no_expression(&file);
                    if !may_be_of_use {
                        return Err(error);
                    }
                    without_expression = Some(error);
                    return Ok(());
                }
                has_content = true;
                let outcome: Outcome = each(console, &file);
                // What a command has not come to may still have errors to report.
                file.for_each_item(console, |_, _| {});
                last_items = file.first;
                outcome
            });
            if let Err(error) = outcome {
                console.error(&error);
            }
        }
        if console.session.is_none() {
            // The process is about to end, and freeing a large input takes a tenth of a run.
            std::mem::forget(last_items);
        }
        if let Some(error) = without_expression.filter(|_| !has_content) {
            console.error(&error);
        }
    }

    /// A reader with the options and the definitions that the user has given.
    pub fn reader(&self, console: &Console, calculus: &'static Calculus, dialect: Option<Dialect>) -> Reader {
        let prelude: bool = self.prelude || console.session.is_some();
        let usual = || calculus.reader().with_prelude(calculus.prelude, prelude);
        let mut reader: Reader =
            dialect.map_or_else(usual, |its| its.reader(calculus, prelude)).single_letter(self.single_letter);
        let session = console.session.iter().filter(|session| session.calculus.is_written_like(calculus));
        for Definition { name, expr, input } in session.flat_map(|session| &session.definitions) {
            match input {
                Some(input) => reader.define_as(*name, input),
                None => reader.define(*name, expr.clone()),
            }
        }
        reader
    }
}

/// Whether a file in a folder is one of terms.
pub fn is_term_file(path: &Path) -> bool {
    Calculus::of_file(path).is_some() || Calculus::has_any_extension(path) || Dialect::of_file(path).is_some()
}

fn last_defined(file: &File) -> Option<Name> {
    file.first.iter().rev().find_map(|item| match item {
        Item::Definition(name, _) => Some(*name),
        _ => None,
    })
}

fn no_expression(file: &File) -> Diagnostic {
    let help: String = match last_defined(file) {
        Some(name) => {
            format!("a definition is only an abbreviation; add a line that uses one, such as `{name}`")
        }
        None => r"write one expression a line, such as `(\x. x) y`".into(),
    };
    Diagnostic::error(format!("there is no expression in {}", file.name)).help(help)
}

/// The message for an input that has no translation, which shows the part at fault.
pub fn untranslatable(input: &Input, error: &TranslateError) -> Diagnostic {
    Diagnostic::error(error.to_string())
        .at(input.source(), input.place_of(error.path()), "here")
        .help(error.help())
}

/// Tells a limit, which leaves an input without an answer, from an input that has no translation.
pub fn within_limits<T>(
    input: &Input,
    result: Result<T, TranslateError>,
) -> Result<Result<T, Limit>, Diagnostic> {
    match result {
        Ok(value) => Ok(Ok(value)),
        Err(TranslateError::Limit(limit)) => Ok(Err(limit)),
        Err(error) => Err(untranslatable(input, &error)),
    }
}
