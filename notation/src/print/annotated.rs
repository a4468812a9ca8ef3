//! The ways to print: plainly, or for a display, with names for some parts and the places of others.

use std::ops::Range;

use rewrite::Expr;

use super::notes::{Mark, NameOf, Notes, Occurrence};
use crate::{Notation, Style};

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

impl Notation {
    /// Text that reads back as the same expression. Bound variables keep their names unless that
    /// would capture. A variable whose name is reserved, or is no name, gets a new one.
    pub fn print(&self, expr: &Expr, style: Style) -> String {
        super::print(self, expr, style, &mut [])
    }

    /// The text, and the bytes of it that are the subexpression at a path.
    pub fn print_marked(&self, expr: &Expr, style: Style, path: &[u8]) -> (String, Range<usize>) {
        let (text, mut ranges) = self.print_parts(expr, style, [path]);
        (text, ranges.pop().unwrap_or_default())
    }

    /// The text, and for each path the bytes of it that are that subexpression, without the
    /// parentheses round it. A node that an abbreviation hides gets the whole abbreviation.
    pub fn print_parts(
        &self,
        expr: &Expr,
        style: Style,
        paths: impl IntoIterator<Item = impl AsRef<[u8]>>,
    ) -> (String, Vec<Range<usize>>) {
        let mut marks: Vec<Mark> = paths.into_iter().map(|path| Mark::at(expr, path.as_ref())).collect();
        let text: String = super::print(self, expr, style, &mut marks);
        (text, marks.into_iter().map(|mark| mark.range).collect())
    }

    /// Like [`print_parts`](Self::print_parts), with names for some parts.
    pub fn print_annotated<'a>(
        &self,
        expr: &Expr,
        style: Style,
        paths: impl IntoIterator<Item = impl AsRef<[u8]>>,
        name_of: NameOf<'a>,
    ) -> Annotated {
        let mut marks: Vec<Mark> = paths.into_iter().map(|path| Mark::at(expr, path.as_ref())).collect();
        let mut notes = Notes::new(name_of);
        let text: String = super::print_noting(self, expr, style, &mut marks, Some(&mut notes));
        Annotated {
            text,
            marks: marks.into_iter().map(|mark| mark.range).collect(),
            variables: notes.variables,
        }
    }
}
