//! Showing a definition or a numeral by its name, for as long as no step needs its body.
//!
//! Each use of a definition is the definition's own node, and a step keeps the nodes that it does not take
//! apart. So a part is told by its identity, and `K` is never shown as `true`.

mod frames;
mod glossary;
mod needs;
mod results;

use std::collections::HashMap;

use notation::Input;
use rewrite::{Expr, Name, Path};
use translate::recognise::Recogniser;

pub use self::frames::{Arrival, Frame};
pub(crate) use self::needs::Needs;

/// Of a larger input, only so many nodes are searched for numerals.
const MAX_SEARCHED: usize = 5_000;

/// The parts of an expression that are shown by a name. The default has none.
#[derive(Clone, Default, Debug)]
pub struct Folds {
    /// By [`Expr::id`]. The node is kept, so that no other gets its id.
    by_identity: HashMap<usize, (Expr, String)>,
    /// For a translation, whose nodes are new.
    by_shape: HashMap<Expr, String>,
    /// For each definition such as `two = 2`, the numeral.
    numerals: HashMap<usize, String>,
    recogniser: Option<Recogniser>,
    /// A definition that no result is named by.
    unnamed: Option<&'static str>,
}

impl Folds {
    /// Knows these definitions, and the numerals in these inputs. Where a node has several names, the one that
    /// the last input uses is taken, or else the first.
    pub fn new<'a>(
        definitions: impl IntoIterator<Item = (Name, &'a Expr)>,
        inputs: impl IntoIterator<Item = &'a Input>,
    ) -> Self {
        let (mut folds, mut ids): (Self, HashMap<&str, usize>) = Default::default();
        for (name, expr) in definitions {
            folds.by_identity.entry(expr.id()).or_insert_with(|| (expr.clone(), name.to_string()));
            ids.insert(name.as_str(), expr.id());
        }
        inputs.into_iter().for_each(|input| folds.learn_spellings(input, &ids));
        folds
    }

    fn learn_spellings(&mut self, input: &Input, ids: &HashMap<&str, usize>) {
        let mut pending: Vec<(&Expr, Path)> = vec![(input.expr(), Path::new())];
        for _ in 0..MAX_SEARCHED {
            let Some((node, path)) = pending.pop() else { return };
            let written: &str = input.source().slice(input.place_of(&path));
            let word: &str = written.trim_matches(|edge: char| edge.is_whitespace() || "()".contains(edge));
            let is_numeral: bool = !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit());
            // In `two = 2`, the name is `two`.
            if is_numeral && path.is_empty() && self.by_identity.contains_key(&node.id()) {
                self.numerals.insert(node.id(), word.to_owned());
                return;
            }
            if node.reach() == 0 && (is_numeral || ids.get(word) == Some(&node.id())) {
                self.by_identity.insert(node.id(), (node.clone(), word.to_owned()));
            } else if path.is_empty() || !self.by_identity.contains_key(&node.id()) {
                let children = (0_u8..).zip(node.children());
                pending.extend(children.map(|(position, child)| (child, [&path[..], &[position]].concat())));
            }
        }
    }

    /// The same, which names no result by this definition.
    #[doc(hidden)]
    pub fn never_naming(self, name: &'static str) -> Self {
        Self { unnamed: Some(name), ..self }
    }

    /// Whether it folds nothing.
    pub fn is_empty(&self) -> bool {
        self.by_identity.is_empty() && self.by_shape.is_empty()
    }

    /// The name that a node is shown by.
    pub fn name_of(&self, node: &Expr) -> Option<&str> {
        if self.is_empty() {
            return None;
        }
        self.by_identity
            .get(&node.id())
            .map(|(_, name)| name)
            .or_else(|| self.by_shape.get(node))
            .map(String::as_str)
    }

    /// The folded parts that are in sight, left to right.
    pub(crate) fn parts<'a>(&'a self, expr: &'a Expr) -> impl Iterator<Item = (&'a Expr, &'a str)> {
        let mut pending: Vec<&Expr> = if self.is_empty() { Vec::new() } else { vec![expr] };
        std::iter::from_fn(move || {
            loop {
                let node: &Expr = pending.pop()?;
                match self.name_of(node) {
                    Some(name) => return Some((node, name)),
                    None => pending.extend(node.children().iter().rev()),
                }
            }
        })
    }

    /// Whether any part of an expression is folded.
    #[doc(hidden)]
    pub fn shows_any_in(&self, expr: &Expr) -> bool {
        self.parts(expr).next().is_some()
    }

    /// The expression without the name that it may have as a whole.
    pub(crate) fn opened(expr: &Expr) -> Expr {
        expr.with_children(expr.children().iter().cloned())
    }

    /// Whether an expression is put together from two or more names, and has no binder or variable in sight.
    fn is_all_names(&self, expr: &Expr) -> bool {
        let mut pending: Vec<&Expr> = vec![expr];
        while let Some(node) = pending.pop() {
            match self.name_of(node) {
                Some(_) if node.id() != expr.id() => {}
                None if node.children().len() > 1 && !node.constructor().binds() => {
                    pending.extend(node.children())
                }
                _ => return false,
            }
        }
        true
    }
}
