//! Translating a schema. An unknown stays itself, with its arguments translated, and a hole stays a hole.

use rewrite::{Expr, Label, Sort, Var, deep};

use crate::clauses::Clauses;
use crate::lemma::Lemma;
use crate::unknown::{self, Argument, HOLES, OPENED};

/// Clauses that copy their subterms make translations grow exponentially.
const MAX_NODES: u64 = 50_000;

/// The translation of a source schema, in which each lemma shows what it knows. `None` if it is too large.
pub fn translate(schema: &Expr, clauses: &Clauses, lemmas: &[Lemma]) -> Option<Expr> {
    Translator { clauses, lemmas, levels: Vec::new(), nodes: 0 }.translate(schema, 0)
}

/// Each `depth` counts the binders of the result around the part that is being built.
struct Translator<'a> {
    clauses: &'a Clauses,
    lemmas: &'a [Lemma],
    /// For each source binder around the part in hand, the depth of its image, if it has one.
    levels: Vec<Option<u32>>,
    nodes: u64,
}

impl<'a> Translator<'a> {
    fn translate(&mut self, source: &Expr, depth: u32) -> Option<Expr> {
        deep(|| match unknown::name_of(source) {
            Some(name) => self.unknown(name, source, depth),
            None => {
                let clause = self.clauses.clauses.iter().find(|clause| source.is(clause.production))?;
                self.fill(&clause.body, source, depth)
            }
        })
    }

    fn image(&self, var: Var, depth: u32) -> Option<Var> {
        let Var::Bound(index) = var else { return Some(var) };
        Some(Var::Bound(depth - 1 - (*self.levels.iter().rev().nth(index as usize)?)?))
    }

    /// A part of the clause for `source`. It keeps its own indices, as it gets no binder but its own.
    fn fill(&mut self, part: &Expr, source: &Expr, depth: u32) -> Option<Expr> {
        self.nodes = Some(self.nodes + 1).filter(|nodes| *nodes <= MAX_NODES)?;
        if unknown::name_of(part).is_some() {
            let (child, binders) = self.clauses.child(source.constructor(), part)?;
            let outer = self.levels.len();
            self.levels.extend(binders.into_iter().map(|index| Some(depth - 1 - index?)));
            let translation = self.translate(&source.children()[child], depth);
            self.levels.truncate(outer);
            return translation;
        }
        let own = |name: rewrite::Name| {
            name.as_str().parse().ok().and_then(|at: usize| source.labels().get(at).copied())
        };
        let label = |(position, &label): (usize, &Label)| match label {
            Label::Var(Var::Free(name)) => {
                let depth = depth + part.constructor().scope_of_variable(position).len() as u32;
                Some(Label::Var(self.image(own(name)?.var()?, depth)?))
            }
            Label::Hint(name) => Some(own(name).filter(|own| own.var().is_none()).unwrap_or(label)),
            _ => Some(label),
        };
        let labels: Vec<Label> = part.labels().iter().enumerate().map(label).collect::<Option<_>>()?;
        let children = part.children_under(depth).map(|(child, depth)| self.fill(child, source, depth));
        Some(Expr::labelled(part.constructor(), &labels, children.collect::<Option<Vec<Expr>>>()?))
    }

    fn lemma(&self, sort: Sort) -> Option<&'a Lemma> {
        self.lemmas.iter().find(|lemma| lemma.sort == sort)
    }

    fn unknown(&mut self, name: &str, source: &Expr, depth: u32) -> Option<Expr> {
        let lemma = self.lemma(source.sort());
        let depth = depth + u32::from(lemma.is_some());
        let mut arguments: Vec<Argument> = (0..source.children().len())
            .map(|position| self.argument(source, position, depth))
            .collect::<Option<_>>()?;
        arguments.extend(lemma.map(Lemma::use_of_variable));
        let arguments: Vec<Argument> = unknown::fitting(arguments).ok()?;
        let sort = lemma.map_or(self.clauses.image_of(source.sort()), |lemma| lemma.binder.children[0]);
        let node = match unknown::hole_of(source) {
            Some(var) => match self.image(var, depth)? {
                Var::Bound(index) => unknown::hole(index, sort, lemma.is_some(), arguments),
                Var::Free(_) => return None,
            },
            None if lemma.is_some() => unknown::unknown(&format!("{name}{OPENED}"), sort, arguments),
            None => unknown::unknown(name, sort, arguments),
        };
        Some(match lemma {
            Some(lemma) => Expr::new(lemma.binder, Label::Hint("c".into()), [node]),
            None => node,
        })
    }

    /// An argument that is known to start with a binder is passed opened, as a function of its variable.
    fn argument(&mut self, source: &Expr, position: usize, depth: u32) -> Option<Argument> {
        let (mut parameters, outer) = (unknown::parameters(source, position), self.levels.len());
        let (child, inner) = (&source.children()[position], depth + parameters.len() as u32);
        self.levels.extend((depth..inner).map(Some));
        let body = self.translate(child, inner)?;
        self.levels.truncate(outer);
        let Some(lemma) = self.lemma(child.sort()) else { return Some(Argument { parameters, body }) };
        parameters.push(match lemma.has_form() {
            true => (HOLES, "j".into()),
            false => (lemma.binder.namespace()?, "d".into()),
        });
        Some(Argument {
            parameters,
            body: lemma.abstracted(body.children().first().filter(|_| body.is(lemma.binder))?)?,
        })
    }
}
