//! The entries of calculi that are `.calc` files: the library's, and a user's.

use std::path::Path;
use std::sync::{Mutex, PoisonError};

use logic::Typing;
use notation::{Diagnostic, Reader, Source, Style};

use super::Calculus;
use super::built_in::PRELUDES;

static NO_TYPES: Typing = Typing::new(&[], |_| false, &[]);

/// Equal texts are read as one calculus, which has one entry.
static ENTRIES: Mutex<Vec<&'static Calculus>> = Mutex::new(Vec::new());

impl Calculus {
    /// The calculus of a name, or that of a path which ends in `.calc` and starts from `folder`.
    pub fn find(written: &str, folder: &Path) -> Result<&'static Self, Diagnostic> {
        if Self::is_path(written) {
            return Self::read(&Source::read(folder.join(written))?);
        }
        Self::named(written).ok_or_else(|| {
            let names: String = Self::names().collect::<Vec<_>>().join(", ");
            Diagnostic::error(format!("there is no calculus `{written}`"))
                .help(format!("give a path that ends in .calc, or one of {names}"))
        })
    }

    /// Like [`find`](Self::find), but a path is the name of one of `files`, and no file is opened.
    pub fn find_among(written: &str, files: &[Source]) -> Result<&'static Self, Diagnostic> {
        let file = |name: &str| files.iter().find(|file| file.name() == name).cloned();
        if !Self::is_path(written) {
            return Self::find(written, Path::new(""));
        }
        let source: Source = file(written).ok_or_else(|| {
            Diagnostic::error(format!("there is no file {written}")).help("add a calculus under that name")
        })?;
        let mut resolve = |name: &str, child: &Source| match Self::is_path(name) {
            true => file(name).ok_or_else(|| "there is no such file".to_owned()),
            false => parent(name, child),
        };
        calc::read(&source, &mut resolve).map(entry)
    }

    /// Whether a text is the path of a calculus, and not the name of one.
    #[doc(hidden)]
    pub fn is_path(written: &str) -> bool {
        Path::new(written).extension().is_some_and(|extension| extension.eq_ignore_ascii_case("calc"))
    }

    /// Reads a `.calc` file. A path after `extends` is relative to the source's name.
    pub fn read(source: &Source) -> Result<&'static Self, Diagnostic> {
        calc::read(source, &mut parent).map(entry)
    }

    /// The calculus as a `.calc` file.
    pub fn text(&self) -> String {
        match self.file {
            Some(file) => file.texts()[0].clone(),
            None => calc::write(self.name, self.title, self.system).unwrap_or_default(),
        }
    }

    /// What it is, in a line.
    pub fn about(&self) -> &'static str {
        self.file.map_or(self.title, calc::Calculus::description)
    }

    /// For a user's calculus, the text of its file and of each that it extends. See [`stored`](Self::stored).
    pub fn texts(&self) -> Option<&'static [String]> {
        self.file.filter(|_| self.is_from_file()).map(calc::Calculus::texts)
    }

    /// The calculus that had this name and these [`texts`](Self::texts). No file is opened.
    #[doc(hidden)]
    pub fn stored(name: &str, texts: Option<&[String]>) -> Result<&'static Self, String> {
        let Some(texts) = texts else {
            return Self::named(name).ok_or_else(|| format!("there is no calculus `{name}`"));
        };
        match calc::from_texts(texts).map(entry) {
            Ok(calculus) if calculus.name == name => Ok(calculus),
            Ok(calculus) => Err(format!("the text that comes with `{name}` is that of `{}`", calculus.name)),
            Err(error) => Err(format!("the text of `{name}` cannot be read: {error}")),
        }
    }
}

pub(super) fn of_library(name: &str) -> Option<&'static Calculus> {
    let is_it = |known: &&Calculus| known.name == name && !known.is_from_file();
    let known = ENTRIES.lock().unwrap_or_else(PoisonError::into_inner).iter().copied().find(is_it);
    known.or_else(|| calc::library::get(name).map(entry))
}

/// The file that `extends` names.
fn parent(written: &str, child: &Source) -> Result<Source, String> {
    match Calculus::built_in(written) {
        Some(built_in) => Ok(Source::new(written, built_in.text())),
        None if Calculus::is_path(written) => {
            Source::read(super::folder_of(child).join(written)).map_err(|error| error.to_string())
        }
        None => Err("there is no such calculus".into()),
    }
}

/// A file's calculus lacks the abbreviations, such as `a[0]`, that a built-in one's prelude may use.
fn prelude_like(built_in: &'static Calculus) -> &'static str {
    if built_in != Calculus::STACK {
        return built_in.prelude;
    }
    let reader: Reader = built_in.reader().with_prelude(built_in.prelude, true);
    let lines =
        reader.definitions().map(|(name, expr)| format!("{name} = {}\n", built_in.print(expr, Style::ASCII)));
    lines.collect::<String>().leak()
}

fn entry(file: &'static calc::Calculus) -> &'static Calculus {
    let mut entries = ENTRIES.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some(known) = entries.iter().find(|known| known.file.is_some_and(|own| std::ptr::eq(own, file))) {
        return known;
    }
    let name: &str = file.name();
    let is_namesake: bool = !file.is_library() && Calculus::names().any(|known| known == name);
    let reads = |term: &str| file.notation().parse(term).is_ok_and(|expr| expr.free_variables().is_empty());
    let like: &Calculus =
        PRELUDES.iter().find(|(term, _)| reads(term)).map_or(Calculus::LAMBDA_MU, |it| it.1);
    let calculus: &Calculus = Box::leak(Box::new(Calculus {
        name,
        title: if is_namesake { format!("{name} (from a file)").leak() } else { name },
        extensions: &[Calculus::ANY_EXTENSION],
        system: file.system(),
        notation: file.notation(),
        typing: &NO_TYPES,
        prelude: prelude_like(like),
        compiler: &super::engine::PURE_TERMS,
        numeral: None,
        shortcut: None,
        file: Some(file),
    }));
    entries.push(calculus);
    calculus
}
