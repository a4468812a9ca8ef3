//! The steps between two schemas of the target, as a lemma about all their instances.

use certify::unknown;
use rewrite::{Expr, Step};

use super::sharing::Nodes;
use super::term::{Parameter, Term, Type, define};
use super::typing::{Bound, Mark, Scope, Typing};
use crate::refusal::{Exported, beyond};
use crate::schema;
use crate::text::{apply, comment, emit, spaced, under};

/// Schemas with the same unknowns.
pub struct Calculator<'a> {
    pub typing: Typing<'a>,
    pub parameters: Vec<Parameter>,
    pub scope: Scope,
}

impl Calculator<'_> {
    pub fn of_type(&self, expr: &Expr) -> Type {
        Type::function(self.parameters.iter().map(|it| it.of_type.clone()), self.typing.sort(expr.sort()))
    }

    fn term(&self, expr: &Expr, mark: Mark<'_>) -> Exported<Term> {
        let term = self.typing.term(expr, &self.typing.sort(expr.sort()), &self.scope, mark)?;
        Ok(term.over(self.parameters.iter().map(|it| it.term.clone())))
    }

    pub fn define(&self, name: &str, expr: &Expr, out: &mut String) -> Exported<()> {
        define(name, &self.of_type(expr), &self.term(expr, None)?, out);
        Ok(())
    }

    /// Proves `from_to`, where the steps lead from the schema that is defined as `from` to that called `to`.
    pub fn steps(
        &self,
        [from, to]: [&str; 2],
        start: &Expr,
        steps: &[Step],
        out: &mut String,
    ) -> Exported<String> {
        let (own, name) = (self.of_type(start), format!("{from}_steps"));
        let (mut nodes, mut roots) = (Nodes::default(), Vec::new());
        for (expr, step) in start.along(steps).zip(steps) {
            roots.push(self.term(&expr, Some((&step.path, step.rule)))?.add_to(&mut nodes, &[]));
        }
        let texts = nodes.shared_texts(&format!("{from}_part"), out);
        let line =
            |(step, root): (&Step, usize)| format!("\n    {} {}", comment(step.rule.name), texts[root]);
        let marked: Vec<String> = steps.iter().zip(roots).map(line).collect();
        emit!(out, "Lemma {name} : forall G, Instances {own} G {from} {to}.\nProof.");
        emit!(
            out,
            "  apply (calculation {own} [{}] {from} {to} I {from}_good).\n  by_computing.\nQed.",
            marked.join(";")
        );
        Ok(name)
    }

    /// Likewise, in one step or more. The lemma takes a depth, and each parameter with its goodness.
    pub fn strictly(
        &self,
        [from, to]: [&str; 2],
        start: &Expr,
        steps: &[Step],
        out: &mut String,
    ) -> Exported<String> {
        let exprs: Vec<Expr> = start.along(steps).collect();
        let outside = exprs.iter().zip(steps).position(|(expr, step)| !unknown::is_inside(expr, &step.path));
        let at = outside
            .filter(|at| at + 1 < exprs.len())
            .ok_or_else(|| beyond("no step lies outside the unknowns"))?;
        let (before, after, name) =
            (format!("{from}_before"), format!("{from}_after"), format!("{from}_strict"));
        self.define(&before, &exprs[at], out)?;
        self.define(&after, &exprs[at + 1], out)?;
        let first = self.steps([from, &before], start, &steps[..at], out)?;
        let last = self.steps([&after, to], &exprs[at + 1], &steps[at + 1..], out)?;
        let step = self.typing.target().step(start.sort());
        let [from, before, after, to] =
            [from, &before, &after, to].map(|name| instance(name, &self.parameters));
        let (all, declared) = (
            self.parameters.iter().map(Parameter::arguments),
            self.parameters.iter().map(Parameter::declaration),
        );
        let all = spaced(all);
        emit!(out, "Lemma {name} G{} : clos_trans _ {step} {from} {to}.\nProof.", spaced(declared));
        emit!(out, "  refine (@steps_strict _ {step} {from} {before} {to} ({first} G{all}) _).");
        emit!(
            out,
            "  refine (@strict_steps _ {step} {before} {after} {to} (t_step _ _ _ _ _) ({last} G{all}))."
        );
        emit!(
            out,
            "  exact_no_check {}.\nQed.",
            self.one_step(&exprs[at], &steps[at].path, &steps[at], &[])?
        );
        Ok(name)
    }

    /// A step outside the unknowns, under binders of these kinds, is one step of each instance.
    fn one_step(&self, expr: &Expr, path: &[u8], step: &Step, kinds: &[String]) -> Exported<String> {
        let (typing, target, production) = (self.typing, self.typing.target(), expr.constructor());
        let bound = |kinds: &[String]| -> Vec<Parameter> {
            (0..kinds.len())
                .map(|at| Parameter::bound(&kinds[at], &under(&kinds[..at], "G"), &under(kinds, "G")))
                .collect()
        };
        let scope =
            |kinds: &[String]| self.scope.with(bound(kinds).into_iter().map(|it| Bound::Variable(it.term)));
        let depth = under(kinds, "G");
        let Some((&child, rest)) = path.split_first() else {
            let (number, arguments) = typing.matched(expr, step.rule, &scope(kinds))?;
            let known: Vec<Parameter> =
                self.parameters.iter().map(|it| it.at(&depth)).chain(bound(kinds)).collect();
            let arguments = arguments
                .iter()
                .map(|(term, own)| format!("{} {}", term.text(), term.goodness(own, &known, &depth)));
            return Ok(apply(&format!("rule{number}_law"), [depth.clone()].into_iter().chain(arguments)));
        };
        let inner = |at: usize| -> Vec<String> {
            kinds
                .iter()
                .cloned()
                .chain(schema::binders(production, at).into_iter().map(|it| target.kind(it)))
                .collect()
        };
        let (child, mut arguments) = (usize::from(child), Vec::new());
        if let Some(var) = expr.var() {
            arguments.push(apply(scope(kinds).variable(var)?, [&depth]));
        }
        for (at, part) in expr.children().iter().enumerate() {
            let term = typing.term(part, &typing.sort(part.sort()), &scope(&inner(at)), None)?;
            arguments.push(if at == child {
                "_".into()
            } else {
                apply(&term.text(), [under(inner(at), "G")])
            });
        }
        arguments.extend(["_".into(), self.one_step(&expr.children()[child], rest, step, &inner(child))?]);
        Ok(apply(&target.inside_child(production, child), arguments))
    }
}

/// The instance at the depth `G` of the schema of this name.
pub fn instance(name: &str, parameters: &[Parameter]) -> String {
    apply(name, parameters.iter().map(|it| it.term.as_str()).chain(["G"]))
}
