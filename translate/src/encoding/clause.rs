//! Reading one clause: its left side as a pattern, and its right side as a template.

use std::ops::Range;

use notation::{Diagnostic, Input, Reader, Source};
use rewrite::{Constructor, Expr, Label, Name, Namespace, Path, Role, Sort, System, Var};

use super::layout::Sides;
use super::{Clause, Tag, Template};
use crate::Calculus;

/// Templates are walked by plain recursion, so their size is bounded.
const MAX_TEMPLATE_NODES: u64 = 400;

/// A clause whose left side has been read.
pub(super) struct Pattern {
    pub(super) constructor: &'static Constructor,
    pub(super) left: Input,
    /// The variable or name that the left side binds or mentions.
    letter: Option<Name>,
    subterms: Vec<Name>,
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
        if let Some(keyword) = self.letters().find(|letter| target.notation.is_reserved(letter.as_str())) {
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
        let mut builder = Builder {
            pattern: self,
            right: &right,
            holes,
            namespace,
            places: Default::default(),
            path: Path::new(),
        };
        builder.require_sort(image(&images.sorts, Some(self.constructor.sort)))?;
        let template: Template = builder.template(right.expr(), false)?;
        builder.require_no_shadow()?;
        images.sorts.push((self.constructor.sort, right.expr().sort()));
        if let Role::Refers(source) = self.constructor.role {
            images.namespaces.extend(builder.namespace.map(|image| (source, image)));
        }
        Ok(Clause {
            constructor: self.constructor,
            template,
            holes: builder.places,
            namespace: builder.namespace,
        })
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

/// Turns a parsed right side into a template.
struct Builder<'a> {
    pattern: &'a Pattern,
    right: &'a Input,
    holes: Vec<Expr>,
    /// The kind of target variable that the left's letter is, once that is known.
    namespace: Option<Namespace>,
    places: [Vec<Path>; 2],
    path: Path,
}

impl Builder<'_> {
    fn error_at(&self, path: &[u8], message: String, label: &str) -> Diagnostic {
        Diagnostic::error(message).at(self.right.source(), self.right.place_of(path), label)
    }

    fn require_sort(&self, wanted: Option<Sort>) -> Result<(), Diagnostic> {
        let (found, source) = (self.right.expr().sort(), self.pattern.constructor.sort);
        if self.right.expr().size() > MAX_TEMPLATE_NODES {
            let message: String = format!("a right side may have {MAX_TEMPLATE_NODES} nodes at most");
            return Err(self.error_at(&[], message, "this has more").help("shorten the clause"));
        }
        let Some(wanted) = wanted.filter(|wanted| *wanted != found) else { return Ok(()) };
        let message: String = format!("wrong sort: the right side is a {found}, where a {wanted} is needed");
        Err(self
            .error_at(&[], message, &format!("a {found}"))
            .help(format!("every {source} must become a {wanted}")))
    }

    /// `in_scope` tells whether a binder above `expr` stands for the left's.
    fn template(&mut self, expr: &Expr, in_scope: bool) -> Result<Template, Diagnostic> {
        if let Some(position) = self.holes.iter().position(|hole| hole.id() == expr.id()) {
            self.require_scope(position, in_scope)?;
            self.places[position].push(self.path.clone());
            return Ok(Template::Hole(position as u8));
        }
        let tag: Tag = self.tag(expr)?;
        let in_scope: bool = in_scope || matches!(tag, Tag::Inherited);
        let mut parts: Vec<Template> = Vec::new();
        for (position, child) in (0_u8..).zip(expr.children()) {
            self.path.push(position);
            parts.push(self.template(child, in_scope)?);
            self.path.pop();
        }
        Ok(Template::Node(expr.constructor(), tag, parts))
    }

    fn require_scope(&self, position: usize, in_scope: bool) -> Result<(), Diagnostic> {
        let Pattern { constructor, letter, subterms, .. } = self.pattern;
        let Some(letter) = letter.filter(|_| constructor.binds() && !in_scope) else { return Ok(()) };
        let subterm: Name = subterms[position];
        let kind: String = self.namespace.map_or(String::new(), |namespace| format!(" as a {namespace}"));
        let message: String = format!("`{subterm}` is moved out of the scope of its binder `{letter}`");
        Err(self
            .error_at(&self.path, message, &format!("`{letter}` may occur in this"))
            .help(format!("bind `{letter}`{kind} around each `{subterm}` on the right")))
    }

    fn tag(&mut self, expr: &Expr) -> Result<Tag, Diagnostic> {
        let Pattern { constructor, letter, .. } = self.pattern;
        let namespace: Option<Namespace> = expr.constructor().namespace();
        let fits: bool = self.namespace.is_none() || self.namespace == namespace;
        match expr.label() {
            Label::Hint(name) if constructor.binds() && Some(name) == *letter && fits => Ok(Tag::Inherited),
            Label::Var(Var::Free(name)) if !constructor.binds() && Some(name) == *letter && fits => {
                self.namespace = namespace;
                Ok(Tag::Inherited)
            }
            Label::Var(Var::Free(name)) => Err(self.stray(name, namespace)),
            label => Ok(Tag::Own(label)),
        }
    }

    fn stray(&self, name: Name, used_as: Option<Namespace>) -> Diagnostic {
        let kind: &str = used_as.map_or("variable", |namespace| namespace.0);
        let (message, help) = if self.pattern.subterms.contains(&name) {
            (format!("wrong sort: `{name}` is a subterm, and is used as a {kind}"), "use another letter here")
        } else if Some(name) != self.pattern.letter {
            (
                format!("unbound letter `{name}`"),
                "the right side may use the left's letters, and those that it binds itself",
            )
        } else if self.pattern.constructor.binds() {
            (
                format!("unbound letter `{name}`: it is outside the scope of its binder"),
                "the left side binds it, so the right side must too",
            )
        } else {
            (format!("`{name}` is used as two kinds of variable"), "use it as one kind throughout")
        };
        self.error_at(&self.path, message, &format!("a free {kind}")).help(help)
    }

    /// A binder spelled like a letter that then goes unused has most likely hidden that letter.
    fn require_no_shadow(&self) -> Result<(), Diagnostic> {
        let Pattern { constructor, letter, subterms, .. } = self.pattern;
        let unused_subterms = subterms.iter().zip(&self.places).filter(|(_, places)| places.is_empty());
        let unused_letter: Option<Name> = letter.filter(|_| !constructor.binds() && self.namespace.is_none());
        for unused in unused_subterms.map(|(subterm, _)| *subterm).chain(unused_letter) {
            if let Some(path) = self.right.expr().find(|part| part.hint() == Some(unused)) {
                let message: String = format!("this binder hides the left side's `{unused}`");
                return Err(self
                    .error_at(&path, message, "a fresh binder")
                    .help("give the binder another letter"));
            }
        }
        Ok(())
    }
}
