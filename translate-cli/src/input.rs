//! Finding and reading a command's inputs.

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};
use std::sync::atomic::Ordering;

use clap::Args;
use notation::{Diagnostic, Input, Item, Reader, Source};
use rewrite::{Expr, Name};
use translate::{Calculus, TranslateError};
use walkdir::WalkDir;

use crate::console::{Console, INTERRUPTED, Outcome};
use crate::options::calculus_parser;

/// In the REPL, the name of the expression that was last entered.
pub const CURRENT: &str = "it";

/// What the REPL has in hand between commands.
pub struct Session {
    pub calculus: &'static Calculus,
    pub definitions: Vec<(Name, Expr)>,
}

#[derive(Args, Default)]
#[command(next_help_heading = "Input")]
pub struct InputArgs {
    /// Files, or folders to search for files; with no path and no -e, standard input is read
    #[arg(value_name = "PATH")]
    pub paths: Vec<PathBuf>,
    /// Text to read, as if it were a file
    #[arg(short = 'e', long = "expression", value_name = "TEXT", allow_hyphen_values = true)]
    pub texts: Vec<String>,
    /// The calculus of the input [default: by the file's extension, or lambda-mu]
    #[arg(long, value_name = "CALCULUS", value_parser = calculus_parser())]
    pub from: Option<&'static Calculus>,
    /// Load the standard definitions, and read numbers as Church numerals
    #[arg(long)]
    pub prelude: bool,
    /// Read each letter as a variable of its own, as in λxy.yx
    #[arg(long)]
    pub single_letter: bool,
}

/// A file, or a text that stands for one, before it is parsed.
pub struct Origin {
    pub source: Source,
    /// The calculus that its extension tells.
    told: Option<&'static Calculus>,
    is_inline: bool,
    is_in_folder: bool,
}

/// One parsed origin, without the items that were reported as bad.
pub struct File {
    pub name: String,
    pub calculus: &'static Calculus,
    pub items: Vec<Item>,
    /// How many items were bad.
    pub errors: usize,
    /// The reader, with the definitions of the file.
    pub reader: Reader,
}

impl File {
    pub fn expressions(&self) -> impl Iterator<Item = &Input> {
        self.items.iter().filter_map(|item| match item {
            Item::Expression(input) => Some(input),
            _ => None,
        })
    }

    /// Calls `each` on every expression, until an interrupt. An error is reported, and stops nothing else.
    pub fn for_each(&self, console: &mut Console, mut each: impl FnMut(&mut Console, &Input) -> Outcome) {
        for input in self.expressions().take_while(|_| !INTERRUPTED.load(Ordering::Relaxed)) {
            if let Err(error) = each(console, input) {
                console.error(&error);
            }
        }
    }
}

impl InputArgs {
    /// Calls `each` on every expression, in order. Errors are reported, and stop nothing else.
    pub fn for_each(
        &self,
        console: &mut Console,
        default: Option<&'static Calculus>,
        mut each: impl FnMut(&mut Console, &File, &Input) -> Outcome,
    ) {
        self.for_each_file(console, default, |console, file| {
            file.for_each(console, |console, input| each(console, &file, input));
            Ok(())
        });
    }

    /// Calls `each` on every file, in order. `default` is the calculus where nothing else tells.
    pub fn for_each_file(
        &self,
        console: &mut Console,
        default: Option<&'static Calculus>,
        mut each: impl FnMut(&mut Console, File) -> Outcome,
    ) {
        let default: &Calculus = default
            .or(console.session.as_ref().map(|session| session.calculus))
            .unwrap_or(Calculus::LAMBDA_MU);
        // What one -e defines, the later ones may use.
        let mut inline_definitions: Vec<(Name, Expr)> = Vec::new();
        let mut without_expression: Option<Diagnostic> = None;
        let mut has_content: bool = false;
        for origin in self.origins(|path| Calculus::of_file(path).is_some()) {
            let outcome: Outcome = origin.and_then(|origin| {
                let calculus: &Calculus = self.from.or(origin.told).unwrap_or(default);
                let known: &[(Name, Expr)] = if origin.is_inline { &inline_definitions } else { &[] };
                let file: File = self.parse(console, &origin.source, calculus, known);
                if origin.is_inline {
                    inline_definitions.extend(definitions(&file.items));
                }
                if file.errors == 0 && file.expressions().next().is_none() {
                    // Definitions alone are of use in a folder, and to a later -e.
                    let may_be_of_use: bool =
                        origin.is_in_folder || origin.is_inline && definitions(&file.items).next().is_some();
                    let error: Diagnostic = no_expression(&file);
                    if !may_be_of_use {
                        return Err(error);
                    }
                    without_expression = Some(error);
                    return Ok(());
                }
                has_content = true;
                each(console, file)
            });
            if let Err(error) = outcome {
                console.error(&error);
            }
        }
        if let Some(error) = without_expression.filter(|_| !has_content) {
            console.error(&error);
        }
    }

