//! The claim for a step at the root: the case splits of a proof, with a calculation at each leaf.

use certify::parts::{By, Calculation, Proof, Sketch};
use rewrite::pattern::{LetterId, Range};
use rewrite::{Namespace, Role};

use super::bridge::{self, Bridge};
use super::calculation::{Calculator, instance};
use super::congruence::Relation;
use super::fold::Fold;
use super::term::{Parameter, Type};
use crate::claim::Claim;
use crate::names::Names;
use crate::refusal::{Exported, beyond};
use crate::schema::{self, Schema};
use crate::statement::indices::Place;
use crate::text::{apply, emit, numbered, spaced};

/// What the constructor of a rule or a line takes, in the names that scripts use.
pub fn arguments(sketch: &Sketch) -> Vec<String> {
    let variables = schema::outer_variables(sketch).into_iter().map(|id| format!("v{id}"));
    let members = schema::members(sketch).into_iter().map(|(id, _)| format!("M{id}"));
    variables.chain(numbered("l", sketch.letters.len())).chain(members).collect()
}

/// Proves the lemma `name` for a case of a rule. It takes `env`, `G`, `stable_env` and [`arguments`].
pub fn prove(
    name: &str,
    case: &Schema,
    proof: &Proof,
    claim: Claim,
    folds: &[Fold<'_>],
    out: &mut String,
) -> Exported<()> {
    let calculations = proof.calculations();
    let folds: Vec<&Fold<'_>> =
        folds.iter().filter(|fold| calculations.iter().any(|it| it.lemmas == fold.lemmas)).collect();
    let translation = folds.first().ok_or_else(|| beyond("a letter of a rule has no instance"))?.translation;
    let (source, sketch, mut bridges) = (translation.source, &case.sketch, Vec::new());
    let plain = &arguments(sketch)[..schema::outer_variables(sketch).len() + sketch.letters.len()];
    for fold in &folds {
        for (position, side) in case.sides.iter().enumerate() {
            let bridge = format!("{name}_{}_side{position}", fold.stem);
            Bridge(fold).side(&bridge, sketch, side, out)?;
            bridges.push(format!("({bridge} env{} G)", spaced(plain)));
        }
    }
    let mut root = Root { name, claim, folds, leaves: 0, script: String::new(), out };
    root.cases(proof)?;
    let (letters, variables) = (numbered("l", sketch.letters.len()), numbered("v", sketch.variables.len()));
    let place = Place::root(source, sketch, [&letters, &variables], Names::default());
    let sides = case
        .sides
        .iter()
        .map(|side| format!("({} env {} G)", translation.function(side.sort()), place.text(side)));
    let members = schema::members(sketch)
        .into_iter()
        .map(|(id, subset)| format!("(M{id} : {} l{id})", source.subset(subset)));
    let relation = Relation::of(claim).on(translation.target, translation.clauses.image_of(case.sort()));
    let (script, declared) = (root.script, bridge::declarations(source, sketch) + &spaced(members));
    emit!(out, "Lemma {name} env G (stable_env : Stable env G){declared} :\n  {relation}{}.", spaced(sides));
    emit!(out, "Proof.\n  generalize{}.\n{script}Qed.", spaced(bridges));
    Ok(())
}

struct Root<'a> {
    name: &'a str,
    claim: Claim,
    /// The claim assumes two equations for each.
    folds: Vec<&'a Fold<'a>>,
    leaves: usize,
    script: String,
    out: &'a mut String,
}

/// One constructor that a letter is split into.
struct Shape {
    /// Its variables, with whether it binds them.
    variables: Vec<(Namespace, bool)>,
    letters: usize,
    members: Vec<LetterId>,
}

