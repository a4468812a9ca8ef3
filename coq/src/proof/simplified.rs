//! Each translation reduces to a simpler one: by tidied clauses, or a constant.
//!
//! Either way the result is `simplified0` and so on, which take `e`, `env`, `G` and `stable_env`.

use certify::parts::{Clause, Clauses, Sketch};
use certify::unknown;
use rewrite::{Constructor, Expr, Path, Sort, Step};

use super::bridge::Bridge;
use super::calculation::Calculator;
use super::congruence::{Relation, Subterm, Through};
use super::fold::{Fold, induction};
use super::term::{Parameter, Type};
use super::typing::{Scope, Typing};
use crate::refusal::{Exported, beyond};
use crate::schema;
use crate::statement::calculus::Parts;
use crate::statement::translation::Instance;
use crate::text::{apply, emit, spaced};

fn clause_of<'a>(clauses: &'a Clauses, production: &Constructor) -> Exported<&'a Clause> {
    let clause = clauses.clauses.iter().find(|clause| clause.production == production);
    clause.ok_or_else(|| beyond(format!("there is no clause for `{}`", production.form)))
}

pub fn collapse(typing: Typing<'_>, collapsed: &Clauses, out: &mut String) -> Exported<()> {
    let (translation, source) = (typing.translation, typing.translation.source);
    let constant = |sort: Sort| format!("constant{}", source.sort_number(sort));
    let closed = Calculator { typing, parameters: Vec::new(), scope: Scope::default() };
    for sort in source.sorts() {
        let first = source.productions(sort).next().ok_or_else(|| beyond("a sort has no production"))?;
        closed.define(&constant(sort), &clause_of(collapsed, first)?.body, out)?;
    }
    for Clause { production, start, tidying, body } in &collapsed.clauses {
        let variable = schema::mention(production)
            .map(|kind| Parameter::assumed("v".into(), Type::Variable(translation.image(kind))));
        let scope = Scope { free: vec![("0".into(), "v".into())], ..Scope::default() };
        let calculator = Calculator { typing, parameters: variable.into_iter().collect(), scope };
        let [from, to] = ["filled", "collapsed"].map(|stem| format!("{stem}{}", source.number(production)));
        calculator.define(&from, start, out)?;
        calculator.define(&to, body, out)?;
        calculator.steps([&from, &to], start, tidying, out)?;
    }
    let name = |sort: Sort| format!("simplified{}", source.sort_number(sort));
    let lemma = |sort: Sort| {
        let steps = Relation::Steps.on(translation.target, translation.clauses.image_of(sort));
        let claim = format!("{steps} ({} env e G) ({} G)", translation.function(sort), constant(sort));
        (name(sort), format!("forall env G, Stable env G -> {claim}"))
    };
    let case = |production: &'static Constructor, parts: &Parts| {
        let leaf = |it: &Subterm| {
            apply(
                &name(production.children[it.child]),
                [&parts.children[it.child], &it.environment, &it.depth, &it.stability],
            )
        };
        let instance = Instance {
            translation,
            clause: clause_of(translation.clauses, production)?,
            environment: "env",
            parts,
        };
        let inside = Through { instance: &instance, changed: None, leaf: &leaf }.proof(Relation::Steps);
        let variable = schema::mention(production)
            .map(|kind| format!("_ (good_variable (stable_env {} i))", source.kind(kind)));
        Ok(format!(
            "(rt_trans _ _ _ _ _ {inside} (filled{}_steps G{}))",
            source.number(production),
            spaced(variable)
        ))
    };
    induction(source, &lemma, &|_| "env G stable_env".into(), &case, out)
}

