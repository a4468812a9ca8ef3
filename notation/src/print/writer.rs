//! Writing the parts of a shape, with its parentheses and its variable.

use std::fmt::Write;

use rewrite::{Label, Role, Var};

use super::names::Names;
use super::survey::SpellingId;
use super::{Level, Part, Shape};
use crate::Style;

/// What a node prints for [`Part::Variable`].
#[derive(Clone, Copy)]
pub(super) enum Variable {
    None,
    Spelled(SpellingId),
    /// An index that points this far out of the expression.
    Dangling(u32),
}

/// A node that is partly written.
pub(super) struct Unwritten {
    pub parts: &'static [Part],
    variable: Variable,
    count: u32,
    /// Its own, and those of the nodes that end with it.
    pub parentheses: u32,
}

pub(super) struct Writer<'a> {
    pub style: Style,
    pub names: Names<'a>,
    pub out: String,
}

impl Writer<'_> {
    /// The variable that the next node binds or mentions. The node has `depth` binders around it.
    #[inline(always)]
    pub fn variable(&mut self, role: &Role, label: Label, depth: u32) -> Variable {
        if matches!(role, Role::Plain) {
            return Variable::None;
        }
        self.names.leave_to(depth);
        match (label, role) {
            (Label::Var(Var::Bound(index)), _) => {
                self.names.bound(index).map_or_else(Variable::Dangling, Variable::Spelled)
            }
            (Label::Var(Var::Free(name)), &(Role::Refers(namespace) | Role::Binds(namespace))) => {
                self.names.free(name, namespace).map_or(Variable::None, Variable::Spelled)
            }
            _ => Variable::Spelled(self.names.enter()),
        }
    }

    /// Starts a node where one of a level is wanted. It takes over the `parentheses` that close after it.
    #[inline(always)]
    pub fn open(
        &mut self,
        shape: &Shape,
        variable: Variable,
        wanted: Level,
        mut parentheses: u32,
    ) -> Unwritten {
        if shape.level < wanted {
            self.out.push('(');
            parentheses += 1;
        }
        Unwritten { parts: shape.parts, variable, count: shape.count, parentheses }
    }

    /// Writes up to the next child, and gives the level that it needs. `written` hears where each variable is.
    #[inline(always)]
    pub fn advance(&mut self, node: &mut Unwritten, mut written: impl FnMut(usize, usize)) -> Option<Level> {
        loop {
            match *node.parts.split_off_first()? {
                Part::Child(level) => return Some(level),
                Part::Symbol(unicode, ascii, latex) => {
                    append(&mut self.out, self.style.choose(unicode, ascii, latex))
                }
                Part::Variable => {
                    let start: usize = self.out.len();
                    match node.variable {
                        Variable::Spelled(spelling) => append(&mut self.out, self.names.text(spelling)),
                        Variable::Dangling(index) => self.number(self.style.choose("#", "#", "\\#"), index),
                        Variable::None => {}
                    }
                    written(start, self.out.len());
                }
                Part::Count => self.number("", node.count),
            }
        }
    }

    #[inline(always)]
    pub fn close(&mut self, node: &Unwritten) {
        (0..node.parentheses).for_each(|_| self.out.push(')'));
    }

    #[inline(never)]
    fn number(&mut self, sign: &str, number: u32) {
        // Writing to a string cannot fail.
        let _ = write!(self.out, "{sign}{number}");
    }
}

/// Most texts are a byte long, and a copy of known length needs no call.
#[inline(always)]
fn append(out: &mut String, text: &str) {
    match text.as_bytes() {
        &[only] => out.push(char::from(only & 0x7f)),
        _ => out.push_str(text),
    }
}
