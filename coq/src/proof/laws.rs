//! The rules and subsets of the target hold of schemas: a constant for each case and each line.

use certify::unknown;
use rewrite::pattern::LetterId;
use rewrite::{Expr, Rule, Var};

use super::congruence::Relation;
use super::model::introductions;
use super::term::{Parameter, Term, Type, define};
use super::typing::{Bound, Scope, Typing};
use crate::names::Names;
use crate::refusal::{Exported, beyond};
use crate::schema::{self, Schema};
use crate::statement::indices::Place;
use crate::text::{apply, emit, function, list, numbered, spaced, under};

pub fn constants(typing: Typing<'_>, used: &[&Rule], out: &mut String) -> Exported<()> {
    let target = typing.target();
    // A line with a binder may need the one that says that a variable is a member.
    for has_binder in [false, true] {
        for (subset, (_, lines)) in target.subsets.iter().enumerate() {
            for (number, line) in lines.iter().enumerate() {
                if line.sketch.letters.iter().any(|letter| !letter.scope.is_empty()) == has_binder {
                    Law::new(typing, line).line(subset, number, out)?;
                }
            }
        }
    }
    let mut cases = target.rules.iter().enumerate().filter(|(_, (rule, _))| used.contains(rule));
    cases.try_for_each(|(number, (_, case))| Law::new(typing, case).rule(number, out))
}

struct Law<'a> {
    typing: Typing<'a>,
    schema: &'a Schema,
    /// The variables from outside, and then the letters.
    parameters: Vec<Parameter>,
    scope: Scope,
}

/// What a part of a law may mention.
#[derive(Clone)]
struct Known {
    scope: Scope,
    /// Each parameter, variable and hole of the scope, with a proof that it is `Plain`.
    plain: Vec<Parameter>,
}

impl<'a> Law<'a> {
    fn new(typing: Typing<'a>, schema: &'a Schema) -> Self {
        let typing = typing.of_case(schema);
        let (parameters, scope) = typing.parameters(&schema.sketch);
        Self { typing, schema, parameters, scope }
    }

    fn of_type(&self, result: Type) -> Type {
        Type::function(self.parameters.iter().map(|it| it.of_type.clone()), result)
    }

    fn define_side(&self, name: &str, side: usize, out: &mut String) -> Exported<String> {
        let (sort, names) =
            (self.typing.sort(self.schema.sort()), self.parameters.iter().map(|it| it.term.clone()));
        let term = self.typing.term(&self.schema.sides[side], &sort, &self.scope, None)?;
        define(name, &self.of_type(sort), &term.over(names.clone()), out);
        Ok(apply(name, names.chain(["G".into()])))
    }

    fn declarations(&self) -> String {
        spaced(self.parameters.iter().map(Parameter::declaration))
    }

    fn rule(&self, number: usize, out: &mut String) -> Exported<()> {
        let (target, name) = (self.typing.target(), format!("rule{number}"));
        let (left, right) = (
            self.define_side(&format!("{name}_left"), 0, out)?,
            self.define_side(&format!("{name}_right"), 1, out)?,
        );
        let (step, (instance, equations)) =
            (target.step(self.schema.sort()), self.instance(&target.rule(number))?);
        let equations = spaced(equations.iter().map(|equation| apply("eq_sym", [equation])));
        emit!(out, "Lemma {name}_law G{} : {step} {left} {right}.", self.declarations());
        emit!(out, "Proof. exact_no_check (transport {step}{equations} {instance}). Qed.");
        let (own, all) = (
            self.of_type(self.typing.sort(self.schema.sort())),
            spaced(self.parameters.iter().map(Parameter::arguments)),
        );
        emit!(out, "Lemma {name}_reduces : Reduces {own} [] {name}_left {name}_right.\nProof.");
        emit!(out, "  refine (reduces_by _ _ _ _ _ (proj2 {name}_right_good)). intros G _{all}.");
        emit!(out, "  exact (rt_step _ _ _ _ ({name}_law G{all})).\nQed.");
        emit!(out, "Definition {name}' := Constant _ _ _ {name}_left_good {name}_reduces.");
        Ok(())
    }

