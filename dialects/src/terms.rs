//! The λ-terms that a dialect's text stands for, and their text in the usual notation.

use std::borrow::Cow;

use notation::{Diagnostic, MAX_NESTING, Rewriting, Source, Span};
use rewrite::{Name, deep};

/// A position in [`Terms`].
#[derive(Clone, Copy)]
pub(crate) struct Term(usize);

enum Node {
    /// A name, a number, or a closed term in parentheses.
    Atom(Cow<'static, str>),
    Lambda(Name, Term),
    Apply(Term, Term),
}

/// Terms, each with the part of the user's text that it stands for. Being flat, it is dropped without recursion.
#[derive(Default)]
pub(crate) struct Terms(Vec<(Node, Span)>);

impl Terms {
    fn add(&mut self, node: Node, span: Span) -> Term {
        self.0.push((node, span));
        Term(self.0.len() - 1)
    }

    pub fn atom(&mut self, text: impl Into<Cow<'static, str>>, span: Span) -> Term {
        self.add(Node::Atom(text.into()), span)
    }

    pub fn lambda(&mut self, variables: &[Name], body: Term, span: Span) -> Term {
        variables.iter().rfold(body, |body, &variable| self.add(Node::Lambda(variable, body), span))
    }

    pub fn apply(&mut self, function: Term, arguments: &[Term], span: Span) -> Term {
        arguments.iter().fold(function, |function, &argument| self.add(Node::Apply(function, argument), span))
    }

    /// `let variable = value in body`
    pub fn bind(&mut self, variable: Name, value: Term, body: Term, span: Span) -> Term {
        let function: Term = self.lambda(&[variable], body, span);
        self.apply(function, &[value], span)
    }

    pub fn is_lambda(&self, term: Term) -> bool {
        matches!(self.0[term.0].0, Node::Lambda(..))
    }

    fn write(&self, mut term: Term, out: &mut Rewriting) {
        while let (Node::Lambda(variable, body), span) = &self.0[term.0] {
            out.write(&format!("λ{variable}."), *span);
            term = *body;
        }
        let mut arguments: Vec<Term> = Vec::new();
        while let (Node::Apply(function, argument), _) = self.0[term.0] {
            arguments.push(argument);
            term = function;
        }
        for operand in std::iter::once(term).chain(arguments.into_iter().rev()) {
            match &self.0[operand.0] {
                (Node::Atom(text), span) => out.write(&format!(" {text}"), *span),
                (_, span) => {
                    out.write(" (", *span);
                    deep(|| self.write(operand, out));
                    out.write(")", *span);
                }
            }
        }
    }
}

/// A definition or an expression.
pub(crate) struct Item {
    pub name: Option<Name>,
    pub span: Span,
    pub term: Result<Term, Diagnostic>,
    pub warnings: Vec<Diagnostic>,
}

/// The new text, a line for each item.
pub(crate) struct Output<'a> {
    source: &'a Source,
    text: Rewriting,
    end_of_comment: usize,
}

impl<'a> Output<'a> {
    pub fn new(source: &'a Source) -> Self {
        Self { source, text: Rewriting::of(source, true), end_of_comment: 0 }
    }

    pub fn item(&mut self, terms: &Terms, Item { name, span, term, warnings }: Item) {
        self.text.write(&name.map_or("(".into(), |name| format!("{name} = (")), span);
        match term {
            Ok(term) => {
                warnings.into_iter().for_each(|warning| self.text.remark(warning));
                terms.write(term, &mut self.text);
            }
            Err(error) => self.text.remark(error),
        }
        self.text.write(")\n", span);
    }

    /// A comment's line, without its marker.
    pub fn comment(&mut self, inside: Span) {
        let gap: &str = self.source.slice(Span::from(self.end_of_comment..inside.start()));
        let blank_line: &str = if gap.matches('\n').nth(1).is_some() { "\n" } else { "" };
        self.text.write(&format!("{blank_line}-- {}\n", self.source.slice(inside).trim_start()), inside);
        self.end_of_comment = inside.end();
    }

    pub fn finish(self) -> Source {
        self.text.finish()
    }
}

pub(crate) fn too_deep(source: &Source, span: Span) -> Diagnostic {
    Diagnostic::error(format!("this is nested deeper than the limit of {MAX_NESTING} levels"))
        .at(source, span, "")
        .help("look for brackets that are never closed")
}
