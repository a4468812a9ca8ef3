//! Turning a parsed right side into a template, unless an instance of it could be ill-formed.

use notation::{Diagnostic, Input};
use rewrite::{Expr, Label, Name, Namespace, Path, Sort, Var};

use super::clause::Pattern;
use super::{Clause, Tag, Template};

/// Templates are walked by plain recursion, so their size is bounded.
const MAX_TEMPLATE_NODES: u64 = 400;

/// `holes` are the nodes that stand for the subterms. The `namespace` of the left's letter and the
/// `sort` of the right side are given where earlier clauses have decided them.
pub(super) fn clause(
    pattern: &Pattern,
    right: &Input,
    holes: Vec<Expr>,
    namespace: Option<Namespace>,
    sort: Option<Sort>,
) -> Result<Clause, Diagnostic> {
    let mut builder =
        Builder { pattern, right, holes, namespace, places: Default::default(), path: Path::new() };
    builder.require_sort(sort)?;
    let template: Template = builder.template(right.expr(), false)?;
    builder.require_no_shadow()?;
    Ok(Clause {
        constructor: pattern.constructor,
        template,
        holes: builder.places,
        namespace: builder.namespace,
    })
}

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
