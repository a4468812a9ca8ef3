//! Notations that are read only on request, since the usual one reads their texts otherwise.
//!
//! Scheme and Tromp's notation are rewritten into the usual one. The new [`Source`] remembers the old, so
//! every message points at the user's own text. Krivine's notation is an option of the [`Reader`].
//!
//! ```
//! use dialects::Dialect;
//! use notation::{Item, Source, Style};
//!
//! let source = Source::new("swap.scm", "(let ([v p] [w q]) (g w v)) ; two at once");
//! let calculus = Dialect::Scheme.calculus();
//! let mut reader = Dialect::Scheme.reader(calculus, false);
//! let rewritten = Dialect::Scheme.rewrite(&source, calculus, &reader)?;
//! let Item::Expression(input) = reader.read(&rewritten).remove(0)? else { panic!() };
//! assert_eq!(calculus.print(input.expr(), Style::UNICODE), "(λv.λw.g w v) p q");
//! assert_eq!(input.text(), "(let ([v p] [w q]) (g w v))");
//! # Ok::<(), notation::Diagnostic>(())
//! ```

pub mod judgement;
mod scheme;
mod scope;
mod terms;
mod tromp;

use std::path::Path;

use notation::{Diagnostic, MAX_FILE_BYTES, Reader, Source};
use translate::Calculus;

/// A notation for λ-terms.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub enum Dialect {
    /// `(f)(g)x` is `f (g x)`.
    Krivine,
    /// A core of Scheme, with call/cc.
    Scheme,
    /// `\f\x f x`, with digits in names and a recursive `let`.
    Tromp,
}

impl Dialect {
    /// Every dialect.
    pub const ALL: &[Self] = &[Self::Krivine, Self::Scheme, Self::Tromp];

    /// The extensions of Scheme's files.
    pub const SCHEME_EXTENSIONS: [&str; 2] = ["scm", "rkt"];

    /// Its name in flags.
    pub fn name(self) -> &'static str {
        match self {
            Self::Krivine => "krivine",
            Self::Scheme => "scheme",
            Self::Tromp => "tromp",
        }
    }

    /// What it reads, in a line.
    pub fn summary(self) -> &'static str {
        match self {
            Self::Krivine => "(f)(g)x is f (g x), as in papers on λμ",
            Self::Scheme => "define, lambda, let, if, call/cc and numerals; into lambda-c-value",
            Self::Tromp => r"\f\x f x, digits in names, and a recursive let",
        }
    }

    /// The dialect of this name.
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|dialect| dialect.name() == name)
    }

    /// The dialect that a file's extension tells, in upper or lower case.
    pub fn of_file(path: &Path) -> Option<Self> {
        let extension = path.extension()?;
        Self::SCHEME_EXTENSIONS
            .iter()
            .any(|known| extension.eq_ignore_ascii_case(known))
            .then_some(Self::Scheme)
    }

    /// The calculus that it is read into where nothing else tells.
    pub fn calculus(self) -> &'static Calculus {
        if self == Self::Scheme { Calculus::LAMBDA_C_VALUE } else { Calculus::LAMBDA_MU }
    }

    /// The reader for what [`rewrite`](Self::rewrite) gives. For Scheme it always has the prelude.
    pub fn reader(self, calculus: &'static Calculus, prelude: bool) -> Reader {
        let prelude: bool = prelude || self == Self::Scheme;
        calculus.reader().with_prelude(calculus.prelude, prelude).krivine(self == Self::Krivine)
    }

    /// The text to give to the reader, whose definitions it may use. An error in one item is reported when
    /// that is read. This fails only if the calculus has no λ-terms.
    pub fn rewrite(
        self,
        source: &Source,
        calculus: &'static Calculus,
        reader: &Reader,
    ) -> Result<Source, Diagnostic> {
        if calculus.notation.parse("λx.x x").is_err() {
            let message: String =
                format!("the dialect {} is for λ-terms, and {calculus} has none", self.name());
            return Err(
                Diagnostic::error(message).help(format!("read it as {}, and translate it", self.calculus()))
            );
        }
        Ok(match self {
            // The reader refuses it.
            _ if source.text().len() > MAX_FILE_BYTES => source.clone(),
            Self::Krivine => source.clone(),
            Self::Scheme => scheme::rewrite(source, calculus, reader),
            Self::Tromp => tromp::rewrite(source, calculus, reader),
        })
    }
}
