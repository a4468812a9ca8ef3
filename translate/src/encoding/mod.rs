//! Compositional encodings: one clause for each constructor of the source.

mod apply;
mod built_in;
mod clause;
mod generality;
mod invert;
mod layout;
mod read;
mod right_side;
mod same;

pub(crate) use apply::Memory;
pub use built_in::BuiltIn;

use rewrite::{Constructor, Expr, Label, Namespace, Path, Role};

use crate::Calculus;

/// An encoding, read from the text of an `.enc` file.
#[derive(Clone, Debug)]
pub struct Encoding {
    name: String,
    source: &'static Calculus,
    target: &'static Calculus,
    text: String,
    clauses: Vec<Clause>,
}

/// What one constructor of the source becomes.
#[derive(Clone, Debug)]
pub(crate) struct Clause {
    pub(crate) constructor: &'static Constructor,
    pub(crate) template: Template,
    /// For each subterm, the places of its translation in the template.
    pub(crate) holes: [Vec<Path>; 2],
    /// The kind of target variable that the left's variable or name becomes.
    pub(crate) namespace: Option<Namespace>,
}

/// The right side of a clause.
#[derive(Clone, Debug)]
pub(crate) enum Template {
    /// The translation of the subterm at this position.
    Hole(u8),
    /// A node of the target.
    Node(&'static Constructor, Tag, Vec<Template>),
}

/// The label of a node in a template.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Tag {
    /// No label, a fresh binder, or the index of a binder of this template.
    Own(Label),
    /// The node binds, or mentions, the variable that the left side does.
    Inherited,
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

    /// The clause of a constructor of the source.
    pub(crate) fn clause(&self, constructor: &Constructor) -> Option<&Clause> {
        self.clauses.iter().find(|clause| clause.constructor == constructor)
    }

    /// The kind of target variable that a kind of source variable becomes, unless it is dropped.
    pub(crate) fn image_of(&self, namespace: Namespace) -> Option<Namespace> {
        self.clauses.iter().find(|clause| clause.constructor.role == Role::Refers(namespace))?.namespace
    }

    /// Every place, in the translation of `expr`, of the translation of the part at `path`.
    pub(crate) fn images(&self, mut expr: &Expr, path: &[u8]) -> Option<Vec<Path>> {
        let mut places: Vec<Path> = vec![Path::new()];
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
