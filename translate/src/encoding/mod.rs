//! Encodings: lists of clauses, each a pattern of the source and a template of the target.

mod apply;
mod argument;
mod built_in;
mod clauses;
mod coverage;
mod environment;
mod forms;
pub(crate) mod generality;
mod header;
mod images;
mod inclusions;
mod invert;
mod layout;
mod left_side;
mod phrase;
mod read;
mod right_side;
mod same;
mod template;

pub use apply::Memory;
pub use built_in::BuiltIn;
pub use template::{Call, Clause, Helper, Substitution, Template};

use rewrite::{Constructor, Expr, Namespace, Path, Sort};

use crate::Calculus;
use images::Images;

/// An encoding, read from the text of an `.enc` file.
#[derive(Clone, Debug)]
pub struct Encoding {
    name: String,
    source: &'static Calculus,
    target: &'static Calculus,
    text: String,
    helpers: Vec<Helper>,
    /// In the order of the file.
    clauses: Vec<Clause>,
    images: Images,
    is_compositional: bool,
}

impl Encoding {
    /// The name in its first line.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The calculus that it translates from.
    pub fn source(&self) -> &'static Calculus {
        self.source
    }

    /// The calculus that it translates to.
    pub fn target(&self) -> &'static Calculus {
        self.target
    }

    /// The file that it was read from.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Whether it has one clause for each constructor, over different letters, with no helper and no
    /// substitution. Then the translation of a part is a part of the translation.
    #[doc(hidden)]
    pub fn is_compositional(&self) -> bool {
        self.is_compositional
    }

    /// Its helpers, in the order of the file.
    #[doc(hidden)]
    pub fn helpers(&self) -> &[Helper] {
        &self.helpers
    }

    /// Every clause, the helpers' too, in the order of the file.
    #[doc(hidden)]
    pub fn clauses(&self) -> &[Clause] {
        &self.clauses
    }

    /// The clause of a constructor of the source, if the encoding is compositional.
    #[doc(hidden)]
    pub fn clause(&self, constructor: &Constructor) -> Option<&Clause> {
        let mut clauses = self.clauses.iter().filter(|_| self.is_compositional);
        clauses.find(|clause| clause.production == Some(constructor))
    }

    /// The clauses that throw a subterm or a parameter away.
    #[doc(hidden)]
    pub fn discarding(&self) -> impl Iterator<Item = &Clause> {
        self.clauses.iter().filter(|clause| !clause.discarded.is_empty())
    }

    /// The clauses that use a subterm or a parameter several times, so that a translation may explode.
    #[doc(hidden)]
    pub fn copying(&self) -> impl Iterator<Item = &Clause> {
        self.clauses.iter().filter(|clause| clause.copies)
    }

    /// The sort that a sort of the source becomes, unless it has no clause.
    #[doc(hidden)]
    pub fn image_of_sort(&self, sort: Sort) -> Option<Sort> {
        self.images.sort(sort)
    }

    /// The kind of target variable that a kind of source variable becomes, unless it is dropped. A right
    /// side need not bind a variable of a kind that is dropped.
    #[doc(hidden)]
    pub fn image_of(&self, namespace: Namespace) -> Option<Namespace> {
        self.images.namespace(namespace)
    }

    /// Every place, in the translation of `expr`, of the translation of the part at `path`. `None`
    /// unless the encoding is compositional.
    pub(crate) fn images(&self, mut expr: &Expr, path: &[u8]) -> Option<Vec<Path>> {
        let mut places: Vec<Path> = self.is_compositional.then(|| vec![Path::new()])?;
        for &position in path {
            places = match self.clause(expr.constructor())?.holes.get(usize::from(position))?.as_slice() {
                [hole] => {
                    places.iter_mut().for_each(|place| place.extend(hole));
                    places
                }
                holes => {
                    let below = |place: Path| holes.iter().map(move |hole| [&place[..], hole].concat());
                    places.into_iter().flat_map(below).collect()
                }
            };
            expr = expr.at(&[position])?;
        }
        Some(places)
    }
}
