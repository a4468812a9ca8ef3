//! The register of calculi. Commands know a calculus only through its entry here.

mod built_in;
mod engine;
mod files;
mod term_file;

use std::fmt;
use std::path::Path;

use logic::Typing;
use notation::{Notation, Reader, Source, Style};
use rewrite::{Budget, Expr, Limit, Name, Sort, System};

type Shortcut = fn(&Expr, &Budget) -> Result<Expr, Limit>;

/// A calculus: its syntax, its rules and what else the commands need of it. It is built in, of the
/// library, or from a user's file. Each is equal only to itself.
#[non_exhaustive]
pub struct Calculus {
    /// Its name in flags, JSON and encoding files. That of a user's file may be another's too.
    pub name: &'static str,
    /// Its name in prose.
    pub title: &'static str,
    /// The extensions of its files, the usual one first.
    pub extensions: &'static [&'static str],
    /// Its constructors and rules.
    pub system: &'static System,
    /// Its parser and printer.
    pub notation: &'static Notation,
    /// Its type system, which has no rules unless it [has types](Self::has_types).
    pub typing: &'static Typing,
    /// Its standard definitions, as a file.
    pub prelude: &'static str,
    /// What it means to the fast normaliser.
    pub compiler: &'static normalise::Compiler,
    /// The value of one of its numerals, where those are not the λ-calculus's.
    pub(crate) numeral: Option<fn(&Expr) -> Option<u64>>,
    /// A quick way to take most of an expression's administrative steps.
    pub(crate) shortcut: Option<Shortcut>,
    /// What it was read as, unless it is built in.
    pub(crate) file: Option<&'static calc::Calculus>,
}

impl Calculus {
    /// The names of the built-in calculi, and then those of the library.
    pub fn names() -> impl Iterator<Item = &'static str> {
        Self::ALL.iter().map(|calculus| calculus.name).chain(calc::library::NAMES.iter().copied())
    }

    /// The calculus of this name. One of the library is read when it is first asked for.
    pub fn named(name: &str) -> Option<&'static Self> {
        Self::built_in(name).or_else(|| files::of_library(name))
    }

    fn built_in(name: &str) -> Option<&'static Self> {
        Self::ALL.iter().copied().find(|calculus| calculus.name == name)
    }

    /// The built-in calculus that a file's extension tells, in upper or lower case.
    pub fn of_file(path: &Path) -> Option<&'static Self> {
        let extension: String = path.extension()?.to_str()?.to_ascii_lowercase();
        Self::ALL.iter().copied().find(|calculus| calculus.extensions.contains(&extension.as_str()))
    }

    /// Whether the two have one syntax, as λC by name and by value do.
    pub fn is_written_like(&self, other: &Self) -> bool {
        std::ptr::eq(self.notation, other.notation)
    }

    /// A reader that suggests the right calculus for text written in another.
    pub fn reader(&self) -> Reader {
        let all: Vec<(&str, &Notation)> =
            Self::ALL.iter().map(|other| (other.name, other.notation)).collect();
        Reader::new(self.notation).with_other_notations(&all).by_value(self.has_values())
    }

    /// Whether its rules tell values from other terms, as those of a calculus by value do.
    #[doc(hidden)]
    pub fn has_values(&self) -> bool {
        self.system.syntax().is_some_and(|syntax| !syntax.subsets.is_empty())
    }

    /// A reader that takes a text which could be of several sorts as one of this.
    pub(crate) fn reader_of(&self, sort: Option<Sort>) -> Reader {
        sort.into_iter().fold(self.reader(), Reader::expecting)
    }

    /// Two expressions at one sort, if their texts can be read so. In a calculus from a file, a bare variable
    /// may be of several sorts, and so is a value that is also a term.
    #[doc(hidden)]
    pub fn at_one_sort(&self, sides: [Expr; 2]) -> [Expr; 2] {
        if self.is_built_in() || sides[0].sort() == sides[1].sort() {
            return sides;
        }
        let at = |side: &Expr, sort: Sort| {
            if side.sort() == sort {
                return Some(side.clone());
            }
            let text = Source::new("", self.print(side, Style::ASCII));
            let input =
                Reader::new(self.notation).expecting(sort).read_expression(&text, text.span()).ok()?;
            Some(input.expr().clone()).filter(|expr| expr.sort() == sort)
        };
        let mut sorts = sides.iter().map(Expr::sort).chain(self.sorts());
        let read = sorts.find_map(|sort| Some([at(&sides[0], sort)?, at(&sides[1], sort)?]));
        read.unwrap_or(sides)
    }

    /// Whether it is one of [`ALL`](Self::ALL).
    pub fn is_built_in(&self) -> bool {
        self.file.is_none()
    }

    /// Whether it is neither built in nor of the library, so that its name does not tell which it is.
    #[doc(hidden)]
    pub fn is_from_file(&self) -> bool {
        self.file.is_some_and(|file| !file.is_library())
    }

    /// Whether it has a type system. A file gives none.
    pub fn has_types(&self) -> bool {
        self.is_built_in()
    }

    /// Its sorts, that of its terms first.
    pub(crate) fn sorts(&self) -> Vec<Sort> {
        let mut sorts: Vec<Sort> = vec![self.system.main_sort()];
        for constructor in self.system.constructors {
            sorts.extend((!sorts.contains(&constructor.sort)).then_some(constructor.sort));
        }
        sorts
    }

    /// Whether some kind of variable can't be spelled so.
    pub(crate) fn is_keyword(&self, name: Name) -> bool {
        self.notation.is_reserved(name.as_str(), None)
    }

    /// An expression as text.
    pub fn print(&self, expr: &Expr, style: Style) -> String {
        self.notation.print(expr, style)
    }
}

impl PartialEq for Calculus {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

impl Eq for Calculus {}

impl fmt::Display for Calculus {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(if self.is_from_file() { self.title } else { self.name })
    }
}

impl fmt::Debug for Calculus {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(self.name)
    }
}

/// The folder that the paths in a file start from.
pub(crate) fn folder_of(source: &notation::Source) -> &Path {
    Path::new(source.name()).parent().unwrap_or(Path::new(""))
}
