//! Text that is not in the usual notation.

use dialects::{Dialect, judgement};
use notation::{Diagnostic, Reader, Source};
use translate::Calculus;

/// How a text is to be read.
#[derive(Clone, Copy)]
pub struct Manner {
    pub dialect: Option<Dialect>,
    /// Whether an expression may be written as a typing judgement.
    pub has_judgements: bool,
}

impl Manner {
    /// The text to give to the reader. Messages about it show the user's own.
    pub fn usual(
        self,
        source: &Source,
        calculus: &'static Calculus,
        reader: &Reader,
    ) -> Result<Source, Diagnostic> {
        let source: Source = match self.has_judgements && self.dialect != Some(Dialect::Scheme) {
            true => judgement::subjects(source, calculus),
            false => source.clone(),
        };
        self.dialect.map_or(Ok(source.clone()), |dialect| dialect.rewrite(&source, calculus, reader))
    }
}
