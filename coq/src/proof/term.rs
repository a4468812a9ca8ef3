//! The simply typed terms of `schemas.v`. Each is printed as a function of Coq, and as data.

use std::fmt;

use super::sharing::{Node, Nodes};
use crate::text::{apply, emit, function, open};

#[derive(Clone, PartialEq)]
pub enum Type {
    /// A sort of the target or, after those, one of its subsets.
    Base(usize),
    /// A variable of this kind.
    Variable(String),
    Index,
    Arrow(Box<Type>, Box<Type>),
}

impl Type {
    pub fn function(parameters: impl IntoIterator<Item = Self>, result: Self) -> Self {
        let parameters: Vec<Self> = parameters.into_iter().collect();
        parameters.into_iter().rfold(result, |result, parameter| Self::Arrow(parameter.into(), result.into()))
    }

    /// The types of its parameters, and of its result.
    pub fn split(&self) -> (Vec<&Self>, &Self) {
        let (mut parameters, mut result) = (Vec::new(), self);
        while let Self::Arrow(parameter, rest) = result {
            parameters.push(&**parameter);
            result = rest;
        }
        (parameters, result)
    }
}

impl fmt::Display for Type {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Base(base) => write!(out, "(Base {base})"),
            Self::Variable(kind) => write!(out, "(Var {kind})"),
            Self::Index => write!(out, "Index"),
            Self::Arrow(parameter, result) => write!(out, "({parameter} --> {})", open(&result.to_string())),
        }
    }
}

#[derive(Clone)]
pub enum Term {
    Function(Vec<String>, Box<Term>),
    /// A parameter with its arguments. One that no function binds may be any term of Coq.
    Parameter(String, Vec<Term>),
    Constant {
        function: String,
        data: String,
        arguments: Vec<Term>,
    },
}

impl Term {
    pub fn parameter(name: &str) -> Self {
        Self::Parameter(name.into(), Vec::new())
    }

    /// The constant of something that was [defined](define).
    pub fn defined(name: &str, arguments: Vec<Self>) -> Self {
        Self::Constant { function: name.into(), data: format!("{name}'"), arguments }
    }

    pub fn over(self, parameters: impl IntoIterator<Item = String>) -> Self {
        Self::Function(parameters.into_iter().collect(), self.into())
    }

    pub fn text(&self) -> String {
        self.text_with(&[])
    }

    /// With `p0` and so on for these parameters.
    fn text_with(&self, renamed: &[Parameter]) -> String {
        let (head, arguments) = match self {
            Self::Function(parameters, body) => return function(parameters, &body.text_with(renamed)),
            Self::Parameter(name, arguments) => {
                let position = renamed.iter().position(|parameter| parameter.term == *name);
                (position.map_or(name.clone(), |position| format!("p{position}")), arguments)
            }
            Self::Constant { function, arguments, .. } => (function.clone(), arguments),
        };
        apply(&head, arguments.iter().map(|argument| argument.text_with(renamed)))
    }

    pub fn data(&self) -> String {
        let mut nodes = Nodes::default();
        let root = self.add_to(&mut nodes, &[]);
        nodes.texts().swap_remove(root)
    }

    /// Adds it as data, under the parameters of `scope`.
    pub fn add_to(&self, nodes: &mut Nodes, scope: &[&String]) -> usize {
        let (head, arguments) = match self {
            Self::Function(parameters, body) => {
                let inner: Vec<&String> = scope.iter().copied().chain(parameters).collect();
                let body = body.add_to(nodes, &inner);
                return parameters.iter().fold(body, |body, _| nodes.add(Node::Function(body)));
            }
            Self::Parameter(name, arguments) => {
                (format!("Par {}", scope.iter().rev().take_while(|other| **other != name).count()), arguments)
            }
            Self::Constant { data, arguments, .. } => (format!("Con {data}"), arguments),
        };
        let arguments = arguments.iter().map(|argument| argument.add_to(nodes, scope)).collect();
        nodes.add(Node::Applied(head, arguments))
    }

    /// A proof that it is `Good` at the depth, given that its parameters are.
    pub fn goodness(&self, own: &Type, parameters: &[Parameter], depth: &str) -> String {
        let closed = self.closed_goodness(own, parameters, depth);
        parameters.iter().fold(closed, |function, it| format!("(good_apply {function} {})", it.goodness))
    }

    /// A proof that it is `Plain` at the depth, given that its parameters are at an earlier one.
    pub fn plainness(&self, own: &Type, parameters: &[Parameter], depth: &str) -> String {
        let closed = apply("good_plain", [self.closed_goodness(own, parameters, depth)]);
        parameters.iter().fold(closed, |function, it| {
            format!("(plain_apply {function} (commutes_later {} {depth} ltac:(later)))", it.goodness)
        })
    }

    fn closed_goodness(&self, own: &Type, parameters: &[Parameter], depth: &str) -> String {
        let whole = Type::function(parameters.iter().map(|it| it.of_type.clone()), own.clone());
        let data = self.clone().over(parameters.iter().map(|it| it.term.clone())).data();
        let text = function(crate::text::numbered("p", parameters.len()), &self.text_with(parameters));
        format!("(good_at {depth} (read_good {whole} {data} {text} ltac:(by_computing)))")
    }
}

/// A term of Coq, with a proof that it is `Good`, or after [`plain`](Self::plain) that it is `Plain`.
#[derive(Clone)]
pub struct Parameter {
    pub term: String,
    pub of_type: Type,
    pub goodness: String,
}

impl Parameter {
    /// A parameter of a lemma.
    pub fn assumed(name: String, of_type: Type) -> Self {
        Self { goodness: format!("{name}_good"), term: name, of_type }
    }

    /// Its binders in a lemma about the depth `G`.
    pub fn declaration(&self) -> String {
        let Self { term, of_type, goodness } = self;
        format!("({term} : sem {of_type}) ({goodness} : Good {of_type} G {term})")
    }

    /// What a lemma that declares it takes.
    pub fn arguments(&self) -> String {
        format!("{} {}", self.term, self.goodness)
    }

    /// The same, where `G` is assumed, at a later depth.
    pub fn at(&self, depth: &str) -> Self {
        Self { goodness: format!("(good_later {} {depth} ltac:(later))", self.goodness), ..self.clone() }
    }

    pub fn plain(&self) -> Self {
        Self { goodness: apply("good_plain", [&self.goodness]), ..self.clone() }
    }

    /// The variable of a binder at the depth `outer`, as seen from `depth`.
    pub fn bound(kind: &str, outer: &str, depth: &str) -> Self {
        Self {
            term: apply("here", [kind, outer]),
            of_type: Type::Variable(kind.into()),
            goodness: format!("(good_variable (stable_here {kind} {outer} {depth} ltac:(later)))"),
        }
    }
}

/// Defines a closed term as `name`, proves `name_good`, and makes it the constant `name'`.
pub fn define(name: &str, of_type: &Type, term: &Term, out: &mut String) {
    emit!(out, "Definition {name} : sem {of_type} := {}.", open(&term.text()));
    emit!(out, "Lemma {name}_good : Good {of_type} [] {name}.");
    emit!(out, "Proof. apply (read_good _ {}). by_computing. Qed.", term.data());
    emit!(out, "Definition {name}' := still _ _ {name}_good.");
}
