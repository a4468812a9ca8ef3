//! From a parse tree to an expression: scopes, definitions and sorts.

use std::sync::Arc;

use rewrite::{Constructor, Expr, Label, Namespace, Sort, Var, deep};

use super::places::{PlaceId, Places};
use super::scope::Scope;
use super::shared::Shared;
use super::{Annotations, Built, Cause, Context, Failure, Node, Reading, Tree, Word};
use crate::diagnostic::quoted;
use crate::lex::kind_at;
use crate::read::{Meaning, errors};
use crate::{Diagnostic, Span};

/// An expression that knows where its parts are written.
#[derive(Clone, Debug)]
pub struct Piece {
    expr: Expr,
    place: PlaceId,
}

impl Piece {
    /// The expression.
    pub fn expr(&self) -> &Expr {
        &self.expr
    }
}

/// What an [`Action`](super::Action) builds its expression with.
pub struct Builder<'a> {
    context: Context<'a>,
    pub(super) scope: Scope,
    places: Places,
    shared: Shared,
    annotations: Annotations,
    /// The cause of the error, if one comes.
    cause: Cause,
}

impl<'a> Builder<'a> {
    fn new(context: Context<'a>) -> Self {
        let Context { source, phrase, .. } = context;
        let places = Places::with_capacity(phrase.tokens.len() * 2 / 3);
        let annotations = Annotations { source: source.clone(), own: Vec::new(), of_definitions: Vec::new() };
        let (scope, shared) = (Scope::new(phrase.nesting as usize), Shared::new(phrase.tokens.len()));
        Self { context, scope, places, shared, annotations, cause: Cause::Calculus }
    }

    pub(crate) fn run(context: Context<'a>) -> Result<Reading, Failure> {
        let Context { notation, source, phrase, .. } = context;
        if let Some(direct) = notation.direct {
            let mut builder = Self::new(context);
            if let Some(piece) = direct.build(&mut builder) {
                return Ok(builder.finish(piece));
            }
        }
        let mut builder = Self::new(context);
        let built = match notation.derived {
            Some(derived) => derived.build(&mut builder),
            None => {
                let tree = Tree::parse(notation, phrase).map_err(|at| Failure {
                    error: errors::stuck(source, &phrase.tokens, at),
                    cause: Cause::Grammar(kind_at(&phrase.tokens, at)),
                })?;
                builder.build(tree.root())
            }
        };
        match built {
            Ok(piece) => Ok(builder.finish(piece)),
            Err(error) => Err(Failure { error, cause: builder.cause }),
        }
    }

    fn finish(self, Piece { expr, place }: Piece) -> Reading {
        let Self { mut places, annotations, scope, .. } = self;
        places.root = place;
        let is_annotated: bool = !(annotations.own.is_empty() && annotations.of_definitions.is_empty());
        Reading { expr, places, annotations: is_annotated.then(|| Arc::new(annotations)), usage: scope.usage }
    }

