//! From a tree to an expression.

use mixfix::{Node, Part};
use rewrite::{Expr, Label, Role, Var, deep};

use super::form::{self, Form, Meaning};
use super::{Derived, position_of};
use crate::grammar::{Builder, Built, Piece, Word};
use crate::lex::Token;
use crate::{Diagnostic, Span};

struct Walk<'a, 'b> {
    derived: &'a Derived,
    builder: &'a mut Builder<'b>,
    tokens: &'a [Token],
}

impl Derived {
    /// The expression for the builder's phrase.
    pub(crate) fn build(&self, builder: &mut Builder<'_>) -> Built {
        let context = builder.context();
        let tokens =
            self.desugared(&context.phrase.tokens, |value, span| builder.numeral_at(value, span, 2))?;
        let expected = context.sort.map(|sort| position_of(sort, &self.syntax));
        let parse = |sort| self.parse(&tokens, context.definitions, sort);
        let (tree, sort) = match parse(expected) {
            Err(error) if expected.is_some() => (parse(None).map_err(|_| error), None),
            tree => (tree, expected),
        };
        let tree = tree.map_err(|error| self.diagnostic(error, context.source, &tokens))?;
        Walk { derived: self, builder, tokens: &tokens }.piece(tree.root(), sort)
    }
}

impl Walk<'_, '_> {
    fn word(&self, at: usize) -> Word {
        Word { name: self.tokens[at].name().unwrap_or_else(|| "_".into()), span: self.tokens[at].span }
    }

    /// The expression for a node that stands where a sort belongs, or at the root.
    fn piece(&mut self, whole: Node<'_>, wanted: Option<usize>) -> Built {
        let derived = self.derived;
        let mut node = whole;
        while let Some(inner) =
            node.production().filter(|&at| derived.is_inclusion(at)).and(node.children().next())
        {
            node = inner;
        }
        let span = self.tokens[node.tokens().start].span.to(self.tokens[node.tokens().end - 1].span);
        let mut piece = match node.production() {
            Some(at) if !derived.variables.contains(&at) => {
                self.meaning(&derived.forms[at].meaning, &derived.forms[at], node, span)?
            }
            _ => self.identifier(node, wanted)?,
        };
        let sort = position_of(piece.expr().sort(), &derived.syntax);
        let inclusions = derived.grammar.inclusions(wanted.unwrap_or(whole.sort()), sort);
        for &inclusion in inclusions.unwrap_or_default().iter().rev() {
            piece = self.builder.labelled(derived.syntax.constructors[inclusion], &[], vec![piece], span);
        }
        if let Some(wanted) = wanted {
            self.builder.check_sort(&piece, derived.syntax.sorts[wanted].0)?;
        }
        Ok(piece)
    }

    /// The nearest bound variable that may stand here, else a definition, else a free variable.
    fn identifier(&mut self, node: Node<'_>, wanted: Option<usize>) -> Built {
        let (derived, word) = (self.derived, self.word(node.tokens().start));
        let fits = |sort| wanted.is_none_or(|wanted| derived.grammar.inclusions(wanted, sort).is_some());
        let candidates = derived.variables.iter().filter(|&&at| fits(derived.forms[at].production.sort()));
        let bound = candidates.filter_map(|&at| {
            Some((self.builder.scope().index(derived.forms[at].variables[0].namespace, word.name)?, at))
        });
        let production = match (bound.min(), node.production()) {
            (Some((_, bound)), _) => bound,
            (None, parsed) => {
                let is_main =
                    |at: usize| derived.forms[at].variables[0].namespace == derived.main_namespace();
                let definition = self.builder.definition(word)?.map(|expr| derived.narrowed(&expr).clone());
                let fits = |expr: &Expr| fits(position_of(expr.sort(), &derived.syntax));
                match (definition.filter(|expr| fits(expr) || parsed.is_none_or(is_main)), parsed) {
                    (Some(expr), _) => return Ok(self.builder.abbreviation(expr, &[], word.span)),
                    (None, Some(parsed)) => parsed,
                    (None, None) => return Err(self.builder.error("expected an expression", word.span)),
                }
            }
        };
        let namespace = derived.forms[production].variables[0].namespace;
        let var = self.builder.variable(namespace, word)?;
        if matches!(var, Var::Free(_)) && namespace == derived.main_namespace() {
            self.builder.scope().note_free(namespace, word);
        }
        Ok(self.builder.labelled(
            derived.syntax.constructors[production],
            &[Label::Var(var)],
            Vec::new(),
            word.span,
        ))
    }

    fn meaning(&mut self, meaning: &Meaning, form: &Form, node: Node<'_>, span: Span) -> Built {
        let (constructor, labels, children) = match meaning {
            Meaning::Node(constructor, labels, children) => (*constructor, labels, children),
            &Meaning::Child(position) => {
                let sorts = form.production.parts().iter().filter_map(|part| match part {
                    Part::Child(sort) => Some(*sort),
                    _ => None,
                });
                let missing = || self.builder.error("this abbreviation lacks a part", span);
                let (child, sort) = node.children().zip(sorts).nth(position).ok_or_else(missing)?;
                return deep(|| self.piece(child, Some(sort)));
            }
        };
        let mut own: Vec<Label> = Vec::with_capacity(labels.len());
        for (position, (&role, &label)) in constructor.variables().iter().zip(labels).enumerate() {
            own.push(match label {
                form::Label::Index(index) => Label::Var(Var::Bound(index)),
                form::Label::Variable(variable) => {
                    match (role, node.variables().nth(variable).map(|at| self.word(at))) {
                        (Role::Refers(namespace), Some(word)) => {
                            let binders = form::binders(labels, constructor.scope_of_variable(position));
                            Label::Var(
                                self.under(binders, form, node, |walk| {
                                    walk.builder.variable(namespace, word)
                                })?,
                            )
                        }
                        (_, word) => {
                            Label::Hint(word.map_or(form.variables[variable].name, |word| word.name))
                        }
                    }
                }
            });
        }
        let mut pieces: Vec<Piece> = Vec::with_capacity(children.len());
        for (position, child) in children.iter().enumerate() {
            let binders = form::binders(labels, constructor.scope_of_child(position));
            pieces.push(
                self.under(binders, form, node, |walk| deep(|| walk.meaning(child, form, node, span)))?,
            );
        }
        Ok(self.builder.labelled(constructor, &own, pieces, span))
    }

    fn under<T>(
        &mut self,
        binders: impl Iterator<Item = usize>,
        form: &Form,
        node: Node<'_>,
        build: impl FnOnce(&mut Self) -> Result<T, Diagnostic>,
    ) -> Result<T, Diagnostic> {
        let mut count = 0;
        for binder in binders {
            match node.variables().nth(binder).map(|at| self.word(at)) {
                Some(word) => self.builder.scope().enter(form.variables[binder].namespace, word),
                None => self.builder.scope().enter_nameless(),
            }
            count += 1;
        }
        if self.builder.scope().depth() > crate::MAX_NESTING as usize {
            return Err(crate::read::errors::too_deep(
                self.builder.context().source,
                self.tokens[node.tokens().start].span,
            ));
        }
        let built = build(self)?;
        (0..count).for_each(|_| self.builder.scope().leave());
        Ok(built)
    }
}
