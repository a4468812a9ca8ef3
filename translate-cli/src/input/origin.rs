//! Finding the texts that paths and `-e` stand for.

use std::io::{self, IsTerminal, Read};
use std::path::{Path, PathBuf};

use dialects::Dialect;
use notation::{Diagnostic, Source};
use translate::Calculus;
use walkdir::WalkDir;

/// A file, or a text that stands for one, before it is parsed.
pub struct Origin {
    pub source: Source,
    pub(super) kind: Kind,
    /// The calculus that its extension tells.
    pub(super) told: Option<&'static Calculus>,
    /// Likewise, the dialect.
    pub(super) dialect: Option<Dialect>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Named,
    FoundInFolder,
    Inline,
}

/// The path that stands for standard input.
const PIPE: &str = "-";

/// The paths, then the inline texts, or else standard input. Of a folder, the `wanted` files are taken.
pub fn origins(
    paths: &[PathBuf],
    texts: &[String],
    wanted: fn(&Path) -> bool,
) -> impl Iterator<Item = Result<Origin, Diagnostic>> {
    let files = files(paths, texts.is_empty(), wanted).map(|file| {
        let (path, kind) = file?;
        let source: Source = if path == Path::new(PIPE) {
            Source::from_reader(STANDARD_INPUT, standard_input())?
        } else {
            Source::read(&path)?
        };
        Ok(Origin { source, kind, told: Calculus::of_file(&path), dialect: Dialect::of_file(&path) })
    });
    let inline = texts.iter().zip(1..).map(|(text, number): (&String, usize)| {
        let name: String = if texts.len() == 1 { "-e".into() } else { format!("-e #{number}") };
        Ok(Origin { source: Source::new(name, text.as_str()), kind: Kind::Inline, told: None, dialect: None })
    });
    files.chain(inline)
}

/// Files of JSON that the program wrote. They may be far larger than a file of expressions.
pub fn saved_results(paths: &[PathBuf]) -> impl Iterator<Item = Result<Source, Diagnostic>> {
    const MAX_BYTES: u64 = 2 << 30;
    let is_json = |path: &Path| {
        path.extension()
            .is_some_and(|its| ["json", "jsonl"].iter().any(|known| its.eq_ignore_ascii_case(known)))
    };
    files(paths, true, is_json).map(|file| {
        let (path, _) = file?;
        let (name, opened): (String, io::Result<Box<dyn Read>>) = match path == Path::new(PIPE) {
            true => (STANDARD_INPUT.into(), Ok(Box::new(standard_input()))),
            false => (
                path.display().to_string(),
                std::fs::File::open(&path).map(|file| Box::new(file) as Box<dyn Read>),
            ),
        };
        let mut bytes: Vec<u8> = Vec::new();
        match opened.and_then(|stream| stream.take(MAX_BYTES).read_to_end(&mut bytes)) {
            Ok(length) if (length as u64) < MAX_BYTES => Source::from_bytes(name, bytes),
            Ok(_) => {
                Err(Diagnostic::error(format!("{name} has 2 GiB or more")).help("split it between lines"))
            }
            Err(error) => {
                Err(Diagnostic::error(format!("cannot read {name}: {error}")).help("check the path"))
            }
        }
    })
}

fn files(
    paths: &[PathBuf],
    or_pipe: bool,
    wanted: fn(&Path) -> bool,
) -> impl Iterator<Item = Result<(PathBuf, Kind), Diagnostic>> {
    let pipe: Option<PathBuf> = (paths.is_empty() && or_pipe).then(|| PIPE.into());
    paths.iter().cloned().chain(pipe).flat_map(move |path| match path.is_dir() {
        true => search(&path, wanted).into_iter().map(|found| Ok((found?, Kind::FoundInFolder))).collect(),
        false => vec![Ok((path, Kind::Named))],
    })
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
    let extensions: Vec<&str> = Calculus::ALL
        .iter()
        .flat_map(|calculus| calculus.extensions)
        .copied()
        .chain([Calculus::ANY_EXTENSION])
        .chain(Dialect::SCHEME_EXTENSIONS)
        .collect();
    let help: String = format!("name the files one by one; a term file ends in .{}", extensions.join(", ."));
    vec![Err(Diagnostic::error(format!("the folder {} holds no file to read", folder.display())).help(help))]
}

const STANDARD_INPUT: &str = "<stdin>";

fn standard_input() -> impl Read {
    if io::stdin().is_terminal() {
        anstream::eprintln!("note: reading standard input; end it with Ctrl-D, or give a file or -e TEXT");
    }
    io::stdin().lock()
}
