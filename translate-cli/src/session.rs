//! What outlasts a command of the REPL.

use dialects::Dialect;
use notation::Input;
use rewrite::{Expr, Name};
use translate::Calculus;

/// What the REPL has in hand between commands.
pub struct Session {
    pub calculus: &'static Calculus,
    pub dialect: Option<Dialect>,
    pub definitions: Vec<Definition>,
}

/// A definition that outlasts the text that it was read from.
#[derive(Clone)]
pub struct Definition {
    pub name: Name,
    pub expr: Expr,
    /// The text that it was read from, if it was, which has its type annotations.
    pub input: Option<Input>,
}
