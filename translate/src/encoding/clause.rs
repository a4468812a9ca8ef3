//! Parsing one clause: its left side as a pattern, and then its right side in the letters of the left.

use std::ops::Range;

use notation::{Diagnostic, Input, Reader, Source};
use rewrite::{Constructor, Expr, Label, Name, Namespace, Role, Sort, System, Var};

use super::layout::Sides;
use super::{Clause, right_side};
use crate::Calculus;

/// A clause whose left side has been read.
pub(super) struct Pattern {
    pub(super) constructor: &'static Constructor,
    pub(super) left: Input,
    /// The variable or name that the left side binds or mentions.
    pub(super) letter: Option<Name>,
    pub(super) subterms: Vec<Name>,
    right: Range<usize>,
}

/// What the clauses so far have made of the source's sorts and namespaces.
pub(super) struct Images {
    target: &'static Calculus,
    sorts: Vec<(Sort, Sort)>,
    namespaces: Vec<(Namespace, Namespace)>,
}

impl Images {
    pub(super) fn new(target: &'static Calculus) -> Self {
        Self { target, sorts: vec![(Sort::TERM, Sort::TERM)], namespaces: Vec::new() }
    }
}

fn image<T: Copy + PartialEq>(pairs: &[(T, T)], of: Option<T>) -> Option<T> {
    pairs.iter().find(|(source, _)| Some(*source) == of).map(|(_, image)| *image)
}

impl Pattern {
    pub(super) fn read(file: &Source, sides: Sides, source: &Calculus) -> Result<Self, Diagnostic> {
        let left: Input = read_left(file, &sides.left, source)?;
        let expr: &Expr = left.expr();
        let letter: Option<Name> = match expr.label() {
            Label::Hint(name) | Label::Var(Var::Free(name)) => Some(name),
            _ => None,
        };
        let subterms: Vec<Name> = expr.children().iter().filter_map(as_letter).collect();
        let pattern = Self { constructor: expr.constructor(), letter, subterms, right: sides.right, left };
        let letters: Vec<Name> = pattern.letters().collect();
        let is_repeated = |(position, letter): (usize, &Name)| letters[..position].contains(letter);
        if pattern.subterms.len() < pattern.constructor.children.len()
            || letters.iter().enumerate().any(is_repeated)
        {
            let forms: Vec<&str> = source.system.constructors.iter().map(|known| known.form).collect();
            return Err(pattern
                .error("the left side must be one constructor over different letters", "this is not")
                .help(format!("the constructors of {source} are `{}`", forms.join("`, `"))));
        }
        Ok(pattern)
    }

    pub(super) fn error(&self, message: impl Into<String>, label: &str) -> Diagnostic {
        Diagnostic::error(message.into()).at(self.left.source(), self.left.span(), label)
    }

    fn letters(&self) -> impl Iterator<Item = Name> {
        self.letter.into_iter().chain(self.subterms.iter().copied())
    }

    pub(super) fn clause(&self, file: &Source, images: &mut Images) -> Result<Clause, Diagnostic> {
        let target: &Calculus = images.target;
        if let Some(keyword) =
            self.letters().find(|letter| target.notation.is_reserved(letter.as_str(), None))
        {
            let message: String = format!("`{keyword}` is a keyword of {target}");
            return Err(self.error(message, "so it cannot be a letter here").help("choose another letter"));
        }
        let mut reader: Reader = target.reader();
        let mut holes: Vec<Expr> = Vec::new();
        let mut legend: Vec<String> = Vec::new();
        for (&letter, &sort) in self.subterms.iter().zip(self.constructor.children) {
            let sort: Sort = image(&images.sorts, Some(sort)).unwrap_or(Sort::TERM);
            holes.extend(stand_in(target.system, sort, letter).inspect(|hole| {
                reader.define(letter, hole.clone());
            }));
            legend.push(format!("`{letter}` stands for a {sort}"));
        }
        let right: Input = reader.read_expression(file, self.right.clone()).map_err(|error| {
            legend.extend(error.help_text().map(str::to_owned));
            if legend.is_empty() { error } else { error.help(legend.join("; ")) }
        })?;
        let namespace: Option<Namespace> = image(&images.namespaces, self.constructor.namespace());
        let sort: Option<Sort> = image(&images.sorts, Some(self.constructor.sort));
        let clause: Clause = right_side::clause(self, &right, holes, namespace, sort)?;
        images.sorts.push((self.constructor.sort, right.expr().sort()));
        if let Role::Refers(source) = self.constructor.role {
            images.namespaces.extend(clause.namespace.map(|image| (source, image)));
        }
        Ok(clause)
    }
}

/// The parser knows no letter for a named term, as in `mu a. p`, unless it is defined as one.
fn read_left(file: &Source, span: &Range<usize>, source: &Calculus) -> Result<Input, Diagnostic> {
    let read = |reader: Reader, span: Range<usize>| reader.read_expression(file, span);
    read(source.reader(), span.clone()).or_else(|error| {
        let text: &str = &file.text()[span.clone()];
        let last_word: &str = text.rsplit(|c: char| c == '.' || c.is_whitespace()).next().unwrap_or(text);
        let with_letter_as = |sort: Sort| {
            let letter: Name =
                as_letter(read(source.reader(), span.end - last_word.len()..span.end).ok()?.expr())?;
            let mut reader: Reader = source.reader();
            reader.define(letter, stand_in(source.system, sort, letter)?);
            read(reader, span.clone()).ok()
        };
        let sorts = source.system.constructors.iter().map(|constructor| constructor.sort);
        sorts.filter(|sort| *sort != Sort::TERM).find_map(with_letter_as).ok_or(error)
    })
}

/// No identifier starts like this, so only a stand-in mentions such a variable.
const STAND_IN_MARK: char = '?';

/// A new expression of the sort, to stand for a letter while a side is parsed.
fn stand_in(system: &System, sort: Sort, letter: Name) -> Option<Expr> {
    let candidates = system.constructors.iter().filter(|known| known.sort == sort && !known.binds());
    let constructor: &Constructor = candidates.min_by_key(|known| known.children.len())?;
    let label: Label = match constructor.role {
        Role::Refers(_) => Label::Var(Var::from(format!("{STAND_IN_MARK}{letter}").as_str())),
        _ => Label::None,
    };
    let children: Option<Vec<Expr>> =
        constructor.children.iter().map(|&sort| stand_in(system, sort, letter)).collect();
    Some(Expr::new(constructor, label, children?))
}

/// The letter that a part of a left side consists of.
fn as_letter(part: &Expr) -> Option<Name> {
    let Var::Free(name) = part.var()? else { return None };
    match name.as_str().strip_prefix(STAND_IN_MARK) {
        Some(letter) => Some(Name::new(letter)),
        None => part.children().is_empty().then_some(name),
    }
}