impl Root<'_> {
    fn cases(&mut self, proof: &Proof) -> Exported<()> {
        let (sketch, letter, by, mut cases) = match proof {
            Proof::Calculation(calculation) => return self.leaf(calculation),
            Proof::Split(sketch, letter, by, cases) => (&**sketch, *letter, *by, &cases[..]),
        };
        let (shapes, first) = (self.shapes(sketch, letter, by)?, sketch.letters.len());
        let pattern = |shape: &Shape| {
            let indices =
                (0..shape.variables.len()).filter(|&at| !shape.variables[at].1).map(|at| format!("i{at}"));
            let letters = (0..shape.letters).map(|own| format!("l{}", first + own));
            spaced(indices.chain(letters).chain(shape.members.iter().map(|own| format!("M{}", first + own))))
        };
        let patterns: Vec<String> = shapes.iter().map(pattern).collect();
        emit!(
            self.script,
            "  destruct {}{letter} as [{} ].",
            if by == By::Subset { "M" } else { "l" },
            patterns.join(" |")
        );
        let scope = schema::scope_of(sketch, letter);
        for shape in &shapes {
            let choices = |&(kind, is_bound): &(Namespace, bool)| {
                scope.iter().filter(|own| !is_bound && **own == kind).count() + 1
            };
            let choices: Vec<usize> = shape.variables.iter().map(choices).collect();
            let own =
                cases.split_off(..choices.iter().product()).ok_or_else(|| beyond("a split lacks a case"))?;
            self.variables(shape, &choices, 0, sketch.variables.len(), own)?;
        }
        Ok(())
    }

    fn shapes(&self, sketch: &Sketch, letter: LetterId, by: By) -> Exported<Vec<Shape>> {
        let (source, letter) = (self.folds[0].source(), &sketch.letters[letter]);
        let (By::Subset, Range::Subset(subset)) = (by, letter.range) else {
            let variable = |role: &Role| Some((role.namespace()?, matches!(role, Role::Binds(_))));
            let shapes = source.productions(letter.sort).map(|production| Shape {
                variables: production.variables().iter().filter_map(variable).collect(),
                letters: production.children.len(),
                members: Vec::new(),
            });
            return Ok(shapes.collect());
        };
        let shape = |line: &Schema| {
            let place = Place::root(source, &line.sketch, [&[], &[]], Names::default());
            if !place.has_bare_letters(&line.sides[0]) {
                return Err(beyond(format!(
                    "it splits a subset by the line `{}`, where a letter is under a binder that it cannot use; \
                     give that form a production with no binder, such as `delay t`",
                    line.text
                )));
            }
            Ok(Shape {
                variables: line.sketch.variables.iter().map(|it| (it.namespace, it.is_bound)).collect(),
                letters: line.sketch.letters.len(),
                members: schema::members(&line.sketch).into_iter().map(|(id, _)| id).collect(),
            })
        };
        source.subsets[source.subset_number(subset)].1.iter().map(shape).collect()
    }

    /// Splits the variables of a shape from `at` on. Each is one of the letter's scope, or the new one `next`.
    fn variables(
        &mut self,
        shape: &Shape,
        choices: &[usize],
        at: usize,
        next: usize,
        cases: &[Proof],
    ) -> Exported<()> {
        let Some(&(_, is_bound)) = shape.variables.get(at) else { return self.cases(&cases[0]) };
        let (in_scope, groups): (usize, Vec<&[Proof]>) =
            (choices[at] - 1, cases.chunks(cases.len() / choices[at]).collect());
        if !is_bound {
            let pattern = (0..in_scope).fold(format!("v{next}"), |rest, _| format!("[|{rest}]"));
            emit!(self.script, "  revert i{at}; intros {pattern}.");
        }
        // The proof lists the scope from the outside, and indices count from the inside.
        groups[..in_scope]
            .iter()
            .rev()
            .try_for_each(|group| self.variables(shape, choices, at + 1, next, group))?;
        self.variables(shape, choices, at + 1, next + 1, groups[in_scope])
    }

    fn leaf(&mut self, Calculation { sketch, lemmas, join, .. }: &Calculation) -> Exported<()> {
        let position = self.folds.iter().take_while(|fold| fold.lemmas != lemmas).count();
        let fold = self.folds[position];
        let (parameters, scope) = fold.parameters(sketch);
        let calculator = Calculator { typing: fold.typing, parameters, scope };
        let [left, right, common] =
            ["left", "right", "common"].map(|side| format!("{}_{}_{side}", self.name, self.leaves));
        self.leaves += 1;
        calculator.define(&left, &join.left, self.out)?;
        calculator.define(&right, &join.right, self.out)?;
        let values = values(fold, sketch);
        let all = spaced(values.iter().map(Parameter::arguments));
        let (target, sort) = (fold.typing.target(), join.left.sort());
        let proof = match self.claim {
            Claim::Reduction => format!(
                "({} G{all})",
                calculator.steps([&left, &right], &join.left, &join.left_steps, self.out)?
            ),
            Claim::StrictReduction => format!(
                "({} G{all})",
                calculator.strictly([&left, &right], &join.left, &join.left_steps, self.out)?
            ),
            Claim::CommonReduct => {
                let end = join.left.along(&join.left_steps).last().unwrap_or_else(|| join.left.clone());
                calculator.define(&common, &end, self.out)?;
                let first = calculator.steps([&left, &common], &join.left, &join.left_steps, self.out)?;
                let second = calculator.steps([&right, &common], &join.right, &join.right_steps, self.out)?;
                let ends = spaced([&left, &right, &common].map(|name| instance(name, &values)));
                format!("(@joined _ {}{ends} ({first} G{all}) ({second} G{all}))", target.step(sort))
            }
        };
        let (equations, relation) =
            (numbered("E", 2 * self.folds.len()), Relation::of(self.claim).on(target, sort));
        let own = spaced(&equations[2 * position..][..2]);
        emit!(
            self.script,
            "  {{ intros{}. refine (transport {relation}{own} _).\n    exact_no_check {proof}. }}",
            spaced(&equations)
        );
        Ok(())
    }
}

/// What the parameters of a sketch's schemas are in the instance at hand.
fn values(fold: &Fold<'_>, sketch: &Sketch) -> Vec<Parameter> {
    let variable = |id: usize| {
        let (kind, image) = (
            fold.source().kind(sketch.variables[id].namespace),
            fold.translation.image(sketch.variables[id].namespace),
        );
        let goodness = format!("(good_variable (stable_env {kind} v{id}))");
        Parameter { term: format!("(env {kind} v{id})"), of_type: Type::Variable(image), goodness }
    };
    let letter = |id: LetterId| {
        let (sort, kinds) = (sketch.letters[id].sort, schema::scope_of(sketch, id));
        let folded = Parameter {
            term: apply(&fold.of_sort("fold", sort), [format!("l{id}")]),
            of_type: fold.of_fold(sort),
            goodness: format!("(good_at G ({} l{id}))", fold.of_sort("good", sort)),
        };
        let term = fold.unknown(&folded.term, sort, &kinds, &|production, kind| {
            fold.plain_table((production, kind)).term
        });
        let known: Vec<Parameter> = [folded]
            .into_iter()
            .chain(fold.tables(sort).into_iter().map(|it| fold.plain_table(it)))
            .collect();
        let of_type = fold.of_unknown(sort, &kinds);
        Parameter { term: term.text(), goodness: term.goodness(&of_type, &known, "G"), of_type }
    };
    schema::outer_variables(sketch)
        .into_iter()
        .map(variable)
        .chain(sketch.open_letters().into_iter().map(letter))
        .collect()
}
