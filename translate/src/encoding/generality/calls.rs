//! What the clauses ask of each other: on which parts, and with which arguments.

use rewrite::pattern::Pattern;
use rewrite::{Constructor, Expr, Label, Name, Role, Sort, Var};

use super::{opaque, stability};
use crate::Encoding;
use crate::encoding::{Clause, Template};

/// The most combinations of arguments that one helper is tried on.
const MAX_USES: usize = 64;

/// The translation itself or a helper, with arguments that stand for some of those that it gets.
#[derive(Clone)]
pub(super) struct Use {
    pub(super) helper: Option<usize>,
    /// Of the source.
    pub(super) sort: Sort,
    pub(super) arguments: Vec<Expr>,
}

/// Whether each clause passes on only parts of what it matched, and no round of clauses passes on the whole.
pub(super) fn descend(encoding: &Encoding) -> bool {
    // For each clause, the functions that it gives all that it matched.
    let mut given_whole: Vec<Vec<Option<usize>>> = Vec::new();
    for clause in encoding.clauses() {
        let mut functions = Vec::new();
        for part in clause.right.parts() {
            let (function, subject) = match part {
                Template::Hole(letter) => (None, &Pattern::Letter(*letter)),
                Template::Call(call) => (Some(call.helper), &call.subject),
                _ => continue,
            };
            match clause.left.pattern().parts().position(|part| are_same(part, subject)) {
                None => return false,
                Some(0) => functions.push(function),
                Some(_) => {}
            }
        }
        given_whole.push(functions);
    }
    encoding.source().system.constructors.iter().all(|&root| {
        let (mut calls, mut settled): (Vec<[Option<usize>; 2]>, Vec<Option<usize>>) = Default::default();
        for (clause, functions) in encoding.clauses().iter().zip(&given_whole) {
            if clause.left.may_start_with(root) && !settled.contains(&clause.helper) {
                calls.extend(functions.iter().map(|&function| [clause.helper, function]));
                settled.extend((clause.production == Some(root)).then_some(clause.helper));
            }
        }
        while let Some(last) = calls.iter().position(|[_, to]| calls.iter().all(|[from, _]| from != to)) {
            calls.swap_remove(last);
        }
        calls.is_empty()
    })
}

fn sort_of(clause: &Clause) -> Sort {
    match clause.left.pattern() {
        Pattern::Node(constructor, ..) => constructor.sort,
        _ => clause.left.letters()[0].sort,
    }
}

fn are_same(first: &Pattern, second: &Pattern) -> bool {
    match (first, second) {
        (Pattern::Letter(first), Pattern::Letter(second)) => first == second,
        (Pattern::Node(root, variables, children), Pattern::Node(other_root, other_variables, others)) => {
            (root, variables) == (other_root, other_variables)
                && children.iter().zip(others).all(|(child, other)| are_same(child, other))
        }
        _ => false,
    }
}

/// Uses of which every real one is an instance. `None` if they are too many.
pub(super) fn uses(encoding: &Encoding) -> Option<Vec<Use>> {
    let mut uses: Vec<Use> = Vec::new();
    for sort in encoding.clauses().iter().filter(|clause| clause.helper.is_none()).map(sort_of) {
        if uses.iter().all(|known| known.sort != sort) {
            uses.push(Use { helper: None, sort, arguments: Vec::new() });
        }
    }
    for (id, helper) in encoding.helpers().iter().enumerate() {
        let mut own = vec![Use { helper: Some(id), sort: helper.subject, arguments: Vec::new() }];
        for (position, &sort) in helper.parameters.iter().enumerate() {
            let arguments = arguments(encoding, (id, position), sort);
            let longer = |(used, argument): (&Use, &Expr)| Use {
                arguments: used.arguments.iter().chain([argument]).cloned().collect(),
                ..*used
            };
            own =
                own.iter().flat_map(|used| arguments.iter().map(move |it| (used, it))).map(longer).collect();
            if own.len() > MAX_USES {
                return None;
            }
        }
        uses.extend(own);
    }
    Some(uses)
}

/// A helper, and the position of one of its parameters.
type Parameter = (usize, usize);

/// What stands for the arguments of a parameter. A rule by value asks for an argument's root, so where
/// the target has subsets there is one for each root that the clauses give.
fn arguments(encoding: &Encoding, parameter: Parameter, sort: Sort) -> Vec<Expr> {
    let name = |part: usize| Var::Free(Name::new(&format!("?{}.{part}", parameter.1)));
    let with_root = |root: &'static Constructor| {
        let (mut labels, mut bound) = (Vec::new(), Vec::new());
        match root.role {
            _ if !root.is_simple() => return None,
            Role::Plain => {}
            Role::Refers(_) => labels.push(Label::Var(name(0))),
            Role::Binds(kind) => {
                labels.push(Label::Hint("x".into()));
                let variable = stability::variable_of(encoding.target().system, kind)?;
                bound.push(Expr::new(variable, Label::Var(Var::Bound(0)), []));
            }
        }
        let child = |(part, &sort): (usize, &Sort)| opaque::unknown(sort, name(part), 0, &bound, &[]);
        Some(Expr::labelled(root, &labels, (1..).zip(root.children).map(child)))
    };
    let has_subsets = encoding.target().system.syntax().is_some_and(|syntax| !syntax.subsets.is_empty());
    let split = roots(encoding, parameter).filter(|_| has_subsets);
    let split = split.and_then(|roots| roots.into_iter().map(with_root).collect());
    split.unwrap_or_else(|| vec![opaque::unknown(sort, name(0), 0, &[], &[])])
}

/// The constructors that the arguments of a parameter start with, if the clauses show them all.
fn roots(encoding: &Encoding, parameter: Parameter) -> Option<Vec<&'static Constructor>> {
    let (mut sources, mut roots) = (vec![parameter], Vec::new());
    for next in 0.. {
        let Some(&(helper, position)) = sources.get(next) else { break };
        for clause in encoding.clauses() {
            for call in clause.right.calls().filter(|call| call.helper == helper) {
                match &call.arguments[position] {
                    Template::Node(root, ..) if !roots.contains(root) => roots.push(*root),
                    Template::Node(..) => {}
                    Template::Parameter(variable) => {
                        let own = (clause.helper?, variable - clause.left.variables().len());
                        encoding.helpers()[own.0].parameters.get(own.1)?;
                        sources.extend((!sources.contains(&own)).then_some(own));
                    }
                    _ => return None,
                }
            }
        }
    }
    Some(roots)
}
