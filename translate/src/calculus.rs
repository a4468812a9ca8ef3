//! The register of calculi. Commands know a calculus only through its entry here.

use std::fmt;
use std::path::Path;

use logic::Typing;
use notation::{Diagnostic, Notation, Reader, Style};
use rewrite::{Expr, Name, Sort, System};

use crate::TranslateError;

/// A calculus: its syntax, its rules and what else the commands need of it.
#[non_exhaustive]
pub struct Calculus {
    /// Its name in flags, JSON and encoding files.
    pub name: &'static str,
    /// Its name in prose.
    pub title: &'static str,
    /// The extensions of its files, the usual one first.
    pub extensions: &'static [&'static str],
    /// Its constructors and rules.
    pub system: &'static System,
    /// Its parser and printer.
    pub notation: &'static Notation,
    /// Its type system.
    pub typing: &'static Typing,
    /// Its standard definitions, as a file.
    pub prelude: &'static str,
    /// What it means to the fast normaliser.
    pub compiler: &'static normalise::Compiler,
}

static LAMBDA_MU: Calculus = Calculus {
    name: "lambda-mu",
    title: "λμ",
    extensions: &["lmu", "lam"],
    system: &lambda_mu::SYSTEM,
    notation: &lambda_mu::NOTATION,
    typing: &lambda_mu::types::TYPING,
    prelude: lambda_mu::PRELUDE,
    compiler: &lambda_mu::compile::COMPILER,
};

static LAMBDA_MU_TOP: Calculus = Calculus {
    name: "lambda-mu-top",
    title: "λμ-top",
    extensions: &["lmt"],
    system: &lambda_mu_top::SYSTEM,
    notation: &lambda_mu_top::NOTATION,
    typing: &lambda_mu_top::types::TYPING,
    prelude: lambda_mu_top::PRELUDE,
    compiler: &lambda_mu_top::compile::COMPILER,
};

static LAMBDA_C: Calculus = Calculus {
    name: "lambda-c",
    title: "λC by name",
    extensions: &["lc"],
    system: &lambda_c::SYSTEM,
    notation: &lambda_c::NOTATION,
    typing: &lambda_c::types::TYPING,
    prelude: lambda_c::PRELUDE,
    compiler: &lambda_c::compile::COMPILER,
};

static LAMBDA_C_VALUE: Calculus = Calculus {
    name: "lambda-c-value",
    title: "λC by value",
    extensions: &["lcv"],
    system: &lambda_c::BY_VALUE,
    notation: &lambda_c::NOTATION,
    typing: &lambda_c::types::TYPING,
    prelude: lambda_c::PRELUDE,
    compiler: &lambda_c::compile::COMPILER,
};

static STACK: Calculus = Calculus {
    name: "stack",
    title: "stack calculus",
    extensions: &["stk"],
    system: &stack_core::SYSTEM,
    notation: &stack_core::NOTATION,
    typing: &stack_core::types::TYPING,
    prelude: stack_core::PRELUDE,
    compiler: &stack_core::compile::COMPILER,
};

impl Calculus {
    /// Parigot's λμ: the default source.
    pub const LAMBDA_MU: &Self = &LAMBDA_MU;
    /// λμ with the constant `top`.
    pub const LAMBDA_MU_TOP: &Self = &LAMBDA_MU_TOP;
    /// Felleisen's λC, by name.
    pub const LAMBDA_C: &Self = &LAMBDA_C;
    /// Felleisen's λC, by value.
    pub const LAMBDA_C_VALUE: &Self = &LAMBDA_C_VALUE;
    /// The stack calculus: the default target.
    pub const STACK: &Self = &STACK;
    /// Every calculus.
    pub const ALL: &[&Self] = &[&LAMBDA_MU, &LAMBDA_MU_TOP, &LAMBDA_C, &LAMBDA_C_VALUE, &STACK];

    /// The calculus of this name.
    pub fn named(name: &str) -> Option<&'static Self> {
        Self::ALL.iter().copied().find(|calculus| calculus.name == name)
    }

    /// The calculus that a file's extension tells, in upper or lower case.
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
        Reader::new(self.notation).with_other_notations(&all)
    }

    pub(crate) fn reader_of(&self, _sort: Option<Sort>) -> Reader {
        self.reader()
    }

    pub(crate) fn find(written: &str, _folder: &Path) -> Result<&'static Self, Diagnostic> {
        Self::named(written).ok_or_else(|| Diagnostic::error(format!("there is no calculus `{written}`")))
    }

    pub(crate) fn is_path(written: &str) -> bool {
        written.ends_with(".calc")
    }

    pub(crate) fn is_built_in(&self) -> bool {
        Self::ALL.contains(&self)
    }

    pub(crate) fn is_from_file(&self) -> bool {
        !self.is_built_in()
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

    /// Refuses an expression that has a constructor of another calculus.
    pub(crate) fn admit(&'static self, expr: &Expr) -> Result<(), TranslateError> {
        let foreign = expr.find(|part| !self.system.constructors.contains(&part.constructor()));
        foreign.map_or(Ok(()), |path| Err(TranslateError::Foreign(self, path)))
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
        out.pad(self.name)
    }
}

impl fmt::Debug for Calculus {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(self.name)
    }
}