/// Both folds have no lemmas. The first is of the clauses as they are written.
pub fn tidy(written: &Fold<'_>, tidied: &Fold<'_>, out: &mut String) -> Exported<()> {
    let source = written.source();
    source
        .syntax
        .constructors
        .iter()
        .try_for_each(|production| tidy_clause(written, tidied, production, out))?;
    let name = |sort: Sort| format!("folds{}", source.sort_number(sort));
    let lemma = |sort: Sort| {
        let folds = spaced([written, tidied].map(|fold| apply(&fold.of_sort("fold", sort), ["e"])));
        (name(sort), format!("Reduces {} []{folds}", written.of_fold(sort)))
    };
    let case = |production: &'static Constructor, parts: &Parts| {
        let index = parts.index.iter().map(|index| format!("(good_index [] {index}) (eq_refl {index})"));
        let children = parts.children.iter().zip(production.children);
        let children = children.map(|(child, &sort)| {
            format!("({} {child}) ({} {child})", written.of_sort("good", sort), name(sort))
        });
        let start = format!("cases{}", source.number(production));
        Ok(index
            .chain(children)
            .fold(start, |function, argument| apply("reduces_apply", [function, argument])))
    };
    induction(source, &lemma, &|_| String::new(), &case, out)?;
    for sort in source.sorts() {
        let (sketch, number) = (Sketch::any(sort), source.sort_number(sort));
        let [from, to] = [written, tidied].map(|fold| fold.of_sort("whole", sort));
        let letter = sketch.schema(source.syntax).map_err(beyond)?;
        Bridge(written).side(&from, &sketch, &letter, out)?;
        Bridge(tidied).side(&to, &sketch, &letter, out)?;
        let mut proof = format!("(reduces_later (folds{number} e) (later_nil G))");
        for own @ (production, kind) in written.tables(sort) {
            let [before, after] = [written, tidied].map(|fold| fold.plain_table(own));
            let each = format!(
                "(fun i => let V := good_variable (stable_env {} i) in \
                 reduces_apply (reduces_later tidying{} (later_nil G)) V (proj2 V))",
                source.kind(kind),
                source.number(production)
            );
            let tables = format!(
                "(@reduces_stream {} G {} {} {each})",
                written.of_use(production),
                before.term,
                after.term
            );
            proof = apply("reduces_apply", [proof, before.goodness, tables]);
        }
        let steps = Relation::Steps.on(written.typing.target(), written.translation.clauses.image_of(sort));
        let sides =
            spaced([written, tidied].map(|fold| apply(fold.translation.function(sort), ["env", "e", "G"])));
        emit!(out, "Lemma simplified{number} e env G (stable_env : Stable env G) : {steps}{sides}.");
        emit!(
            out,
            "Proof. exact (transport {steps} ({from} env e G) ({to} env e G) ({proof} G (now _))). Qed."
        );
    }
    Ok(())
}

/// The steps of the clause itself, and then those of the uses that its unknowns get.
fn tidy_clause(
    written: &Fold<'_>,
    tidied: &Fold<'_>,
    production: &'static Constructor,
    out: &mut String,
) -> Exported<()> {
    let (source, clauses) = (written.source(), tidied.translation.clauses);
    let ((sketch, start), (_, end)) = (written.generic(production)?, tidied.generic(production)?);
    let mut steps: Vec<Step> = clause_of(clauses, production)?.tidying.clone();
    let mut pending: Vec<(Expr, Path)> =
        Vec::from_iter(start.along(&steps).last().map(|expr| (expr, Path::new())));
    while let Some((part, path)) = pending.pop() {
        let below = |at: usize| [&path[..], &[at as u8]].concat();
        match sketch
            .open_letters()
            .into_iter()
            .find(|&id| unknown::name_of(&part) == Some(&sketch.unknown_name(id)))
        {
            None => pending
                .extend(part.children().iter().enumerate().map(|(at, child)| (child.clone(), below(at)))),
            Some(id) => {
                let uses = schema::scope_of(&sketch, id)
                    .into_iter()
                    .flat_map(|it| schema::uses(source.syntax, sketch.letters[id].sort, it));
                for (at, used) in uses.enumerate() {
                    steps.extend(clause_of(clauses, used)?.tidying.iter().map(|step| step.under(&below(at))));
                }
            }
        }
    }
    if start.along(&steps).nth(steps.len()) != Some(end) {
        return Err(beyond(format!(
            "tidying the clause for `{}` depends on what its variables are used for",
            production.form
        )));
    }
    let (parameters, scope) = written.parameters(&sketch);
    let calculator = Calculator { typing: written.typing, parameters, scope };
    let [from, to] = [written, tidied].map(|fold| fold.of_production("clause", production));
    let (lemma, number) = (calculator.steps([&from, &to], &start, &steps, out)?, source.number(production));
    emit!(out, "Lemma tidying{number} : Reduces {} [] {from} {to}.", calculator.of_type(&start));
    emit!(out, "Proof. exact (reduces_by _ _ _ _ (fun G _ => {lemma} G) (proj2 {to}_good)). Qed.");
    emit!(out, "Definition tidying{number}' := Constant _ _ _ {from}_good tidying{number}.");
    let (term, own) = written.case(production, &format!("tidying{number}"));
    emit!(
        out,
        "Lemma cases{number} : Reduces {own} []{}.",
        spaced([written, tidied].map(|fold| fold.of_production("case", production)))
    );
    emit!(out, "Proof. apply (read_reduces _ {}). by_computing. Qed.", term.data());
    Ok(())
}