    #[inline]
    pub(crate) fn context(&self) -> Context<'a> {
        self.context
    }

    pub(crate) fn scope(&mut self) -> &mut Scope {
        &mut self.scope
    }

    /// A node with any number of variables and children, whose sorts the caller has seen to.
    pub(crate) fn labelled(
        &mut self,
        constructor: &'static Constructor,
        labels: &[Label],
        children: Vec<Piece>,
        span: Span,
    ) -> Piece {
        let place: PlaceId = self.places.add(span, children.iter().map(|child| child.place));
        Piece {
            expr: Expr::labelled(constructor, labels, children.into_iter().map(|child| child.expr)),
            place,
        }
    }

    /// The expression for a node, of any sort.
    #[inline]
    pub fn build(&mut self, node: Node<'_>) -> Built {
        deep(|| node.action()(self, node))
    }

    /// The expression for a node, which must be of a sort.
    #[inline]
    pub fn expect(&mut self, node: Node<'_>, sort: Sort) -> Built {
        let piece: Piece = self.build(node)?;
        self.check_sort(&piece, sort)?;
        Ok(piece)
    }

    /// A node over its children, which must be of the sorts that the constructor takes.
    #[inline(always)]
    pub fn node<const N: usize>(
        &mut self,
        constructor: &'static Constructor,
        label: Label,
        children: [Piece; N],
        span: Span,
    ) -> Built {
        for (child, &sort) in children.iter().zip(constructor.children) {
            self.check_sort(child, sort)?;
        }
        let place: PlaceId = self.places.add(span, children.iter().map(|child| child.place));
        Ok(Piece { expr: Expr::new(constructor, label, children.map(|child| child.expr)), place })
    }

    /// What an abbreviation stands for. `parts` are the paths in it of what the user wrote.
    pub fn abbreviation(&mut self, expr: impl Into<Expr>, parts: &[(&[u8], &Piece)], span: Span) -> Piece {
        let place: PlaceId = self.places.add(span, []);
        for (path, part) in parts {
            self.places.graft(place, path, part.place);
        }
        Piece { expr: expr.into(), place }
    }

    /// Starts the scope of a variable. It lasts until [`close`](Self::close).
    #[inline]
    pub fn open(&mut self, namespace: Namespace, word: Word) -> Result<(), Diagnostic> {
        if !self.context.notation.is_bindable(namespace, word.name.as_str()) {
            return Err(self.unbindable(word));
        }
        self.scope.enter(namespace, word);
        Ok(())
    }

    #[cold]
    fn unbindable(&self, word: Word) -> Diagnostic {
        let message: String = format!("{} is reserved, and can't be bound", quoted(word.name.as_str()));
        self.error(message, word.span).help(self.context.notation.keyword_help)
    }

    /// Ends the scope that was opened last, with the node that binds its variable.
    #[inline(always)]
    pub fn close(&mut self, binder: &'static Constructor, word: Word, body: Piece, span: Span) -> Built {
        self.scope.leave();
        let piece: Piece = self.node(binder, Label::Hint(word.name), [body], span)?;
        if let Some(&annotation) = self.context.phrase.annotations.get(&word.span) {
            self.places.annotate(piece.place, annotation);
            self.annotations.own.push((piece.expr.id(), annotation));
        }
        Ok(piece)
    }

    /// Builds under one more binder, which an abbreviation adds and no name refers to.
    pub fn under_fresh_binder<T>(&mut self, build: impl FnOnce(&mut Self) -> T) -> T {
        self.scope.enter_nameless();
        let built: T = build(self);
        self.scope.leave();
        built
    }

    /// The bound or free variable that a word is.
    pub fn variable(&mut self, namespace: Namespace, word: Word) -> Result<Var, Diagnostic> {
        if word.name.as_str() == "_" {
            let error = self.general_error("`_` is not a variable", word.span);
            return Err(
                error.help("it stands in a binder for a variable that is not used; give that one a name")
            );
        }
        Ok(self.scope.index(namespace, word.name).map_or(Var::Free(word.name), Var::Bound))
    }

    /// Whether a binder or a definition gives a word a meaning.
    pub fn knows(&mut self, word: Word) -> bool {
        self.scope.index(self.context.notation.variables, word.name).is_some()
            || self.context.definitions.get(word.name).is_some()
    }

    /// A bare identifier: a bound variable, else a definition, else a free variable.
    #[inline]
    pub fn identifier(&mut self, variable: &'static Constructor, word: Word) -> Built {
        let Some(index) = self.bound(word) else { return self.unbound(variable, word) };
        Ok(Piece { expr: self.shared.variable(variable, index), place: self.places.add(word.span, []) })
    }

    /// A node whose only child is a bare identifier, and which takes the sort of a `variable`.
    #[inline]
    pub(super) fn over_identifier(
        &mut self,
        constructor: &'static Constructor,
        variable: &'static Constructor,
        word: Word,
        span: Span,
    ) -> Built {
        let Some(index) = self.bound(word) else {
            let child: Piece = self.unbound(variable, word)?;
            return self.node(constructor, Label::None, [child], span);
        };
        let child: PlaceId = self.places.add(word.span, []);
        Ok(Piece {
            expr: self.shared.over(constructor, variable, index),
            place: self.places.add(span, [child]),
        })
    }

    #[inline(always)]
    fn bound(&mut self, word: Word) -> Option<u32> {
        self.scope.index(self.context.notation.variables, word.name).filter(|_| word.name.as_str() != "_")
    }

    #[inline(never)]
    fn unbound(&mut self, variable: &'static Constructor, word: Word) -> Built {
        let namespace: Namespace = self.context.notation.variables;
        let var: Var = self.variable(namespace, word)?;
        if let Var::Free(_) = var {
            if let Some(expr) = self.definition(word)? {
                return Ok(self.abbreviation(expr, &[], word.span));
            }
            self.scope.note_free(namespace, word);
        }
        self.node(variable, Label::Var(var), [], word.span)
    }

    pub(crate) fn definition(&mut self, word: Word) -> Result<Option<Expr>, Diagnostic> {
        let name = || quoted(word.name.as_str());
        if self.context.defining == Some(word.name) {
            let message: String = format!("the definition of {} can't use itself", name());
            return Err(self.general_error(message, word.span).help(errors::FIXED_POINT));
        }
        match self.context.definitions.get(word.name) {
            None => Ok(None),
            Some(Meaning::Defined(expr, annotations)) => {
                self.annotations.of_definitions.extend(annotations.clone());
                Ok(Some(expr.clone()))
            }
            Some(&Meaning::Failed(line)) => {
                self.cause = Cause::Definition(line);
                let error = self.error(format!("{} has no valid definition", name()), word.span);
                Err(error.help(format!("mend the error in the definition on line {line}")))
            }
        }
    }

    /// Where a piece is written.
    pub fn span(&self, piece: &Piece) -> Span {
        self.places.span(piece.place)
    }

    /// An error at a place in the source.
    pub fn error(&self, message: impl Into<String>, span: Span) -> Diagnostic {
        Diagnostic::error(message).at(self.context.source, span, "")
    }

    pub(super) fn general_error(&mut self, message: impl Into<String>, span: Span) -> Diagnostic {
        self.cause = Cause::General;
        self.error(message, span)
    }

    /// An error unless the piece is of the sort.
    #[inline]
    pub fn check_sort(&self, piece: &Piece, wanted: Sort) -> Result<(), Diagnostic> {
        let found: Sort = piece.expr.sort();
        if std::ptr::eq(found.0, wanted.0) || found == wanted {
            Ok(())
        } else {
            Err(self.wrong_sort(piece, wanted))
        }
    }

    #[cold]
    fn wrong_sort(&self, piece: &Piece, wanted: Sort) -> Diagnostic {
        const LONGEST_REPEATED: usize = 30;
        let (span, found) = (self.places.span(piece.place), piece.expr.sort());
        let text: &str = self.context.source.slice(span);
        let error = self.error(format!("{} is a {found}, where a {wanted} belongs", quoted(text)), span);
        if !self.context.has_numerals
            && matches!(piece.expr.var(), Some(Var::Free(name)) if piece.expr.size() == 1 && self.context.offer.has(name))
        {
            return error.help("the prelude defines it; to use that, add --prelude");
        }
        let short: &str = if text.len() > LONGEST_REPEATED || text.contains('\n') { "..." } else { text };
        match (self.context.notation.sort_help)(short, found, wanted) {
            Some(help) => error.help(help),
            None => error,
        }
    }
}
