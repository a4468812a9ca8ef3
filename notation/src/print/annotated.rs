//! Printing for a display: some parts by a name, and with the places of marks and bound variables.

use std::ops::Range;

use rewrite::Expr;

use super::Mark;
use crate::{Notation, Style};

/// Gives the name that a node is printed as, if it has one. The node must be closed.
pub type NameOf<'a> = &'a dyn Fn(&Expr) -> Option<&'a str>;

/// A printed expression, and where its parts are.
#[derive(Clone, Default, Debug)]
#[non_exhaustive]
pub struct Annotated {
    /// The text.
    pub text: String,
    /// The bytes of the part at each path. A part that a name hides gets the whole name.
    pub marks: Vec<Range<usize>>,
    /// Each bound variable, at its binder and at its uses, from left to right.
    pub variables: Vec<Occurrence>,
}

/// A place where a bound variable is written.
#[derive(Clone, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub struct Occurrence {
    /// Its bytes.
    pub range: Range<usize>,
    /// A number that only the occurrences of this variable have.
    pub variable: u32,
    /// Whether this is where it is bound.
    pub is_binder: bool,
}

/// What a printer keeps for an [`Annotated`].
pub(crate) struct Notes<'a> {
    pub name_of: NameOf<'a>,
    /// The number of each variable in scope, innermost last, and its bytes once it is written.
    scope: Vec<(u32, Range<usize>)>,
    binders: u32,
    pub variables: Vec<Occurrence>,
}

impl<'a> Notes<'a> {
    /// The name to print for a node, unless a binder in the text so far would capture it.
    pub fn name(&self, node: &Expr, text: &str) -> Option<&'a str> {
        (self.name_of)(node).filter(|name| self.scope.iter().all(|(_, range)| text[range.clone()] != **name))
    }

    pub fn enter(&mut self) {
        self.scope.push((self.binders, 0..0));
        self.binders += 1;
    }

    pub fn leave_to(&mut self, depth: u32) {
        self.scope.truncate(depth as usize);
    }

    /// The variable with this de Bruijn index has been written.
    pub fn written(&mut self, index: u32, is_binder: bool, range: Range<usize>) {
        let Some((variable, at_binder)) = self.scope.iter_mut().nth_back(index as usize) else { return };
        if is_binder {
            *at_binder = range.clone();
        }
        self.variables.push(Occurrence { range, variable: *variable, is_binder });
    }
}

impl Notation {
    /// Like [`print_parts`](Self::print_parts), with names for some parts.
    pub fn print_annotated<'a>(
        &self,
        expr: &Expr,
        style: Style,
        paths: impl IntoIterator<Item = impl AsRef<[u8]>>,
        name_of: NameOf<'a>,
    ) -> Annotated {
        let mut marks: Vec<Mark> = paths.into_iter().map(|path| Mark::at(expr, path.as_ref())).collect();
        let mut notes = Notes { name_of, scope: Vec::new(), binders: 0, variables: Vec::new() };
        let text: String = super::print_noting(self, expr, style, &mut marks, Some(&mut notes));
        Annotated {
            text,
            marks: marks.into_iter().map(|mark| mark.range).collect(),
            variables: notes.variables,
        }
    }
}