    fn line(&self, subset: usize, number: usize, out: &mut String) -> Exported<()> {
        let (target, name) = (self.typing.target(), format!("line{subset}_{number}"));
        let (subset, count) = (target.subsets[subset].0, self.parameters.len());
        let side = self.define_side(&format!("{name}_plain"), 0, out)?;
        let (instance, equations) = self.instance(&target.line(subset, number))?;
        emit!(out, "Lemma {name}_law G{} : {} {side}.", self.declarations(), target.subset(subset));
        emit!(
            out,
            "Proof. exact_no_check (eq_ind _ {} {instance} _ {}). Qed.",
            target.subset(subset),
            equations[0]
        );
        let (own, all) = (self.of_type(self.typing.subset(subset)), introductions(count, &["N", "H"]));
        let later = spaced((0..count).map(|at| format!("x{at} (good_later N{at} D ltac:(later))")));
        emit!(
            out,
            "Definition {name} : sem {own} := {name}_plain.\nLemma {name}_good : Good {own} [] {name}.\nProof."
        );
        emit!(out, "  split; [exact (proj1 {name}_plain_good)|]. intros{all}.");
        emit!(out, "  exact (conj (proj2 {name}_plain_good{all}) ({name}_law D{later})).\nQed.");
        emit!(out, "Definition {name}' := still _ _ {name}_good.");
        Ok(())
    }

    /// A letter with its own variables for its arguments: its term, those variables, and its depth.
    fn plain(&self, letter: LetterId) -> Exported<(Term, Vec<Parameter>, String)> {
        let (target, sketch) = (self.typing.target(), &self.schema.sketch);
        let kinds: Vec<String> =
            schema::scope_of(sketch, letter).into_iter().map(|it| target.kind(it)).collect();
        let depth = under(&kinds, "G");
        let bound: Vec<Parameter> = (0..kinds.len())
            .map(|at| Parameter::bound(&kinds[at], &under(&kinds[..at], "G"), &depth))
            .collect();
        let scope = self.scope.with(bound.iter().map(|it| Bound::Variable(it.term.clone())));
        let (unknown, own) =
            (schema::plain_unknown(sketch, letter, target.syntax), self.typing.of_letter(sketch, letter));
        Ok((self.typing.term(&unknown, own.split().1, &scope, None)?, bound, depth))
    }

    /// The constructor at the instance that the parameters are, and proofs that its sides are the schemas.
    fn instance(&self, constructor: &str) -> Exported<(String, Vec<String>)> {
        let (sketch, mut letters, mut members) = (&self.schema.sketch, Vec::new(), Vec::new());
        for letter in 0..sketch.letters.len() {
            let (term, mut parameters, depth) = self.plain(letter)?;
            letters.push(apply(&term.text(), [&depth]));
            if let rewrite::pattern::Range::Subset(subset) = sketch.letters[letter].range {
                parameters.extend(self.parameters.iter().map(|parameter| parameter.at(&depth)));
                let good = term.goodness(&self.typing.subset(subset), &parameters, &depth);
                members.push(format!("(proj2 (proj2 {good} {depth} (now _)))"));
            }
        }
        let variables: Vec<String> = (0..sketch.variables.len()).map(|id| format!("(v{id} G)")).collect();
        let outer = schema::outer_variables(sketch).into_iter().map(|id| &variables[id]);
        let instance = apply(constructor, outer.chain(&letters).chain(&members));
        let place = Place::root(self.typing.target(), sketch, [&letters, &variables], Names::default());
        let known = Known {
            scope: self.scope.clone(),
            plain: self.parameters.iter().map(Parameter::plain).collect(),
        };
        let equations = self.schema.sides.iter().map(|side| self.equation(side, &place, &known));
        Ok((instance, equations.collect::<Exported<_>>()?))
    }