    /// A reader with the options and the definitions that the user has given.
    pub fn reader(&self, console: &Console, calculus: &'static Calculus) -> Reader {
        let prelude: bool = self.prelude || console.session.is_some();
        let mut reader: Reader =
            calculus.reader().single_letter(self.single_letter).with_prelude(calculus.prelude, prelude);
        let session = console
            .session
            .iter()
            .filter(|session| std::ptr::eq(session.calculus.notation, calculus.notation));
        for (name, expr) in session.flat_map(|session| &session.definitions) {
            reader.define(*name, expr.clone());
        }
        reader
    }

    /// Parses a source, and reports its errors and warnings.
    pub fn parse(
        &self,
        console: &mut Console,
        source: &Source,
        calculus: &'static Calculus,
        known: &[(Name, Expr)],
    ) -> File {
        let mut reader: Reader = self.reader(console, calculus);
        for (name, expr) in known {
            reader.define(*name, expr.clone());
        }
        let (mut items, mut errors): (Vec<Item>, usize) = (Vec::new(), 0);
        for item in reader.read(source) {
            match &item {
                Ok(Item::Definition(_, input) | Item::Expression(input)) => {
                    input.warnings().iter().for_each(|warning| console.show(warning));
                }
                Ok(_) => {}
                Err(error) => {
                    console.error(error);
                    errors += 1;
                }
            }
            items.extend(item);
        }
        File { name: source.name().to_owned(), calculus, items, errors, reader }
    }

    /// The paths, then the inline texts, or else standard input. Of a folder, the `wanted` files are taken.
    pub fn origins(&self, wanted: fn(&Path) -> bool) -> impl Iterator<Item = Result<Origin, Diagnostic>> {
        origins(&self.paths, &self.texts, wanted)
    }
}

/// See [`InputArgs::origins`].
pub fn origins<'a>(
    paths: &'a [PathBuf],
    texts: &'a [String],
    wanted: fn(&Path) -> bool,
) -> impl Iterator<Item = Result<Origin, Diagnostic>> + 'a {
    let files = paths.iter().flat_map(move |path| {
        let is_in_folder: bool = path.is_dir();
        let files: Vec<Result<PathBuf, Diagnostic>> =
            if is_in_folder { search(path, wanted) } else { vec![Ok(path.clone())] };
        files.into_iter().map(move |path| {
            let path: PathBuf = path?;
            let source: Source =
                if path == Path::new("-") { standard_input()? } else { Source::read(&path)? };
            Ok(Origin { source, told: Calculus::of_file(&path), is_inline: false, is_in_folder })
        })
    });
    let inline = texts.iter().zip(1..).map(|(text, number): (&String, usize)| {
        let name: String = if texts.len() == 1 { "-e".into() } else { format!("-e #{number}") };
        Ok(Origin {
            source: Source::new(name, text.as_str()),
            told: None,
            is_inline: true,
            is_in_folder: false,
        })
    });
    let piped = (paths.is_empty() && texts.is_empty()).then_some(()).into_iter();
    let piped = piped.map(|()| {
        Ok(Origin { source: standard_input()?, told: None, is_inline: false, is_in_folder: false })
    });
    files.chain(inline).chain(piped)
}

fn search(folder: &Path, wanted: fn(&Path) -> bool) -> Vec<Result<PathBuf, Diagnostic>> {
    let is_hidden = |entry: &walkdir::DirEntry| {
        entry.depth() > 0 && entry.file_name().as_encoded_bytes().starts_with(b".")
    };
    let entries = WalkDir::new(folder).follow_links(true).sort_by_file_name().into_iter();
    let found = entries.filter_entry(|entry| !is_hidden(entry)).filter_map(|entry| match entry {
        Ok(entry) => (entry.file_type().is_file() && wanted(entry.path())).then(|| Ok(entry.into_path())),
        Err(error) if error.loop_ancestor().is_some() => None,
        Err(error) => Some(Err(Diagnostic::error(format!("cannot search {}: {error}", folder.display())))),
    });
    let found: Vec<Result<PathBuf, Diagnostic>> = found.collect();
    if !found.is_empty() {
        return found;
    }
    let extensions: Vec<&str> =
        Calculus::ALL.iter().flat_map(|calculus| calculus.extensions).copied().collect();
    let help: String = format!("name the files one by one; a term file ends in .{}", extensions.join(", ."));
    vec![Err(Diagnostic::error(format!("the folder {} holds no file to read", folder.display())).help(help))]
}

fn standard_input() -> Result<Source, Diagnostic> {
    const NAME: &str = "<stdin>";
    if io::stdin().is_terminal() {
        anstream::eprintln!("note: reading standard input; end it with Ctrl-D, or give a file or -e TEXT");
    }
    Source::from_reader(NAME, io::stdin().lock())
}

/// The definitions among some items.
pub fn definitions(items: &[Item]) -> impl Iterator<Item = (Name, Expr)> {
    items.iter().filter_map(|item| match item {
        Item::Definition(name, input) => Some((*name, input.expr().clone())),
        _ => None,
    })
}

fn no_expression(file: &File) -> Diagnostic {
    let help: String = match definitions(&file.items).last() {
        Some((name, _)) => {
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

/// Where an input is written, as `file:line`.
pub fn place(input: &Input) -> String {
    format!("{}:{}", input.source().name(), input.line())
}