    /// A proof that a part, as the statement has it, is its schema at the depth of its place.
    fn equation(&self, expr: &Expr, place: &Place<'_>, known: &Known) -> Exported<String> {
        let (target, depth) = (self.typing.target(), place.depth(Some("G")));
        if let Some(Var::Bound(index)) = unknown::hole_of(expr) {
            return Ok(self.hole(index, place, known));
        }
        if let Some(letter) = place.letter(expr) {
            return self.occurrence(letter, expr, place, known);
        }
        let (production, mut proofs) = (expr.constructor(), Vec::new());
        if let Some((kind, var)) = schema::mention(production).zip(expr.var()) {
            let (index, variable) = (place.index(kind, var), known.scope.variable(var)?);
            proofs.push(match var {
                Var::Bound(_) => format!("(ltac:(count_up) : {index} = {variable} {depth})"),
                Var::Free(_) => {
                    format!("(outer_index {variable}_good {depth} {index} ltac:(later) ltac:(count_up))")
                }
            });
        }
        for (at, child) in expr.children().iter().enumerate() {
            let (mut place, mut known) = (place.clone(), known.clone());
            for kind in schema::binders(production, at) {
                let outer = place.depth(Some("G"));
                place = place.under(&[kind]);
                let variable = Parameter::bound(&target.kind(kind), &outer, &place.depth(Some("G")));
                known.plain.push(variable.plain());
                known.scope.bound.push(Bound::Variable(variable.term));
            }
            proofs.push(self.equation(child, &place, &known)?);
        }
        Ok(apply(&Relation::Equal.lemma(target, production), proofs))
    }

    /// A hole commutes with the shift past the binders between its use and here.
    fn hole(&self, index: u32, place: &Place<'_>, known: &Known) -> String {
        let hole = place.hole(index);
        let (Some(between), Some(own)) = (hole.between, known.plain.iter().rev().nth(index as usize)) else {
            return apply("eq_refl", [hole.term]);
        };
        let (from, to) = (hole.place.depth(Some("G")), place.depth(Some("G")));
        format!(
            "(let w := World (Target.shift {between}) [] {between} {from} {to} ltac:(repeat split) in \
             takes_base (takes_itself {} w (eq_refl {from}) ltac:(cbn [to outer w]; same_depth)))",
            own.goodness
        )
    }

    /// A letter is natural, so its substitution only enters its arguments.
    fn occurrence(
        &self,
        letter: LetterId,
        expr: &Expr,
        place: &Place<'_>,
        known: &Known,
    ) -> Exported<String> {
        if place.is_bare(letter, expr) {
            return Ok(apply("eq_refl", [&place.letters[letter]]));
        }
        let (typing, target, own) =
            (self.typing, self.typing.target(), self.typing.of_letter(&self.schema.sketch, letter));
        let (Term::Parameter(_, plain), variables, from) = self.plain(letter)? else {
            return Err(beyond("a letter of a rule is no parameter of its law"));
        };
        let (uses, to, level) = (place.uses(letter, expr), place.depth(Some("G")), place.level());
        let inner = list(uses.iter().rev().map(|(kind, _)| target.kind(*kind)));
        let world = format!(
            "(World {} {inner} {} {from} {to} ltac:(repeat split))",
            place.substitution(letter, expr),
            place.depth(None)
        );
        let (w, passed) = (format!("w{level}"), format!("D{level}"));
        let mut proof = format!(
            "(takes_itself (proj1 U{letter}_good true) {w} (eq_refl {from}) ltac:(cbn [to outer {w}]; same_depth))"
        );
        let each = uses
            .iter()
            .zip(&variables)
            .flat_map(|((_, uses), it)| uses.iter().map(move |own| (own, &it.term)));
        for (at, ((used, variable), of_type)) in each.zip(own.split().0).enumerate() {
            let holes = numbered(&format!("h{level}_"), used.production.children.len());
            let terms: Vec<String> =
                holes.iter().map(|hole| format!("({hole} ({passed} ++ {to}))")).collect();
            let (mut inner, mut names) = (known.clone(), vec![passed.clone()]);
            for (hole, own) in holes.into_iter().zip(of_type.split().0) {
                let parameter = Parameter::assumed(hole.clone(), own.clone());
                names.push(parameter.arguments());
                inner.plain.push(parameter);
                inner.scope.bound.push(Bound::Hole(hole, own.clone()));
            }
            let equation = self.equation(used.body, &place.at_use(&passed, &terms), &inner)?;
            let argument = typing.argument(expr, at, of_type, &known.scope, None)?;
            let (argument, plainness) = (argument.text(), argument.plainness(of_type, &known.plain, &to));
            let takes = format!(
                "(replaces{} {w} {variable} {} {argument} ltac:(intro; cbn [from {w}]; count_up) {})",
                target.number(used.production),
                used.index,
                function(names, &equation)
            );
            proof = apply("takes_apply", [proof, plain[at].text(), argument, plainness, takes]);
        }
        Ok(format!("(let {w} := {world} in takes_base {proof})"))
    }
}
